import fc from 'fast-check';
import { Curve, GoodReduction } from 'function-field-bases';

// Each family is a fixed part and some terms with random coefficients. Every term vanishes at (0, 0), (1, 0) and (0, 1).
const families = [
  ['y^2 - y - x^3 + x', ['x*y', 'x^2 - x']],
  ['y^2 - y - x^5 + x', ['x^4 - x', 'x^3 - x', 'x^2 - x', 'x*y']],
  ['y^2 - y - x^6 + x', ['x^5 - x', 'x^3 - x', 'x^2 - x', 'x^3*y', 'x*y']],
  ['y^3 - y - x^4 + x', ['x^3 - x', 'x^2 - x', 'x*y', 'y^2 - y']],
  ['y^4 - y + x^3*y + x^2 - x', ['x^4 - x', 'x^2*y^2', 'x*y^2', 'y^3 - y', 'x*y']],
  ['x*y^3 + x^3 - x + y^2 - y', ['y^3 - y', 'x^2*y', 'x*y', 'x^2 - x']],
  ['y^4 - y^2 + x^4 - x^2', ['x*y', 'x^2*y', 'x*y^2', 'x^3 - x^2']],
];

function build([[fixed, terms], coefficients, p]) {
  const equation = [fixed, ...terms.map((term, k) => `(${coefficients[k]})*(${term})`)].join(' + ');
  try {
    const curve = Curve.parse(equation);
    GoodReduction.of(curve, BigInt(p));
    const points = ['1,0', '0,1'].map((text) => curve.point(text));
    return curve.genus > 0
      ? { equation, p, curve, points, [fc.toStringMethod]: () => `${equation} at ${p}` }
      : undefined;
  } catch (error) {
    if (['BAD_REDUCTION', 'REDUCIBLE_CURVE', 'AMBIGUOUS_POINT', 'POINT_NOT_ON_CURVE'].includes(error.code))
      return undefined;
    throw error;
  }
}

/** A curve of positive genus with a good prime and the points (1, 0) and (0, 1). Small primes make wild disks common. */
export const curvesWithPrimes = (...primes) =>
  fc
    .noShrink(
      fc.tuple(
        fc.constantFrom(...families),
        fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 5, maxLength: 5 }),
        fc.constantFrom(...(primes.length > 0 ? primes : [2, 3, 5, 7, 11])),
      ),
    )
    .map(build)
    .filter((sample) => sample !== undefined);

export const forCurves = (numRuns, law, curves = curvesWithPrimes()) =>
  fc.assert(fc.property(curves, law), { seed: 2026, numRuns });
