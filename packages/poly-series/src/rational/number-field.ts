import { Rational, type RationalLike } from 'padic-numbers';
import { type Field, RATIONALS } from '../linear/field.js';
import { characteristicPolynomial, determinant } from '../linear/matrix.js';
import { QPoly } from './qpoly.js';

/** Q[a]/(f) for an irreducible f. Its elements are polynomials in a of degree below f's. */
export class NumberField implements Field<QPoly> {
  /** Monic. */
  readonly modulus: QPoly;
  readonly degree: number;
  readonly zero: QPoly = QPoly.ZERO;
  readonly one: QPoly = QPoly.ONE;
  /** The class of a. */
  readonly generator: QPoly;

  /** Irreducibility is not checked: otherwise this is a ring, and inverting a zero divisor throws. */
  constructor(modulus: QPoly) {
    this.modulus = modulus.monic();
    this.degree = modulus.degree;
    this.generator = QPoly.X.mod(modulus);
  }

  from(value: QPoly | RationalLike): QPoly {
    return value instanceof QPoly ? value.mod(this.modulus) : QPoly.constant(value);
  }

  isZero(a: QPoly): boolean {
    return a.isZero();
  }

  add(a: QPoly, b: QPoly): QPoly {
    return a.add(b);
  }

  sub(a: QPoly, b: QPoly): QPoly {
    return a.sub(b);
  }

  neg(a: QPoly): QPoly {
    return a.neg();
  }

  mul(a: QPoly, b: QPoly): QPoly {
    return a.mul(b).mod(this.modulus);
  }

  inverse(a: QPoly): QPoly {
    return a.inverseMod(this.modulus);
  }

  div(a: QPoly, b: QPoly): QPoly {
    return this.mul(a, this.inverse(b));
  }

  pow(a: QPoly, exponent: number): QPoly {
    if (exponent < 0) return this.pow(this.inverse(a), -exponent);
    if (exponent === 0) return QPoly.ONE;
    const half = this.pow(a, Math.floor(exponent / 2));
    const square = this.mul(half, half);
    return exponent % 2 === 0 ? square : this.mul(square, a);
  }

  /** The value of a polynomial over Q at an element. */
  evaluate(f: QPoly, a: QPoly): QPoly {
    if (a.equals(this.generator)) return this.from(f);
    const integral = f.numerators.reduceRight((sum, c) => this.mul(sum, a).add(QPoly.constant(c)), QPoly.ZERO);
    return integral.scale(Rational.of(1n, f.denominator));
  }

  /** The coordinates in the powers of the generator. */
  coordinates(a: QPoly): Rational[] {
    return Array.from({ length: this.degree }, (_, i) => a.coefficient(i));
  }

  /** Row i holds the coordinates of a times the i-th power of the generator. */
  multiplicationMatrix(a: QPoly): Rational[][] {
    const products = [a];
    while (products.length < this.degree) products.push(this.from(products[products.length - 1].shift(1)));
    return products.map((product) => this.coordinates(product));
  }

  /** By Euler's formula, Tr(b/f′) is the top coordinate of b. */
  trace(a: QPoly): Rational {
    return this.mul(a, this.modulus.derivative()).coefficient(this.degree - 1);
  }

  norm(a: QPoly): Rational {
    return determinant(RATIONALS, this.multiplicationMatrix(a));
  }

  characteristicPolynomial(a: QPoly): QPoly {
    return QPoly.from(characteristicPolynomial(RATIONALS, this.multiplicationMatrix(a)));
  }

  minimalPolynomial(a: QPoly): QPoly {
    return a.degree <= 0 ? QPoly.X.sub(a) : this.characteristicPolynomial(a).squarefreePart();
  }
}
