/** Long results are drawn a part at a time, since drawing takes the page's own thread. */
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Scroller, Tex } from './tex.js';

/** A disclosure whose content is not built until it is opened. */
export function Fold({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

interface PagedProps<Item> {
  items: readonly Item[];
  step: number;
  class: string;
  children: (item: Item, index: number) => ComponentChildren;
}

export function Paged<Item>({ items, step, class: className, children }: PagedProps<Item>): JSX.Element {
  const [count, setCount] = useState(step);
  return (
    <>
      <ul class={className}>
        {items.slice(0, count).map((item, i) => (
          <li key={i}>{children(item, i)}</li>
        ))}
      </ul>
      {count < items.length && (
        <button type="button" class="quiet" onClick={() => setCount(count + step)}>
          Show more ({count} of {items.length} shown)
        </button>
      )}
    </>
  );
}

const FORMS_AT_A_TIME = 8;

/** ω_1 = …, ω_2 = … */
export function NamedForms({ forms }: { forms: readonly string[] }): JSX.Element {
  return (
    <Scroller label="Forms">
      <Paged items={forms} step={FORMS_AT_A_TIME} class="forms">
        {(form, i) => <Tex math={`\\displaystyle \\omega_{${i + 1}} = ${form}`} />}
      </Paged>
    </Scroller>
  );
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
