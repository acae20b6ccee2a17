import { Curve, Divisor, Point } from 'function-field-bases';
import { completions, PadicField } from 'padic-numbers';
import { expect, test } from 'vitest';
import { curvesWithPrimes, forCurves } from '../../../test/random-curves.js';
import { ColemanIntegrator } from './index.js';

const precision = 5;
/** Coordinates known this far fix the integrals in every field below. */
const DIGITS = 40;
const integrator = ({ curve, p }, digits = precision) => new ColemanIntegrator(curve, { p, precision: digits });
const expectEqual = (a, b) => expect(a.sub(b).valuation).toBeGreaterThanOrEqual(precision);

/** The coordinates of the points of a curve with this x, in the field of x. */
function pointsAbove(curve, x) {
  const at = (f) => f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());
  return x.field.roots(curve.polynomial.map(at), DIGITS).map((y) => [x, y]);
}

const generator = (field) => field.fromUnramified([0n, 1n], 2 * DIGITS);
const uniformizer = (field) => field.uniformizer(2 * DIGITS);

test.each([
  ['unramified', (Qp) => Qp.unramified(2), generator],
  ['unramified of degree 3', (Qp) => Qp.unramified(3), generator],
  ['ramified', (Qp) => Qp.eisenstein([-Qp.p, 0, 1]), uniformizer],
  ['a tower', (Qp) => Qp.unramified(2).eisenstein([-Qp.p, 0, 1]), (field) => generator(field).add(uniformizer(field))],
])('conjugate endpoints have conjugate integrals: %s', (_, extend, element) => {
  let moved = 0;
  forCurves(
    8,
    (sample) => {
      const { curve, p, points } = sample;
      const field = extend(PadicField.Qp(p));
      const a = element(field);
      const coleman = integrator(sample);
      const integrals = ([x, y]) => coleman.basisIntegrals(points[0], curve.point(x, y), 'full');
      // Near (0, 1) or in a disk of higher degree, and near infinity.
      for (const x of [a, a.add(1), a.div(p)]) {
        for (const point of pointsAbove(curve, x).slice(0, 1)) {
          const values = integrals(point);
          for (const tau of field.embeddings(field, 2 * DIGITS)) {
            for (const [i, value] of integrals(point.map(tau)).entries()) expectEqual(value, tau(values[i]));
            if (!tau(values[0]).agreesWith(values[0])) moved += 1;
          }
        }
      }
    },
    curvesWithPrimes(2, 3, 5),
  );
  expect(moved).toBeGreaterThan(5);
});

test("a divisor's integral is the trace of its points' integrals", () => {
  const kinds = new Set();
  forCurves(25, (sample) => {
    const { curve, p, points } = sample;
    for (const { place } of curve.divisor(`[y - x^2 - ${p} - 2]`).terms.filter(({ place }) => place.degree > 1)) {
      const divisor = Divisor.fromPlace(place).sub(Divisor.fromPoint(points[0]).scale(place.degree));
      const coleman = integrator(sample);
      const traces = completions(place.field.modulus.coefficients(), p).map((completion) => {
        const [x, y] = [curve.x, curve.y].map((f) => Point.fromPlace(place, completion).evaluate(f, p, DIGITS));
        kinds.add(`${completion.field.ramificationIndex > 1} ${completion.field.residueDegree > 1}`);
        return coleman.basisIntegrals(points[0], curve.point(x, y), 'full').map((value) => value.trace());
      });
      for (const [i, value] of integrator(sample).divisorBasisIntegrals(divisor, 'full').entries()) {
        expectEqual(
          value,
          traces.map((trace) => trace[i]).reduce((a, b) => a.add(b)),
        );
      }
    }
  });
  expect([...kinds]).toEqual(expect.arrayContaining(['false false', 'false true', 'true false']));
});

test.each([
  [1, 1, 7],
  [-1, 1, 5],
  [2, 3, 13],
])('on y^2 = x^3 + %i x + %i over Q_(%i^2), the integral is the formal logarithm of a multiple', (a, b, p) => {
  const curve = Curve.parse(`y^2 = x^3 + (${a})*x + ${b}`);
  const field = PadicField.Qp(p).unramified(2);
  const [point] = [0, 1, 2, 3, 4].flatMap((k) => pointsAbove(curve, generator(field).add(k)));

  const [x0, y0] = point;
  let [x, y, order] = [x0, y0, 1];
  for (; x.valuation >= 0; order++) {
    const slope = order === 1 ? x.mul(x).mul(3).add(a).div(y.mul(2)) : y.sub(y0).div(x.sub(x0));
    x = slope.mul(slope).sub(x).sub(x0);
    y = slope.mul(x0.sub(x)).sub(y0);
  }

  // log t = t + (2a/5) t^5 + (3b/7) t^7 + O(t^9), with t = -x/y.
  const t = x.div(y).neg();
  const log = t.add(t.pow(5).mul(`${2 * a}/5`)).add(t.pow(7).mul(`${3 * b}/7`));
  const value = integrator({ curve, p }).integral(curve.form('dx/(2*y)'), curve.point('inf'), curve.point(...point));
  expectEqual(value, log.div(order));
  expect(value.agreesWith(value.frobenius())).toBe(false);
});

test('an inexact endpoint gives only the digits that all its points share', () => {
  const sample = { curve: Curve.parse('y^2 = x^5 - x + 1'), p: 7 };
  const { curve } = sample;
  const to = (text) =>
    integrator(sample, 10).integral(curve.holomorphicForms[0], curve.point('inf'), curve.point(text));
  const rough = to('1 + O(7^3), 1 + O(7^3)');
  expect(rough.precision).toBe(3);
  for (const x of [1, 344, 687]) expect(rough.agreesWith(to(`${x}, 1 + O(7)`))).toBe(true);
});
