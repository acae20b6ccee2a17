import { floorLog } from 'padic-numbers/internal';

// Every truncation of the residue method. docs/method.md proves them together.
// `digits` is the precision N delivered, and `ringDigits` the n of the ring Z_q/p^n in which the series are exact.

/** What the bounds need to know of a bad disk. */
export interface DiskShape {
  /** The ramification index of x modulo p. */
  readonly e: number;
  /** The order of v' modulo p, which is e - 1 unless the ramification is wild. */
  readonly delta: number;
  /** The pole order in v of the basis forms, which is 0 on the finite chart. */
  readonly poleInV: number;
}

/**
 * The last term m of the Taylor series G = Σ (∂^m L/m!)^σ Δ^m that can matter modulo p^digits.
 * Why: ∂^(m-1)/(m-1)! preserves integrality and p divides Δ, so term m has valuation at least m - ⌊log_p m⌋,
 * which never falls as m grows.
 */
export function taylorTermCount(p: bigint, digits: number): number {
  let m = 1;
  while (m - floorLog(p, m) < digits) m += 1;
  return m - 1;
}

/**
 * A bound for the pole order in t, modulo p^ringDigits, of the basis forms and the kernel forms on an annulus.
 * Why: v - a is t^e·unit modulo p, so each further digit of a power of 1/(v - a) costs at most e more poles; a kernel
 * form has a simple pole in v.
 */
export const poleOrderBound = ({ e, poleInV }: DiskShape, ringDigits: number): number => e * (poleInV + ringDigits);

/**
 * How many terms z^l of a primitive reach a residue on a branch annulus, against a form of pole order `pole` in z.
 * Why: the image of term l under Frobenius is a binomial series whose m-th term is divisible by p^m and has order at
 * least p (l + 1 - m) - p in z, once paired. Only m < ringDigits counts, and a residue needs an order below `pole`.
 */
export const branchTermCount = (p: bigint, pole: number, ringDigits: number): number =>
  ringDigits - 1 + Math.ceil(pole / Number(p));

/**
 * The degree in 1/z of a p-adic power of U, modulo p^ringDigits.
 * Why: U = 1 + pY with Y of degree at most p, and the binomial series has integral coefficients.
 */
export const frobeniusRootDegree = (p: bigint, ringDigits: number): number => Number(p) * (ringDigits - 1);

/**
 * The c for which the image φ of t under Frobenius lies in t^p W, where W = Z_q[[t]][p/t^c]. Its poles gain a digit every
 * c terms.
 * Why: modulo p, the j-th divided derivative of χ(v^p, w_0^σ + φ) at t^p has order pδ for j = 1, and at least p(e - j)
 * beyond. Put φ = t^p + t^(c - pδ) y and divide by t^c. The equation for y is then over W, with a constant term that
 * p/t^c divides and a unit for its slope, so Hensel's lemma applies.
 */
export const frobeniusPoleStep = (p: bigint, { e, delta }: DiskShape): number => Number(p) * (2 * delta - e + 2);

/**
 * Where Newton's iteration for φ may cut every series.
 * Why: a cut is an error in t^length W. Each series that it forms lies in t^m W for an m up to c + peK, so it is right
 * modulo t^(m + λ) W with λ = length - c - peK, and such an error has order at least m + λ - c (n - 1). The forms have
 * m = -p(δ + eK). They must be right up to `poleOrderBound`, and so must their residues against a series with
 * m = -p(δ + 1).
 */
export function frobeniusImageLength(p: bigint, shape: DiskShape, ringDigits: number): number {
  const { e, delta, poleInV } = shape;
  const reach = Math.max(poleOrderBound(shape, ringDigits), Number(p) * (delta + 1));
  return reach + Number(p) * (delta + 2 * e * poleInV) + frobeniusPoleStep(p, shape) * ringDigits;
}

/**
 * A bound for the exponents by which integration divides on an annulus: those that are kept, and those of the next digit.
 * The image of a form under Frobenius has p times these exponents, but p divides it.
 * Why the next digit: its terms, or their partners, are 0 modulo p^ringDigits only. Past them a digit is gained at a fixed
 * step, which is faster than the valuation of an exponent can grow.
 */
export function largestDivisor(p: bigint, shape: DiskShape, ringDigits: number): number {
  const { e, delta, poleInV } = shape;
  return Math.max(
    poleOrderBound(shape, ringDigits) + e,
    e * branchTermCount(p, ringDigits, ringDigits) + e,
    delta + 1 + e * poleInV + (frobeniusPoleStep(p, shape) / Number(p)) * ringDigits,
  );
}

/**
 * The s for which p^s L is integral on every term that is kept, when the ring has digits + s digits.
 * Why: integration divides by exponents, and `largestExponent(n)` bounds those that count in a ring with n digits.
 */
export function integrationLoss(p: bigint, digits: number, largestExponent: (ringDigits: number) => number): number {
  let s = 0;
  while (floorLog(p, largestExponent(digits + s)) > s) s += 1;
  return s;
}

/**
 * A bound for the order of v' modulo p in a disk.
 * Why: these orders add up to 2g - 2 + 2d by Riemann-Hurwitz, as x is separable.
 */
export const differentBound = (genus: number, degree: number): number => 2 * genus - 2 + 2 * degree;

/**
 * How many terms of a series give the first `terms` terms of its v-derivatives up to order `count`, where v' has order
 * δ modulo p and 1/v' has `extraPoles` further poles modulo p^n.
 * Why: d/dv = (1/v') d/dt moves an error down by δ + 1 terms, and further only by multiplying it by p. So the further
 * moves of all the steps add up to no more than those of one.
 */
export const derivativeLength = (terms: number, count: number, delta: number, extraPoles: number): number =>
  terms + count * (delta + 1) + extraPoles;
