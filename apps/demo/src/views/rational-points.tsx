import type { ChabautyResult } from 'chabauty';
import type { JSX } from 'preact';
import { counted, Fold, NamedForms, Paged } from '../parts/lists.js';
import { Point } from '../parts/point.js';
import { Scroller, Tex } from '../parts/tex.js';
import type { AnswerTo } from '../worker/answer.js';
import { Zeros } from './zeros.js';

const POINTS_AT_A_TIME = 40;
const FORMS_AT_A_TIME = 4;

const HEADINGS: Record<ChabautyResult['verdict'], string> = {
  complete: '✓ Complete, if the rank is right',
  candidates: '? Candidates remain',
  inapplicable: '✕ The method does not apply',
};

function theorem({ verdict, rankAssumed, rationalPoints, extraPoints }: ChabautyResult): string {
  const count = rationalPoints.length;
  const condition = `If the Mordell–Weil rank is ${rankAssumed === 0 ? '' : 'at most '}${rankAssumed}`;
  if (verdict === 'inapplicable') return 'There may be rational points that the search did not find.';
  if (verdict === 'complete')
    return `${condition}, the curve has ${count === 0 ? 'no rational point' : `exactly ${counted(count, 'rational point')}`}.`;
  const open = extraPoints.filter(({ proved }) => !proved).length;
  const places = open === 1 ? 'the zero' : `one of the ${open} zeros`;
  return `${condition}, any rational point that is not listed lies at ${places} marked open.`;
}

function assumption({ rankGiven, rankAssumed, rankLowerBound }: ChabautyResult): string {
  return rankGiven
    ? `The rank ${rankAssumed} was given as an input. This page proves that the rank is at least ${rankLowerBound}, and no upper bound.`
    : `No rank was given, so the proved lower bound ${rankLowerBound} is taken to be the rank. If the rank is higher, there may be other points.`;
}

function Working({ result, annihilators }: AnswerTo<'chabauty'>): JSX.Element {
  const combination = (row: readonly string[]): string => row.map((c, j) => `(${c})\\,\\omega_{${j + 1}}`).join(' + ');
  return (
    <Fold title="The working">
      <p>
        At p = {result.p}, with {result.workingPrecision} digits, from the base <Point text={result.base ?? ''} />. The
        search went up to height {result.height}.
      </p>
      {result.generators.length > 0 && (
        <>
          <h3>Independent classes, which prove rank ≥ {result.rankLowerBound}</h3>
          <Paged items={result.generators} step={POINTS_AT_A_TIME} class="points">
            {(divisor) => <code>{divisor}</code>}
          </Paged>
        </>
      )}
      {annihilators.length > 0 && (
        <>
          <h3>Annihilating forms</h3>
          <Scroller label="Annihilating forms">
            <Paged items={annihilators} step={FORMS_AT_A_TIME} class="forms">
              {(row, i) => <Tex math={`\\xi_{${i + 1}} = ${combination(row)}`} />}
            </Paged>
          </Scroller>
          <NamedForms forms={result.latex.forms} />
        </>
      )}
    </Fold>
  );
}

export function RationalPoints({ answer }: { answer: AnswerTo<'chabauty'> }): JSX.Element {
  const { result } = answer;
  const { verdict, rationalPoints, extraPoints } = result;
  return (
    <>
      <div class={`verdict ${verdict}`}>
        <h2>{HEADINGS[verdict]}</h2>
        <p class="theorem">{theorem(result)}</p>
        <p>{result.reason}</p>
        {verdict !== 'inapplicable' && (
          <p>
            <strong>Assumption.</strong> {assumption(result)}
          </p>
        )}
      </div>
      <h3>
        {counted(rationalPoints.length, 'rational point')}
        {verdict !== 'complete' && ' found'}
      </h3>
      <Paged items={rationalPoints} step={POINTS_AT_A_TIME} class="points">
        {(point) => <Point text={point} />}
      </Paged>
      {extraPoints.length > 0 && (
        <>
          <h3>
            {counted(extraPoints.length, 'other zero')} over <Tex math={`\\mathbb{Q}_{${result.p}}`} />
          </h3>
          <Zeros zeros={extraPoints} />
        </>
      )}
      {result.genus > 0 && <Working {...answer} />}
    </>
  );
}
