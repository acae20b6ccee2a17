/** What a picture of a result needs, as plain data. */
import { Curve, parsePoint } from 'function-field-bases';
import { Rational } from 'padic-numbers';
import { abs, bitLength, valuation } from 'padic-numbers/internal';
import { type NewtonSegment, newtonPolygon } from 'poly-series';
import type { FrobeniusResult } from './frobenius.js';
import { FARTHEST, framed, realBranches } from './real-branches.js';
import type { ZetaResult } from './zeta.js';

/** The real points of a plane model in floating point: for drawing, not for proof. */
export interface RealLocus {
  /** A window that shows the real branch points and the marks. */
  x: [number, number];
  y: [number, number];
  /** Lines through points [x, y], each from left to right. They span the window in x, and may leave it in y. */
  branches: [number, number][][];
  /** The given points that are rational, with finite coordinates below 10¹². */
  marks: { point: string; x: number; y: number }[];
}

/** The bits of a denominator that are kept, so that neither part of a fraction of moderate size overflows a double. */
const KEPT_BITS = 128;

function toDouble({ numerator, denominator }: Rational): number {
  const excess = BigInt(Math.max(0, bitLength(denominator) - KEPT_BITS));
  return (Math.sign(Number(numerator)) * Number(abs(numerator) >> excess)) / Number(denominator >> excess);
}

/**
 * Traces the real points of a curve, and places some rational points among them. No branch over the window is missed,
 * however thin, unless its width is below 2⁻⁶². Isolated real points are not traced.
 *
 * @example
 * ```ts
 * import { realLocus } from 'chabauty';
 *
 * const { branches, marks } = realLocus('y^2 = x^3 - x', ['1,0', 'inf']);
 * branches.length; // => 4
 * JSON.stringify(marks); // => [{"point":"1,0","x":1,"y":0}]
 * ```
 */
export function realLocus(equation: string, points: readonly string[] = []): RealLocus {
  const curve = Curve.parse(equation);
  const marks = points.flatMap((point) => {
    const { place, isRational } = parsePoint(curve, point);
    if (!isRational || !place?.x || !place.y) return [];
    const [x, y] = [place.x, place.y].map((value) => toDouble(value.coefficient(0)));
    return Math.max(Math.abs(x), Math.abs(y)) < FARTHEST ? [{ point, x, y }] : [];
  });
  const { x, branches, ys } = realBranches(
    curve.polynomial,
    marks.map((mark) => mark.x),
  );
  return { x, y: framed([...ys, ...marks.map((mark) => mark.y)]), branches, marks };
}

/**
 * The valuation of each entry of Φ. It is `null` where all known digits are 0, so that only a lower bound is known.
 *
 * @example
 * ```ts
 * import { frobeniusValuations, runJob } from 'chabauty';
 *
 * const result = runJob({ command: 'frobenius', curve: 'y^2 = x^3 - x', p: 7 });
 * JSON.stringify(frobeniusValuations(result)); // => [[null,1],[0,null]]
 * ```
 */
export function frobeniusValuations({ matrix, p }: Pick<FrobeniusResult, 'matrix' | 'p'>): (number | null)[][] {
  return matrix.map((row) =>
    row.map(({ value }) => (value === '0' ? null : Rational.from(value).valuation(BigInt(p)))),
  );
}

/**
 * The Newton polygon of Frobenius, from the exact L-polynomial. Its slopes are the valuations of the eigenvalues of Φ.
 * `valuations` are those of the coefficients, with `null` for a coefficient that is 0.
 *
 * @example
 * ```ts
 * import { frobeniusPolygon, runJob } from 'chabauty';
 *
 * const result = runJob({ command: 'zeta', curve: 'y^2 = x^3 - x', p: 7 });
 * frobeniusPolygon(result).sides.map(({ slope }) => slope); // => 0.5
 * ```
 */
export function frobeniusPolygon({ lPolynomial, p }: Pick<ZetaResult, 'lPolynomial' | 'p'>): {
  valuations: (number | null)[];
  sides: (NewtonSegment & { /** The slope as a fraction in lowest terms. */ fraction: string })[];
} {
  const valuations = lPolynomial.map((c) => (c === '0' ? null : valuation(BigInt(c), BigInt(p))));
  const sides = newtonPolygon(valuations.map((v) => v ?? Infinity)).map((side) => ({
    ...side,
    fraction: `${Rational.of(BigInt(Math.round(side.slope * side.length)), BigInt(side.length))}`,
  }));
  return { valuations, sides };
}
