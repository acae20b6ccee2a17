import { PrecisionError } from 'padic-numbers';
import type { DiskZeros } from '../zeros/types.js';

/** One run at one working precision. */
export interface Run<T> {
  readonly value: T;
  /** The stage whose precision might give a better answer; 0 if none would. */
  readonly stageWanted: number;
  /** The digits by which the numbers to be delivered fall short. */
  readonly shortfall: number;
}

/**
 * The stage that a set of zeros calls for. The zeros of a single primitive are mostly transcendental, so one rise is
 * all that they get. Several primitives share a zero only for a reason, and so do zeros that will not separate.
 */
export function stageForZeros(disks: readonly DiskZeros[], formCount: number): number {
  const open = disks.flatMap(({ zeros }) => zeros).filter(({ proved }) => !proved);
  if (open.some(({ multiplicity, point }) => multiplicity > 1 || (formCount > 1 && !point))) return 2;
  return Number(open.length > 0);
}

/**
 * Runs at rising precision, until no stage and no further digit is wanted or the limit is reached. A `PrecisionError`
 * doubles the precision, up to the last stage. Every run is rigorous by itself, so this decides only when to stop.
 */
export function climb<T>(stages: readonly number[], limit: number, run: (precision: number) => Run<T>): T {
  const last = stages[stages.length - 1];
  let previousShortfall = Infinity;
  for (let precision = stages[0]; ; ) {
    let outcome: Run<T>;
    try {
      outcome = run(precision);
    } catch (error) {
      if (!(error instanceof PrecisionError) || precision >= last) throw error;
      precision = Math.min(2 * precision, last);
      continue;
    }
    const { value, stageWanted, shortfall } = outcome;
    const stage = stages.slice(0, stageWanted + 1).find((digits) => digits > precision) ?? precision;
    const next = Math.min(limit, Math.max(stage, precision + (shortfall < previousShortfall ? shortfall : 0)));
    if (next <= precision) return value;
    [precision, previousShortfall] = [next, shortfall > 0 ? shortfall : Infinity];
  }
}
