import type { Padic } from 'padic-numbers';

/** A point as the paper stores it: v = x or 1/x, and the values of that chart's integral basis. */
export interface LocalPoint {
  /** Infinite exactly when |x| > 1, so that v and every b_i are integral at a prime of good reduction. */
  readonly chart: 'finite' | 'infinite';
  readonly v: Padic;
  readonly b: Padic[];
}
