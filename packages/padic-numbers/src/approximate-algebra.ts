import { PrecisionError } from './errors.js';
import type { PadicField } from './field.js';
import { valuation } from './integers.js';
import { divide, multiply, padded, reducePolynomial } from './modular-polynomials.js';
import { Padic } from './padic.js';

/** The polynomial numerators / p^shift. */
export interface Scaled {
  readonly numerators: readonly bigint[];
  readonly shift: number;
}

export const scaled = (numerators: readonly bigint[], shift = 0): Scaled => ({ numerators, shift });

/** Thrown when the search for a factorisation needs more working digits. */
export const tooFewDigits = (): PrecisionError => new PrecisionError('The factorisation needs more digits.');

/**
 * Q_p[x]/(φ) in fixed point, for a monic φ over Z. Each result is exact for its operands and then rounded at p^digits.
 * A rounding error lies in p^digits Z_p[x], so products of algebraic integers never magnify it, whatever their
 * denominators. Nothing here is a proof: what it finds is checked afterwards.
 */
export class ApproximateAlgebra {
  readonly field: PadicField;
  readonly phi: readonly bigint[];
  readonly digits: number;

  constructor(field: PadicField, phi: readonly bigint[], digits: number) {
    this.field = field;
    this.phi = phi;
    this.digits = digits;
  }

  mul(a: Scaled, b: Scaled): Scaled {
    const shift = a.shift + b.shift;
    return this.rounded(multiply(a.numerators, b.numerators, this.field.ring.power(this.digits + shift)), shift);
  }

  /** p^exponent times the sum of c_k a_k. */
  combination(coefficients: readonly bigint[], terms: readonly Scaled[], exponent = 0): Scaled {
    const { ring } = this.field;
    const shift = terms.reduce((most, term) => Math.max(most, term.shift), Math.max(0, exponent));
    const sum = padded(
      [],
      terms.reduce((most, term) => Math.max(most, term.numerators.length), 0),
    );
    for (const [k, c] of coefficients.entries()) {
      const scale = c * ring.power(shift - terms[k].shift);
      for (const [i, entry] of terms[k].numerators.entries()) sum[i] += scale * entry;
    }
    return this.rounded(sum, shift - exponent);
  }

  /** 1, a, ..., a^(count - 1). */
  powers(a: Scaled, count: number): Scaled[] {
    const powers = [scaled([1n])];
    while (powers.length < count) powers.push(this.mul(powers[powers.length - 1], a));
    return powers;
  }

  coefficients({ numerators, shift }: Scaled): Padic[] {
    return padded(numerators, this.phi.length - 1).map((c) => Padic.ofInteger(this.field, c, 0 - shift, this.digits));
  }

  private rounded(numerators: readonly bigint[], shift: number): Scaled {
    const { ring } = this.field;
    const modulus = ring.power(this.digits + shift);
    const rest = divide(reducePolynomial(numerators, modulus), this.phi, modulus)[1];
    const content = rest.reduce((least, c) => (least === 0 ? 0 : Math.min(least, valuation(c, ring.p))), shift);
    return scaled(
      rest.map((c) => c / ring.power(content)),
      shift - content,
    );
  }
}
