import { describe, expect, it } from 'vitest';
import { SAMPLE_CURVES, Sampler } from '../../test/sample-curves.js';
import { Curve } from './curve.js';

describe.each(SAMPLE_CURVES)('on %s', (equation) => {
  const curve = Curve.parse(equation);
  const f = new Sampler(4).function(curve);
  const dx = curve.x.differential();
  const forms = [
    ...curve.cohomologyBasis,
    dx,
    dx.times(f),
    f.differential(),
    dx.scale('-1/2').times(curve.y),
    dx.scale(0),
  ];

  it('reads back what it prints', () => {
    for (const form of forms) expect(curve.form(`${form}`).equals(form), `${form}`).toBe(true);
  });

  it('reads a form over Q_y as the general division does', () => {
    for (const form of forms) {
      const coefficient = curve.function(form.coefficientText());
      expect(form.coefficient().equals(coefficient), `${form}`).toBe(true);
      expect(dx.times(coefficient).equals(form), `${form}`).toBe(true);
    }
  });
});

it.each([
  ['y^2 = x^5 + 1', 'x*y/(2*x^5 + 2)', 'x*dx/(2*y)', '\\frac{x \\, dx}{2 y}'],
  ['y^2 = x^5 + 1', '-y', '-y*dx', '-y \\, dx'],
  ['y^2 = x^5 + 1', '1/((x - 1)*y)', 'dx/((x - 1)*y)', '\\frac{dx}{\\left(x - 1\\right) \\, y}'],
  ['y^3 = x^4 + 1', 'y/(3*y^2)', 'dx/(3*y)', '\\frac{dx}{3 y}'],
  ['y^7 + x*y + x^7 + 1', 'x/(x + 1)', 'x*dx/(x + 1)', '\\frac{x \\, dx}{x + 1}'],
])('on %s prints %s as %s', (equation, input, text, latex) => {
  const form = Curve.parse(equation).form(input);
  expect([form.toString(), form.toLatex()]).toEqual([text, latex]);
});
