import type { ZeroData } from 'chabauty';
import type { JSX } from 'preact';
import { Paged } from '../parts/lists.js';
import { Point } from '../parts/point.js';

const ZEROS_AT_A_TIME = 12;

const KINDS: Record<ZeroData['kind'], string> = {
  rational: 'A rational point',
  branch: 'A branch point',
  torsion: 'An algebraic point where all the integrals vanish',
  algebraic: 'An algebraic point',
  unrecognised: 'At most one zero, not recognised as algebraic',
  unresolved: 'Zeros that the precision did not separate',
};

function description({ kind, degree, minimalPolynomial, proof }: ZeroData): string {
  const field = degree ? `, of degree ${degree}${minimalPolynomial ? `, with ${minimalPolynomial} = 0` : ''}` : '';
  const relation =
    proof?.reason === 'principal'
      ? ` Relation: ${proof.multiple === 1 ? '' : `${proof.multiple}·`}P ∼ ${proof.divisor}.`
      : '';
  return `${KINDS[kind]}${field}.${relation}`;
}

/** Zeros over Q_p, each with what is proved of it. */
export function Zeros({ zeros }: { zeros: readonly ZeroData[] }): JSX.Element {
  return (
    <Paged items={zeros} step={ZEROS_AT_A_TIME} class="zeros">
      {(zero) => (
        <>
          <span class={`badge ${zero.proved ? 'proved' : 'open'}`}>{zero.proved ? '✓ proved' : '? open'}</span>
          <div>
            <Point text={zero.point} />
            <p class="note">{description(zero)}</p>
          </div>
        </>
      )}
    </Paged>
  );
}
