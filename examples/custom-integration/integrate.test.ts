import { ColemanIntegrator } from 'coleman-integrals';
import { Curve } from 'function-field-bases';
import { expect, onTestFinished, test, vi } from 'vitest';
import { integrate } from './integrate.js';

test.each([
  ['y^2 = x^5 + x^3 + 2*x^2 - x + 1', 7, '0,1', '1,2'],
  ['y^4 + x^3*y + x^4 - 2*x^2*y^2 + x*y^2 + 3*x*y + x^2 - x - y', 11, '0,0', '0,1'],
  ['y^2 = x^5 + 2*7^8*x + 7^10', 7, '0,16807', '49,33614'],
])('the example agrees with the library on %s', (equation, p, a, b) => {
  const curve = Curve.parse(equation);
  const [from, to] = [curve.point(a), curve.point(b)];
  const coleman = new ColemanIntegrator(curve, { p, precision: 10 });
  const results = integrate(curve, p, 10, from, to);
  expect(results).toHaveLength(2 * curve.genus);
  for (const [form, value] of results) {
    expect(value.relativePrecision).toBeGreaterThan(5);
    expect(`${value}`).toBe(`${coleman.integral(form, from, to).truncate(value.precision)}`);
  }
});

test('its program prints an integral for each form', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await import('./main.js');
  expect(log.mock.calls.map(([line]) => line)).toEqual(Array(4).fill(expect.stringMatching(/dx.*: .*O\(7\^\d+\)$/)));
});
