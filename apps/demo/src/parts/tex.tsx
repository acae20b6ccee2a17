import katex from 'katex';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Typesetting takes the page's own thread, so anything longer is shown as its source. */
const LONGEST_TYPESET = 6000;

/** Mathematics that the library or the page wrote. What the reader typed never comes here. */
export function Tex({ math }: { math: string }): JSX.Element {
  const element = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    const target = element.current as HTMLSpanElement;
    if (math.length > LONGEST_TYPESET) target.textContent = math;
    else katex.render(math, target, { throwOnError: false });
  }, [math]);
  return <span ref={element} class={math.length > LONGEST_TYPESET ? 'source' : undefined} />;
}

/** A block that may be too large for its place. It takes the focus, so that the arrow keys can scroll it. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex lint/a11y/useSemanticElements: a scrolling block needs the keyboard
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
