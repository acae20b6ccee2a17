/**
 * Inverses, solutions and determinants whose precision comes from the problem and not from the algorithm.
 *
 * Write the true matrix as A + D, where A holds the known digits, and let X = A^-1, found with digits to spare. Then
 * (A + D)^-1 b = X b + S X b, with S the sum over k >= 1 of (-X D)^k, and det(A + D) = det A det(1 + X D).
 */
import { backSubstitute, determinantOf, eliminate, type Rows } from './elimination.js';
import type { PadicField } from './field.js';
import { type Bounds, boundProduct, capsOf, integerRows, leastOrder, lowerTo, ordersOf } from './matrix-product.js';
import { packedInverse } from './packed-matrices.js';
import { Padic } from './padic.js';

interface KnownInverse {
  /** X. */
  readonly inverse: Padic[][];
  readonly determinant: Padic;
}

export interface Inversion extends KnownInverse {
  /** Bounds for S. */
  readonly drift: Bounds;
}

/** This guess affects only the speed. */
const USUAL_SPREAD = 2;

/** Undefined unless every matrix that the entries could stand for is proved invertible. */
export function invert(field: PadicField, rows: Rows): Inversion | undefined {
  const cap = workingCap(rows);
  // X loses twice the spread of the elementary divisors, which only a first attempt reveals.
  const guess = USUAL_SPREAD * field.ramificationIndex;
  let known = invertKnownDigits(field, rows, cap + 2 * guess);
  if (!known) return undefined;
  const spread = -leastOrder(known.inverse) - leastOrder(rows);
  if (spread > guess && cap < Infinity) known = invertKnownDigits(field, rows, cap + 2 * spread);
  const drift = known && driftBounds(boundProduct(ordersOf(known.inverse), capsOf(rows)));
  if (!known || !drift) return undefined;
  // Each term of det(1 + X D) - 1 is a product of cycles, and the diagonal of the bounds covers them all.
  const significant = drift.reduce((least, row, i) => Math.min(least, row[i]), Infinity);
  return {
    inverse: known.inverse,
    drift,
    determinant: capped(known.determinant, known.determinant.order + significant),
  };
}

/** Turns X b into (A + D)^-1 b, by dropping the digits that S X b can reach. */
export function withDrift({ drift }: Inversion, solution: Rows): Padic[][] {
  const caps = boundProduct(drift, ordersOf(solution));
  return solution.map((row, i) => row.map((x, j) => capped(x, caps[i][j])));
}

const capped = (x: Padic, cap: number): Padic => (cap < x.cap ? x.withCap(cap) : x);

/**
 * Bounds for S from bounds for X D: the lightest paths, by Floyd and Warshall. The series converges if every cycle
 * has positive weight, and otherwise there is no answer.
 */
function driftBounds(bounds: Bounds): Bounds | undefined {
  for (const [k, through] of bounds.entries()) {
    if (through[k] <= 0) return undefined;
    for (const row of bounds) lowerTo(row, row[k], through);
  }
  return bounds;
}

/** The highest precision of any entry, where an exact one counts as having the most significant digits of any. */
function workingCap(rows: Rows): number {
  const entries = rows.flat().filter((x) => !x.isExactZero());
  const least = leastOrder(rows);
  const top = entries.reduce((most, x) => (x.exact ? most : Math.max(most, x.cap)), -Infinity);
  if (top === -Infinity) return Infinity;
  const significant = Math.max(1, top - least);
  return entries.reduce((most, x) => (x.exact ? Math.max(most, x.order + significant) : most), top);
}

function invertKnownDigits(field: PadicField, rows: Rows, cap: number): KnownInverse | undefined {
  const n = rows.length;
  if (field.degree > 1 || cap === Infinity) {
    const augmented = rows.map((row, i) => [
      ...row.map((x) => x.withCap(cap)),
      ...row.map((_, j) => field.from(i === j ? 1 : 0)),
    ]);
    const elimination = eliminate(augmented, n);
    if (elimination.pivots.length < n) return undefined;
    const solved = backSubstitute(elimination);
    const inverse = rows.map((_, i) => solved[elimination.columns.indexOf(i)]);
    return { inverse, determinant: determinantOf(field, elimination) };
  }
  const shift = leastOrder(rows);
  const digits = cap - shift;
  const packed = packedInverse(field.ring, integerRows(field, rows, shift, digits), digits);
  if (!packed) return undefined;
  const { loss } = packed;
  const determinant = Padic.ofInteger(field, packed.determinant, n * shift, n * (shift + digits));
  return {
    inverse: packed.rows.map((row) =>
      row.map((c) => Padic.ofInteger(field, c, 0 - shift - loss, digits - shift - 2 * loss)),
    ),
    determinant: capped(determinant, determinant.order + digits - loss),
  };
}
