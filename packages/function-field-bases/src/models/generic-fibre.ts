import { modular, seededRandom } from 'padic-numbers/internal';
import { type Bivariate, newtonPolygon } from 'poly-series';
import {
  bivariate,
  distinctDegreeParts,
  ExtensionField,
  PolynomialRing,
  primeField,
  subproductDegrees,
} from 'poly-series/internal';

/**
 * What an equation is modulo p, as a polynomial in y over F_p(x).
 * - `irreducible`: proved so, separable and of full degree. Its reduction is then the same curve in any coordinates.
 * - `separable`: proved so, and of full degree, but perhaps reducible.
 * - `degenerate`: it drops in degree or, almost surely, has a multiple root. Then x cannot be good.
 */
export type GenericFibre = 'irreducible' | 'separable' | 'degenerate';

const FIBRES_SAMPLED = 12;

/** Judges from a few fibres, far more cheaply than an integral basis could. It only steers the search for a model. */
export function genericFibre(Q: Bivariate, p: bigint): GenericFibre {
  const d = Q.length - 1;
  const base = new PolynomialRing(primeField(p));
  const reduced = Q.map((c) => base.fromIntegers(c.numerators));
  if (reduced[d].length === 0) return 'degenerate';

  // The discriminant and the leading coefficient have at most 2d deg_x zeros: under a quarter of this field.
  let degree = 1;
  while (p ** BigInt(degree) < 8 * d * bivariate.degreeInX(Q)) degree += 1;
  const field = new ExtensionField(base.field, base.fromIntegers(modular.firstIrreducible(degree, p)));
  const ring = new PolynomialRing(field);
  const source = seededRandom(d);
  let factorDegrees = -1n;
  for (let i = 0; i < FIBRES_SAMPLED; i++) {
    const x = field.random(source);
    const fibre = ring.from(reduced.map((c) => field.evaluate(c, x)));
    if (fibre.length <= d || ring.gcd(fibre, ring.derivative(fibre)).length > 1) continue;
    factorDegrees &= subproductDegrees(distinctDegreeParts(ring, ring.monic(fibre)));
    if (factorDegrees === (1n | (1n << BigInt(d)))) return 'irreducible';
  }
  return factorDegrees === -1n ? 'degenerate' : 'separable';
}

/**
 * Baker's bound on the genus of any component of Q = 0 modulo p: the lattice points inside its Newton polygon.
 * A purely inseparable map keeps the genus, so where only p-th powers of y appear, y^p is replaced by y.
 */
export function genusBound(Q: Bivariate, p: bigint): number {
  const isUnit = (c: bigint): boolean => c % p !== 0n;
  const isPower = (j: number): boolean => BigInt(j) % p === 0n;
  if (Q.length > p && Q.every(({ numerators }, j) => isPower(j) || !numerators.some(isUnit)))
    return genusBound(
      Q.filter((_, j) => isPower(j)),
      p,
    );
  /** The lower hull's value above each exponent of y, without the two ends. */
  const hull = (heights: number[]): number[] =>
    newtonPolygon(heights)
      .flatMap(({ start, length }) => {
        const rise = heights[start + length] - heights[start];
        return Array.from({ length }, (_, k) => heights[start] + (k * rise) / length);
      })
      .slice(1);
  const ends = Q.map(({ numerators }) => [numerators.findIndex(isUnit), numerators.findLastIndex(isUnit)]);
  const left = hull(ends.map(([first]) => (first < 0 ? Infinity : first)));
  const right = hull(ends.map(([, last]) => (last < 0 ? Infinity : -last)));
  return left.reduce((sum, low, j) => sum + Math.max(0, Math.ceil(-right[j]) - Math.floor(low) - 1), 0);
}
