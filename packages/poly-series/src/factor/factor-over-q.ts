import { MathError, Rational } from 'padic-numbers';
import { rootsOverFq } from '../finite/index.js';
import { QPoly } from '../rational/qpoly.js';
import { liftRoot } from './hensel.js';
import { centred, exactQuotient, factorSquarefree, scaledRootBound, separableImages } from './zassenhaus.js';

function checkNonZero(f: QPoly): void {
  if (f.isZero())
    throw new MathError('INVALID_ARGUMENT', 'The zero polynomial has no list of factors or roots. Give another one.');
}

const compareRationals = (a: Rational, b: Rational): number => Number(a.sub(b).numerator);

function comparePolynomials(a: QPoly, b: QPoly): number {
  let order = a.degree - b.degree;
  for (let i = a.degree; order === 0 && i >= 0; i--) order = compareRationals(a.coefficient(i), b.coefficient(i));
  return order;
}

/**
 * The monic irreducible factors of f over Q, by increasing degree.
 *
 * @example
 * ```ts
 * import { factorOverQ, QPoly } from 'poly-series';
 *
 * const factors = factorOverQ(QPoly.from([4, 0, 0, 0, 1]));
 * factors.map(({ factor }) => factor).join('; '); // => x^2 - 2*x + 2; x^2 + 2*x + 2
 * ```
 */
export function factorOverQ(f: QPoly): { factor: QPoly; multiplicity: number }[] {
  checkNonZero(f);
  return f
    .squarefreeFactors()
    .flatMap(({ factor, multiplicity }) =>
      factorSquarefree(factor.primitive().numerators).map((g) => ({ factor: QPoly.from(g).monic(), multiplicity })),
    )
    .sort((a, b) => comparePolynomials(a.factor, b.factor));
}

/**
 * The distinct rational roots of f, in increasing order. They are lifted from one prime, with no factorisation.
 *
 * @example
 * ```ts
 * import { QPoly, rationalRoots } from 'poly-series';
 *
 * rationalRoots(QPoly.from([-3, 5, 2])).join(', '); // => -3, 1/2
 * ```
 */
export function rationalRoots(f: QPoly): Rational[] {
  checkNonZero(f);
  if (f.degree === 0) return [];
  const g = f.squarefreePart().primitive().numerators;
  const leading = g[g.length - 1];
  const bound = 2n * scaledRootBound(g);
  const { ring, reduced } = separableImages(g).next().value;
  return rootsOverFq(ring, reduced)
    .map((residue) => liftRoot(g, BigInt(residue), ring.field.p, bound))
    .map(({ root, modulus }) => Rational.of(centred(leading * root, modulus), leading))
    .filter((root) => exactQuotient(g, [-root.numerator, root.denominator]))
    .sort(compareRationals);
}
