import { scope } from '../kernel/arena.js';
import { padded, ResidueMatrix } from '../kernel/residue-matrix.js';
import { Series } from './series.js';
import type { UnramifiedRing } from './unramified-ring.js';

// Linear algebra on many series at once, as matrix products.

export const lowestStart = (family: readonly Series[]): number =>
  family.reduce((m, f) => Math.min(m, f.start), Infinity);

const highestEnd = (family: readonly Series[]): number => family.reduce((m, f) => Math.max(m, f.end), -Infinity);

/** The windows [from, to) of the series, one under another, padded with zeros to whole vectors. */
export function stack(
  ring: UnramifiedRing,
  family: readonly Series[],
  from: number,
  to: number,
  reverse = false,
): ResidueMatrix {
  const width = padded(to - from);
  const matrix = ResidueMatrix.zeros(ring.base, family.length * ring.degree, width);
  for (let i = 0; i < family.length; i++)
    family[i].copyTo(matrix.window(i * ring.degree, ring.degree, 0, width), from, to, reverse);
  return matrix;
}

/** The series whose coefficients lie one under another in a matrix. */
export function unstack(ring: UnramifiedRing, matrix: ResidueMatrix, start = 0, precision = Infinity): Series[] {
  const family: Series[] = [];
  for (let row = 0; row < matrix.rows; row += ring.degree) {
    family.push(new Series(ring, matrix.window(row, ring.degree, 0, matrix.columns), start, precision));
  }
  return family;
}

/** Σ_j weights_ij family_j for each row i, up to the least precision in the family. */
export function linearCombinations(ring: UnramifiedRing, weights: ResidueMatrix, family: readonly Series[]): Series[] {
  const precision = family.reduce((m, f) => Math.min(m, f.precision), Infinity);
  const from = lowestStart(family);
  const to = Math.min(highestEnd(family), precision);
  if (from >= to || weights.rows === 0) return Array<Series>(weights.rows).fill(Series.zero(ring, precision));
  return scope(() => {
    const sums = weights.mul(stack(ring, family, from, to).reshape(family.length));
    return unstack(ring, sums.reshape(weights.rows * ring.degree), from, precision);
  });
}

/** The matrix of Tr Res(left_i right_j dt), with the trace from Z_q to Z_p. */
export function residuePairing(ring: UnramifiedRing, left: readonly Series[], right: readonly Series[]): ResidueMatrix {
  const from = lowestStart(left);
  const to = -lowestStart(right);
  if (from >= to) return ResidueMatrix.zeros(ring.base, left.length, right.length);
  return scope(() => {
    const traced = ring.degree === 1 ? right : right.map((f) => f.truncate(-from).mapCoefficients(ring.traceForm));
    const rows = stack(ring, left, from, to).reshape(left.length);
    const columns = stack(ring, traced, -to, -from, true).reshape(right.length);
    // The kernel fills its lanes with columns of the result, so the larger family goes there.
    return right.length >= left.length ? rows.mulTransposed(columns) : columns.mulTransposed(rows).transpose();
  });
}

/** Up to this length, multiplying by f is cheaper than squaring a power of it. */
const SHORT_FACTOR = 32;

/** 1, f, …, f^(count - 1), up to O(t^limit). */
export function powerTable(f: Series, count: number, limit = Infinity): Series[] {
  const powers = [Series.one(f.ring), f.truncate(limit)];
  for (let k = 2; k < count; k++) {
    const squaring = k % 2 === 0 && f.length > SHORT_FACTOR;
    powers.push(squaring ? powers[k / 2].mul(powers[k / 2], limit) : powers[k - 1].mul(f, limit));
  }
  return powers.slice(0, count);
}
