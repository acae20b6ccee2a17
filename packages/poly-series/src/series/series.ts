import { invariant } from 'padic-numbers/internal';
import { type Block, scope } from '../kernel/arena.js';
import { convolve } from '../kernel/convolution.js';
import { ResidueMatrix } from '../kernel/residue-matrix.js';
import type { UnramifiedRing } from './unramified-ring.js';

/**
 * A Laurent series over Z_q/p^n, known up to O(t^precision); a Laurent polynomial has infinite precision.
 * Reading past the precision is an error, so a series that is too short can never give a wrong digit.
 * The coefficients live in linear memory: compute inside a `scope`.
 */
export class Series {
  readonly ring: UnramifiedRing;
  /** The exponent of the first non-zero term; the precision if there is none. */
  readonly start: number;
  readonly precision: number;
  /** Column j is the coefficient of t^(start + j). The first and last columns are not zero. */
  readonly coefficients: ResidueMatrix;

  constructor(ring: UnramifiedRing, coefficients: ResidueMatrix, start = 0, precision = Infinity) {
    const known = start >= precision ? 0 : Math.min(coefficients.columns, precision - start);
    let kept = known < coefficients.columns ? coefficients.slice(0, known) : coefficients;
    const left = kept.zeroColumns(false);
    const right = left === known ? 0 : kept.zeroColumns(true);
    if (left + right > 0) kept = kept.slice(left, known - left - right);
    this.ring = ring;
    this.coefficients = kept;
    this.start = left === known ? precision : start + left;
    this.precision = precision;
  }

  /** Σ terms[j] t^(start + j). An integer stands for itself, and a list for Σ c_i u^i. */
  static of(
    ring: UnramifiedRing,
    terms: readonly (bigint | readonly bigint[])[],
    start = 0,
    precision = Infinity,
  ): Series {
    return new Series(ring, ring.columns(terms), start, precision);
  }

  static one(ring: UnramifiedRing): Series {
    return new Series(ring, ring.one);
  }

  static zero(ring: UnramifiedRing, precision = Infinity): Series {
    return new Series(ring, ring.reduction.slice(0, 0), 0, precision);
  }

  get block(): Block {
    return this.coefficients.block;
  }

  /** How many terms are stored. */
  get length(): number {
    return this.coefficients.columns;
  }

  /** One past the exponent of the last non-zero term. */
  get end(): number {
    return this.length === 0 ? -Infinity : this.start + this.length;
  }

  isZero(): boolean {
    return this.length === 0;
  }

  /** The coefficients of t^from, …, t^(to - 1). The result may share this series' memory. */
  window(from: number, to: number): ResidueMatrix {
    if (from >= this.start && to <= this.end) return this.coefficients.slice(from - this.start, to - from);
    return this.copyTo(ResidueMatrix.zeros(this.ring.base, this.ring.degree, to - from), from, to);
  }

  /** Writes the coefficients of t^from, …, t^(to - 1) into a zero matrix, or the same in reverse order. */
  copyTo(target: ResidueMatrix, from: number, to: number, reverse = false): ResidueMatrix {
    invariant(to <= this.precision || to <= from, 'a series is read within its precision');
    const first = Math.max(from, this.start);
    const count = Math.min(to, this.end) - first;
    const column = reverse ? to - 1 - first : first - from;
    return target.copyColumns(this.coefficients, column, first - this.start, count, reverse ? -1 : 1);
  }

  /** The coefficient of t^exponent, as the integers c_i of Σ c_i u^i. */
  coefficient(exponent: number): bigint[] {
    return this.window(exponent, exponent + 1)
      .toRows()
      .map(([entry]) => entry);
  }

  /** The coefficient of t^exponent, as a constant series. */
  term(exponent: number): Series {
    return new Series(this.ring, this.window(exponent, exponent + 1));
  }

  /** The exponent of the first term that is not zero modulo p. */
  orderModP(): number {
    for (let exponent = this.start; exponent < this.end; exponent++) {
      if (this.coefficient(exponent).some((c) => c % this.ring.base.p !== 0n)) return exponent;
    }
    return this.precision;
  }

  truncate(precision: number): Series {
    return precision < this.precision ? this.withPrecision(precision) : this;
  }

  /** Declares the missing terms below `precision` to be zero. The caller must know why that is sound. */
  withPrecision(precision: number): Series {
    return new Series(this.ring, this.coefficients, this.start, precision);
  }

  /** The terms of exponent at least `from`. */
  tail(from: number): Series {
    const skipped = Math.min(from - this.start, this.length);
    if (!(skipped > 0)) return this;
    return new Series(this.ring, this.coefficients.slice(skipped, this.length - skipped), from, this.precision);
  }

  /** The product by t^exponent. */
  shift(exponent: number): Series {
    return exponent === 0
      ? this
      : new Series(this.ring, this.coefficients, this.start + exponent, this.precision + exponent);
  }

  private withCoefficients(coefficients: ResidueMatrix): Series {
    return new Series(this.ring, coefficients, this.start, this.precision);
  }

  neg(): Series {
    return this.withCoefficients(this.coefficients.negated());
  }

  add(other: Series): Series {
    return this.combine(other, false);
  }

  sub(other: Series): Series {
    return this.combine(other, true);
  }

  private combine(other: Series, subtract: boolean): Series {
    const precision = Math.min(this.precision, other.precision);
    if (other.start >= precision) return this.truncate(precision);
    if (this.start >= precision) return subtract ? other.truncate(precision).neg() : other.truncate(precision);
    const start = Math.min(this.start, other.start);
    const end = Math.min(Math.max(this.end, other.end), precision);
    const sum = this.copyTo(ResidueMatrix.zeros(this.ring.base, this.ring.degree, end - start), start, end);
    sum.accumulate(other.coefficients.slice(0, Math.min(other.end, end) - other.start), other.start - start, subtract);
    return new Series(this.ring, sum, start, precision);
  }

  /** The product, up to O(t^limit) at most. */
  mul(other: Series, limit = Infinity): Series {
    const precision = Math.min(this.precision + other.start, other.precision + this.start, limit);
    const start = this.start + other.start;
    if (start >= precision) return Series.zero(this.ring, precision);
    if (this.coefficients === this.ring.one) return new Series(this.ring, other.coefficients, start, precision);
    if (other.coefficients === this.ring.one) return new Series(this.ring, this.coefficients, start, precision);
    return new Series(
      this.ring,
      this.ring.multiply(this.coefficients, other.coefficients, precision - start),
      start,
      precision,
    );
  }

  /** The terms of the product from t^from on, up to O(t^limit) at most. Over Z_q they cost less than all the terms. */
  mulTail(other: Series, from: number, limit: number): Series {
    const precision = Math.min(this.precision + other.start, other.precision + this.start, limit);
    const start = this.start + other.start;
    if (from <= start) return this.mul(other, limit);
    if (from >= Math.min(precision, this.end + other.end - 1)) return Series.zero(this.ring, precision);
    const terms = convolve(this.coefficients, other.coefficients, this.ring.reduction, precision - start, from - start);
    return new Series(this.ring, terms, from, precision);
  }

  pow(exponent: number, limit = Infinity): Series {
    if (exponent <= 1) return (exponent === 0 ? Series.one(this.ring) : this).truncate(limit);
    return scope(() => {
      const half = this.pow(Math.floor(exponent / 2), limit);
      const square = half.mul(half, limit);
      return exponent % 2 === 0 ? square : square.mul(this, limit);
    });
  }

  scale(factor: bigint): Series {
    return factor === 1n || this.isZero() ? this : this.withCoefficients(this.coefficients.scale(factor));
  }

  /** Applies a Z_p-linear map to every coefficient. */
  mapCoefficients(map: ResidueMatrix): Series {
    return this.withCoefficients(map.mul(this.coefficients));
  }

  /** This series over Z/p^n, as one over an extension. */
  over(ring: UnramifiedRing): Series {
    return new Series(ring, ring.one.mul(this.coefficients), this.start, this.precision);
  }

  /** The trace of every coefficient, down to `integers`, which is Z/p^n. */
  trace(integers: UnramifiedRing): Series {
    const traces = this.ring.traceForm.window(0, 1, 0, this.ring.degree);
    return new Series(integers, traces.mul(this.coefficients), this.start, this.precision);
  }

  /** Multiplies the term t^k by weight(k). */
  weighted(weight: (exponent: number) => bigint): Series {
    const weights = Array.from({ length: this.length }, (_, j) => weight(this.start + j));
    return this.withCoefficients(this.coefficients.scaleColumns(ResidueMatrix.fromRows(this.ring.base, [weights])));
  }

  derivative(): Series {
    if (this.isZero()) return this.shift(-1);
    const exponents = ResidueMatrix.consecutive(this.ring.base, this.start, this.length);
    return this.withCoefficients(this.coefficients.scaleColumns(exponents)).shift(-1);
  }

  /** Applies σ to the coefficients. */
  frobenius(): Series {
    return this.ring.degree === 1 ? this : this.mapCoefficients(this.ring.frobenius);
  }

  /** Assumes that p divides every coefficient. The quotient is right modulo p^(n-1). */
  divideByP(): Series {
    return this.withCoefficients(this.coefficients.divideByP());
  }

  /** f(t^step). */
  inflate(step: number): Series {
    if (this.isZero()) return Series.zero(this.ring, this.precision * step);
    const spread = ResidueMatrix.zeros(this.ring.base, this.ring.degree, (this.length - 1) * step + 1);
    spread.copyColumns(this.coefficients, 0, 0, this.length, step);
    return new Series(this.ring, spread, this.start * step, this.precision * step);
  }

  /** Σ_k c_(step k + offset) t^k. */
  decimate(step: number, offset: number): Series {
    const index = (exponent: number): number => Math.ceil((exponent - offset) / step);
    if (this.isZero()) return Series.zero(this.ring, index(this.precision));
    const first = index(this.start);
    const thinned = ResidueMatrix.allocate(this.ring.base, this.ring.degree, index(this.end) - first);
    thinned.copyColumns(this.coefficients, 0, first * step + offset - this.start, thinned.columns, 1, step);
    return new Series(this.ring, thinned, first, index(this.precision));
  }

  /** f(1/t), for a Laurent polynomial. */
  reverse(): Series {
    invariant(this.precision === Infinity, 'only a Laurent polynomial is reversed');
    if (this.isZero()) return this;
    const reversed = ResidueMatrix.allocate(this.ring.base, this.ring.degree, this.length);
    return new Series(this.ring, this.copyTo(reversed, this.start, this.end, true), 1 - this.end);
  }

  /** Multiplies the term t^k by the coefficient of t^k in `other`. With other = Σ c^k t^k, this gives f(ct). */
  termwise(other: Series): Series {
    if (this.isZero()) return this;
    return this.withCoefficients(this.ring.multiplyTermwise(this.coefficients, other.window(this.start, this.end)));
  }
}
