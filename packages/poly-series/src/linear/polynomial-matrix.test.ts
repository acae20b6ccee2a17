import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SEEDED, sparsePolynomials } from '../../test/arbitraries.js';
import { characteristicPolynomial, combineRows } from './matrix.js';
import { POLYNOMIALS, polynomialDeterminant, solvePolynomialRows } from './polynomial-matrix.js';

it('eliminates without fractions, to the determinant that needs no division', () => {
  const rows = fc.array(sparsePolynomials, { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(rows, { minLength: 4, maxLength: 4 }), rows, (matrix, target) => {
      const [determinant] = characteristicPolynomial(POLYNOMIALS, matrix);
      expect(polynomialDeterminant(matrix)).toEqual(determinant);
      const solution = solvePolynomialRows(matrix, [target]);
      const image = solution && combineRows(POLYNOMIALS, solution.rows[0], matrix);
      expect(image).toEqual(determinant.isZero() ? undefined : target.map((c) => c.mul(determinant)));
    }),
    SEEDED,
  );
});
