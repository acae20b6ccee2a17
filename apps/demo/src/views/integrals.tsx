import type { JSX } from 'preact';
import { Switch } from '../parts/field.js';
import { Fold, NamedForms, Paged } from '../parts/lists.js';
import { Point } from '../parts/point.js';
import { Scroller, Tex } from '../parts/tex.js';
import type { AnswerTo } from '../worker/answer.js';

/** A form with more LaTeX than this goes by its name, so that its integral stays in sight. */
const LONGEST_INTEGRAND = 90;
const ROWS_AT_A_TIME = 12;

/** Whether values are written digit by digit. The choice outlasts each result. */
export interface Notation {
  isSeries: boolean;
  setSeries(isSeries: boolean): void;
}

export function Integrals({ answer, isSeries, setSeries }: Notation & { answer: AnswerTo<'integrate'> }): JSX.Element {
  const { from, to, divisor, field, p, latex } = answer.result;
  const values = (isSeries && answer.series) || answer.values;
  const areNamed = latex.forms.some((form) => form.length > LONGEST_INTEGRAND);
  const integral = `\\displaystyle\\int${divisor === undefined ? '_P^Q' : '_D'}`;
  return (
    <>
      <div class="heading">
        <h2>
          {divisor === undefined ? (
            <>
              From P = <Point text={from ?? ''} /> to Q = <Point text={to ?? ''} />
            </>
          ) : (
            <>
              Over D = <code>{divisor}</code>
            </>
          )}
        </h2>
        {answer.series && values.length > 0 && <Switch label="Digit by digit" isOn={isSeries} onChange={setSeries} />}
      </div>
      {field && (
        <p>
          The values lie in an extension of degree {field.degree} of <Tex math={`\\mathbb{Q}_{${p}}`} />, where a is a
          root of <code>{field.polynomial}</code>.
        </p>
      )}
      {values.length === 0 && <p>A curve of genus 0 has no holomorphic forms. Give a form under More options.</p>}
      <Scroller label="Integrals">
        <Paged items={values} step={ROWS_AT_A_TIME} class="integrals">
          {(value, i) => (
            <>
              <Tex math={`${integral} ${areNamed ? `\\omega_{${i + 1}}` : latex.forms[i]}`} />{' '}
              {value === null ? <span>has a pole at an endpoint</span> : <Tex math={`= ${value}`} />}
            </>
          )}
        </Paged>
      </Scroller>
      {areNamed && (
        <Fold title="The forms">
          <NamedForms forms={latex.forms} />
        </Fold>
      )}
    </>
  );
}
