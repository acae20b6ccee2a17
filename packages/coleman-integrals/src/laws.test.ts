import { Curve, DiskExpansion, Divisor, Point } from 'function-field-bases';
import { completions, PadicField } from 'padic-numbers';
import { expect, test } from 'vitest';
import { curvesWithPrimes, forCurves } from '../../../test/random-curves.js';
import { ColemanIntegrator, residueEngine } from './index.js';

const precision = 7;
const expectSame = (a, b) =>
  expect(a.map((x) => `${x?.truncate(precision)}`)).toEqual(b.map((x) => `${x?.truncate(precision)}`));
const integrator = ({ curve, p }, digits = precision) => new ColemanIntegrator(curve, { p, precision: digits });

test('more precision never changes a digit, in any disk', () =>
  forCurves(40, (sample) => {
    const { reduction } = integrator(sample).model;
    const primitives = [1, 2, 5, 13].map((digits) => [digits, residueEngine.start(reduction, digits)]);
    const finest = primitives.pop()[1];
    for (const [digits, coarse] of primitives) {
      expect(coarse.frobeniusMatrix.precision).toBe(digits);
      expect(coarse.frobeniusMatrix.agreesWith(finest.frobeniusMatrix)).toBe(true);
    }
    const [, coarse] = primitives[2];
    for (const disk of reduction.rationalDisks()) {
      const point = DiskExpansion.of(disk, 13).pointAt(PadicField.Qp(sample.p).from(sample.p));
      const fine = finest.valuesAt(point);
      expect(coarse.valuesAt(point).every((value, i) => value.agreesWith(fine[i]))).toBe(true);
    }
  }));

test('every precision asked for is delivered', () =>
  forCurves(25, (sample) => {
    const fine = integrator(sample, 12).basisIntegrals(...sample.points, 'full');
    for (const digits of [1, 2, 4]) {
      const values = integrator(sample, digits).basisIntegrals(...sample.points, 'full');
      expect(values.map(String)).toEqual(fine.map((value) => String(value.truncate(digits))));
      expect(values.every((value) => value.precision === digits)).toBe(true);
    }
  }));

test('traces of Frobenius count points', () =>
  forCurves(40, (sample) => {
    const coleman = integrator(sample);
    const counts = [1, 2].map((k) => BigInt(coleman.model.reduction.countPoints(k)));
    expect(coleman.zetaFunction().pointCounts(2)).toEqual(counts);
    expect(
      coleman
        .frobeniusMatrix()
        .trace()
        .agreesWith(BigInt(sample.p) + 1n - counts[0]),
    ).toBe(true);
  }));

test('integrals are linear in the form and additive in the path', () =>
  forCurves(20, (sample) => {
    const { curve, points, p } = sample;
    const coleman = integrator(sample, precision + 1);
    const [a, b] = [curve.cohomologyBasis[0], curve.cohomologyBasis.at(-1)];
    const [x, y] = coleman.integrals([a, b], ...points);
    const c = PadicField.Qp(p).from('3/13', 20);
    const mixed = [
      a.scale(`1/${p}`).add(b.scale(5)),
      [
        { coefficient: c, form: a },
        { coefficient: -1, form: b },
      ],
    ];
    expectSame(integrator(sample).integrals(mixed, ...points), [x.div(p).add(y.mul(5)), x.mul(c).sub(y)]);

    // Separate integrators share no constants. The middle point lies above the origin, which may be singular.
    const { place } = curve.divisor('[x, y]').terms[0];
    const middle = Point.fromPlace(
      place,
      place.degree > 1 ? completions(place.field.modulus.coefficients(), p)[0] : undefined,
    );
    const legs = [integrator(sample).integral(b, points[0], middle), integrator(sample).integral(b, middle, points[1])];
    expect(legs[0].add(legs[1]).sub(y).valuation).toBeGreaterThanOrEqual(precision);
  }));

test('the integral of df is f(Q) - f(P), with poles at finite points too', () =>
  forCurves(20, (sample) => {
    const { curve, points, p } = sample;
    for (const text of ['x^3*y + y^2', `(y + 2)/(x - 1 - ${p})^2`]) {
      const f = curve.function(text);
      const [from, to] = points.map((point) => point.evaluate(f, BigInt(p), precision));
      const form = f.differential().add(curve.cohomologyBasis.at(-1));
      const [total, rest] = integrator(sample).integrals([form, curve.cohomologyBasis.at(-1)], ...points);
      expectSame([total.sub(rest)], [to.sub(from)]);
    }
  }));

test('holomorphic forms vanish on principal divisors, whose points are inert, ramified, bad and infinite', () =>
  forCurves(25, (sample) => {
    const { curve, p } = sample;
    for (const text of [`x^2 - ${p}`, 'y - x - 2', `(${p}*y - 1)/(x^2 + x + 1)`]) {
      const values = integrator(sample).divisorIntegrals(curve.holomorphicForms, Divisor.of(curve.function(text)));
      expect(values.map(String)).toEqual(values.map(() => `O(${p}^${precision})`));
    }
  }));

test('integrals do not change with the coordinates', () =>
  forCurves(
    20,
    (sample) => {
      const { equation, curve, points, p } = sample;
      // The map (x, y) → (y, x), which takes x to a different function, with other bad disks.
      const swap = (text) => text.replace(/[xy]/g, (letter) => (letter === 'x' ? 'y' : 'x'));
      const image = Curve.parse(swap(equation));
      const forms = curve.cohomologyBasis.map((form) =>
        image.y.differential().times(image.function(swap(`${form.coefficient()}`))),
      );
      const values = integrator({ curve: image, p }).integrals(forms, image.point(0, 1), image.point(1, 0));
      expectSame(values, integrator(sample).basisIntegrals(...points, 'full'));
    },
    curvesWithPrimes(3, 5, 7),
  ));
