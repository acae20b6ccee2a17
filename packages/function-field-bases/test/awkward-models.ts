import { type Curve, type CurveFunction, type Place, placesAbove } from 'function-field-bases';
import { QPoly } from 'poly-series';

export const X0_44 = 'y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2)';

/** Plane models with every kind of place that a pair of coordinates fails to name. */
export const AWKWARD_MODELS = [
  'y^2 = x^5 - x + 1',
  'y^2 = 2*x^6 + x + 1',
  'y^2 + (x^3 + 1)*y = x^2 + x',
  'y^2 = x^4*(x - 1)^2*(x^4 + x + 1)',
  'y^2 = (x^2 + 1)^2*(x^3 + 2)',
  'y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x',
  'x*y^3 + (x - 1)*y + x^3 - x',
  'x^2*y^2 = x^4 + x + 1',
  'y^3 - y^2 + x^2 + x^4*y',
  'y^5 = 2*x^2*(x - 1)^2',
  'x*y = x^2 + 1',
  X0_44,
];

/** The places above infinity, three rational values of x and one quadratic one. */
export const samplePlaces = (curve: Curve): Place[] => [
  ...placesAbove(curve, 'inf'),
  ...placesAbove(curve, QPoly.from([0, -1, 0, 1])),
  ...placesAbove(curve, QPoly.from([1, 0, 1])),
];

/** A non-zero polynomial in x and y with small coefficients, which often vanishes at the origin. */
export function randomPolynomial(curve: Curve, random: () => number): CurveFunction {
  const coefficient = (): number => Math.floor(3 * random()) - 1;
  const f = curve.functionFromPolynomials([3, 2].map((length) => QPoly.from(Array.from({ length }, coefficient))));
  return f.isZero() ? curve.y : f;
}
