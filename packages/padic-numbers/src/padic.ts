import { add, inverse, multiply, negate, power } from './arithmetic.js';
import { expansion } from './digits.js';
import { MathError, PrecisionError } from './errors.js';
import type { PadicField } from './field.js';
import { format, type PadicFormat } from './format.js';
import { frobenius, norm, trace } from './galois.js';
import { mod, valuation } from './integers.js';
import { fromJson, type PadicJson, toJson } from './json.js';
import { checkOrder } from './limits.js';
import { exp, log } from './log.js';
import { padded } from './modular-polynomials.js';
import { checkedRootIndex, nthRoot, teichmuller } from './nth-root.js';
import { parseQp } from './parse.js';
import { Rational, type RationalLike } from './rational.js';
import { algebraicDependency, rationalReconstruction, recognize } from './recognition.js';
import type { Vector } from './tower-ring.js';

/** An operand: a p-adic number, or an exact rational, which costs no precision. */
export type PadicLike = Padic | RationalLike;

const NO_VECTOR: Vector = [];

/**
 * An immutable element of Q_p or of a finite extension, known modulo a power of the uniformizer. Every digit that it
 * claims is right for every value that its inputs could stand for. A rational may also be exact.
 *
 * @example
 * ```ts
 * import { PadicField } from 'padic-numbers';
 *
 * const x = PadicField.Qp(5).from(7, 4);
 * x.mul(25).add(1); // => 176 + O(5^6)
 * x.sub(x).valuation; // => 4
 * ```
 */
export class Padic {
  readonly field: PadicField;
  /** @internal The valuation in powers of π. It equals `cap` when no non-zero digit is known. */
  readonly order: number;
  /** @internal The absolute precision in powers of π. */
  readonly cap: number;
  /** @internal In Q_p, an inexact number is unit * p^order. */
  readonly unit: bigint;
  /** @internal In an extension, it is vector * p^floor(order / e), with unknown digits set to 0. */
  readonly vector: Vector;
  /** @internal The value, if `cap` is infinite. */
  readonly exact: Rational | undefined;

  private constructor(field: PadicField, order: number, cap: number, unit: bigint, vector: Vector, exact?: Rational) {
    this.field = field;
    this.order = order;
    this.cap = cap;
    this.unit = unit;
    this.vector = vector;
    this.exact = exact;
  }

  /**
   * Reads a number of Q_p as SageMath, PARI or this package prints it, taking p from the O(p^n). For an extension, use
   * {@link PadicField.from}.
   *
   * @example
   * ```ts
   * import { Padic } from 'padic-numbers';
   *
   * Padic.parse('3*7^-1 + 2 + O(7^2)'); // => 17*7^-1 + O(7^2)
   * ```
   */
  static parse(text: string): Padic {
    return parseQp(text);
  }

  /** Reads what {@link Padic.toJSON} wrote, in any field. */
  static fromJSON(data: unknown): Padic {
    return fromJson(data);
  }

  /** @internal */
  static exactly(field: PadicField, value: Rational): Padic {
    return new Padic(field, field.ramificationIndex * value.valuation(field.p), Infinity, 0n, NO_VECTOR, value);
  }

  /** @internal O(π^cap). */
  static unknown(field: PadicField, cap: number): Padic {
    checkOrder(cap);
    return new Padic(field, cap, cap, 0n, field.degree === 1 ? NO_VECTOR : field.ring.monomial(0, 0n));
  }

  /** @internal unit * p^order + O(p^cap) in Q_p. Assumes a reduced unit and order < cap. */
  static ofUnit(field: PadicField, unit: bigint, order: number, cap: number): Padic {
    checkOrder(order);
    return new Padic(field, order, cap, unit, NO_VECTOR);
  }

  /** @internal value * p^shift + O(p^cap) in Q_p, for any integer value. */
  static ofInteger(field: PadicField, value: bigint, shift: number, cap: number): Padic {
    const reduced = cap > shift ? mod(value, field.ring.power(cap - shift)) : 0n;
    if (reduced === 0n) return Padic.unknown(field, cap);
    const extra = valuation(reduced, field.p);
    return Padic.ofUnit(field, extra === 0 ? reduced : reduced / field.ring.power(extra), shift + extra, cap);
  }

  /** @internal vector * p^shift + O(π^cap) in any field, for any integer entries. */
  static ofVector(field: PadicField, vector: Vector, shift: number, cap: number): Padic {
    if (field.degree === 1) return Padic.ofInteger(field, vector[0], shift, cap);
    const { ring, ramificationIndex: e, residueDegree: f } = field;
    const digits = Math.ceil(cap / e) - shift;
    if (digits <= 0) return Padic.unknown(field, cap);
    // The coefficient of π^j is known to ceil((cap - j) / e) digits, so the later ones have one fewer.
    const longer = f * (cap - e * (digits + shift - 1));
    const [high, low] = [ring.power(digits), ring.power(digits - 1)];
    const reduced = vector.map((c, k) => (c === 0n ? c : mod(c, k < longer ? high : low)));
    const order = ring.order(reduced);
    if (order === Infinity) return Padic.unknown(field, cap);
    checkOrder(order + e * shift);
    const content = ring.power(Math.floor(order / e));
    return new Padic(field, order + e * shift, cap, 0n, order < e ? reduced : reduced.map((c) => c / content));
  }

  /** The valuation, with ord p = 1. For O(p^n) it is the lower bound n, and for the exact 0 it is Infinity. */
  get valuation(): number {
    return this.order / this.field.ramificationIndex;
  }

  /** The n in O(p^n). It is a multiple of 1/e, or Infinity for an exact number. */
  get precision(): number {
    return this.cap / this.field.ramificationIndex;
  }

  /** The precision less the valuation: how many significant digits are known. */
  get relativePrecision(): number {
    return this.isZero() ? 0 : (this.cap - this.order) / this.field.ramificationIndex;
  }

  add(other: PadicLike): Padic {
    const b = this.operand(other);
    return add(this.embeddedIn(b.field), b, 1);
  }

  sub(other: PadicLike): Padic {
    const b = this.operand(other);
    return add(this.embeddedIn(b.field), b, -1);
  }

  mul(other: PadicLike): Padic {
    const b = this.operand(other);
    return multiply(this.embeddedIn(b.field), b);
  }

  /** @throws DivisionByZeroError for an exact 0, and PrecisionError for O(p^n). */
  div(other: PadicLike): Padic {
    return this.mul(inverse(other instanceof Padic ? other : this.operand(other)));
  }

  neg(): Padic {
    return negate(this);
  }

  /** 1/x, with as many significant digits as x. It throws as {@link Padic.div} does. */
  inverse(): Padic {
    return inverse(this);
  }

  /** An integer power. A multiple of p in the exponent gains significant digits. */
  pow(exponent: number | bigint): Padic {
    return power(this, exponent);
  }

  /** The square root whose first digits are least. See {@link Padic.nthRoot}. */
  sqrt(): Padic {
    return this.nthRoot(2);
  }

  /**
   * An n-th root in this field; {@link PadicField.roots} gives them all. For O(p^k) it is O(p^(k/n)), which holds any
   * root that exists.
   *
   * @throws MathError if there is none, and PrecisionError if the digits cannot tell.
   * @example
   * ```ts
   * import { PadicField } from 'padic-numbers';
   *
   * PadicField.Qp(7).from(2, 3).sqrt(); // => 108 + O(7^3)
   * PadicField.Qp(3).from(10, 5).nthRoot(3); // => 13 + O(3^4)
   * ```
   */
  nthRoot(n: number | bigint): Padic {
    const root = nthRoot(this, checkedRootIndex(n));
    if (root) return root;
    throw new MathError('INVALID_ARGUMENT', `${this} has no root of index ${n} in ${this.field}. Use an extension.`);
  }

  /** @throws PrecisionError if the digits cannot tell. */
  isSquare(): boolean {
    if (this.isExactZero()) return true;
    if (this.isZero()) throw new PrecisionError(`${this} may or may not be a square. Raise the precision.`);
    // By Hensel's lemma, a unit that is a square modulo 4π is a square.
    const x = this.exact ? this.withCap(this.order + 2 * this.field.ramificationIndex + 1) : this;
    return nthRoot(x, 2n) !== undefined;
  }

  /** The root of x^q = x with the same residue as this integral number. Any precision may be asked for. */
  teichmuller(precision = this.precision): Padic {
    return teichmuller(this, precision);
  }

  /**
   * The logarithm with log p = branch. The default is Iwasawa's.
   *
   * @example
   * ```ts
   * import { PadicField } from 'padic-numbers';
   *
   * const x = PadicField.Qp(5).from(30, 5);
   * x.log(); // => 111*5 + O(5^4)
   * x.log(1); // => 556 + O(5^4)
   * ```
   */
  log(branch: PadicLike = 0): Padic {
    return log(this, branch);
  }

  /** The exponential. It needs a valuation above 1/(p - 1). */
  exp(): Padic {
    return exp(this);
  }

  /** Whether no non-zero digit is known. Digits can never prove that a number is 0. */
  isZero(): boolean {
    return this.order === this.cap;
  }

  isExactZero(): boolean {
    return this.order === Infinity;
  }

  /** Whether the digits that both numbers know are the same. This is not transitive. */
  agreesWith(other: PadicLike): boolean {
    return this.sub(other).isZero();
  }

  /** Whether the field, the precision and the digits are all the same. */
  isIdenticalTo(other: Padic): boolean {
    return this.field === other.field && this.cap === other.cap && this.agreesWith(other);
  }

  /** Forgets the digits from p^precision on. It never raises the precision. */
  truncate(precision: number): Padic {
    const cap = this.field.toOrder(precision);
    return cap < this.cap ? this.withCap(cap) : this;
  }

  /** Takes the unknown digits below p^precision to be 0. The result is a choice, not a proved value. */
  liftTo(precision: number): Padic {
    const cap = this.field.toOrder(precision);
    if (cap <= this.cap) return this;
    return cap === Infinity ? this.field.from(this.lift()) : this.withCap(cap);
  }

  /** The rational that the known digits spell, which is not negative; or the value of an exact number. Q_p only. */
  lift(): Rational {
    if (this.exact) return this.exact;
    if (this.field.degree > 1)
      throw new MathError(
        'INVALID_ARGUMENT',
        `A number of ${this.field} has no rational lift. Lift its coefficients().`,
      );
    if (this.isZero()) return Rational.ZERO;
    const scale = this.field.ring.power(Math.abs(this.order));
    return this.order < 0 ? Rational.of(this.unit, scale) : Rational.of(this.unit * scale);
  }

  /** The image in the residue field F_p[u]/(h), by powers of u. */
  residue(): bigint[] {
    if (this.order < 0 && !this.isZero())
      throw new MathError('INVALID_ARGUMENT', `${this} is not integral, so it has no residue. Scale it first.`);
    if (this.cap < 1) throw new PrecisionError(`The residue of ${this} is unknown. Raise the precision.`);
    return this.scaledVector(0, 1)
      .slice(0, this.field.residueDegree)
      .map((c) => c % this.field.p);
  }

  /** The coordinates over Q_p, that of u^i π^j at index j * residueDegree + i. */
  coefficients(): Padic[] {
    const { primeField, degree, ramificationIndex: e, residueDegree: f } = this.field;
    if (degree === 1) return [this];
    if (this.exact) return Array.from({ length: degree }, (_, k) => primeField.from((k === 0 && this.exact) || 0));
    return this.vector.map((c, k) =>
      Padic.ofInteger(primeField, c, this.shift, Math.ceil((this.cap - Math.floor(k / f)) / e) + 0),
    );
  }

  /** The known digits in base p, lowest first, from that of p^valuation on. Q_p only. */
  digits(): bigint[] {
    if (this.field.degree === 1) return expansion(this).flat();
    throw new MathError('INVALID_ARGUMENT', `The digits of a number of ${this.field} are residues. Use expansion().`);
  }

  /** The known digits in powers of the uniformizer, from the first non-zero one on. Each is a residue, by powers of u. */
  expansion(): bigint[][] {
    return expansion(this);
  }

  /**
   * The rational p^v a/b that agrees with this number and has |a| and b below sqrt(p^relativePrecision / 2), if any.
   * There is at most one. It is a guess: more than half of all numbers have one.
   */
  rationalReconstruction(): Rational | undefined {
    return rationalReconstruction(this);
  }

  /** A short polynomial over Z of at most this degree that vanishes here, constant term first, like PARI's `algdep`. */
  algebraicDependency(degree: number): bigint[] {
    return algebraicDependency(this, degree);
  }

  /**
   * The likely minimal polynomial over Z, constant term first: the relation of least degree that is too short to be
   * chance, at odds of 256 to 1 for each degree. It is a guess, and undefined if there is none.
   *
   * @example
   * ```ts
   * import { PadicField } from 'padic-numbers';
   *
   * PadicField.Qp(11).from(5, 12).sqrt().add(1).div(2).recognize(4); // => -1,-1,1
   * ```
   */
  recognize(maxDegree: number): bigint[] | undefined {
    return recognize(this, maxDegree);
  }

  /**
   * The Frobenius automorphism, or a power of it. In a ramified field it is the one that fixes π, which exists when
   * the Eisenstein polynomial is over Q_p.
   */
  frobenius(times = 1): Padic {
    return frobenius(this, times);
  }

  /** The trace down to Q_p. */
  trace(): Padic {
    return trace(this);
  }

  /** The norm down to Q_p. */
  norm(): Padic {
    return norm(this);
  }

  /** The number as text, by default as in `12586493*7 + O(7^10)`. */
  toString(style?: PadicFormat): string {
    return format(this, style);
  }

  toJSON(): PadicJson {
    return toJson(this);
  }

  /** @internal What a console shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  /** @internal This number, for an operation whose result cannot be exact. */
  inexact(operation: string): Padic {
    if (!this.exact) return this;
    throw new MathError(
      'INVALID_ARGUMENT',
      `${this} is exact, and ${operation} needs a precision. Give one with truncate().`,
    );
  }

  /** @internal The power of p that is kept out of `unit` or `vector`. */
  get shift(): number {
    return Math.floor(this.order / this.field.ramificationIndex);
  }

  /** @internal The coordinates of x / p^shift, right modulo p^(digits - shift) but not reduced. Assumes integrality. */
  scaledVector(shift: number, digits: number): Vector {
    const { ring, degree, ramificationIndex: e } = this.field;
    if (this.isZero() || this.shift >= digits) return ring.monomial(0, 0n);
    if (this.exact) return this.withCap(digits * e).scaledVector(shift, digits);
    const vector = degree === 1 ? [this.unit] : this.vector;
    if (this.shift === shift) return vector;
    const scale = ring.power(this.shift - shift);
    return vector.map((c) => c * scale);
  }

  /** @internal The same digits with this finite precision, in powers of π, whether it is higher or lower. */
  withCap(cap: number): Padic {
    const { field, exact, shift } = this;
    if (cap === this.cap) return this;
    if (this.isZero() || cap <= this.order) return Padic.unknown(field, cap);
    const { ring } = field;
    let unit = this.unit;
    if (exact) {
      const digits = Math.ceil(cap / ring.e) - shift;
      const scale = field.primeField.ring.power(Math.abs(shift));
      const denominator = shift < 0 ? exact.denominator / scale : exact.denominator;
      unit = shift > 0 ? exact.numerator / scale : exact.numerator;
      if (denominator !== 1n) unit *= ring.inverseScalar(denominator, digits);
    }
    if (field.degree === 1) return Padic.ofUnit(field, mod(unit, ring.power(cap - shift)), shift, cap);
    return Padic.ofVector(field, exact ? ring.monomial(0, unit) : this.vector, shift, cap);
  }

  /** @internal */
  embeddedIn(field: PadicField): Padic {
    if (field === this.field) return this;
    if (!field.contains(this.field))
      throw new MathError(
        'INVALID_ARGUMENT',
        `A number of ${this.field} does not lie in ${field}. Bring both into one field.`,
      );
    if (this.exact) return Padic.exactly(field, this.exact);
    const vector = padded(this.field.degree === 1 ? [this.unit] : this.vector, field.degree);
    return Padic.ofVector(field, vector, this.order, this.cap * field.ramificationIndex);
  }

  /** The other operand, in the larger of the two fields. */
  private operand(other: PadicLike): Padic {
    if (!(other instanceof Padic)) return Padic.exactly(this.field, Rational.from(other));
    return other.field.contains(this.field) ? other : other.embeddedIn(this.field);
  }
}
