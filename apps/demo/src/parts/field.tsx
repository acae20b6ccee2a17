import type { JobError } from 'chabauty';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { linesOf, TEXT_NAMES, type TextName, type View } from '../state/inputs.js';
import type { Editor } from '../state/use-inputs.js';
import type { Session } from '../state/use-session.js';
import { Message } from './status.js';

/** What every part of the form needs. */
export interface FormProps {
  editor: Editor;
  session: Session;
}

const LISTS: readonly TextName[] = ['forms', 'generators', 'points'];
const MENUS: readonly TextName[] = ['basis', 'engine'];

/** The field that an error is about, if the library says. */
export function fieldAtFault(error: JobError | undefined, view: View): TextName | undefined {
  const input = error?.code === 'NOT_PRIME' ? 'p' : error?.input;
  if (input === 'precision') return 'N';
  if (input === 'divisor' && view === 'torsion') return 'class';
  return TEXT_NAMES.find((name) => name === input && !MENUS.includes(name));
}

/** The stretch of the text to mark: the character at fault, or else the line of a list. */
function faultySpan(text: string, { position, index }: JobError): [number, number] | undefined {
  const item = index === undefined ? undefined : linesOf(text)[index];
  if (position === undefined) return item && [item.offset, item.offset + item.line.length];
  const start = (item?.offset ?? 0) + position;
  return [start, start + ([...text.slice(start, start + 2)][0]?.length ?? 0)];
}

function Marked({ text, span }: { text: string; span?: [number, number] }): JSX.Element {
  // The last space keeps an empty last line open.
  if (!span) return <>{text} </>;
  const marked = text.slice(...span);
  const isAtEnd = marked === '' || marked === '\n';
  return (
    <>
      {text.slice(0, span[0])}
      <mark>{isAtEnd ? ' ' : marked}</mark>
      {text.slice(span[isAtEnd ? 0 : 1])}{' '}
    </>
  );
}

interface FieldProps extends FormProps {
  name: TextName;
  label: string;
  /** The flag of the command, which the library's messages use for this field. */
  flag?: string;
  placeholder?: string;
  hint?: string;
  size?: 'short' | 'full';
  disabled?: boolean;
}

/** A text that grows with its content. A copy behind it gives the height, and carries the mark of a mistake. */
export function Field({ editor, session, name, label, flag, hint, size, ...props }: FieldProps): JSX.Element {
  const text = editor.draft[name];
  const isCurrent = text === editor.settled[name];
  const error = isCurrent && fieldAtFault(session.error, editor.settled.view) === name ? session.error : undefined;
  const id = `input-${name}`;
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // In a long text, the mark may have scrolled out of the box.
    const mark = box.current?.querySelector('mark');
    if (mark) box.current?.scrollTo({ top: mark.offsetTop - mark.offsetHeight });
  }, [error]);
  const placeholder = (isCurrent && session.inputs[name]) || props.placeholder;
  return (
    <>
      <div class={`field ${size ?? ''}`}>
        <div class="label">
          <label for={id}>{label}</label> {flag && <code>{flag}</code>}
        </div>
        <div class="editor" ref={box}>
          <div class="layers">
            <div class="mirror" aria-hidden="true">
              <Marked text={text || placeholder || ''} span={error && faultySpan(text, error)} />
            </div>
            <textarea
              id={id}
              rows={1}
              value={text}
              placeholder={placeholder}
              disabled={props.disabled}
              inputMode={size === 'short' ? 'numeric' : undefined}
              spellcheck={false}
              autocapitalize="off"
              autocomplete="off"
              aria-invalid={error !== undefined}
              aria-describedby={error ? `${id}-error` : hint && `${id}-hint`}
              onInput={(event) => editor.type(name, event.currentTarget.value)}
              onKeyDown={(event) => {
                if (event.key !== 'Enter' || event.shiftKey || event.isComposing || LISTS.includes(name)) return;
                event.preventDefault();
                editor.choose({});
              }}
            />
          </div>
        </div>
        {hint && (
          <p class="note" id={`${id}-hint`}>
            {hint}
          </p>
        )}
      </div>
      {error && <Message error={error} id={`${id}-error`} />}
    </>
  );
}

interface ChoiceProps {
  editor: Editor;
  name: TextName;
  label: string;
  /** The first is the library's default, and its value is empty. */
  options: [value: string, text: string][];
  disabled?: boolean;
}

export function Choice({ editor, name, label, options, disabled }: ChoiceProps): JSX.Element {
  const value = editor.draft[name];
  // A link may hold any text, and the menu must show what the library will be given.
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  return (
    <div class="field">
      <div class="label">
        <label for={`input-${name}`}>{label}</label>
      </div>
      <select
        id={`input-${name}`}
        value={value}
        disabled={disabled}
        onChange={(event) => editor.choose({ [name]: event.currentTarget.value })}
      >
        {all.map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Switch(props: { label: string; isOn: boolean; onChange(isOn: boolean): void }): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        role="switch"
        checked={props.isOn}
        aria-checked={props.isOn}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}
