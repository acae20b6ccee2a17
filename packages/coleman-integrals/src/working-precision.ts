import { type Padic, PrecisionError } from 'padic-numbers';
import { floorLog } from 'padic-numbers/internal';

/**
 * A bound for the valuation of det(σ - Φ) = ±#J(F_q), where q = p^degree.
 * Why: #J(F_q) <= (1 + √q)^(2g) < (4q)^g. Past this precision the linear system is provably invertible.
 */
export const jacobianOrderBound = (p: bigint, genus: number, degree: number): number =>
  genus * (degree + floorLog(p, 4) + 1);

export const leastPrecision = (values: readonly (Padic | null)[]): number =>
  values.reduce((least, value) => Math.min(least, value?.precision ?? Infinity), Infinity);

/**
 * Runs `compute` until its values carry `wanted` digits. Each value proves its own precision, so the choice of a working
 * precision affects only the time. The loss in solving (σ - Φ) I = -R is known only once Φ is, and is the same at every
 * larger precision, so one more run with the shortfall added nearly always ends it.
 *
 * Up to `singularUpTo`, a `PrecisionError` means that the system cannot be inverted yet. If more working precision
 * gives no more digits past `stallsUpTo`, the inputs are the limit, and the values are returned as they are.
 */
export function withEnoughPrecision<T extends Padic | null>(
  {
    wanted,
    first,
    singularUpTo,
    stallsUpTo,
  }: Readonly<Record<'wanted' | 'first' | 'singularUpTo' | 'stallsUpTo', number>>,
  compute: (precision: number) => T[],
): T[] {
  let reached = -Infinity;
  for (let precision = first; ; ) {
    let values: T[];
    try {
      values = compute(precision);
    } catch (error) {
      if (!(error instanceof PrecisionError) || precision > singularUpTo) throw error;
      precision *= 2;
      continue;
    }
    const least = leastPrecision(values);
    if (least >= wanted || (least <= reached && precision > stallsUpTo)) return values;
    precision = least <= reached ? 2 * precision : precision + Math.ceil(wanted - least);
    reached = Math.max(reached, least);
  }
}
