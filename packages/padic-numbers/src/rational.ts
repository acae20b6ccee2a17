import { DivisionByZeroError, MathError } from './errors.js';
import { gcd, inverseMod, mod, valuation } from './integers.js';

/** An exact number. A `number` must be a safe integer, and a string is `"-3"` or `"22/7"`. */
export type RationalLike = Rational | bigint | number | string;

/** A rational number in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO: Rational = new Rational(0n, 1n);
  static readonly ONE: Rational = new Rational(1n, 1n);
  readonly numerator: bigint;
  readonly denominator: bigint;

  private constructor(numerator: bigint, denominator: bigint) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  static of(numerator: bigint, denominator = 1n): Rational {
    if (denominator === 1n) return new Rational(numerator, 1n);
    if (denominator === 0n) throw new DivisionByZeroError();
    const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
    return new Rational(numerator / common, denominator / common);
  }

  static from(value: RationalLike): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === 'bigint') return new Rational(value, 1n);
    if (Number.isSafeInteger(value)) return new Rational(BigInt(value), 1n);
    const parts = typeof value === 'string' ? /^\s*([+-]?\d+)\s*(?:\/\s*(\d+)\s*)?$/.exec(value) : null;
    if (parts) return Rational.of(BigInt(parts[1]), BigInt(parts[2] ?? 1));
    throw new MathError(
      typeof value === 'string' ? 'PARSE_ERROR' : 'INVALID_ARGUMENT',
      `${String(value)} is not an exact rational number. Give an integer, a bigint, or a fraction such as "22/7".`,
    );
  }

  isZero(): boolean {
    return this.numerator === 0n;
  }

  equals(other: RationalLike): boolean {
    const b = Rational.from(other);
    return this.numerator === b.numerator && this.denominator === b.denominator;
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  add(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    if (denominator === this.denominator) return Rational.of(this.numerator + numerator, denominator);
    return Rational.of(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  sub(other: RationalLike): Rational {
    return this.add(Rational.from(other).neg());
  }

  mul(other: RationalLike): Rational {
    const b = Rational.from(other);
    return Rational.of(this.numerator * b.numerator, this.denominator * b.denominator);
  }

  div(other: RationalLike): Rational {
    const b = Rational.from(other);
    return Rational.of(this.numerator * b.denominator, this.denominator * b.numerator);
  }

  pow(exponent: number): Rational {
    if (exponent < 0) return Rational.ONE.div(this).pow(-exponent);
    return new Rational(this.numerator ** BigInt(exponent), this.denominator ** BigInt(exponent));
  }

  /** The exponent of p in this number; Infinity for 0. */
  valuation(p: bigint): number {
    return valuation(this.numerator, p) - valuation(this.denominator, p);
  }

  /** The residue in [0, modulus). The denominator must be prime to the modulus. */
  mod(modulus: bigint): bigint {
    return mod(
      this.denominator === 1n ? this.numerator : this.numerator * inverseMod(this.denominator, modulus),
      modulus,
    );
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }
}
