import { DivisionByZeroError } from 'padic-numbers';
import type { FiniteField } from './finite-field.js';

/** F_q[x]. A polynomial is an array, constant term first, with no trailing zero. No method changes its arguments. */
export class PolynomialRing<T> {
  readonly field: FiniteField<T>;
  readonly one: T[];
  readonly x: T[];

  constructor(field: FiniteField<T>) {
    this.field = field;
    this.one = [field.one];
    this.x = [field.zero, field.one];
  }

  /** The polynomial with these coefficients, which may end in zeros. */
  from(coefficients: T[]): T[] {
    let length = coefficients.length;
    while (length > 0 && this.field.isZero(coefficients[length - 1])) length -= 1;
    return length === coefficients.length ? coefficients : coefficients.slice(0, length);
  }

  fromIntegers(coefficients: readonly bigint[]): T[] {
    const reduced: T[] = [];
    for (const c of coefficients) reduced.push(this.field.fromInteger(c));
    return this.from(reduced);
  }

  /** A random polynomial with at most this many terms. */
  random(length: number, source: () => number): T[] {
    const coefficients: T[] = [];
    for (let i = 0; i < length; i++) coefficients.push(this.field.random(source));
    return this.from(coefficients);
  }

  /** Orders by degree, then by the coefficients from the top down. */
  compare(a: readonly T[], b: readonly T[]): number {
    let order = a.length - b.length;
    for (let i = a.length - 1; order === 0 && i >= 0; i--) order = this.field.compare(a[i], b[i]);
    return order;
  }

  add(a: readonly T[], b: readonly T[]): T[] {
    if (a.length < b.length) return this.add(b, a);
    const sum = a.slice();
    for (let i = 0; i < b.length; i++) sum[i] = this.field.add(a[i], b[i]);
    return this.from(sum);
  }

  sub(a: readonly T[], b: readonly T[]): T[] {
    const difference = a.slice();
    for (let i = 0; i < b.length; i++) difference[i] = i < a.length ? this.field.sub(a[i], b[i]) : this.field.neg(b[i]);
    return this.from(difference);
  }

  scale(a: readonly T[], c: T): T[] {
    const scaled: T[] = [];
    if (!this.field.isZero(c)) for (const coefficient of a) scaled.push(this.field.mul(coefficient, c));
    return scaled;
  }

  mul(a: readonly T[], b: readonly T[]): T[] {
    return this.field.multiplyPolynomials(a, b);
  }

  quotient(a: readonly T[], b: readonly T[]): T[] {
    return this.field.dividePolynomials(a, b)[0];
  }

  mod(a: T[], b: readonly T[]): T[] {
    return a.length < b.length ? a : this.field.dividePolynomials(a, b)[1];
  }

  monic(a: T[]): T[] {
    if (a.length === 0 || a[a.length - 1] === this.field.one) return a;
    return this.scale(a, this.field.inverse(a[a.length - 1]));
  }

  derivative(a: readonly T[]): T[] {
    const result: T[] = [];
    for (let i = 1, k = this.field.one; i < a.length; i++, k = this.field.add(k, this.field.one))
      result.push(this.field.mul(a[i], k));
    return this.from(result);
  }

  evaluate(a: readonly T[], x: T): T {
    if (a.length === 0) return this.field.zero;
    let value = a[a.length - 1];
    for (let i = a.length - 2; i >= 0; i--) value = this.field.add(this.field.mul(value, x), a[i]);
    return value;
  }

  /** The monic greatest common divisor; 0 for two zeros. */
  gcd(a: T[], b: T[]): T[] {
    let r = a;
    let next = b;
    while (next.length > 1) {
      const rest = this.mod(r, next);
      r = next;
      next = rest;
    }
    return next.length === 1 ? this.one : this.monic(r);
  }

  inverseMod(a: T[], h: T[]): T[] {
    let r = h;
    let nextR = this.mod(a, h);
    let s: T[] = [];
    let nextS = this.one;
    while (nextR.length > 1) {
      const division = this.field.dividePolynomials(r, nextR);
      const cofactor = this.sub(s, this.mul(division[0], nextS));
      r = nextR;
      s = nextS;
      nextR = division[1];
      nextS = cofactor;
    }
    if (nextR.length === 0) throw new DivisionByZeroError('This residue has no inverse. Use one prime to the modulus.');
    return this.scale(nextS, this.field.inverse(nextR[0]));
  }

  powerMod(a: T[], exponent: bigint, h: readonly T[]): T[] {
    const base = this.mod(a, h);
    let result = exponent === 0n ? this.mod(this.one, h) : base;
    const bits = exponent.toString(2);
    for (let i = 1; i < bits.length; i++) {
      result = this.mod(this.mul(result, result), h);
      if (bits[i] === '1') result = this.mod(this.mul(result, base), h);
    }
    return result;
  }
}
