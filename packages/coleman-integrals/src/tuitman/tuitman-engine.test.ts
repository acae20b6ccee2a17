import { Curve, DiskExpansion, GoodReduction } from 'function-field-bases';
import { PadicField } from 'padic-numbers';
import { pointClass } from 'rigid-cohomology';
import { diskClass, failedConditions } from 'rigid-cohomology/internal';
import { describe, expect, test } from 'vitest';
import { curvesWithPrimes, forCurves } from '../../../../test/random-curves.js';
import { cases } from '../../test/fixtures.js';
import { ColemanIntegrator, residueEngine } from '../index.js';
import { tuitmanEngine } from './tuitman-engine.js';

const meetingAssumption = (...primes) =>
  curvesWithPrimes(...primes).filter(({ curve, p }) => !failedConditions(GoodReduction.of(curve, p)));

/** Runs one computation on each engine by itself, and expects the same text. */
function expectAgreement(curve, options, compute) {
  const { p, precision } = options;
  const expected = compute(new ColemanIntegrator(curve, { p, precision }));
  expect(compute(new ColemanIntegrator(curve, { ...options, engine: 'tuitman' })).map(String)).toEqual(
    expected.map(String),
  );
}

test.each(cases('paper', 'integrals'))(
  'the published value of $id',
  ({ curve: text, p, precision, from, to, forms, integrals }) => {
    const curve = Curve.parse(text);
    const coleman = new ColemanIntegrator(curve, { p, precision, engine: 'tuitman' });
    const values = coleman.integrals(
      forms?.map((f) => curve.form(f)) ?? curve.holomorphicForms,
      curve.point(from),
      curve.point(to),
    );
    expect(values.map(String)).toEqual(integrals.map((value) => `${PadicField.Qp(p).from(value, precision)}`));
  },
);

describe('the engines agree', () => {
  test('on random curves, at every class of point, over Q_p and its extensions', () => {
    const seen = new Set();
    const law = ({ curve, p }) => {
      const reduction = GoodReduction.of(curve, p);
      const engines = [residueEngine, tuitmanEngine({})].map((engine) => engine.start(reduction, 6));
      const disks = [
        ...reduction.rationalDisks(),
        ...reduction.badDisks,
        ...reduction.disksAbove('finite', [2n, 1n, 1n]),
      ];
      const nameOf = (disk) => `${diskClass(disk)}, e ${Math.min(disk.ramificationIndex, 2)}, degree ${disk.degree}`;
      const chosen = new Map(disks.filter(({ degree }) => degree <= 2).map((disk) => [nameOf(disk), disk]));
      const base = DiskExpansion.of(disks[0], 9).centre();
      for (const [name, disk] of chosen) {
        const expansion = DiskExpansion.of(disk, 9);
        const parameters = [expansion.field, expansion.field.eisenstein([p, p, 1])].map((field) =>
          field.uniformizer(9),
        );
        // The centre of a bad or infinite disk is its very bad point.
        for (const point of [...parameters.map((t) => expansion.pointAt(t)), expansion.centre()]) {
          const [a, b] = engines.map((engine) => {
            const start = engine.valuesAt(base);
            return engine.valuesAt(point).map((value, i) => value.sub(start[i]));
          });
          for (const [i, value] of b.entries()) {
            expect(value.precision).toBeGreaterThanOrEqual(3);
            expect(value.agreesWith(a[i]), name).toBe(true);
          }
        }
        seen.add(name);
      }
    };
    forCurves(14, law, meetingAssumption(3, 5, 7));
    const kinds = ['good, e 1', 'bad, e 2', 'infinite, e 1'];
    const wanted = [
      ...kinds.flatMap((kind) => [`${kind}, degree 1`, `${kind}, degree 2`]),
      'bad, e 1, degree 1',
      'infinite, e 2, degree 1',
    ];
    expect([...seen]).toEqual(expect.arrayContaining(wanted));
  });

  test('on forms with poles anywhere, and on divisors', () => {
    const law = ({ curve, p, points }) => {
      const form = curve.function(`(y + ${p})/(x^2 + ${p}*x + 11)`).differential().add(curve.cohomologyBasis.at(-1));
      const zeros = curve.divisor('[x^2 + x + 3]');
      const divisor = zeros.sub(curve.divisor('(1,0)').scale(zeros.degree));
      expectAgreement(curve, { p, precision: 4 }, (coleman) => [
        coleman.integral(form, ...points),
        ...coleman.divisorBasisIntegrals(divisor),
      ]);
    };
    forCurves(6, law, meetingAssumption(3, 5));
  });

  test.each([
    ['y^2 = x^5 - x + 1', 'a^2 - 7', 'a, 1 + O(a)'],
    ['y^2 = x^5 - x + 1', 'a^3 + 7*a + 14', 'a, 1 + O(a)'],
    ['y^2 = x^3 + 1', 'a^2 - 14', '6 + O(a), a'],
  ])('at a totally ramified endpoint of %s, with %s', (text, field, point) => {
    const curve = Curve.parse(text);
    const to = curve.point(point, { p: 7, field });
    expectAgreement(curve, { p: 7, precision: 6 }, (coleman) => coleman.basisIntegrals(curve.point(0, 1), to, 'full'));
  });

  test('when 1 - Φ loses digits, at p = 2, and on a model that had to be found', () => {
    for (const [text, p, from, to] of [
      ['y^2 = x^3 + 5', 7, '-1,2', '3, 2 + O(7)'],
      ['y^3 = x^4 + x + 1', 2, '0,1', '-1,1'],
      ['y^2 = x^5 + 2*7^8*x + 7^10', 7, '0,16807', '49,33614'],
    ]) {
      const curve = Curve.parse(text);
      expectAgreement(curve, { p, precision: 7 }, (coleman) => [
        ...coleman.basisIntegrals(curve.point(from), curve.point(to), 'full'),
        ...coleman.basisIntegrals(curve.point(from), curve.point('inf')),
        coleman.frobeniusMatrix(),
      ]);
    }
  });
});

describe('the settings', () => {
  const curve = Curve.parse('y^2 = x^3 - 10*x + 9');
  const [good, other, branch, infinity] = ['0,3', '8,21', '1,0', 'inf'].map((text) => curve.point(text));
  const integrator = (options) => new ColemanIntegrator(curve, { p: 5, precision: 6, engine: 'tuitman', ...options });

  test('change no digit', () => {
    const { model } = integrator({});
    expect([good, other, branch].map((point) => pointClass(model, point).kind)).toEqual(['good', 'good', 'very bad']);
    for (const setting of [{ teichmuller: true }, { ramification: 11 }, { ramification: 51 }]) {
      expectAgreement(curve, { p: 5, precision: 6, ...setting }, (coleman) =>
        [other, branch, infinity].flatMap((to) => coleman.basisIntegrals(good, to, 'full')),
      );
    }
    expectAgreement(curve, { p: 5, precision: 6, ramification: 1 }, (coleman) =>
      coleman.basisIntegrals(good, infinity),
    );
  });

  test('are refused when they cannot work', () => {
    expect(() => integrator({ ramification: 10 }).basisIntegrals(good, branch)).toThrow('above p*e_P = 10');
    expect(() => integrator({ ramification: 1e9 }).basisIntegrals(good, branch)).toThrow('limit memory');
    expect(() => integrator({ ramification: 1.5 })).toThrow('positive whole number');
    expect(() => integrator({ ramification: 20, engine: 'residue' })).toThrow('Only the tuitman engine');
    expect(() => integrator({ engine: 'kedlaya' })).toThrow('Choose residue or tuitman');
  });
});
