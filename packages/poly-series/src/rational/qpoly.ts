import { DivisionByZeroError, MathError, Rational, type RationalLike } from 'padic-numbers';
import { gcd, invariant, inverseMod, lcm, mod, valuation } from 'padic-numbers/internal';
import { formatPower, formatSum, type Notation } from './format.js';
import { content, integerProduct, integerQuotient, primitivePart, pseudoDivide, trim } from './integer-polynomial.js';
import { integerGcd, integerInverse } from './modular-gcd.js';

/**
 * An immutable polynomial over Q: integer numerators, constant term first, over one positive denominator, in lowest terms.
 *
 * @example
 * ```ts
 * import { QPoly } from 'poly-series';
 *
 * const f = QPoly.from([-1, 0, 1]);
 * f.gcd(QPoly.from(['1/2', '1/2'])); // => x + 1
 * f.evaluate('1/2'); // => -3/4
 * ```
 */
export class QPoly {
  static readonly ZERO: QPoly = new QPoly([], 1n);
  static readonly ONE: QPoly = new QPoly([1n], 1n);
  static readonly X: QPoly = new QPoly([0n, 1n], 1n);
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
  /** −1 for the zero polynomial. */
  readonly degree: number;

  private constructor(numerators: readonly bigint[], denominator: bigint) {
    this.numerators = numerators;
    this.denominator = denominator;
    this.degree = numerators.length - 1;
  }

  /** Takes ownership of the array. */
  private static normalised(numerators: bigint[], denominator: bigint): QPoly {
    if (trim(numerators).length === 0) return QPoly.ZERO;
    if (denominator === 1n) return new QPoly(numerators, 1n);
    const common = denominator < 0n ? -content(numerators, -denominator) : content(numerators, denominator);
    if (common !== 1n) for (let i = 0; i < numerators.length; i++) numerators[i] /= common;
    return new QPoly(numerators, denominator / common);
  }

  static fromIntegers(numerators: readonly bigint[], denominator = 1n): QPoly {
    if (denominator === 0n) throw new DivisionByZeroError();
    return QPoly.normalised(numerators.slice(), denominator);
  }

  static from(coefficients: readonly RationalLike[]): QPoly {
    const values = coefficients.map((c) => Rational.from(c));
    let denominator = 1n;
    for (const c of values) if (c.denominator !== 1n) denominator = lcm(denominator, c.denominator);
    return new QPoly(trim(values.map((c) => c.numerator * (denominator / c.denominator))), denominator);
  }

  static constant(c: RationalLike): QPoly {
    const { numerator, denominator } = Rational.from(c);
    return numerator === 0n ? QPoly.ZERO : new QPoly([numerator], denominator);
  }

  /** c·x^k. */
  static monomial(k: number, c?: RationalLike): QPoly {
    return (c === undefined ? QPoly.ONE : QPoly.constant(c)).shift(k);
  }

  coefficient(i: number): Rational {
    return i < 0 || i > this.degree ? Rational.ZERO : Rational.of(this.numerators[i], this.denominator);
  }

  coefficients(): Rational[] {
    return this.numerators.map((c) => Rational.of(c, this.denominator));
  }

  leading(): Rational {
    return this.coefficient(this.degree);
  }

  /** The exponent of the lowest term; Infinity for 0. */
  order(): number {
    return this.degree < 0 ? Infinity : this.numerators.findIndex((c) => c !== 0n);
  }

  isZero(): boolean {
    return this.degree < 0;
  }

  isOne(): boolean {
    return this.degree === 0 && this.numerators[0] === 1n && this.denominator === 1n;
  }

  equals(g: QPoly): boolean {
    if (this.degree !== g.degree || this.denominator !== g.denominator) return false;
    return this.numerators.every((c, i) => c === g.numerators[i]);
  }

  add(g: QPoly): QPoly {
    return this.degree < 0 ? g : this.plusSigned(g, false);
  }

  sub(g: QPoly): QPoly {
    return this.plusSigned(g, true);
  }

  private plusSigned(g: QPoly, negate: boolean): QPoly {
    if (g.degree < 0) return this;
    let denominator = this.denominator;
    let sum: bigint[];
    let other = g.numerators;
    if (denominator === g.denominator) sum = this.numerators.slice();
    else {
      const common = gcd(denominator, g.denominator);
      const [mine, theirs] = [g.denominator / common, denominator / common];
      sum = this.numerators.map((c) => c * mine);
      if (theirs !== 1n) other = other.map((c) => c * theirs);
      denominator *= mine;
    }
    while (sum.length < other.length) sum.push(0n);
    if (negate) for (let i = 0; i < other.length; i++) sum[i] -= other[i];
    else for (let i = 0; i < other.length; i++) sum[i] += other[i];
    return QPoly.normalised(sum, denominator);
  }

  neg(): QPoly {
    const negated = this.numerators.map((c) => -c);
    return new QPoly(negated, this.denominator);
  }

  mul(g: QPoly): QPoly {
    if (this.degree < 0 || g.isOne()) return this;
    if (g.degree < 0 || this.isOne()) return g;
    return QPoly.normalised(integerProduct(this.numerators, g.numerators), this.denominator * g.denominator);
  }

  pow(exponent: number): QPoly {
    if (!Number.isSafeInteger(exponent) || exponent < 0)
      throw new MathError(
        'INVALID_ARGUMENT',
        `Cannot raise a polynomial to the power ${exponent}. Use a natural number.`,
      );
    if (exponent < 2) return exponent === 0 ? QPoly.ONE : this;
    const half = this.pow(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  scale(c: RationalLike): QPoly {
    if (this.degree < 0) return this;
    const { numerator, denominator } = Rational.from(c);
    if (numerator === denominator) return this;
    const scaled = this.numerators.map((a) => a * numerator);
    return QPoly.normalised(scaled, this.denominator * denominator);
  }

  /** The polynomial part of x^k times this; k may be negative. */
  shift(k: number): QPoly {
    if (k === 0 || this.degree < 0) return this;
    if (k < 0) return QPoly.normalised(this.numerators.slice(-k), this.denominator);
    return new QPoly(new Array<bigint>(k).fill(0n).concat(this.numerators), this.denominator);
  }

  /** This modulo x^length. */
  truncate(length: number): QPoly {
    if (length > this.degree) return this;
    return QPoly.normalised(this.numerators.slice(0, Math.max(length, 0)), this.denominator);
  }

  divmod(g: QPoly): [quotient: QPoly, remainder: QPoly] {
    if (g.degree < 0) throw new DivisionByZeroError();
    if (this.degree < g.degree) return [QPoly.ZERO, this];
    const divisor = primitivePart(g.numerators);
    const { quotient, remainder, scale } = pseudoDivide(this.numerators, divisor);
    const denominator = scale * this.denominator;
    return [g.quotientFrom(quotient, denominator, divisor), QPoly.normalised(remainder, denominator)];
  }

  /** Turns a quotient by this polynomial's primitive part into the quotient by the polynomial itself. */
  private quotientFrom(quotient: bigint[], denominator: bigint, primitive: readonly bigint[]): QPoly {
    const scaled = this.denominator === 1n ? quotient : quotient.map((c) => c * this.denominator);
    return QPoly.normalised(scaled, denominator * (this.numerators[this.degree] / primitive[this.degree]));
  }

  mod(g: QPoly): QPoly {
    if (g.degree < 0) throw new DivisionByZeroError();
    if (this.degree < g.degree) return this;
    const { remainder, scale } = pseudoDivide(this.numerators, primitivePart(g.numerators));
    return QPoly.normalised(remainder, scale * this.denominator);
  }

  /** The quotient if g divides this, and otherwise undefined. */
  tryDiv(g: QPoly): QPoly | undefined {
    if (g.degree < 0) throw new DivisionByZeroError();
    if (this.degree < 0 || g.isOne()) return this;
    const divisor = primitivePart(g.numerators);
    const quotient = integerQuotient(this.numerators, divisor);
    return quotient && g.quotientFrom(quotient, this.denominator, divisor);
  }

  /** The quotient by a g that is known to divide this. */
  exactDiv(g: QPoly): QPoly {
    const quotient = this.tryDiv(g);
    invariant(quotient, 'a division of polynomials is exact');
    return quotient;
  }

  /** Monic, or 0 if both are 0. */
  gcd(g: QPoly): QPoly {
    if (this.degree < 0 || g.degree < 0) return this.add(g).monic();
    if (this.degree === 0 || g.degree === 0) return QPoly.ONE;
    const common = integerGcd(this.numerators, g.numerators);
    return new QPoly(common, common[common.length - 1]);
  }

  /** Monic. Both polynomials must be non-zero. */
  lcm(g: QPoly): QPoly {
    return this.mul(g.exactDiv(this.gcd(g))).monic();
  }

  /** @throws DivisionByZeroError if this shares a factor with g. */
  inverseMod(g: QPoly): QPoly {
    const a = this.mod(g);
    if (g.degree === 0) return QPoly.ZERO;
    if (a.degree === 0) return QPoly.normalised([a.denominator], a.numerators[0]);
    if (a.gcd(g).degree > 0) throw new DivisionByZeroError(`${this} has no inverse modulo ${g}: they share a factor.`);
    const primitive = primitivePart(a.numerators);
    const { cofactor, scale } = integerInverse(primitive, primitivePart(g.numerators));
    return a.quotientFrom(cofactor, scale, primitive);
  }

  monic(): QPoly {
    if (this.degree < 0 || this.numerators[this.degree] === this.denominator) return this;
    return QPoly.fromIntegers(this.numerators, this.numerators[this.degree]);
  }

  /** The multiple with coprime integer coefficients and a positive leading one. */
  primitive(): QPoly {
    return new QPoly(primitivePart(this.numerators), 1n);
  }

  derivative(): QPoly {
    const derived: bigint[] = [];
    for (let i = 1; i <= this.degree; i++) derived.push(this.numerators[i] * BigInt(i));
    return QPoly.normalised(derived, this.denominator);
  }

  /** x^degree · f(1/x), for a degree at least this polynomial's. */
  reverse(degree: number = this.degree): QPoly {
    if (this.degree < 0) return this;
    invariant(degree >= this.degree, 'a reversed polynomial is a polynomial');
    const reversed: bigint[] = [];
    for (let i = degree; i >= 0; i--) reversed.push(i > this.degree ? 0n : this.numerators[i]);
    return new QPoly(trim(reversed), this.denominator);
  }

  /** f(g(x)). */
  compose(g: QPoly): QPoly {
    const integral = this.numerators.reduceRight((sum, c) => sum.mul(g).add(QPoly.constant(c)), QPoly.ZERO);
    return integral.scale(Rational.of(1n, this.denominator));
  }

  evaluate(x: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(x);
    let value = this.numerators[this.degree] ?? 0n;
    let power = 1n;
    for (let i = this.degree - 1; i >= 0; i--) {
      power *= denominator;
      value = value * numerator + this.numerators[i] * power;
    }
    return Rational.of(value, power * this.denominator);
  }

  isSquarefree(): boolean {
    return this.gcd(this.derivative()).degree === 0;
  }

  /** The monic polynomial with the same roots, each once. */
  squarefreePart(): QPoly {
    return this.degree < 0 ? this : this.exactDiv(this.gcd(this.derivative())).monic();
  }

  /** Coprime monic squarefree factors of positive degree, by increasing multiplicity (Yun's algorithm). */
  squarefreeFactors(): { factor: QPoly; multiplicity: number }[] {
    const factors: { factor: QPoly; multiplicity: number }[] = [];
    let rest: QPoly = this;
    let slope = this.derivative();
    for (let multiplicity = 0; rest.degree > 0; multiplicity++) {
      const factor = rest.gcd(slope);
      if (multiplicity > 0 && factor.degree > 0) factors.push({ factor, multiplicity });
      rest = rest.exactDiv(factor);
      slope = slope.exactDiv(factor).sub(rest.derivative());
    }
    return factors;
  }

  /** The Gauss valuation: the least exponent of p in a coefficient; Infinity for 0. */
  valuation(p: bigint): number {
    if (this.denominator % p === 0n) return -valuation(this.denominator, p);
    return this.numerators.some((c) => c % p !== 0n) ? 0 : valuation(content(this.numerators), p);
  }

  /** All degree + 1 coefficients, in [0, modulus); leading ones may be 0. The denominator must be a unit. */
  reduce(modulus: bigint): bigint[] {
    if (this.denominator === 1n) return this.numerators.map((c) => mod(c, modulus));
    const inverse = inverseMod(this.denominator, modulus);
    return this.numerators.map((c) => mod(c * inverse, modulus));
  }

  private format(variable: string, notation: Notation): string {
    const terms = this.coefficients().map((coefficient, i) => ({
      coefficient,
      factors: [formatPower(variable, i, notation)],
    }));
    return formatSum(terms.reverse(), notation);
  }

  toString(variable = 'x'): string {
    return this.format(variable, 'text');
  }

  toLatex(variable = 'x'): string {
    return this.format(variable, 'latex');
  }
}
