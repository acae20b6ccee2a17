import type { DivisorOrderResult, TorsionPointsResult } from 'chabauty';
import type { JSX } from 'preact';
import { counted } from '../parts/lists.js';
import { Point } from '../parts/point.js';
import { Tex } from '../parts/tex.js';
import type { AnswerTo } from '../worker/answer.js';
import { Zeros } from './zeros.js';

function Packet({ p, base, points }: TorsionPointsResult): JSX.Element {
  const proved = points.filter((zero) => zero.proved).length;
  const isExact = proved === points.length;
  return (
    <>
      <div class={`verdict ${isExact ? 'complete' : 'candidates'}`}>
        <h2>{isExact ? '✓ Proved' : '? Candidates remain'}</h2>
        <p class="theorem">
          With B = <Point text={base} />, the class of P − B is torsion for {isExact ? 'exactly' : 'at least'}{' '}
          {counted(proved, 'point')} P over <Tex math={`\\mathbb{Q}_{${p}}`} />.
        </p>
        {!isExact && <p>Any other such point lies at a zero marked open, where the integrals vanish in every digit.</p>}
      </div>
      <Zeros zeros={points} />
    </>
  );
}

function exactProof({ order, genus, jacobianOrders, bound }: DivisorOrderResult): string {
  if (genus === 0) return 'In genus 0 every divisor of degree 0 is principal.';
  if (order === '1') return 'D is principal, by an exact Riemann–Roch computation.';
  const counts = new Intl.ListFormat('en').format(jacobianOrders.map(({ p, order: count }) => `${count} modulo ${p}`));
  const fact =
    order === 'infinite' ? `${bound}·D is not principal` : `${order}·D is principal, and no smaller multiple is`;
  return `The order of the Jacobian is ${counts}, so a finite order divides ${bound}. By exact Riemann–Roch computations, ${fact}.`;
}

export function Torsion({ answer: { result, witness } }: { answer: AnswerTo<'torsion'> }): JSX.Element {
  if ('points' in result) return <Packet {...result} />;
  return (
    <div class="verdict complete">
      <h2>✓ Proved</h2>
      <p class="theorem">
        The class of D = <code>{result.divisor}</code> has{' '}
        {result.order === 'infinite' ? 'infinite order' : `order ${result.order}`}.
      </p>
      {witness ? (
        <p>
          Holomorphic integrals vanish on torsion classes, but that of <code>{result.witness?.form}</code> over D is{' '}
          <Tex math={witness} />.
        </p>
      ) : (
        <p>{exactProof(result)}</p>
      )}
    </div>
  );
}
