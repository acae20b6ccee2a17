import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type FormProps, fieldAtFault } from '../parts/field.js';
import { Message, Outcome, Status } from '../parts/status.js';
import { TakeAway } from '../parts/take-away.js';
import { VIEWS, type View } from '../state/inputs.js';
import { toFragment } from '../state/link.js';
import type { Session } from '../state/use-session.js';
import type { Answer } from '../worker/answer.js';
import { FORMS } from './forms.js';
import { Frobenius, Zeta } from './frobenius.js';
import { Integrals, type Notation } from './integrals.js';
import { RationalPoints } from './rational-points.js';
import { Torsion } from './torsion.js';

const TABS: Record<View, { title: string; doing: string }> = {
  integrate: { title: 'Integrate', doing: 'the integrals' },
  frobenius: { title: 'Frobenius and zeta', doing: 'the matrix' },
  points: { title: 'Rational points', doing: 'the rational points' },
  torsion: { title: 'Torsion', doing: 'the torsion' },
};

function Tabs({ view, onChange }: { view: View; onChange(view: View): void }): JSX.Element {
  function move(event: KeyboardEvent): void {
    const at = VIEWS.indexOf(view);
    const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % VIEWS.length, Home: 0, End: -1 }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    const next = VIEWS.at(index) as View;
    onChange(next);
    document.getElementById(`tab-${next}`)?.focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="What to compute" onKeyDown={move}>
      {VIEWS.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={`tab-${name}`}
          aria-controls="panel"
          aria-selected={name === view}
          tabIndex={name === view ? 0 : -1}
          onClick={() => onChange(name)}
        >
          {TABS[name].title}
        </button>
      ))}
    </div>
  );
}

function Body({ answer, notation }: { answer: Answer; notation: Notation }): JSX.Element {
  switch (answer.command) {
    case 'integrate':
      return <Integrals answer={answer} {...notation} />;
    case 'frobenius':
      return <Frobenius answer={answer} />;
    case 'zeta':
      return <Zeta answer={answer} />;
    case 'chabauty':
      return <RationalPoints answer={answer} />;
    case 'torsion':
      return <Torsion answer={answer} />;
  }
}

function Result({ answer, link, notation }: { answer: Answer; link: string; notation: Notation }): JSX.Element {
  return (
    <div class={`result ${answer.command}`}>
      <Body answer={answer} notation={notation} />
      <TakeAway answer={answer} link={link} />
    </div>
  );
}

/** Why there is neither a result nor work towards one. */
function obstacle({ facts, search, answer, error, inputs }: Session): string | undefined {
  if (facts.status === 'idle') return 'Type a curve above, or open one from the gallery.';
  if (fieldAtFault(error, inputs.view)) return 'Correct the marked field to go on.';
  if (facts.error && !answer.value) return 'See the message under the curve.';
  if (answer.status !== 'idle') return undefined;
  if (facts.status === 'running' || search.status === 'running') return 'Looking at the curve first…';
  return inputs.p === ''
    ? 'Give a prime.'
    : 'Give two endpoints. They may be p-adic, such as 2,3+O(7). A divisor will also do, under More options.';
}

export function Workbench(form: FormProps): JSX.Element {
  const { editor, session } = form;
  const { answer, zeta, inputs } = session;
  const { view } = inputs;
  const Form = FORMS[view];
  const link = new URL(toFragment(inputs), location.href).href;
  const [isSeries, setSeries] = useState(false);
  const notation = { isSeries, setSeries };
  const waiting = obstacle(session);
  return (
    <section class="card workbench" aria-label="Computation">
      <Tabs view={view} onChange={(next) => editor.choose({ view: next })} />
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${view}`}>
        <Form {...form} />
        <div class="output">
          {waiting ? <p class="note">{waiting}</p> : answer.error && <Message error={answer.error} />}
          <Status task={answer} doing={TABS[view].doing} />
          {answer.value && <Result answer={answer.value} link={link} notation={notation} />}
          {inputs.check && answer.value && 'order' in answer.value.result && (
            <p class="note">
              A disagreement of the engines would be an error, but an order does not record whether both ran.
            </p>
          )}
          <Outcome task={zeta} doing="the zeta function" />
          {zeta.value && <Result answer={zeta.value} link={link} notation={notation} />}
        </div>
      </div>
    </section>
  );
}
