import { Rational } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CURVES } from '../../test/sample-curves.js';
import { Curve } from './curve.js';

describe.each(SAMPLE_CURVES)('on %s', (equation, genus) => {
  const curve = Curve.parse(equation);

  it('has g holomorphic forms, then g others', () => {
    const expected = Array.from({ length: 2 * genus }, (_, i) => i < genus);
    expect(curve.cohomologyBasis.map((form) => form.isHolomorphic())).toEqual(expected);
  });

  it('has basis forms that are regular at infinity once their polar parts are gone', () => {
    const rests = curve.cohomologyBasis.map((form, i) =>
      form.sub(curve.polarParts[i].differential()).onChart('infinite'),
    );
    expect(rests).toEqual(curve.regularBasis('infinite').map((dual) => ({ dual, denominator: QPoly.ONE })));
  });

  it('reads back what it prints', () => {
    expect(Curve.parse(`${curve}`).equals(curve)).toBe(true);
  });
});

it.each([
  ['y^2 = x^5 + 1', 'dx/(2*y), x*dx/(2*y)'],
  ['y^2 = x^6/4 + x/3 + 1', 'dx/(2*y), x*dx/(2*y)'],
  ['y^2 + (x^3 + 1)*y = x^2 + x', 'dx/(2*y + x^3 + 1), x*dx/(2*y + x^3 + 1)'],
])('gives %s the holomorphic forms %s', (equation, forms) => {
  expect(Curve.parse(equation).holomorphicForms.join(', ')).toBe(forms);
});

it.each([[[]], [[QPoly.ONE]], [[QPoly.from([1, 0, 1]), QPoly.ZERO]]])('refuses an equation without y', (Q) => {
  expect(() => Curve.fromPolynomial(Q)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});

it('takes a point as text or as coordinates, and a divisor as text', () => {
  const curve = Curve.parse('y^2 = x^3 + 1/4');
  const points = [curve.point('0,1/2', { p: 7 }), curve.point(0, '1/2'), curve.point(0n, Rational.of(1n, 2n))];
  expect(points.join(' ')).toBe('0,1/2 0,1/2 0,1/2');
  expect(curve.divisor('3*(0,1/2) - (inf)').degree).toBe(2);
});
