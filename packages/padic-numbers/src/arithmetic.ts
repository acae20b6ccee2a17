/** The field operations, each with its one precision rule. Both operands lie in the same field. */
import { DivisionByZeroError, MathError, PrecisionError } from './errors.js';
import { abs, bitLength, powerMod, valuation } from './integers.js';
import { checkBits, checkOrder } from './limits.js';
import { Padic } from './padic.js';
import type { Rational } from './rational.js';
import type { TowerRing } from './tower-ring.js';

/** a + sign * b, to the lesser absolute precision. */
export function add(a: Padic, b: Padic, sign: 1 | -1): Padic {
  const { field } = a;
  if (a.exact && b.exact) return Padic.exactly(field, sign > 0 ? a.exact.add(b.exact) : a.exact.sub(b.exact));
  const cap = Math.min(a.cap, b.cap);
  if (b.order >= cap) return a.withCap(cap);
  if (a.order >= cap) return sign > 0 ? b.withCap(cap) : negate(b.withCap(cap));
  const x = a.exact ? a.withCap(cap) : a;
  const y = b.exact ? b.withCap(cap) : b;
  if (field.degree === 1) {
    const shift = Math.min(x.order, y.order);
    const left = x.order === shift ? x.unit : x.unit * field.ring.power(x.order - shift);
    const right = y.order === shift ? y.unit : y.unit * field.ring.power(y.order - shift);
    return Padic.ofInteger(field, sign > 0 ? left + right : left - right, shift, cap);
  }
  const shift = Math.min(x.shift, y.shift);
  const right = y.scaledVector(shift, Infinity);
  const sum = x.scaledVector(shift, Infinity).map((c, k) => (sign > 0 ? c + right[k] : c - right[k]));
  return Padic.ofVector(field, sum, shift, cap);
}

export function negate(a: Padic): Padic {
  const { field } = a;
  if (a.exact) return Padic.exactly(field, a.exact.neg());
  if (a.isZero()) return a;
  if (field.degree === 1) return Padic.ofUnit(field, field.ring.power(a.cap - a.order) - a.unit, a.order, a.cap);
  return Padic.ofVector(
    field,
    a.vector.map((c) => -c),
    a.shift,
    a.cap,
  );
}

/** a b, to the lesser relative precision. */
export function multiply(a: Padic, b: Padic): Padic {
  const { field } = a;
  if (a.exact && b.exact) return Padic.exactly(field, a.exact.mul(b.exact));
  const order = a.order + b.order;
  if (order === Infinity) return field.zero();
  const significant = Math.min(a.cap - a.order, b.cap - b.order);
  if (significant === 0) return Padic.unknown(field, order);
  const x = a.exact ? a.withCap(a.order + significant) : a;
  const y = b.exact ? b.withCap(b.order + significant) : b;
  const { ring } = field;
  const cap = order + significant;
  if (field.degree === 1) return Padic.ofUnit(field, (x.unit * y.unit) % ring.power(significant), order, cap);
  const shift = x.shift + y.shift;
  return Padic.ofVector(field, ring.mul(x.vector, y.vector, Math.ceil(cap / ring.e) - shift), shift, cap);
}

/** 1/a, to the same relative precision. */
export function inverse(a: Padic): Padic {
  const { field } = a;
  if (a.isExactZero()) throw new DivisionByZeroError();
  if (a.exact) return Padic.exactly(field, a.exact.pow(-1));
  if (a.isZero())
    throw new PrecisionError(`Cannot divide by ${a}, which may or may not be 0. Recompute it with more precision.`);
  const { ring } = field;
  const significant = a.cap - a.order;
  const cap = significant - a.order;
  if (field.degree === 1) return Padic.ofUnit(field, ring.inverseScalar(a.unit, significant), 0 - a.order, cap);
  const excess = a.order - ring.e * a.shift;
  if (excess === 0) return Padic.ofVector(field, ring.inverseUnit(a.vector, significant), 0 - a.shift, cap);
  // The vector times π^(e - excess) is p times a unit, and the division by p takes one digit.
  const digits = Math.ceil(significant / ring.e) + 1;
  const complement = ring.monomial((ring.e - excess) * ring.f);
  const unit = ring.mul(a.vector, complement, digits).map((c) => c / ring.p);
  return Padic.ofVector(field, ring.mul(complement, ring.inverseUnit(unit, significant), digits), -a.shift - 1, cap);
}

/**
 * The relative precision of x^n, in powers of π, when that of x is r >= 1.
 *
 * Why: (1 + t)^p - 1 is p t times an integer, plus t^p, so each factor p of n turns r into min(r + e, p r). The rest
 * of n is a unit and changes nothing. In Q_2 one more digit is free at r = 1, since odd squares are 1 mod 8.
 */
export function powerRelativePrecision({ p, e, degree }: TowerRing, r: number, n: bigint): number {
  let result = r;
  for (let k = valuation(n, p); k > 0; k--)
    result = result === 1 && p === 2n && degree === 1 ? 3 : Math.min(result + e, Number(p) * result);
  return result;
}

export function power(a: Padic, exponent: number | bigint): Padic {
  if (typeof exponent !== 'bigint' && !Number.isSafeInteger(exponent))
    throw new MathError(
      'INVALID_ARGUMENT',
      `The exponent ${exponent} is not an exact integer. Use nthRoot() or a bigint.`,
    );
  const n = BigInt(exponent);
  const { field } = a;
  if (n === 0n) return field.one();
  if (n < 0n) return power(inverse(a), -n);
  if (a.exact) return Padic.exactly(field, exactPower(a.exact, n));
  const order = Number(BigInt(a.order) * n);
  checkOrder(order);
  if (a.isZero()) return Padic.unknown(field, order);
  const significant = powerRelativePrecision(field.ring, a.cap - a.order, n);
  if (field.degree === 1)
    return Padic.ofUnit(field, powerMod(a.unit, n, field.ring.power(significant)), order, order + significant);
  // Every value that a stands for has the same power to this precision, so one of them will do.
  const base = a.withCap(a.order + significant);
  let result = base;
  for (const bit of n.toString(2).slice(1)) {
    result = multiply(result, result);
    if (bit === '1') result = multiply(result, base);
  }
  return result;
}

function exactPower(base: Rational, n: bigint): Rational {
  const height = abs(base.numerator) * base.denominator;
  if (height <= 1n) return base.pow(n % 2n === 0n ? 2 : 1);
  checkBits((bitLength(height) - 1) * Number(n));
  return base.pow(Number(n));
}

/** x p^k. For an inexact x, p^k is never formed. */
export function timesPowerOfP(x: Padic, k: number): Padic {
  const { field } = x;
  if (x.exact) return multiply(x, power(field.from(field.p), k));
  const cap = x.cap + k * field.ramificationIndex;
  return Padic.ofVector(field, x.scaledVector(x.shift, Infinity), x.shift + k, cap);
}
