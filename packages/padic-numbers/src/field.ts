import { MathError } from './errors.js';
import { formatField } from './format.js';
import { embeddings } from './galois.js';
import { checkDegree, checkOrder, MAX_DEGREE, MAX_RESIDUE_DEGREE } from './limits.js';
import { divide, firstIrreducible, isIrreducible, padded } from './modular-polynomials.js';
import { Padic, type PadicLike } from './padic.js';
import { parse } from './parse.js';
import { checkedPrime } from './primes.js';
import { Rational, type RationalLike } from './rational.js';
import { roots } from './roots.js';
import { TowerRing } from './tower-ring.js';

/** One object for each definition, so that `===` compares fields. Unused fields can be collected. */
const fields = new Map<string, WeakRef<PadicField>>();
const forgetField = /* @__PURE__ */ new FinalizationRegistry<string>((key) => {
  if (!fields.get(key)?.deref()) fields.delete(key);
});

function interned(key: string, create: () => PadicField): PadicField {
  let field = fields.get(key)?.deref();
  if (!field) {
    field = create();
    fields.set(key, new WeakRef(field));
    forgetField.register(field, key);
  }
  return field;
}

/** A precision such as 10/3 reaches us rounded. This is far above that rounding, and far below one power of π. */
const ROUNDING_SLACK = 1e-4;

/**
 * Q_p, or a finite extension as a tower: first Q_p(u), unramified, then a root π of an Eisenstein polynomial.
 * The defining polynomials are exact, and the same definition always gives the same object.
 *
 * @example
 * ```ts
 * import { PadicField } from 'padic-numbers';
 *
 * const Q7 = PadicField.Qp(7);
 * Q7.from('1/3', 4); // => 1601 + O(7^4)
 * const K = Q7.eisenstein([-7, 0, 1]);
 * K.uniformizer(3).add(1).pow(2); // => 8 + 2*a + O(7^3)
 * ```
 */
export class PadicField {
  readonly p: bigint;
  /** The degree over Q_p. */
  readonly degree: number;
  readonly residueDegree: number;
  readonly ramificationIndex: number;
  /** The monic polynomial h with h(u) = 0, constant term first; `[0n, 1n]` if the residue field is F_p. */
  readonly residueModulus: bigint[];
  /** Q_p. */
  readonly primeField: PadicField;
  /** Q_p(u), the largest unramified subfield. */
  readonly unramifiedSubfield: PadicField;
  /** @internal */
  readonly ring: TowerRing;

  private constructor(p: bigint, h: bigint[], eisenstein?: Rational[][], base?: PadicField) {
    this.ring = new TowerRing(p, h, eisenstein ?? [[Rational.of(-p)], [Rational.ONE]]);
    this.p = p;
    this.degree = this.ring.degree;
    this.residueDegree = this.ring.f;
    this.ramificationIndex = this.ring.e;
    this.residueModulus = [...h];
    this.primeField = base?.primeField ?? this;
    this.unramifiedSubfield = eisenstein && base ? base : this;
  }

  /** The field of p-adic numbers. @throws MathError `NOT_PRIME` */
  static Qp(p: bigint | number): PadicField {
    return interned(`${p}`, () => new PadicField(checkedPrime(p), [0n, 1n]));
  }

  /**
   * The unramified extension of Q_p of this degree, or the one defined by this monic polynomial over Z, constant
   * term first, which must be irreducible mod p. Degree 1 gives Q_p itself.
   */
  unramified(degreeOrModulus: number | readonly RationalLike[]): PadicField {
    const { p } = this;
    if (this.degree > 1) throw invalid(`${this} is already an extension. Take the unramified step first, from Q_${p}.`);
    const degree = typeof degreeOrModulus === 'number' ? degreeOrModulus : degreeOrModulus.length - 1;
    if (!Number.isInteger(degree) || degree < 1) throw invalid(`${degree} is not a degree. Give a positive integer.`);
    checkDegree(degree, MAX_RESIDUE_DEGREE);
    if (typeof degreeOrModulus === 'number')
      return degree === 1 ? this : interned(`${p}^${degree}`, () => this.unramified(firstIrreducible(degree, p)));
    const coefficients = degreeOrModulus.map((c) => Rational.from(c));
    if (!coefficients[degree].equals(1) || coefficients.some((c) => c.denominator !== 1n))
      throw invalid('The modulus must be monic over Z. List its coefficients with the constant term first.');
    if (degree === 1) return this;
    const h = coefficients.map((c) => c.numerator);
    return interned(`${p}:${h}`, () => {
      if (!isIrreducible(h, p))
        throw invalid(`[${h.join(', ')}] is reducible mod ${p}. Use completions() to factor it.`);
      return new PadicField(p, h, undefined, this);
    });
  }

  /**
   * The totally ramified extension by a root π of an Eisenstein polynomial, constant term first. Each coefficient is
   * a rational, or a list of rationals that stands for a polynomial in u. Degree 1 gives this field itself.
   */
  eisenstein(coefficients: readonly (RationalLike | readonly RationalLike[])[]): PadicField {
    const { p, residueDegree: f } = this;
    if (this.ramificationIndex > 1)
      throw invalid(`${this} is already ramified. Use one Eisenstein polynomial for both steps.`);
    checkDegree((coefficients.length - 1) * f, MAX_DEGREE);
    const blocks = coefficients.map((c) => (Array.isArray(c) ? c : [c]).map((entry) => Rational.from(entry)));
    if (blocks.some((block) => block.length > f))
      throw invalid(`A coefficient has degree ${f} or more in u. Reduce it first.`);
    const [leading, ...higher] = blocks.at(-1) ?? [];
    if (blocks.length < 2 || !leading || leading.isZero() || higher.some((c) => !c.isZero()))
      throw invalid(
        'An Eisenstein polynomial needs a positive degree and a non-zero rational leading coefficient, last.',
      );
    const monic = blocks.map((block) => Array.from({ length: f }, (_, i) => block[i]?.div(leading) ?? Rational.ZERO));
    const orders = monic.slice(0, -1).map((block) => Math.min(...block.map((c) => c.valuation(p))));
    if (orders[0] !== 1 || orders.some((order) => order < 1))
      throw invalid(
        `The polynomial is not Eisenstein: ${p} must divide each lower coefficient, and the constant term just once. ` +
          'Use completions() for any other polynomial.',
      );
    if (monic.length === 2) return this;
    const h = this.residueModulus;
    return interned(`${p}:${h}:${monic.join(';')}`, () => new PadicField(p, [...h], monic, this));
  }

  /**
   * A rational, or a number of this field or a subfield, to this absolute precision. A number that is known to less
   * keeps its own precision. Without a precision, a rational stays exact. Text may be in any style that
   * {@link Padic.toString} prints.
   */
  from(value: PadicLike, precision = Infinity): Padic {
    if (typeof value === 'string') return parse(this, value, precision);
    return (value instanceof Padic ? value.embeddedIn(this) : Padic.exactly(this, Rational.from(value))).truncate(
      precision,
    );
  }

  /** The exact 0. */
  zero(): Padic {
    return Padic.exactly(this, Rational.ZERO);
  }

  /** The exact 1. */
  one(): Padic {
    return Padic.exactly(this, Rational.ONE);
  }

  /** O(p^precision): a number of which only a lower bound on the valuation is known. */
  bigO(precision: number): Padic {
    return this.zero().truncate(precision);
  }

  /** The sum of c_i u^i. */
  fromUnramified(coefficients: readonly bigint[], precision: number): Padic {
    const cap = this.finiteOrder(precision);
    if (this.degree === 1) return Padic.ofInteger(this, coefficients[0] ?? 0n, 0, cap);
    const modulus = this.ring.power(Math.max(1, Math.ceil(cap / this.ramificationIndex)));
    return Padic.ofVector(this, padded(divide(coefficients, this.ring.h, modulus)[1], this.degree), 0, cap);
  }

  /** The sum of c_k u^i π^j, with k = j * residueDegree + i: the inverse of {@link Padic.coefficients}. */
  fromCoefficients(coefficients: readonly PadicLike[], precision = Infinity): Padic {
    const { ramificationIndex: e, residueDegree: f, primeField } = this;
    if (coefficients.length > this.degree)
      throw invalid(`${this} has degree ${this.degree}. Give no more coefficients than that.`);
    const terms = coefficients.map((c) => primeField.from(c));
    if (terms.every((c, k) => k === 0 || c.isExactZero())) return this.from(terms[0] ?? 0, precision);
    const known = terms.reduce(
      (least, c, k) => Math.min(least, e * c.cap + Math.floor(k / f)),
      this.toOrder(precision),
    );
    const cap = this.finiteOrder(known / e);
    const digits = Math.ceil(cap / e);
    const shift = terms.reduce((least, c) => Math.min(least, c.order), digits);
    const vector = terms.map((c) => c.scaledVector(shift, digits)[0]);
    return Padic.ofVector(this, padded(vector, this.degree), shift, cap);
  }

  /** π, or p in an unramified field. */
  uniformizer(precision: number): Padic {
    if (this.ramificationIndex === 1) return this.from(this.p, precision);
    return Padic.ofVector(this, this.ring.monomial(this.residueDegree), 0, this.finiteOrder(precision));
  }

  /**
   * The distinct roots in this field of a polynomial, constant term first. Each has this absolute precision, or as much
   * as inexact coefficients allow.
   *
   * @throws PrecisionError if inexact coefficients cannot tell roots apart, as with a repeated root.
   */
  roots(polynomial: readonly PadicLike[], precision: number): Padic[] {
    return roots(this, polynomial, this.finiteOrder(precision));
  }

  /**
   * Every embedding of this field in the target, which may be this field itself. An image keeps the precision of its
   * argument, up to about `precision` significant digits.
   */
  embeddings(target: PadicField, precision: number): ((x: Padic) => Padic)[] {
    return embeddings(this, target, precision);
  }

  /** Whether the other field is a step of this tower, so that its numbers mix with ours. */
  contains(other: PadicField): boolean {
    return other === this || other === this.primeField || other === this.unramifiedSubfield;
  }

  toString(): string {
    return formatField(this);
  }

  /** @internal What a console shows. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  /** @internal A precision in powers of π. It rounds up: valuations here are multiples of 1/e. */
  toOrder(precision: number): number {
    if (precision === Infinity) return precision;
    if (typeof precision !== 'number' || Number.isNaN(precision))
      throw invalid(`${String(precision)} is not a precision. Give a number of digits, such as 10.`);
    const order = Math.ceil(precision * this.ramificationIndex - ROUNDING_SLACK) + 0; // "+ 0" turns -0 into 0
    checkOrder(order);
    return order;
  }

  /** @internal */
  finiteOrder(precision: number): number {
    if (precision === Infinity) throw invalid('Only a rational can be exact. Give a finite precision.');
    return this.toOrder(precision ?? Number.NaN);
  }
}

const invalid = (message: string): MathError => new MathError('INVALID_ARGUMENT', message);
