import type { Curve } from 'function-field-bases';
import { combine } from 'function-field-bases/internal';
import { QPoly } from 'poly-series';
import { dualBasisOverR } from './connection.js';
import { powersInBasis, type Quotient, TuitmanData } from './tuitman-data.js';

/** Rational functions of x over one denominator. */
interface Fractions {
  readonly numerators: readonly (readonly QPoly[])[];
  readonly denominator: QPoly;
}

/** What the Frobenius lift needs of the monic model, exactly. Here y is that model's, and Q its equation. */
export interface MonicModel {
  /** The least ω for which z = y/x^ω is integral at infinity. */
  readonly slope: number;
  /** The largest pole in x at infinity that an integral function has in its coordinates in the powers of z. */
  readonly indexAtInfinity: number;
  /** The common denominator of W⁰. */
  readonly conductor: QPoly;
  /** The paper's s/Δ = 1/Q_y in the powers of y, with the known common factors cancelled. */
  readonly inverseSlope: { readonly numerators: readonly QPoly[]; readonly denominator: QPoly };
  /** Row j is y^j in the integral basis. */
  readonly powers: readonly (readonly QPoly[])[];
  /** Row i holds the polynomials g_j of ω_i = Σ g_j y^j dx/Q_y. */
  readonly forms: readonly (readonly QPoly[])[];
}

function overOneDenominator(rows: readonly (readonly Quotient[])[]): Fractions {
  const denominator = rows.flat().reduce((common, c) => common.lcm(c.denominator), QPoly.ONE);
  const numerators = rows.map((row) => row.map((c) => c.numerator.mul(denominator.exactDiv(c.denominator))));
  return { numerators, denominator };
}

function build(curve: Curve): MonicModel {
  const { degree: d, basisDegrees } = curve;
  const { monicPolynomial, W0, r } = TuitmanData.of(curve);
  const lead = curve.polynomial[d];
  const slope = Math.max(...monicPolynomial.slice(0, d).map((c, j) => Math.ceil(Math.max(c.degree, 0) / (d - j))));
  const poles = W0.flatMap((row, j) =>
    row.map((c, i) =>
      c.numerator.isZero() ? 0 : c.numerator.degree - c.denominator.degree + slope * j - basisDegrees[i],
    ),
  );
  const basis = overOneDenominator(W0.map((_, i) => W0.map((row) => row[i])));
  // By Euler's formula, Tr(b_i/Q_y) is the coefficient of y^(d-1) in b_i. These are the coordinates in the dual basis.
  const traces = overOneDenominator([W0[d - 1]]);
  const inverseSlope = {
    numerators: combine(combine(traces.numerators[0], dualBasisOverR(curve)), basis.numerators),
    denominator: traces.denominator.mul(r).mul(basis.denominator),
  };
  const forms = curve.cohomologyBasis.map((form) => {
    const { numerator, denominator } = form.overDerivative();
    return basisDegrees.map((_, j) =>
      (numerator[j] ?? QPoly.ZERO).mul(lead.pow(d - 1 - j)).exactDiv(denominator.mul(lead)),
    );
  });
  const indexAtInfinity = Math.max(0, ...poles);
  return { slope, indexAtInfinity, conductor: basis.denominator, inverseSlope, powers: powersInBasis(curve), forms };
}

const models = new WeakMap<Curve, MonicModel>();

export function monicModel(curve: Curve): MonicModel {
  const model = models.get(curve) ?? build(curve);
  models.set(curve, model);
  return model;
}
