import { Curve } from 'function-field-bases';
import { PadicField, PadicMatrix } from 'padic-numbers';
import { kernelMemory } from 'poly-series/internal';
import { expect, test, vi } from 'vitest';
import { cases } from '../test/fixtures.js';
import { ColemanIntegrator, residueEngine } from './index.js';

const curve = Curve.parse('y^2 = x^5 - x + 1');
const [omega] = curve.holomorphicForms;
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test('a tiny integral does not start the engine, and the others start it once', () => {
  const start = vi.fn(residueEngine.start);
  const coleman = new ColemanIntegrator(curve, { p: 11, engine: { name: 'counted', start } });
  expect(coleman.integral(omega, curve.point(0, 1), curve.point('11, 1 + O(11)')).valuation).toBe(1);
  expect(start).not.toHaveBeenCalled();
  for (const point of ['1,1', '-1,1', 'inf']) coleman.integral(omega, curve.point(0, 1), curve.point(point));
  coleman.frobeniusMatrix();
  coleman.zetaFunction();
  expect(start).toHaveBeenCalledTimes(1);
});

test('a check runs the engines even for a tiny integral, and claims nothing in genus 0', () => {
  const start = vi.fn(residueEngine.start);
  const coleman = new ColemanIntegrator(curve, { p: 11, engine: { name: 'counted', start }, check: true });
  coleman.integral(omega, curve.point(0, 1), curve.point('11, 1 + O(11)'));
  expect(start).toHaveBeenCalledTimes(1);
  const conic = new ColemanIntegrator(Curve.parse('x^2 + y^2 = 1'), { p: 5, check: true });
  expect([conic.enginesRun, conic.checkNote]).toEqual([['residue'], expect.stringMatching(/genus is 0/)]);
});

test('a thousand integrals do not grow the linear memory', () => {
  const integrate = (k) => {
    const other = Curve.parse(`y^2 = x^3 + ${7 * k + 1}*x + 1`);
    new ColemanIntegrator(other, { p: 7, precision: 4 }).basisIntegrals(other.point('inf'), other.point(0, 1));
  };
  integrate(0);
  const { reserved } = kernelMemory();
  for (let k = 1; k < 1000; k++) integrate(k);
  expect(reserved).toBeGreaterThan(0);
  expect(kernelMemory()).toEqual({ reserved, used: 0 });
});

test('the working precision rises where 1 - Φ is not invertible modulo p', () => {
  // This curve has 7 points over F_7.
  const anomalous = Curve.parse('y^2 = x^3 + 5');
  const integrals = (precision) =>
    new ColemanIntegrator(anomalous, { p: 7, precision }).basisIntegrals(
      anomalous.point(-1, 2),
      anomalous.point(-1, -2),
      'full',
    );
  const fine = integrals(12);
  expect(fine[1].valuation).toBe(-1);
  for (const digits of [1, 2, 6])
    expect(integrals(digits).map(String)).toEqual(fine.map((value) => `${value.truncate(digits)}`));
});

test.each(cases('frobenius', 'matrix'))("Frobenius in the basis x^i dx/(2y) is PARI's: $curve at $p", (c) => {
  const hyperelliptic = Curve.parse(c.curve);
  const forms = c.matrix.map((_, i) => hyperelliptic.form(`x^${i}*dx/(2*y)`));
  const phi = new ColemanIntegrator(hyperelliptic, c).frobeniusMatrix(forms);
  expect(`${phi}`).toBe(`${PadicMatrix.from(PadicField.Qp(c.p), c.matrix, c.precision)}`);
});

test('a residue and a pole at an endpoint are refused, and a pole nearby is not', () => {
  const coleman = new ColemanIntegrator(curve, { p: 7 });
  const [from, to] = [curve.point(0, 1), curve.point(1, 1)];
  expect(() => coleman.integral(curve.form('dx/((x + 1)*y)'), from, to)).toThrow(failure('NOT_SECOND_KIND', /residue/));
  expect(() => coleman.integral(curve.form('dx/(x - 1)^2'), from, to)).toThrow(failure('POLE_AT_ENDPOINT', /1,1/));
  expect(`${coleman.integral(curve.form('dx/(x - 8)^2'), from, to)}`).toBe(`${PadicField.Qp(7).from('1/56', 10)}`);
  expect(coleman.basisIntegrals(from, curve.point('inf'), 'full').map((value) => value === null)).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('in genus 0 every form of the second kind is exact', () => {
  const conic = Curve.parse('x^2 + y^2 = 1');
  const coleman = new ColemanIntegrator(conic, { p: 5, precision: 4 });
  const ends = [conic.point(0, 1), conic.point('3/5', '4/5')];
  expect(coleman.basisIntegrals(...ends, 'full')).toEqual([]);
  expect(`${coleman.integral(conic.form('x*dx/y'), ...ends)}`).toBe(`${PadicField.Qp(5).from('1/5', 4)}`);
  expect(coleman.zetaFunction().pointCounts(2)).toEqual([6n, 26n]);
});

test('a model that is bad at p gives the integrals of a good one', () => {
  const [bad, good] = ['y^2 = x^5 - 7^8*x + 7^10', 'y^2 = x^5 - x + 1'].map((text) => Curve.parse(text));
  const expected = new ColemanIntegrator(good, { p: 7 }).integral(good.form('x/y'), good.point(0, 1), good.point(1, 1));
  const coleman = new ColemanIntegrator(bad, { p: 7 });
  expect(coleman.model.isIdentity).toBe(false);
  expect(`${coleman.integral(bad.form('7*x/y'), bad.point(0, 7 ** 5), bad.point(7 ** 2, 7 ** 5))}`).toBe(`${expected}`);
});
