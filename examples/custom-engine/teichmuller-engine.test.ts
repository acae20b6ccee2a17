import { ColemanIntegrator } from 'coleman-integrals';
import { Curve } from 'function-field-bases';
import { expect, onTestFinished, test, vi } from 'vitest';
import { teichmullerEngine } from './teichmuller-engine.js';

test('the integrator raises the working precision of a foreign engine until the digits are there', () => {
  // This curve has 7 points modulo 7, so solving the linear system loses digits.
  const curve = Curve.parse('y^2 = x^3 + 5');
  const [from, to] = [curve.point(-1, 2), curve.point('3, 2 + O(7)')];
  const [ours, theirs] = ['residue', teichmullerEngine].map((engine) =>
    new ColemanIntegrator(curve, { p: 7, precision: 8, engine }).basisIntegrals(from, to, 'full'),
  );
  expect(theirs.map(String)).toEqual(ours.map(String));
  expect(theirs.map(({ precision }) => precision)).toEqual([8, 8]);
});

test('it refuses a bad point', () => {
  const curve = Curve.parse('y^2 = x^3 + 1');
  const coleman = new ColemanIntegrator(curve, { p: 7, engine: teichmullerEngine });
  expect(() => coleman.basisIntegrals(curve.point(0, 1), curve.point(-1, 0))).toThrow('only good points');
});

test('its program integrates a form outside the basis, and checks it', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await import('./main.js');
  const curve = Curve.parse('y^2 = x^5 + x^3 + 2*x^2 - x + 1');
  const value = new ColemanIntegrator(curve, { p: 7 }).integral(
    curve.form('x^7/y'),
    curve.point(0, 1),
    curve.point(1, 2),
  );
  expect(log.mock.calls.flat()).toEqual([`${value}`, 'checked by teichmuller and residue']);
});
