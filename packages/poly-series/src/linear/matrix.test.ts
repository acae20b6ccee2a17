import fc from 'fast-check';
import { Rational } from 'padic-numbers';
import { expect, it } from 'vitest';
import { SEEDED } from '../../test/arbitraries.js';
import { QPoly } from '../rational/qpoly.js';
import { RATIONALS } from './field.js';
import * as matrices from './matrix.js';

const entries = fc.constantFrom<number | string>(0, 0, 0, 1, -2, '1/3').map((c) => Rational.from(c));
const ofShape = (height: number, width: number): fc.Arbitrary<Rational[][]> =>
  fc.array(fc.array(entries, { minLength: width, maxLength: width }), { minLength: height, maxLength: height });

it('finds kernels and solves systems', () => {
  fc.assert(
    fc.property(ofShape(5, 4), ofShape(1, 5), (matrix, [weights]) => {
      const kernel = matrices.leftKernel(RATIONALS, matrix);
      expect(matrices.rank(RATIONALS, kernel)).toBe(5 - matrices.rank(RATIONALS, matrix));
      expect(matrices.rank(RATIONALS, matrices.multiply(RATIONALS, kernel, matrix))).toBe(0);
      const target = matrices.combineRows(RATIONALS, weights, matrix);
      expect(matrices.combineRows(RATIONALS, matrices.solveLeft(RATIONALS, matrix, target) ?? [], matrix)).toEqual(
        target,
      );
    }),
    SEEDED,
  );
  expect(matrices.solve(RATIONALS, [[Rational.ZERO]], [Rational.ONE])).toBeUndefined();
});

it('has inverses, determinants and characteristic polynomials that agree', () => {
  fc.assert(
    fc.property(ofShape(4, 4), (matrix) => {
      const inverse = matrices.inverse(RATIONALS, matrix);
      expect(matrices.determinant(RATIONALS, matrix).isZero()).toBe(inverse === undefined);
      if (inverse) expect(matrices.multiply(RATIONALS, inverse, matrix)).toEqual(matrices.identity(RATIONALS, 4));
      const shifted = matrix.map((row, i) => row.map((c, j) => c.neg().add(i === j ? 101 : 0)));
      const characteristic = QPoly.from(matrices.characteristicPolynomial(RATIONALS, matrix));
      expect(characteristic.evaluate(101)).toEqual(matrices.determinant(RATIONALS, shifted));
    }),
    SEEDED,
  );
});
