import { Curve, type Form } from 'function-field-bases';
import { Rational } from 'padic-numbers';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CURVES, Sampler } from '../../../function-field-bases/test/sample-curves.js';
import { reduceForm } from './reduce-form.js';

const combination = (start: Form, coefficients: Rational[]): Form =>
  start.curve.cohomologyBasis.reduce((sum, form, i) => sum.add(form.scale(coefficients[i])), start);

describe.each(SAMPLE_CURVES)('on %s', (equation) => {
  const curve = Curve.parse(equation);
  const sampler = new Sampler(5);

  it('recovers f and the c_i from df + Σ c_i ω_i', () => {
    // Poles at infinity, at branch points and singularities, and at irrational points in general position.
    const texts = ['0', 'x^3*y^2 + x*y', '(x + 1)/y^3', 'y/(x^4*(x^2 + 2)^2)'];
    for (const f of [...texts.map((text) => curve.function(text)), sampler.function(curve).pow(2)]) {
      const expected = curve.cohomologyBasis.map(() => Rational.from(sampler.integer()).div(7));
      const { primitive, coefficients } = reduceForm(combination(f.differential(), expected));
      expect(coefficients, `${f}`).toEqual(expected);
      expect(primitive.sub(f).differential().isZero(), `${f}`).toBe(true);
    }
  });

  it('leaves the basis alone', () => {
    for (const form of curve.cohomologyBasis) {
      const { primitive, coefficients } = reduceForm(form);
      expect(combination(primitive.differential(), coefficients).equals(form)).toBe(true);
    }
  });

  it('refuses a logarithmic differential', () => {
    const f = sampler.function(curve);
    const form = f.differential().times(f.inverse()).add(f.differential());
    expect(() => reduceForm(form)).toThrow(
      expect.objectContaining({ code: 'NOT_SECOND_KIND', message: expect.stringMatching(/residue is -?\d\./) }),
    );
  });
});

it.each([
  ['y^2 = x^3 + 1', '1/((x - 2)*y)', 'at 2,3 whose residue is 1/3'],
  ['y^2 = x^3 + 1', '1/(x + 1) + 1/y^3', 'at -1,0 whose residue is 2\\.'],
  ['y^2 = x^3 + 1', '1/((x - 1)*y)', 'residue is a root of 2\\*t\\^2 - 1\\.'],
  ['y^2 = x^4 + 1', '3*x/y', 'inf.* whose residue is -?3\\.'],
])('on %s names a residue of %s', (equation, form, message) => {
  expect(() => reduceForm(Curve.parse(equation).form(form))).toThrow(new RegExp(message));
});
