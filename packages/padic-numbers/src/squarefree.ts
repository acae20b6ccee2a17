import { extendedGcd } from './modular-polynomials.js';
import type { Rational } from './rational.js';

const TEST_PRIME = 2n ** 61n - 1n;

/** Whether g keeps its degree and has no repeated factor mod p. */
export function isSquarefreeMod(g: readonly Rational[], p: bigint): boolean {
  if (g.some((c) => c.denominator % p === 0n) || g[g.length - 1].numerator % p === 0n) return false;
  const reduced = g.map((c) => c.mod(p));
  return (
    extendedGcd(
      reduced.slice(1).map((c, i) => c * BigInt(i + 1)),
      reduced,
      p,
    ).gcd.length === 1
  );
}

/** g / gcd(g, g') over Q. Assumes a non-zero leading coefficient. */
export function squarefreePart(g: readonly Rational[]): readonly Rational[] {
  if (isSquarefreeMod(g, TEST_PRIME)) return g;
  let [a, b] = [g, g.slice(1).map((c, i) => c.mul(i + 1))];
  while (b.length > 0) [a, b] = [monic(b), divide(a, monic(b))[1]];
  return divide(g, monic(a))[0];
}

export const monic = (g: readonly Rational[]): Rational[] => g.map((c) => c.div(g[g.length - 1]));

/** The quotient and remainder by a monic b. */
function divide(a: readonly Rational[], b: readonly Rational[]): [Rational[], Rational[]] {
  const degree = b.length - 1;
  const work = [...a];
  for (let k = a.length - 1; k >= degree; k--)
    for (let i = 0; i < degree; i++) work[k - degree + i] = work[k - degree + i].sub(work[k].mul(b[i]));
  const rest = work.slice(0, degree);
  return [work.slice(degree), rest.slice(0, rest.findLastIndex((c) => !c.isZero()) + 1)];
}
