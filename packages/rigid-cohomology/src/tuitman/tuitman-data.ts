import type { Curve, CurveFunction } from 'function-field-bases';
import { Rational } from 'padic-numbers';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';

/** A rational function of x, in lowest terms, with a monic denominator. */
export interface Quotient {
  readonly numerator: QPoly;
  readonly denominator: QPoly;
}

export function quotient(numerator: QPoly, denominator: QPoly): Quotient {
  const common = (denominator.degree > 0 ? denominator.gcd(numerator) : QPoly.ONE).scale(denominator.leading());
  if (common.degree > 0) return { numerator: numerator.exactDiv(common), denominator: denominator.exactDiv(common) };
  return { numerator: numerator.scale(Rational.ONE.div(common.leading())), denominator: denominator.monic() };
}

/** The coordinates of a function in the powers of the monic model's y, which is a_d·y. */
export function inMonicPowers(f: CurveFunction): Quotient[] {
  const { degree, polynomial } = f.curve;
  const { numerator, denominator } = f.inPowersOfY();
  return Array.from({ length: degree }, (_, j) =>
    quotient(numerator[j] ?? QPoly.ZERO, denominator.mul(polynomial[degree].pow(j))),
  );
}

const known = new WeakMap<Curve, TuitmanData>();

/**
 * What Balakrishnan and Tuitman attach to a plane model, over Q. A model that is not monic in y is first made so, by
 * y → a_d·y. As in their definition, the columns of the matrices are the basis vectors.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 * import { TuitmanData } from 'rigid-cohomology';
 *
 * const data = TuitmanData.of(Curve.parse('y^2 = x^2*(x^3 + 1)'));
 * data.discriminant; // => 4*x^5 + 4*x^2
 * data.r; // => x^4 + x
 * data.W0[1][1].denominator; // => x
 * data.WInfinity[1][1].denominator; // => x^3
 * ```
 */
export class TuitmanData {
  readonly curve: Curve;
  /** The monic Q; entry j is the coefficient of y^j. */
  readonly monicPolynomial: Bivariate;
  /** Δ, the discriminant of the monic Q with respect to y. */
  readonly discriminant: QPoly;
  /** The squarefree polynomial with the zeros of Δ, primitive over Z. */
  readonly r: QPoly;
  /** W⁰: column j is the integral basis element b_j in the powers of y. */
  readonly W0: readonly (readonly Quotient[])[];

  private constructor(curve: Curve) {
    const { degree: d, polynomial } = curve;
    const lead = polynomial[d];
    const discriminant = bivariate.discriminant(polynomial);
    const columns = curve.integralBasis.map(inMonicPowers);
    this.curve = curve;
    this.monicPolynomial = polynomial.map((c, j) => (j === d ? QPoly.ONE : c.mul(lead.pow(d - 1 - j))));
    this.discriminant = discriminant.mul(lead.pow((d - 1) * Math.max(d - 2, 0)));
    this.r = (d > 2 ? discriminant.mul(lead) : discriminant).squarefreePart().primitive();
    this.W0 = columns.map((_, i) => columns.map((column) => column[i]));
  }

  static of(curve: Curve): TuitmanData {
    const data = known.get(curve) ?? new TuitmanData(curve);
    known.set(curve, data);
    return data;
  }

  /** W^∞: column j is b_j/x^(d_j), of the integral basis at infinity, in the powers of y. */
  get WInfinity(): Quotient[][] {
    const degrees = this.curve.basisDegrees;
    return this.W0.map((row) => row.map((c, j) => quotient(c.numerator, c.denominator.shift(degrees[j]))));
  }

  /** W = (W⁰)⁻¹ W^∞. It is diagonal, as the integral basis is reduced. */
  get W(): Quotient[][] {
    const degrees = this.curve.basisDegrees;
    return degrees.map((_, i) =>
      degrees.map((degree, j) => quotient(i === j ? QPoly.ONE : QPoly.ZERO, QPoly.monomial(degree))),
    );
  }
}

/** Row j is y^j of the monic model in the integral basis: the transpose of (W⁰)⁻¹. */
export function powersInBasis(curve: Curve): QPoly[][] {
  const lead = curve.polynomial[curve.degree];
  return curve.basisDegrees.map(
    (_, j) => curve.functionFromPolynomials(bivariate.scale(bivariate.monomial(0, j), lead.pow(j))).numerators,
  );
}
