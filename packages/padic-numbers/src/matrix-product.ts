import type { Rows } from './elimination.js';
import type { PadicField } from './field.js';
import { packedProduct } from './packed-matrices.js';
import { Padic } from './padic.js';

/** A matrix of lower bounds for valuations, in powers of π. */
export type Bounds = Float64Array[];

export const ordersOf = (rows: Rows): Bounds => rows.map((row) => new Float64Array(row.map((x) => x.order)));
export const capsOf = (rows: Rows): Bounds => rows.map((row) => new Float64Array(row.map((x) => x.cap)));

/** target_j = min(target_j, offset + source_j). */
export function lowerTo(target: Float64Array, offset: number, source: Float64Array): void {
  if (offset === Infinity) return;
  for (let j = 0; j < target.length; j++) if (offset + source[j] < target[j]) target[j] = offset + source[j];
}

/** Bounds for a product from bounds for its factors: the product in the (min, +) semiring. */
export function boundProduct(a: Bounds, b: Bounds): Bounds {
  return a.map((row) => {
    const result = new Float64Array(b[0].length).fill(Infinity);
    for (let k = 0; k < row.length; k++) lowerTo(result, row[k], b[k]);
    return result;
  });
}

export const leastOrder = (rows: Rows): number =>
  rows.reduce((least, row) => row.reduce((order, x) => Math.min(order, x.order), least), Infinity);

/** The entries of a matrix over Q_p, divided by p^shift, modulo p^digits. */
export function integerRows(field: PadicField, rows: Rows, shift: number, digits: number): bigint[][] {
  const modulus = field.ring.power(digits);
  return rows.map((row) => row.map((x) => x.scaledVector(shift, shift + digits)[0] % modulus));
}

/** Below this many terms in each entry, packing costs more than it saves. */
const PACKING_THRESHOLD = 4;

export function productEntry(field: PadicField, row: readonly Padic[], b: Rows, j: number): Padic {
  return row.reduce((sum, x, k) => sum.add(x.mul(b[k][j])), field.zero());
}

/** a b. Over Q_p the digits and the precisions are found apart, with the same result as entry by entry. */
export function matrixProduct(field: PadicField, a: Rows, b: Rows, columnCount: number): Padic[][] {
  const fill = (entry: (i: number, j: number) => Padic): Padic[][] =>
    a.map((_, i) => Array.from({ length: columnCount }, (_, j) => entry(i, j)));
  const direct = (i: number, j: number): Padic => productEntry(field, a[i], b, j);
  if (field.degree > 1 || b.length < PACKING_THRESHOLD) return fill(direct);
  const caps = boundProduct(ordersOf(a), capsOf(b));
  for (const [i, row] of boundProduct(capsOf(a), ordersOf(b)).entries()) lowerTo(caps[i], 0, row);
  const top = caps.reduce(
    (most, row) => row.reduce((m, cap) => (cap < Infinity ? Math.max(m, cap) : m), most),
    -Infinity,
  );
  if (top === -Infinity) return fill(direct);
  const [shiftA, shiftB] = [leastOrder(a), leastOrder(b)];
  const digits = top - shiftA - shiftB;
  const values = packedProduct(
    integerRows(field, a, shiftA, digits),
    integerRows(field, b, shiftB, digits),
    field.ring.power(digits),
  );
  return fill((i, j) =>
    caps[i][j] === Infinity ? direct(i, j) : Padic.ofInteger(field, values[i][j], shiftA + shiftB, caps[i][j]),
  );
}
