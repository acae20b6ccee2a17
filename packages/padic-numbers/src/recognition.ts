/** Guesses at exact values. Digits never prove one, so a caller must check the guess by other means. */
import { timesPowerOfP } from './arithmetic.js';
import { MathError } from './errors.js';
import { evaluate } from './hensel.js';
import { abs, gcd, mod, valuation } from './integers.js';
import { checkDegree, MAX_RELATION_DEGREE } from './limits.js';
import { dot, lll } from './lll.js';
import type { Padic } from './padic.js';
import { integerSqrt } from './primes.js';
import { Rational } from './rational.js';

/** The one p^v a/b that agrees with x and has |a|, b <= sqrt(m/2), where the unit part of x is known modulo m. */
export function rationalReconstruction(value: Padic): Rational | undefined {
  if (value.exact) return value.exact;
  const [x, ...others] = value.coefficients();
  if (others.some((c) => !c.isZero())) return undefined;
  if (x.isZero()) return Rational.ZERO;
  const modulus = x.field.ring.power(x.cap - x.order);
  const bound = integerSqrt((modulus - 1n) / 2n);
  let [r, a, s, b] = [modulus, x.unit, 0n, 1n];
  while (a > bound) {
    const quotient = r / a;
    [r, a, s, b] = [a, r - quotient * a, b, s - quotient * b];
  }
  if (abs(b) > bound || gcd(a, b) !== 1n || a === 0n) return undefined;
  return timesPowerOfP(x.field.from(Rational.of(a, b)), x.order).lift();
}

/** A short polynomial over Z of at most this degree that vanishes at x, to the precision of x. */
export function algebraicDependency(x: Padic, degree: number): bigint[] {
  checkRelationDegree(degree);
  return x.exact ? [-x.exact.numerator, x.exact.denominator] : shortRelation(x, degree).polynomial;
}

/** A random number passes the test below for one degree with about this chance, inverted, or less. */
const ODDS_AGAINST_CHANCE = 256n;

/** The relation of least degree that is far shorter than those which every number has. */
export function recognize(x: Padic, maxDegree: number): bigint[] | undefined {
  checkRelationDegree(maxDegree);
  if (x.exact) return algebraicDependency(x, 1);
  if (x.isZero()) return x.cap > 0 ? [0n, 1n] : undefined;
  for (let degree = 1; degree <= maxDegree; degree++) {
    const { polynomial, index } = shortRelation(x, degree);
    if (polynomial.length <= degree || polynomial[0] === 0n || !evaluate(polynomial, x).isZero()) continue;
    // Each polynomial of this height, up to sign, is a relation by accident with chance 1/index.
    const height = polynomial.map(abs).reduce((most, c) => (c - most > 0n ? c : most));
    if ((2n * height + 1n) ** BigInt(degree + 1) * ODDS_AGAINST_CHANCE <= 2n * index) return polynomial;
  }
  return undefined;
}

function checkRelationDegree(degree: number): void {
  if (!Number.isInteger(degree) || degree < 1)
    throw new MathError('INVALID_ARGUMENT', `${degree} is not a degree. Give a positive integer.`);
  checkDegree(degree, MAX_RELATION_DEGREE);
}

/** A short vector of the lattice of relations, and that lattice's index in Z^(degree + 1). */
function shortRelation(x: Padic, degree: number): { polynomial: bigint[]; index: bigint } {
  const inverted = x.order < 0 && !x.isZero();
  const { basis, index } = relations(inverted ? x.inverse() : x, degree);
  const [shortest] = lll(basis);
  if (inverted) shortest.reverse();
  const polynomial = shortest.slice(0, shortest.findLastIndex((c) => c !== 0n) + 1);
  return { polynomial: polynomial[polynomial.length - 1] < 0n ? polynomial.map((c) => -c) : polynomial, index };
}

/** The polynomials that vanish at an integral x. Each coordinate over Q_p cuts the lattice by one congruence. */
function relations(x: Padic, degree: number): { basis: bigint[][]; index: bigint } {
  const { ring } = x.field;
  const powers = Array.from({ length: degree + 1 }, (_, i) => x.pow(i).coefficients());
  let basis: bigint[][] = powers.map((_, i) => powers.map((_, j) => (i === j ? 1n : 0n)));
  let index = 1n;
  for (const [k, { cap }] of x.coefficients().entries()) {
    if (cap <= 0) continue;
    const modulus = ring.power(cap);
    const weights = powers.map((power) => power[k].lift().numerator);
    const values = basis.map((row) => mod(dot(row, weights), modulus));
    const orders = values.map((value) => valuation(value, ring.p));
    const order = Math.min(...orders);
    if (order === Infinity) continue;
    const pivot = orders.indexOf(order);
    const [divisor, step] = [ring.power(order), ring.power(cap - order)];
    const scale = ring.inverseScalar(values[pivot] / divisor, cap - order);
    const source = basis[pivot];
    basis = basis.map((row, i) => {
      const multiple = ((values[i] / divisor) * scale) % step;
      return row.map((c, j) => (i === pivot ? c * step : c - multiple * source[j]));
    });
    index *= step;
  }
  return { basis, index };
}
