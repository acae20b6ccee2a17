import fc from 'fast-check';
import { trim } from '../src/rational/bivariate.js';
import { QPoly } from '../src/rational/qpoly.js';

export const SEEDED = { seed: 20, numRuns: 60 };

const coefficient = fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt(-(10n ** 25n), 10n ** 25n));

export const integerLists = (maxLength: number): fc.Arbitrary<bigint[]> =>
  fc.array(coefficient, { minLength: 1, maxLength, size: 'max' });

export const polynomials = (maxLength: number): fc.Arbitrary<QPoly> =>
  fc.tuple(integerLists(maxLength), fc.bigInt(1n, 60n)).map(([numerators, d]) => QPoly.fromIntegers(numerators, d));

export const nonZeroPolynomials = (maxLength: number): fc.Arbitrary<QPoly> =>
  polynomials(maxLength).filter((f) => !f.isZero());

/** Small coefficients, a third of them 0, so that degrees drop and pivots vanish. */
export const sparsePolynomials: fc.Arbitrary<QPoly> = fc
  .array(fc.constantFrom<number | string>(0, 0, 1, -1, 3, '1/2'), { maxLength: 3 })
  .map((coefficients) => QPoly.from(coefficients));

export const bivariates: fc.Arbitrary<QPoly[]> = fc.array(sparsePolynomials, { maxLength: 6, size: 'max' }).map(trim);
