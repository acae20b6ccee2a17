import type { IntegratorOptions } from 'coleman-integrals';
import type { Curve, Divisor, GoodModel, Place, Point } from 'function-field-bases';
import type { Padic } from 'padic-numbers';
import type { DiskZeros, Zero } from '../zeros/types.js';

export interface ChabautyOptions extends Omit<IntegratorOptions, 'p'> {
  /** Without it, good primes are tried in turn until one gives `complete`. */
  readonly p?: bigint | number;
  /** The Mordell–Weil rank to assume. Without it, the proved lower bound is assumed. */
  readonly rank?: number;
  /** Divisors over Q of any degree. Each is balanced against the base. */
  readonly generators?: readonly Divisor[];
  /** Rational points that the search may miss. */
  readonly points?: readonly Point[];
  /** The bound of the search for rational points; 1000 by default. */
  readonly height?: number;
  /** A limit on the working precision, which otherwise rises until p^precision has 320 bits. */
  readonly maxPrecision?: number;
}

/**
 * - `complete`: these are all the rational points, if the rank is at most `rankAssumed`.
 * - `candidates`: on the same condition, every rational point is among `rationalPoints` or in one of `extraPoints`.
 * - `inapplicable`: the method says nothing, for the `reason` given.
 */
export type Verdict = 'complete' | 'candidates' | 'inapplicable';

/** The outcome of the method, with what it rests on. */
export interface Chabauty {
  readonly curve: Curve;
  readonly p: bigint;
  readonly verdict: Verdict;
  /** Why the verdict is what it is, in a sentence or two. */
  readonly reason: string;
  /** Proved, by a minor of integrals that is not 0. */
  readonly rankLowerBound: number;
  /** Never proved here. */
  readonly rankAssumed: number;
  /** Whether `rankAssumed` came from the caller, and not from the lower bound. */
  readonly rankGiven: boolean;
  readonly rationalPoints: Point[];
  /** The other common zeros in X(Q_p), each once. */
  readonly extraPoints: Zero[];
  /** Integrals start here. It is a rational point if one is known. Undefined in genus 0. */
  readonly base: Place | undefined;
  /** Divisors of degree 0 whose classes are independent. There are `rankLowerBound` of them. */
  readonly generators: Divisor[];
  /** A basis of the forms that kill them: rows of coefficients of `curve.holomorphicForms`. */
  readonly annihilatingForms: Padic[][];
  /** Every point over F_p of the good model, unless the verdict is `inapplicable`. */
  readonly disks: DiskZeros[];
  /** The working precision of the last run. */
  readonly workingPrecision: number;
  /** The search found every rational point whose x has at most this height. */
  readonly height: number;
  readonly primesTried: { readonly p: bigint; readonly verdict: Verdict }[];
  readonly model: GoodModel;
  readonly enginesRun: readonly string[];
  readonly checkNote?: string;
}
