import fc from 'fast-check';
import { expect, it } from 'vitest';
import { polynomials, SEEDED } from '../../test/arbitraries.js';
import { NumberField } from './number-field.js';
import { QPoly } from './qpoly.js';

it('has inverses, traces and norms that fit the characteristic polynomial', () => {
  const field = new NumberField(QPoly.from([2, 4, 0, 6, 3]));
  const units = polynomials(6)
    .map((f) => field.from(f))
    .filter((a) => !a.isZero());
  fc.assert(
    fc.property(units, (a) => {
      const characteristic = field.characteristicPolynomial(a);
      expect(field.mul(field.pow(a, -2), field.pow(a, 3))).toEqual(a);
      expect(field.evaluate(characteristic, a)).toEqual(QPoly.ZERO);
      expect(field.trace(a)).toEqual(characteristic.coefficient(3).neg());
      expect(field.norm(a)).toEqual(characteristic.coefficient(0));
    }),
    SEEDED,
  );
});

it('finds the minimal polynomial of an element of a subfield', () => {
  expect(`${new NumberField(QPoly.from([-2, 0, 0, 0, 1])).minimalPolynomial(QPoly.monomial(2))}`).toBe('x^2 - 2');
});
