import { seededRandom } from 'padic-numbers/internal';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import type { Curve } from '../src/curve/curve.js';
import type { CurveFunction } from '../src/curve/function.js';

/** One model of each awkward kind, with its genus. */
export const SAMPLE_CURVES: readonly [equation: string, genus: number][] = [
  ['(x^2 + 1)*y = x - 3', 0],
  ['x^2 + y^2 = 1', 0],
  ['y^2 = x^5 + x^3 + 2*x^2 - x + 1', 2],
  ['y^2 + (x^3 + x + 1)*y = x^5 + x^4', 2],
  ['3*y^2 = (x^2 + 2)^2*(x^4/2 + x + 1)', 1],
  ['y^3 = x^2*(x^2 + 1)*(x - 2)', 3],
  ['x^3*y + y^3 + x', 3],
  ['5*y^4 + x*y^3 + x^3 + y', 3],
  ['x^2*y^3 + (x - 1)*y^2 + x^2*y + x + 2', 2],
  ['y^4 + x^3*y^3 + 2*x*y^3 + x^4*y^2 - 2*y^2 - x^3*y - 2*x*y + 1', 5],
  ['y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2)', 4],
];

/** Seeded small integers, polynomials and functions. */
export class Sampler {
  readonly #random: () => number;

  constructor(seed: number) {
    this.#random = seededRandom(seed);
  }

  integer(bound = 3): number {
    return Math.floor(this.#random() * (2 * bound + 1)) - bound;
  }

  monic(degree: number): QPoly {
    return QPoly.from([...Array.from({ length: degree }, () => this.integer()), 1]);
  }

  /** Of the given total degree. */
  polynomial(degree: number): Bivariate {
    return bivariate.trim(
      Array.from({ length: degree + 1 }, (_, j) => this.monic(degree - j).scale(this.integer() || 1)),
    );
  }

  /** A conic over a line. */
  function(curve: Curve): CurveFunction {
    return curve.functionFromPolynomials(this.polynomial(2), this.polynomial(1));
  }
}

/** The equation Q(x/z, y/z) = 0, cleared of denominators. */
export function substituted(Q: Bivariate, x: Bivariate, y: Bivariate, z: Bivariate): Bivariate {
  const total = bivariate.totalDegree(Q);
  const terms = Q.flatMap((c, j) =>
    c.coefficients().map((a, i) => {
      const powers = [bivariate.pow(x, i), bivariate.pow(y, j), bivariate.pow(z, total - i - j)];
      return powers.reduce(bivariate.mul, bivariate.constant(a));
    }),
  );
  return terms.reduce(bivariate.add);
}
