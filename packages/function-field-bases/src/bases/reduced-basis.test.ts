import { readFileSync } from 'node:fs';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, polynomialDeterminant } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CURVES, Sampler, substituted } from '../../test/sample-curves.js';
import { Curve } from '../curve/curve.js';
import { basisFromOrders, reducedBasis } from './reduced-basis.js';

const cases: { id: string; curve: string; genus: number }[] = ['genus', 'general', 'genus55'].flatMap((name) =>
  readFileSync(new URL(`../../../../fixtures/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
);

const tableEntries = (curve: Curve): QPoly[] =>
  [curve.multiplicationTable('finite'), curve.multiplicationTable('infinite')].flat(3);

it.each(cases)('finds the genus of $id', ({ curve: equation, genus }) => {
  const curve = Curve.parse(equation);
  expect(curve.genus).toBe(genus);
  // The tables are built by exact divisions, which fail unless the basis spans a ring on both charts.
  expect(tableEntries(curve)).toHaveLength(2 * curve.degree ** 3);
});

describe.each(SAMPLE_CURVES)('on %s', (equation, genus) => {
  const curve = Curve.parse(equation);

  it('satisfies Riemann–Hurwitz', () => {
    const finite = polynomialDeterminant(curve.traceMatrix('finite')).degree;
    const infinite = polynomialDeterminant(curve.traceMatrix('infinite')).order();
    expect(finite + infinite).toBe(2 * genus - 2 + 2 * curve.degree);
  });

  it('finds the same genus in other coordinates', () => {
    const sampler = new Sampler(genus);
    const linear = (a: number, b: number, c: number): Bivariate => [QPoly.from([c, a]), QPoly.constant(b)];
    // A diagonal this large makes the matrix invertible.
    const [a, b, c, d, e, f] = Array.from({ length: 6 }, () => sampler.integer(1));
    const models = [
      bivariate.swap(curve.polynomial),
      substituted(curve.polynomial, linear(3, a, b), linear(c, 3, d), linear(e, f, 3)),
      bivariate.compose(curve.polynomial, [QPoly.X], [sampler.monic(3), QPoly.constant('2/3')]),
    ];
    expect(models.map((Q) => Curve.fromPolynomial(Q).genus)).toEqual([genus, genus, genus]);
  });
});

it.each([
  'y^2 = x^5 + x^3 + 2*x^2 - x + 1',
  '6*y^2 = x^6 + 5',
  'y^2 + (x^3 + x + 1)*y = x^5 + x^4',
  'y^3 = x^5 - x',
  'y^4 = 2*x^6 + x + 1',
  'y^7 = x^2 + 1',
  '3*y^4 + 2*x*y^3 + y^2 + x^4 + x + 1',
])('takes the powers of y on %s, by the short route and the general one', (equation) => {
  const curve = Curve.parse(equation);
  expect(curve.integralBasis.every((b, i) => b.equals(curve.y.pow(i)))).toBe(true);
  expect(basisFromOrders(curve.polynomial)).toEqual(reducedBasis(curve.polynomial));
});

it.each(['y^2 = x^5 + x + 3', 'y^3 + x*y^2 + x^3*y + x^4 + 2', 'y^4 + x*y^3 + x^2*y + x^4 + x + 1'])(
  'saturates at every prime on singular models of %s',
  (equation) => {
    const smooth = Curve.parse(equation);
    const sampler = new Sampler(7);
    for (let round = 0; round < 5; round++) {
      // The new coordinate g·y + h, with g primitive, generates the same order over Z[x] away from g.
      const [g, h] = [
        sampler.monic(2).shift(1).scale(6).add(QPoly.constant(35)),
        sampler.monic(4).scale(10n ** 20n + 39n),
      ];
      const scaled = smooth.polynomial.map((c, j) => c.mul(g.pow(smooth.degree - j)));
      const curve = Curve.fromPolynomial(bivariate.compose(scaled, [QPoly.X], [h.neg(), QPoly.ONE]));
      expect(tableEntries(curve).filter((c) => c.denominator !== 1n)).toEqual([]);
      expect(polynomialDeterminant(curve.traceMatrix('finite'))).toEqual(
        polynomialDeterminant(smooth.traceMatrix('finite')),
      );
    }
  },
);

it.each([
  ['y^2 = x^40*(x^5 + 1)', '1, y/x^20'],
  ['y^3 = x^2*(x^2 + 1)', '1, y, y^2/x'],
  ['x*y^2 = x^4 + 1', '1, x*y'],
  ['(y - x^7)^2 = x^3 + 1', '1, y - x^7'],
])('gives %s the basis %s', (equation, basis) => {
  expect(Curve.parse(equation).integralBasis.join(', ')).toBe(basis);
});

it.each([
  ['(y - x)^2', 'repeated factor'],
  ['(y^2 - x)*(y^2 - x^3 - 1)', '2 components'],
  ['y^2 = 2*x^2', '2 components'],
  ['y^3 = 2*(x^2 + 1)^3', '3 components'],
  ['y^2 + 1', '2 components'],
  ['(y - 1)*(x*y - 1)', '2 components'],
  ['(y^2 - x^3)^2 + (x + 1)^2', '2 components'],
  ['(2*x - 1)*(y^2 - x)', 'factor 2*x - 1'],
  ['y*(y - x)', 'factor y'],
])('refuses %s', (equation, reason) => {
  expect(() => Curve.parse(equation).genus).toThrow(
    expect.objectContaining({ code: 'REDUCIBLE_CURVE', message: expect.stringContaining(reason) }),
  );
});
