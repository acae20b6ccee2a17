import { bivariate } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CURVES, Sampler } from '../../test/sample-curves.js';
import { Curve } from './curve.js';
import { CurveFunction, evaluateAt } from './function.js';

describe.each(SAMPLE_CURVES)('on %s', (equation) => {
  const curve = Curve.parse(equation);
  const sampler = new Sampler(3);
  const [f, g, h] = [sampler.function(curve), sampler.function(curve), sampler.function(curve)];

  it('obeys the laws of a field in which the equation holds', () => {
    expect(evaluateAt(curve.polynomial, curve.x, curve.y).isZero()).toBe(true);
    expect(f.mul(g.add(h)).equals(g.mul(f).add(h.mul(f)))).toBe(true);
    expect(
      f
        .mul(g)
        .mul(h)
        .equals(f.mul(g.mul(h))),
    ).toBe(true);
    expect(f.div(g).mul(g).equals(f)).toBe(true);
    expect(f.pow(-2).mul(f.pow(3)).equals(f)).toBe(true);
  });

  it('differentiates by the rules of Leibniz', () => {
    const product = f.differential().times(g).add(g.differential().times(f));
    expect(f.mul(g).differential().equals(product)).toBe(true);
    const [inX, inY] = [bivariate.derivativeX(curve.polynomial), bivariate.derivativeY(curve.polynomial)];
    expect(curve.y.differential().coefficient().equals(curve.functionFromPolynomials(inX, inY).neg())).toBe(true);
  });

  it('reads back what it prints, and what it gives on a chart', () => {
    for (const u of [f, g.neg(), curve.constant('-2/3'), curve.x.pow(-2), ...curve.integralBasis]) {
      expect(curve.function(`${u}`).equals(u), `${u}`).toBe(true);
      const { numerators, denominator } = u.onChart('infinite');
      expect(CurveFunction.fromChart(curve, 'infinite', numerators, denominator).equals(u)).toBe(true);
    }
  });

  it('pulls back along an exchange of x and y', () => {
    const other = Curve.fromPolynomial(bivariate.swap(curve.polynomial));
    const image = f.substitute(other.y, other.x);
    expect(image.substitute(curve.y, curve.x).equals(f)).toBe(true);
    expect(f.differential().substitute(other.y, other.x).equals(image.differential())).toBe(true);
  });
});

it('refuses a zero denominator, a fractional power and a second curve', () => {
  const curve = Curve.parse('y^2 = x^3 + 1');
  expect(() => curve.function('1/(y^2 - x^3 - 1)')).toThrow('0 on the whole curve');
  expect(() => curve.x.pow(0.5)).toThrow('Use an integer');
  expect(() => curve.x.add(Curve.parse('y^2 = x^3 + 2').x)).toThrow('different curves');
  expect(`${curve.x.add(Curve.parse('2*y^2 = 2*x^3 + 2').y)}`).toBe('y + x');
});
