import type { Point, ResidueDisk } from 'function-field-bases';
import type { Padic } from 'padic-numbers';

/**
 * What a zero is, as far as is known.
 * - `rational`: a rational point.
 * - `branch`: an algebraic point where x ramifies.
 * - `torsion`: all its integrals from the base vanish to the precision used.
 * - `algebraic`: any other algebraic point.
 * - `unrecognised`: a simple zero, or a ball with at most one, for which no minimal polynomial was found.
 * - `unresolved`: a ball that may hold several zeros, which the precision limit did not separate.
 */
export type ZeroKind = 'rational' | 'branch' | 'torsion' | 'algebraic' | 'unrecognised' | 'unresolved';

/** An exact reason why a point P is a zero. */
export type ZeroProof =
  | { readonly reason: 'rational' }
  /** x is totally ramified at P, so `multiple`·P is equivalent to the fibre of x at infinity. */
  | { readonly reason: 'totally-ramified'; readonly multiple: number }
  /** `multiple`·P − `divisor` is principal, where the divisor is defined over Q and written as the command reads it. */
  | { readonly reason: 'principal'; readonly multiple: number; readonly divisor: string }
  /**
   * The involution that takes (x, y) to these functions multiplies the annihilating forms by `sign`. If that is −1 it
   * fixes P, and otherwise it takes the quadratic point P to its conjugate. This rests on the assumed rank.
   */
  | { readonly reason: 'involution'; readonly sign: 1 | -1; readonly x: string; readonly y: string };

/** One common zero of the primitives, or one ball in which they may have some. */
export interface Zero {
  readonly kind: ZeroKind;
  /** The exact point, if one was found in the ball. It lies on the curve; only `proof` shows that it is a zero. */
  readonly point?: Point;
  /** The point or the ball in the curve's own coordinates. */
  readonly label: string;
  /** The disk's parameter there. */
  readonly t: Padic;
  readonly proof?: ZeroProof;
  /** Whether there is a proof, and the ball provably holds no other zero. */
  readonly proved: boolean;
  /** Whether the integrals of all holomorphic forms from the base vanish here, to the precision used. */
  readonly looksTorsion: boolean;
  /** The exact multiplicity if the zero is proved. Otherwise a bound for the zeros in the ball, or Infinity. */
  readonly multiplicity: number;
}

/** The zeros in one residue disk. */
export interface DiskZeros {
  /** A point over F_p of the good model. */
  readonly disk: ResidueDisk;
  /** `empty`: provably no zero. `settled`: all zeros are proved. `open`: some zero is not. */
  readonly status: 'empty' | 'settled' | 'open';
  readonly zeros: Zero[];
}
