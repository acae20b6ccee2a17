/** Guesses at the minimal polynomial of a p-adic number, by lattice reduction. */
import type { Padic } from 'padic-numbers';
import { abs } from 'padic-numbers/internal';
import { factorOverQ, QPoly } from 'poly-series';
import { digitsFor, GREATEST_LATTICE_BITS, RELATION_DEGREES } from '../method/budgets.js';

export const valueAt = (f: QPoly, x: Padic): Padic =>
  f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

/**
 * Whether f is too small to vanish by chance at a number. Any x lifts to the curve, so no later
 * check would expose a false guess. A quarter of the number's n bits are kept to spare: the odds are 2^(n/4) to 1.
 */
function isConvincing(f: QPoly, { field, precision }: Padic): boolean {
  const bits = precision * Math.log2(Number(field.p));
  const height = f.numerators.map(abs).reduce((most, c) => (c - most > 0n ? c : most));
  return (f.degree + 1) * (2n * height + 1n).toString(2).length <= (3 / 4) * bits;
}

/** A primitive irreducible polynomial over Z that an integral x seems to satisfy. It is only a guess. */
export function guessMinimalPolynomial(x: Padic, greatestDegree: number): QPoly | undefined {
  if (x.isZero()) return QPoly.X;
  const digitsInLattice = digitsFor(x.field.p, GREATEST_LATTICE_BITS);
  for (const degree of RELATION_DEGREES.filter((n) => n <= greatestDegree)) {
    // Fractions are cheap to find, so that more precision always finds higher rational points.
    const digits = degree === 1 ? x : x.truncate(digitsInLattice);
    const coefficients = digits.algebraicDependency(degree);
    // A relation of lower degree may come back times a power of the variable.
    const relation = QPoly.from(coefficients.slice(coefficients.findIndex((c) => c !== 0n)));
    if (relation.degree < 1 || !isConvincing(relation, digits)) continue;
    const factor = factorOverQ(relation).find((each) => valueAt(each.factor.primitive(), x).isZero());
    if (factor) return factor.factor.primitive();
  }
  return undefined;
}
