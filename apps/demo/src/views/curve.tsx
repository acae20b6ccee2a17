import type { CurveResult } from 'chabauty';
import type { JSX } from 'preact';
import { Field, type FormProps, fieldAtFault } from '../parts/field.js';
import { Fold, NamedForms } from '../parts/lists.js';
import { Message, Status } from '../parts/status.js';
import { Scroller, Tex } from '../parts/tex.js';

/** Forms whose LaTeX is longer than this in all would push the results off the screen. */
const LONGEST_FORMS_SHOWN = 400;
const LONGEST_LARGE_EQUATION = 120;

function Forms({ forms }: { forms: readonly string[] }): JSX.Element {
  if (forms.length === 0) return <>none</>;
  return forms.join('').length <= LONGEST_FORMS_SHOWN ? (
    <Scroller label="Holomorphic forms">
      <ul class="forms">
        {forms.map((form) => (
          <li key={form}>
            <Tex math={`\\displaystyle ${form}`} />
          </li>
        ))}
      </ul>
    </Scroller>
  ) : (
    <Fold title={`Show the ${forms.length} forms`}>
      <NamedForms forms={forms} />
    </Fold>
  );
}

function Facts({ facts, editor, session }: FormProps & { facts: CurveResult }): JSX.Element {
  return (
    <dl class="facts">
      <div>
        <dt>Genus</dt>
        <dd class="genus">{facts.genus}</dd>
      </div>
      <div>
        <dt>Good primes</dt>
        <dd class="buttons">
          {facts.goodPrimes.map((p) => (
            <button
              key={p}
              type="button"
              aria-label={`Use p = ${p}`}
              aria-pressed={session.inputs.p.trim() === `${p}`}
              onClick={() => editor.choose({ p: `${p}` })}
            >
              {p}
            </button>
          ))}
          …
        </dd>
      </div>
      <div class="grow">
        <dt>Holomorphic forms</dt>
        <dd>
          <Forms forms={facts.latex.forms} />
        </dd>
      </div>
    </dl>
  );
}

export function CurveCard(form: FormProps): JSX.Element {
  const { value, error } = form.session.facts;
  return (
    <section class="card curve" aria-label="The curve">
      <div>
        <div class="fields">
          <Field {...form} name="curve" label="Curve" size="full" placeholder="An equation in x and y over Q" />
          {error && !fieldAtFault(error, form.editor.settled.view) && <Message error={error} />}
        </div>
        {value && (
          <div class={`equation ${value.latex.curve.length > LONGEST_LARGE_EQUATION ? 'long' : ''}`}>
            <Scroller label="The equation">
              <Tex math={value.latex.curve} />
            </Scroller>
          </div>
        )}
      </div>
      {value && <Facts {...form} facts={value} />}
      <Status task={form.session.facts} doing="the genus and the forms" />
    </section>
  );
}
