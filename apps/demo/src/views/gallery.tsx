import type { JSX } from 'preact';
import { FAMOUS, PAPER } from '../gallery.js';
import type { Editor } from '../state/use-inputs.js';

const SHELVES = [
  ['From the paper', PAPER],
  ['Famous curves', FAMOUS],
] as const;

export function Gallery({ editor }: { editor: Editor }): JSX.Element {
  const current = [...PAPER, ...FAMOUS].find(({ inputs }) => inputs.curve === editor.draft.curve);
  return (
    <nav class="gallery" aria-label="Gallery">
      <div class="shelves">
        {SHELVES.map(([name, examples]) => (
          <div key={name}>
            <p class="caption">{name}</p>
            <div class="buttons">
              {examples.map((example) => (
                <button
                  key={example.title}
                  type="button"
                  title={example.why}
                  aria-current={example === current}
                  onClick={() => editor.open(example.inputs)}
                >
                  {example.title}
                </button>
              ))}
            </div>
          </div>
        ))}
      </div>
      <p class="why">{current?.why ?? 'Your own curve. Blank fields are filled in for you.'}</p>
    </nav>
  );
}
