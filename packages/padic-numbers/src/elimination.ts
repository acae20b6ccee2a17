/** Gaussian elimination in p-adic arithmetic, over any field. Each entry tracks its own precision. */
import type { PadicField } from './field.js';
import type { Padic } from './padic.js';

export type Rows = readonly (readonly Padic[])[];

export interface Elimination {
  /** Row k, for k below the rank, is the k-th pivot's row divided by that pivot. */
  readonly rows: Padic[][];
  readonly pivots: Padic[];
  /** The original index of each column that was open to pivots. The first ones hold them. */
  readonly columns: number[];
  /** The sign of the two permutations together. */
  readonly sign: number;
}

/**
 * Eliminates with pivots from the first `width` columns, until no entry there is provably non-zero.
 * Each pivot has the least valuation left, so the multipliers are integral and the remaining block loses no digit.
 * The valuations of the pivots are then those of the Smith form.
 */
export function eliminate(matrix: Rows, width: number): Elimination {
  const rows = matrix.map((row) => [...row]);
  const columns = Array.from({ length: width }, (_, j) => j);
  const pivots: Padic[] = [];
  let sign = 1;
  for (let k = 0; ; k++) {
    const position = leastEntry(rows, k, width);
    if (!position) return { rows, pivots, columns, sign };
    const [i, j] = position;
    swap(rows, k, i);
    for (const row of rows) swap(row, k, j);
    swap(columns, k, j);
    if ((i !== k) !== (j !== k)) sign = -sign;
    pivots.push(rows[k][k]);
    const scale = rows[k][k].inverse();
    rows[k] = rows[k].map((entry) => entry.mul(scale));
    for (const row of rows.slice(k + 1)) subtractMultiple(row, row[k], rows[k], k + 1);
  }
}

/** Clears the entries above the pivots, and returns the columns after the pivots of each pivot row. */
export function backSubstitute({ rows, pivots }: Elimination): Padic[][] {
  const rank = pivots.length;
  const solved = rows.slice(0, rank).map((row) => row.slice(rank));
  for (let k = rank - 1; k > 0; k--) for (let i = 0; i < k; i++) subtractMultiple(solved[i], rows[i][k], solved[k], 0);
  return solved;
}

/** The determinant of a square matrix. Where no pivot is left, each row is bounded by its least valuation. */
export function determinantOf(field: PadicField, { rows, pivots, sign }: Elimination): Padic {
  const rank = pivots.length;
  const bounds = rows.slice(rank).map((row) => row.slice(rank).reduce((a, b) => (b.order < a.order ? b : a)));
  return [...pivots, ...bounds].reduce((product, factor) => product.mul(factor), field.from(sign));
}

export function subtractMultiple(target: Padic[], multiplier: Padic, source: readonly Padic[], from: number): void {
  if (multiplier.isExactZero()) return;
  for (let j = from; j < target.length; j++) target[j] = target[j].sub(multiplier.mul(source[j]));
}

export function swap<T>(items: T[], i: number, j: number): void {
  [items[i], items[j]] = [items[j], items[i]];
}

/** The provably non-zero entry of least valuation from row and column k on; among equals, the most precise. */
function leastEntry(rows: Rows, k: number, width: number): [number, number] | undefined {
  let best: Padic | undefined;
  let position: [number, number] | undefined;
  for (let j = k; j < width; j++)
    for (let i = k; i < rows.length; i++) {
      const entry = rows[i][j];
      if (entry.isZero()) continue;
      if (best && (entry.order > best.order || (entry.order === best.order && entry.cap <= best.cap))) continue;
      best = entry;
      position = [i, j];
    }
  return position;
}
