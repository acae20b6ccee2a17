import { convolve } from './convolution.js';
import { inverseMod, mod, valuation } from './integers.js';
import { checkBits } from './limits.js';
import { inverseModulo, padded } from './modular-polynomials.js';
import type { Rational } from './rational.js';

/** The coordinates of an integer of a tower, that of u^i π^j at index j * f + i. They are never negative. */
export type Vector = readonly bigint[];

/** A non-zero lower term of a defining polynomial, with its offset in a product's layout. */
type Term = readonly [offset: number, coefficient: bigint];

/** Euclid's algorithm inverts a number below this in fewer steps than Newton's. */
const SMALL_UNIT = 256n;
const CACHED_POWERS = 256;
const CACHED_LARGE_POWERS = 64;

/**
 * The ring of integers Z_p[u]/(h)[π]/(E) modulo powers of p, on bare vectors. Nothing here tracks precision.
 * Assumes that h is monic and irreducible mod p, and that E is monic and Eisenstein.
 */
export class TowerRing {
  readonly p: bigint;
  readonly e: number;
  readonly f: number;
  readonly degree: number;
  readonly bitsPerDigit: number;
  readonly h: readonly bigint[];
  /** E by powers of π, each coefficient by powers of u. It is π - p in an unramified field. */
  readonly eisenstein: readonly (readonly Rational[])[];
  private readonly smallPowers: bigint[] = [1n];
  private readonly largePowers = new Map<number, bigint>();
  private tail: { digits: number; terms: Term[] } = { digits: 0, terms: [] };

  constructor(p: bigint, h: readonly bigint[], eisenstein: readonly (readonly Rational[])[]) {
    this.p = p;
    this.h = h;
    this.eisenstein = eisenstein;
    this.f = h.length - 1;
    this.e = eisenstein.length - 1;
    this.degree = this.e * this.f;
    this.bitsPerDigit = Math.min(Math.log2(Number(p)), p.toString(2).length);
  }

  /** p^k, for k >= 0. Every modulus comes from here, so this is where an absurd precision is refused. */
  power(k: number): bigint {
    const small = this.smallPowers;
    if (k < small.length) return small[k];
    checkBits(k * this.bitsPerDigit * this.degree);
    if (k <= CACHED_POWERS) {
      while (small.length <= k) small.push(small[small.length - 1] * this.p);
      return small[k];
    }
    let power = this.largePowers.get(k);
    if (power === undefined) {
      if (this.largePowers.size >= CACHED_LARGE_POWERS) this.largePowers.clear();
      power = this.p ** BigInt(k);
      this.largePowers.set(k, power);
    }
    return power;
  }

  /** c times the basis vector at this index. */
  monomial(index: number, c = 1n): bigint[] {
    const vector = new Array<bigint>(this.degree).fill(0n);
    vector[index] = c;
    return vector;
  }

  /** The valuation in powers of π. The terms u^i π^j cannot cancel, as E is Eisenstein and h is irreducible mod p. */
  order(a: Vector): number {
    const { p, e, f } = this;
    const firstUnit = a.findIndex((c) => c % p !== 0n);
    if (firstUnit >= 0) return Math.floor(firstUnit / f);
    return a.reduce((least, c, k) => Math.min(least, e * valuation(c, p) + Math.floor(k / f)), Infinity);
  }

  /** a b modulo p^digits. */
  mul(a: Vector, b: Vector, digits: number): bigint[] {
    const modulus = this.power(digits);
    const { e, f } = this;
    if (e * f === 1) return [(a[0] * b[0]) % modulus];
    const stride = 2 * f - 1;
    const spread = this.spread(a);
    const wide = convolve(spread, a === b ? spread : this.spread(b));
    const tail = this.eisensteinTail(digits);
    for (let j = 2 * e - 2; j >= 0; j--) {
      this.reduceBlock(wide, j * stride, modulus);
      if (j < e) continue;
      for (let i = 0; i < f; i++) {
        const c = wide[j * stride + i];
        if (c !== 0n) for (const [offset, coefficient] of tail) wide[(j - e) * stride + i + offset] -= c * coefficient;
      }
    }
    if (f === 1 || e === 1) return wide.slice(0, e * f);
    return Array.from(a, (_, k) => wide[Math.floor(k / f) * stride + (k % f)]);
  }

  /** a^n modulo p^digits, for n >= 0. */
  pow(a: Vector, n: bigint, digits: number): bigint[] {
    let result = this.monomial(0);
    for (const bit of n.toString(2)) {
      result = this.mul(result, result, digits);
      if (bit === '1') result = this.mul(result, a, digits);
    }
    return result;
  }

  /** The inverse of a unit of Z_p modulo p^digits. Each Newton step doubles the right digits. */
  inverseScalar(a: bigint, digits: number): bigint {
    if (digits <= 1) return inverseMod(a, this.p);
    const modulus = this.power(digits);
    if (a > 0n && a < SMALL_UNIT) return inverseMod(a, modulus);
    const reduced = a % modulus;
    const w = this.inverseScalar(reduced, Math.ceil(digits / 2));
    return mod(w * (2n - reduced * w), modulus);
  }

  /** The inverse of a unit modulo π^order, likewise. */
  inverseUnit(a: Vector, order: number): bigint[] {
    if (order <= 1) return padded(inverseModulo(a.slice(0, this.f), this.h, this.p), this.degree);
    const digits = Math.ceil(order / this.e);
    const modulus = this.power(digits);
    const reduced = a.map((c, k) => (k < order * this.f ? c % modulus : 0n));
    const w = this.inverseUnit(reduced, Math.ceil(order / 2));
    const correction = this.mul(reduced, w, digits).map((c, k) => mod(k === 0 ? 2n - c : -c, modulus));
    return this.mul(w, correction, digits).map((c, k) => (k < order * this.f ? c : 0n));
  }

  /** Leaves room for degree 2f - 2 in u, so that one product in a single variable multiplies in both. */
  private spread(a: Vector): Vector {
    const { e, f } = this;
    if (e === 1 || f === 1) return a;
    const stride = 2 * f - 1;
    const wide = new Array<bigint>((e - 1) * stride + f).fill(0n);
    for (let k = 0; k < a.length; k++) wide[Math.floor(k / f) * stride + (k % f)] = a[k];
    return wide;
  }

  /** Reduces in place, modulo h and the modulus, the polynomial in u that starts at this index. */
  private reduceBlock(wide: bigint[], start: number, modulus: bigint): void {
    const { f, h } = this;
    for (let k = 2 * f - 2; k >= 0; k--) {
      const c = mod(wide[start + k], modulus);
      wide[start + k] = c;
      if (k >= f && c !== 0n) for (let i = 0; i < f; i++) if (h[i] !== 0n) wide[start + k - f + i] -= c * h[i];
    }
  }

  private eisensteinTail(digits: number): Term[] {
    if (this.tail.digits < digits) {
      const lower = this.eisenstein.slice(0, -1);
      const terms = lower.flatMap((block, j) =>
        block.map(
          (c, i): Term => [j * (2 * this.f - 1) + i, c.denominator === 1n ? c.numerator : c.mod(this.power(digits))],
        ),
      );
      const integral = lower.every((block) => block.every((c) => c.denominator === 1n));
      this.tail = { digits: integral ? Infinity : digits, terms: terms.filter(([, c]) => c !== 0n) };
    }
    return this.tail.terms;
  }
}
