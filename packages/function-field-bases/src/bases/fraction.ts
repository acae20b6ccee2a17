import { Rational } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';

/** A vector of rational functions of one variable, over a common denominator. */
export interface Fraction {
  readonly numerators: QPoly[];
  readonly denominator: QPoly;
}

export function withMonicDenominator(numerators: QPoly[], denominator: QPoly): Fraction {
  if (denominator.numerators[denominator.degree] === denominator.denominator) return { numerators, denominator };
  const scale = Rational.ONE.div(denominator.leading());
  return { numerators: numerators.map((n) => n.scale(scale)), denominator: denominator.scale(scale) };
}

/** In lowest terms, with a monic denominator. */
export function lowestTerms(numerators: QPoly[], denominator: QPoly): Fraction {
  if (denominator.degree === 0) return withMonicDenominator(numerators, denominator);
  const common = bivariate.contentInX(numerators, denominator);
  const reduced = numerators.map((n) => n.exactDiv(common));
  return withMonicDenominator(reduced, denominator.exactDiv(common));
}

/** The sum, not yet in lowest terms. */
export function addFractions(a: Fraction, b: Fraction): Fraction {
  const common = a.denominator.gcd(b.denominator);
  const [forA, forB] = [b.denominator.exactDiv(common), a.denominator.exactDiv(common)];
  return {
    numerators: a.numerators.map((n, i) => n.mul(forA).add(b.numerators[i].mul(forB))),
    denominator: a.denominator.mul(forA),
  };
}

/** Entry i times x^(weights_i), written in v = 1/x. It keeps lowest terms, and it is its own inverse. */
export function invertVariable({ numerators, denominator }: Fraction, weights: readonly number[]): Fraction {
  let top = denominator.degree;
  for (let i = 0; i < numerators.length; i++) {
    if (!numerators[i].isZero()) top = Math.max(top, numerators[i].degree + weights[i]);
  }
  const reversed = numerators.map((n, i) => n.reverse(top - weights[i]));
  return withMonicDenominator(reversed, denominator.reverse(top));
}

/** The numerators of a fraction whose entries are known to be polynomials. */
export function asPolynomials({ numerators, denominator }: Fraction): QPoly[] {
  return numerators.map((n) => n.exactDiv(denominator));
}

export const overOne = (numerators: QPoly[]): Fraction => ({ numerators, denominator: QPoly.ONE });
