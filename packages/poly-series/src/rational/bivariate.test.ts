import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bivariates, SEEDED } from '../../test/arbitraries.js';
import { polynomialDeterminant } from '../linear/polynomial-matrix.js';
import * as bivariate from './bivariate.js';
import { QPoly } from './qpoly.js';

function sylvesterDeterminant(f: QPoly[], g: QPoly[]): QPoly {
  const size = f.length + g.length - 2;
  const shifts = (h: QPoly[], count: number): QPoly[][] =>
    Array.from({ length: count }, (_, i) =>
      Array.from({ length: size }, (_, j) => h[h.length - 1 - j + i] ?? QPoly.ZERO),
    );
  return polynomialDeterminant([...shifts(f, g.length - 1), ...shifts(g, f.length - 1)]);
}

it("gives Sylvester's determinant as the resultant", () => {
  const nonZero = bivariates.filter((f) => f.length > 0);
  fc.assert(
    fc.property(nonZero, nonZero, (f, g) => {
      expect(bivariate.resultant(f, g)).toEqual(sylvesterDeterminant(f, g));
    }),
    { ...SEEDED, numRuns: 200 },
  );
});

it('gives the discriminant of a cubic', () => {
  expect(`${bivariate.discriminant([QPoly.X, QPoly.ONE, QPoly.ZERO, QPoly.ONE])}`).toBe('-27*x^2 - 4');
});

it('commutes with evaluation', () => {
  const at = (f: QPoly[]) => bivariate.evaluate(f, 2, '-1/3');
  fc.assert(
    fc.property(bivariates, bivariates, (f, g) => {
      expect(at(bivariate.sub(f, g))).toEqual(at(f).sub(at(g)));
      expect(at(bivariate.mul(f, bivariate.pow(g, 3)))).toEqual(at(f).mul(at(g).pow(3)));
      expect(at(bivariate.swap(f))).toEqual(bivariate.atY(f, 2).evaluate('-1/3'));
      expect(at(bivariate.compose(f, g, [QPoly.X]))).toEqual(bivariate.evaluate(f, at(g), 2));
      expect(bivariate.scale(bivariate.primitive(f), bivariate.rationalContent(f))).toEqual(f);
    }),
    SEEDED,
  );
});

it('prints', () => {
  const f = [QPoly.from([1, -1]), QPoly.ZERO, QPoly.from([0, '-1/2'])];
  expect(bivariate.format(f)).toBe('-1/2*x*y^2 - x + 1');
  expect(bivariate.format(f, 'latex')).toBe('-\\frac{1}{2} x y^{2} - x + 1');
});
