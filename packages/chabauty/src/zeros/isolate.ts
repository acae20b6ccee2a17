/** Common zeros in Z_p of power series that are known modulo a power of p, by Strassmann's theorem. */
import { inverseMod, mod, valuation } from 'padic-numbers/internal';

/**
 * Series in Z_p[[z]] whose coefficients tend to 0. Each is its integer polynomial plus p^precision times an unknown
 * series of the same kind, so the tail and the error of every coefficient are covered at once.
 */
export interface SeriesFamily {
  readonly p: bigint;
  readonly precision: number;
  readonly polynomials: readonly (readonly bigint[])[];
}

/** The set centre + p^depth Z_p, with 0 <= centre < p^depth. */
export interface Ball {
  readonly centre: bigint;
  readonly depth: number;
}

/** A common zero for an exact reason, at which every series vanishes to at least this order. */
export interface ExactZero {
  /** Right to the depth of any ball that the family can give. */
  readonly z: bigint;
  readonly multiplicity: number;
}

export interface ZeroBall<Zero extends ExactZero = ExactZero> extends Ball {
  /** The ball has at most this many common zeros, with multiplicity. Infinity if no digit of any series is known. */
  readonly bound: number;
  /** The depth from which that bound has held. */
  readonly boundDepth: number;
  readonly exact: readonly Zero[];
  /** Whether the exact zeros meet the bound, so that there is no other. */
  readonly settled: boolean;
}

export const ballContains = (ball: Ball, z: bigint, p: bigint): boolean =>
  (z - ball.centre) % p ** BigInt(ball.depth) === 0n;

function reduced(f: readonly bigint[], modulus: bigint): bigint[] {
  const residues = f.map((c) => mod(c, modulus));
  return residues.slice(0, residues.findLastIndex((c) => c !== 0n) + 1);
}

/** f(digit + p z). The unknown part of a series stays a multiple of p^precision under this substitution. */
function zoom(f: readonly bigint[], digit: bigint, p: bigint, modulus: bigint): bigint[] {
  const g = [...f];
  for (let i = 0; i < g.length && digit !== 0n; i++) for (let k = g.length - 2; k >= i; k--) g[k] += digit * g[k + 1];
  let scale = 1n;
  for (let k = 1; k < g.length; k++) {
    scale = (scale * p) % modulus;
    g[k] *= scale;
  }
  return reduced(g, modulus);
}

/**
 * f over its content, modulo p. As f is not 0 modulo p^precision, the unknown part cannot change this polynomial.
 * Its degree is Strassmann's bound for the zeros in Z_p, and each of those reduces to one of its roots.
 */
function leadingForm(f: readonly bigint[], p: bigint): bigint[] {
  const content = p ** BigInt(f.reduce((least, c) => Math.min(least, valuation(c, p)), Infinity));
  return reduced(
    f.map((c) => c / content),
    p,
  );
}

/** The common roots in F_p of some polynomials, of which the first has the least degree. */
function commonRoots(forms: readonly bigint[][], p: bigint): bigint[] {
  const [first] = forms;
  if (first.length === 1) return [];
  const digits =
    first.length === 2
      ? [mod(-first[0] * inverseMod(first[1], p), p)]
      : Array.from({ length: Number(p) }, (_, digit) => BigInt(digit));
  return digits.filter((a) => forms.every((f) => f.reduceRight((sum, c) => (sum * a + c) % p, 0n) === 0n));
}

/**
 * Disjoint balls that hold every common zero. A part of Z_p is dropped only where some series provably has no zero.
 * A ball is divided until it is settled, or until every series is 0 on it to the precision known.
 *
 * The exact zeros must be distinct points. The result is undefined if the digits show that they cannot all be zeros.
 *
 * No combination of the series is tried: none vanishes to a lower order than all of them do, so dividing finds as much.
 */
export function isolateZeros<Zero extends ExactZero>(
  family: SeriesFamily,
  exactZeros: readonly Zero[] = [],
): ZeroBall<Zero>[] | undefined {
  const { p } = family;
  const modulus = p ** BigInt(Math.max(0, family.precision));
  const found: ZeroBall<Zero>[] = [];
  const whole = { centre: 0n, depth: 0, bound: Infinity, boundDepth: 0, exact: exactZeros };
  const pending = [{ ball: whole, series: family.polynomials.map((f) => reduced(f, modulus)) }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const series = next.series.filter((f) => f.length > 0);
    const forms = series.map((f) => leadingForm(f, p)).sort((f, g) => f.length - g.length);
    const strassmann = forms.length > 0 ? forms[0].length - 1 : Infinity;
    const ball =
      strassmann < next.ball.bound ? { ...next.ball, bound: strassmann, boundDepth: next.ball.depth } : next.ball;
    const count = ball.exact.reduce((sum, zero) => sum + zero.multiplicity, 0);
    if (count > ball.bound) return undefined;
    if (ball.bound === 0) continue;
    if (count === ball.bound || forms.length === 0) {
      found.push({ ...ball, settled: count === ball.bound });
      continue;
    }
    // Each step raises the content of every series, so the depth never passes the precision.
    for (const digit of commonRoots(forms, p).reverse()) {
      const part = { ...ball, centre: ball.centre + digit * p ** BigInt(ball.depth), depth: ball.depth + 1 };
      const exact = ball.exact.filter(({ z }) => ballContains(part, z, p));
      pending.push({ ball: { ...part, exact }, series: series.map((f) => zoom(f, digit, p, modulus)) });
    }
  }
  return found.reduce((sum, ball) => sum + ball.exact.length, 0) === exactZeros.length ? found : undefined;
}
