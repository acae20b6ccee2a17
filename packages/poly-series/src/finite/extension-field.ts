import type { FiniteField } from './finite-field.js';
import { PolynomialRing } from './polynomial-ring.js';
import { primeField } from './prime-field.js';

/** K[u]/(h), for a finite field K and a monic irreducible h. An element is a polynomial in u of degree below deg h. */
export class ExtensionField<T> implements FiniteField<T[]> {
  readonly p: bigint;
  readonly order: bigint;
  readonly zero: T[] = [];
  readonly one: T[];
  /** K[u]. */
  readonly ring: PolynomialRing<T>;
  readonly modulus: T[];
  /** The degree over K. */
  readonly degree: number;
  /** The class of u. */
  readonly generator: T[];

  constructor(base: FiniteField<T>, modulus: T[]) {
    this.ring = new PolynomialRing(base);
    this.modulus = modulus;
    this.degree = modulus.length - 1;
    this.p = base.p;
    this.order = base.order ** BigInt(this.degree);
    this.one = this.ring.one;
    this.generator = this.reduce(this.ring.x);
  }

  /** The class of a polynomial in u. */
  reduce(a: T[]): T[] {
    return this.ring.mod(a, this.modulus);
  }

  /** The image of an element of K. */
  embed(c: T): T[] {
    return this.ring.field.isZero(c) ? this.zero : [c];
  }

  /** All deg h coordinates over K. */
  coordinates(a: readonly T[]): T[] {
    const all = a.slice();
    while (all.length < this.degree) all.push(this.ring.field.zero);
    return all;
  }

  /** The value at a of a polynomial over K. */
  evaluate(polynomial: readonly T[], a: T[]): T[] {
    let value = this.zero;
    for (let i = polynomial.length - 1; i >= 0; i--) value = this.add(this.mul(value, a), this.embed(polynomial[i]));
    return value;
  }

  fromInteger(a: bigint): T[] {
    return this.embed(this.ring.field.fromInteger(a));
  }

  random(source: () => number): T[] {
    return this.ring.random(this.degree, source);
  }

  isZero(a: T[]): boolean {
    return a.length === 0;
  }

  compare(a: T[], b: T[]): number {
    return this.ring.compare(a, b);
  }

  add(a: T[], b: T[]): T[] {
    return this.ring.add(a, b);
  }

  sub(a: T[], b: T[]): T[] {
    return this.ring.sub(a, b);
  }

  neg(a: T[]): T[] {
    return this.ring.sub(this.zero, a);
  }

  mul(a: T[], b: T[]): T[] {
    return this.reduce(this.ring.mul(a, b));
  }

  inverse(a: T[]): T[] {
    return this.ring.inverseMod(a, this.modulus);
  }

  /** The sum of a[i] b[k - i] over i >= first, reduced by h only once. */
  private diagonal(a: readonly T[][], b: readonly T[][], k: number, first: number): T[] {
    let sum = this.zero;
    for (let i = Math.max(first, k - b.length + 1); i <= k && i < a.length; i++)
      sum = this.ring.add(sum, this.ring.mul(a[i], b[k - i]));
    return this.reduce(sum);
  }

  multiplyPolynomials(a: readonly T[][], b: readonly T[][]): T[][] {
    const product: T[][] = [];
    if (a.length === 0 || b.length === 0) return product;
    for (let k = 0; k < a.length + b.length - 1; k++) product.push(this.diagonal(a, b, k, 0));
    return product;
  }

  dividePolynomials(a: readonly T[][], b: readonly T[][]): [T[][], T[][]] {
    const degree = b.length - 1;
    if (a.length <= degree) return [[], a.slice()];
    const scale = this.inverse(b[degree]);
    const quotient = a.slice(degree);
    for (let k = quotient.length - 1; k >= 0; k--)
      quotient[k] = this.mul(this.sub(quotient[k], this.diagonal(quotient, b, k + degree, k + 1)), scale);
    const rest = a.slice(0, degree).map((c, k) => this.sub(c, this.diagonal(quotient, b, k, 0)));
    return [quotient, trim(rest)];
  }

  combinePolynomials(weights: readonly T[][], polynomials: readonly (readonly T[][])[]): T[][] {
    const sum: T[][] = [];
    weights.forEach((weight, i) => {
      for (const [k, c] of polynomials[i].entries()) sum[k] = this.add(sum[k] ?? this.zero, this.ring.mul(weight, c));
    });
    return trim(sum.map((c) => this.reduce(c)));
  }
}

function trim<T>(polynomial: T[][]): T[][] {
  while (polynomial.at(-1)?.length === 0) polynomial.pop();
  return polynomial;
}

/** The inverse of a in F_p[u]/(h), as deg h coefficients in [0, p). */
export function invertModulo(a: readonly bigint[], h: readonly bigint[], p: bigint): bigint[] {
  const ring = new PolynomialRing(primeField(p));
  const inverse = ring.inverseMod(ring.fromIntegers(a), ring.fromIntegers(h));
  return Array.from({ length: h.length - 1 }, (_, i) => BigInt(inverse[i] ?? 0));
}
