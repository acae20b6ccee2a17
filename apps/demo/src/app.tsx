import type { JSX } from 'preact';
import { PAPER } from './gallery.js';
import { ThemeButton } from './parts/theme-button.js';
import { useInputs } from './state/use-inputs.js';
import { useSession } from './state/use-session.js';
import { CurveCard } from './views/curve.js';
import { Gallery } from './views/gallery.js';
import { DisksCard, LocusCard } from './views/pictures.js';
import { Workbench } from './views/workbench.js';

export function App(): JSX.Element {
  const editor = useInputs(PAPER[0].inputs);
  const form = { editor, session: useSession(editor.settled) };
  return (
    <>
      <header>
        <h1>Coleman integration</h1>
        <p>Integrals and rational points on any curve over Q, computed in this tab with every digit proved.</p>
        <ThemeButton />
      </header>
      <main>
        {editor.problem && (
          <p class="message" role="alert">
            <strong>The link was not opened.</strong> {editor.problem} What follows is the first example instead.
          </p>
        )}
        <Gallery editor={editor} />
        <CurveCard {...form} />
        <div class="columns">
          <Workbench {...form} />
          <div class="pictures">
            <LocusCard key={editor.settled.curve} {...form} />
            <DisksCard {...form} />
          </div>
        </div>
      </main>
      <footer>
        The paper is <cite>Explicit Coleman integration for curves</cite>, by Jennifer Balakrishnan and Jan Tuitman.
        Nothing that you type leaves this tab.
      </footer>
    </>
  );
}
