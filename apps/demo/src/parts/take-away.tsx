import type { EngineData } from 'chabauty';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Answer } from '../worker/answer.js';

const duration = (seconds: number): string =>
  seconds < 1 ? `${Math.ceil(1000 * seconds)} ms` : `${seconds.toFixed(1)} s`;

/** Laying out megabytes of text would stall the page. */
const LONGEST_PREVIEW = 20_000;

const preview = (text: string): string =>
  text.length > LONGEST_PREVIEW ? `${text.slice(0, LONGEST_PREVIEW)}\n… (the rest is in the clipboard)` : text;

function checkSentence({ engines, note }: NonNullable<EngineData['check']>): string {
  return engines.length > 1 ? '✓ Both engines agree.' : `Not checked by a second engine. ${note ?? ''}`;
}

/** How an answer was computed, and the buttons that copy it. */
export function TakeAway({ answer, link }: { answer: Answer; link: string }): JSX.Element {
  const [copy, setCopy] = useState<{ name: string; isInClipboard: boolean }>();
  const texts: Record<string, string> = { Link: link, ...answer.exports };
  const { engine, model, check } = answer.result as Partial<EngineData>;

  async function take(name: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(texts[name]);
      setCopy({ name, isInClipboard: true });
    } catch {
      // There is no clipboard on plain http, or without the reader's leave.
      setCopy({ name, isInClipboard: false });
    }
  }

  return (
    <div class="take-away">
      {check && <p class="check">{checkSentence(check)}</p>}
      <p class="note" data-seconds={answer.seconds}>
        Computed in this tab in {duration(answer.seconds)}
        {engine && `, by the ${engine === 'tuitman' ? 'Tuitman' : engine} engine`}
        {model && `, on the model ${model}`}.
      </p>
      <div class="buttons">
        <span class="caption">Copy</span>
        {Object.keys(texts).map((name) => (
          <button key={name} type="button" aria-label={`Copy ${name}`} onClick={() => take(name)}>
            {name}
          </button>
        ))}
      </div>
      <p class="note" role="status">
        {copy &&
          (copy.isInClipboard ? `✓ ${copy.name} copied.` : 'The clipboard is closed to this page. Copy from here:')}
      </p>
      {copy && (
        <textarea
          class="export"
          aria-label={`${copy.name} text`}
          readOnly
          rows={Math.min(8, texts[copy.name].split('\n').length + 1)}
          value={copy.isInClipboard ? preview(texts[copy.name]) : texts[copy.name]}
          onFocus={(event) => event.currentTarget.select()}
        />
      )}
    </div>
  );
}
