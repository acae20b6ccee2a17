import { DivisionByZeroError } from 'padic-numbers';
import { inverseMod, mod, modular, randomBelow } from 'padic-numbers/internal';
import { wordInverse } from '../rational/word-primes.js';
import type { FiniteField, Residue } from './finite-field.js';

/** Below this, a sum of products can be reduced exactly in floating point. */
const EXACT_LIMIT = 2 ** 52;

/** F_p on plain numbers if a product of two residues fits in one, and on bigints otherwise. Assumes p prime. */
export function primeField(p: bigint): FiniteField<Residue> {
  return p * p < EXACT_LIMIT ? new SmallPrimeField(p) : new LargePrimeField(p);
}

function trim(a: number[]): number[] {
  while (a.length > 0 && a[a.length - 1] === 0) a.pop();
  return a;
}

const reduce = (a: number, p: number): number => (a - Math.floor(a / p) * p) | 0;

export class SmallPrimeField implements FiniteField<number> {
  readonly p: bigint;
  readonly order: bigint;
  readonly zero: number = 0;
  readonly one: number = 1;
  private readonly modulus: number;
  /** How many products may be added to a residue before it must be reduced. */
  private readonly batch: number;

  constructor(p: bigint) {
    this.p = p;
    this.order = p;
    this.modulus = Number(p) | 0;
    this.batch = Math.min(2 ** 29, Math.floor(EXACT_LIMIT / this.modulus ** 2)) | 0;
  }

  fromInteger(a: bigint): number {
    const rest = Number(a % this.p) | 0;
    return rest < 0 ? rest + this.modulus : rest;
  }

  random(source: () => number): number {
    return (source() * this.modulus) | 0;
  }

  isZero(a: number): boolean {
    return a === 0;
  }

  compare(a: number, b: number): number {
    return a - b;
  }

  add(a: number, b: number): number {
    return a + b < this.modulus ? a + b : a + b - this.modulus;
  }

  sub(a: number, b: number): number {
    return a < b ? a - b + this.modulus : a - b;
  }

  neg(a: number): number {
    return a === 0 ? 0 : this.modulus - a;
  }

  mul(a: number, b: number): number {
    return reduce(a * b, this.modulus);
  }

  inverse(a: number): number {
    if (a === 0) throw new DivisionByZeroError();
    return wordInverse(a, this.modulus);
  }

  /** The sum of a[i] b[k - i] for first <= i < end. */
  private diagonal(a: readonly number[], b: readonly number[], k: number, first: number, end: number): number {
    let sum = 0;
    for (let i = first; i < end; ) {
      const stop = Math.min(end, i + this.batch);
      for (; i < stop; i++) sum += a[i] * b[k - i];
      sum = reduce(sum, this.modulus);
    }
    return sum | 0;
  }

  multiplyPolynomials(a: readonly number[], b: readonly number[]): number[] {
    const product: number[] = [];
    if (a.length === 0 || b.length === 0) return product;
    for (let k = 0; k < a.length + b.length - 1; k++)
      product.push(this.diagonal(a, b, k, Math.max(0, k - b.length + 1), Math.min(k + 1, a.length)));
    return product;
  }

  dividePolynomials(a: readonly number[], b: readonly number[]): [number[], number[]] {
    const degree = b.length - 1;
    if (a.length <= degree) return [[], a.slice()];
    const scale = this.inverse(b[degree]);
    const quotient = a.slice(degree);
    for (let k = quotient.length - 1; k >= 0; k--) {
      const known = this.diagonal(quotient, b, k + degree, k + 1, Math.min(quotient.length, k + degree + 1));
      const top = this.sub(quotient[k], known);
      quotient[k] = scale === 1 ? top : this.mul(top, scale);
    }
    const rest = a.slice(0, degree);
    for (let k = 0; k < degree; k++)
      rest[k] = this.sub(rest[k], this.diagonal(quotient, b, k, 0, Math.min(k + 1, quotient.length)));
    return [quotient, trim(rest)];
  }

  combinePolynomials(weights: readonly number[], polynomials: readonly (readonly number[])[]): number[] {
    const sum: number[] = [];
    for (let i = 0; i < weights.length; i++) {
      const weight = weights[i];
      const row = polynomials[i];
      while (sum.length < row.length) sum.push(0);
      if (weight !== 0) for (let k = 0; k < row.length; k++) sum[k] += weight * row[k];
      if ((i + 1) % this.batch === 0) for (let k = 0; k < sum.length; k++) sum[k] = reduce(sum[k], this.modulus);
    }
    const result: number[] = [];
    for (const c of sum) result.push(reduce(c, this.modulus));
    return trim(result);
  }
}

export class LargePrimeField implements FiniteField<bigint> {
  readonly p: bigint;
  readonly order: bigint;
  readonly zero: bigint = 0n;
  readonly one: bigint = 1n;

  constructor(p: bigint) {
    this.p = p;
    this.order = p;
  }

  fromInteger(a: bigint): bigint {
    return mod(a, this.p);
  }

  random(source: () => number): bigint {
    return randomBelow(source, this.p);
  }

  isZero(a: bigint): boolean {
    return a === 0n;
  }

  compare(a: bigint, b: bigint): number {
    return Number(a - b);
  }

  add(a: bigint, b: bigint): bigint {
    return (a + b) % this.p;
  }

  sub(a: bigint, b: bigint): bigint {
    return a < b ? a - b + this.p : a - b;
  }

  neg(a: bigint): bigint {
    return this.sub(0n, a);
  }

  mul(a: bigint, b: bigint): bigint {
    return (a * b) % this.p;
  }

  inverse(a: bigint): bigint {
    return inverseMod(a, this.p);
  }

  multiplyPolynomials(a: readonly bigint[], b: readonly bigint[]): bigint[] {
    return a.length === 0 || b.length === 0 ? [] : modular.multiply(a, b, this.p);
  }

  dividePolynomials(a: readonly bigint[], b: readonly bigint[]): [bigint[], bigint[]] {
    return modular.divide(a, b, this.p);
  }

  combinePolynomials(weights: readonly bigint[], polynomials: readonly (readonly bigint[])[]): bigint[] {
    const sum: bigint[] = [];
    weights.forEach((weight, i) => {
      for (const [k, c] of polynomials[i].entries()) sum[k] = (sum[k] ?? 0n) + weight * c;
    });
    return modular.reducePolynomial(sum, this.p);
  }
}
