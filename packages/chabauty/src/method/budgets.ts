/** How much work is spent before giving up. None of these numbers affects what is proved. */

export const digitsFor = (p: bigint, bits: number): number => Math.ceil(bits / Math.log2(Number(p)));

/** Integrals are mostly divisible by p, which costs the kernel a digit, and solving for them may cost two more. */
const USUAL_LOSS = 3;

/** The sizes of p^precision at the three stages, in bits. A fraction is recognised from about twice its own bits. */
const STAGE_BITS = [32, 128, 320];

/**
 * The working precisions to try in turn. The first settles most curves. The second recognises points of height up to
 * about 10^13. The last is for zeros that have not separated, or that must be algebraic and are not yet recognised.
 */
export function precisionStages(p: bigint, delivered: number, limit = Infinity): number[] {
  return STAGE_BITS.map((bits) => Math.min(limit, Math.max(delivered + USUAL_LOSS, digitsFor(p, bits))));
}

/** Without a given prime, at most this many good ones are tried. */
export const MOST_PRIMES = 10;

/** The sum of p·g² over the primes tried stays below this, except that the first is always tried. */
export const PRIME_WORK = 2000;

/** Each of those is first tried at the lowest precision. If none is enough, this many go on to the higher ones. */
export const PRIMES_PURSUED = 3;

/** The degrees at which lattice reduction looks for a minimal polynomial. It finds those in between as factors. */
export const RELATION_DEGREES = [1, 2, 3, 4, 6, 8, 12];

/** A single form has about p zeros, nearly all transcendental. After this many failures, only low degrees are tried. */
export const MOST_FULL_SEARCHES = 24;
export const LOW_DEGREE = 2;

/** Above degree 1, lattice reduction reads only this many bits of a number. */
export const GREATEST_LATTICE_BITS = 640;

/** A polynomial in x of degree n has a fibre of degree n·d, which is split into places only up to here. */
export const GREATEST_FIBRE_DEGREE = 64;

/** A relation m·P ~ D is tested only if m and the degree of the positive part of D are at most this. */
export const GREATEST_RELATION_DEGREE = 64;

/** And only if that degree, times the degrees of x and of P's field, is at most this. */
export const GREATEST_RELATION_WEIGHT = 320;
