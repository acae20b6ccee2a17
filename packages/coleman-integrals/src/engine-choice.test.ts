import { Curve } from 'function-field-bases';
import { expect, test } from 'vitest';
import { ColemanIntegrator, residueEngine } from './index.js';

const curve = Curve.parse('y^2 = x^5 - x + 1');
const ends = [curve.point(0, 1), curve.point(1, 1)];
const checked = (engine) => new ColemanIntegrator(curve, { p: 7, precision: 6, check: true, engine });

/** The residue engine, with something added to its values and to Φ. */
const altered = (toValue, toMatrix = (matrix) => matrix) => ({
  name: 'altered',
  start(reduction, precision) {
    const primitives = residueEngine.start(reduction, precision);
    return {
      frobeniusMatrix: toMatrix(primitives.frobeniusMatrix),
      valuesAt: (point) => primitives.valuesAt(point).map((value) => value.add(toValue(point))),
    };
  },
});

test('a check runs both engines and changes no result', () => {
  const expected = new ColemanIntegrator(curve, { p: 7, precision: 6 }).basisIntegrals(...ends).map(String);
  for (const [engine, enginesRun] of [
    [undefined, ['residue', 'tuitman']],
    ['tuitman', ['tuitman', 'residue']],
    [altered(() => 5), ['altered', 'residue']],
  ]) {
    expect(checked(engine)).toMatchObject({ enginesRun, checkNote: undefined });
    expect(
      checked(engine)
        .basisIntegrals(...ends)
        .map(String),
    ).toEqual(expected);
  }
});

test('a check fails on a difference in the last digit', () => {
  const disagreement = expect.objectContaining({ code: 'INTERNAL', message: expect.stringContaining('disagree') });
  expect(() => checked(altered(({ v }) => v.mul(7 ** 5))).basisIntegrals(...ends)).toThrow(disagreement);
  const scaled = altered(
    () => 0,
    (matrix) => matrix.scale(1 + 7 ** 5),
  );
  expect(() => checked(scaled).frobeniusMatrix()).toThrow(disagreement);
});

test('where Assumption 1 fails, a check says that one engine ran, and the tuitman engine is refused', () => {
  const wild = Curve.parse('y^2 + y = x^5 + x');
  const coleman = new ColemanIntegrator(wild, { p: 2, check: true });
  expect(coleman.enginesRun).toEqual(['residue']);
  expect(coleman.checkNote).toMatch(/only the residue engine ran.*condition 1/);
  expect(() => new ColemanIntegrator(wild, { p: 2, engine: 'tuitman', check: true })).toThrow(
    expect.objectContaining({ code: 'BAD_REDUCTION' }),
  );
});
