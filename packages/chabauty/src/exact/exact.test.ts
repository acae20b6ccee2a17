import fc from 'fast-check';
import { Curve, GoodModel, placesAbove } from 'function-field-bases';
import { PadicField, Rational } from 'padic-numbers';
import { NumberField, QPoly } from 'poly-series';
import { matrices, wordPrime } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { areDependent } from './dependence.js';
import { isEquivalentToMultiple } from './equivalence.js';
import { automorphismWith, Involution } from './involution.js';

const matrix = (rows) => rows.map((row) => row.map((c) => Rational.from(c)));

describe('areDependent', () => {
  const field = new NumberField(QPoly.from([1, -1, 0, 3]));

  it('agrees with elimination in the field', () => {
    const element = fc.array(fc.integer({ min: -9999, max: 9999 }), { maxLength: 3 }).map((c) => QPoly.from(c));
    const row = fc.array(element, { minLength: 4, maxLength: 4 });
    const law = fc.property(
      fc.array(row, { minLength: 1, maxLength: 4 }),
      row,
      fc.boolean(),
      (rows, weights, plant) => {
        const all = plant ? [matrices.combineRows(field, weights.slice(0, rows.length), rows), ...rows] : rows;
        expect(areDependent(field, all)).toBe(matrices.rank(field, all) < all.length);
      },
    );
    fc.assert(law, { seed: 5, numRuns: 60 });
  });

  it('is not misled by the first primes', () => {
    const unlucky = QPoly.constant(BigInt(wordPrime(0)) * BigInt(wordPrime(1)));
    const [zero, one] = [QPoly.ZERO, QPoly.ONE];
    const rows = [
      [one, zero],
      [one, unlucky],
    ];
    expect(areDependent(field, rows)).toBe(false);
    expect(areDependent(field, [...rows, [field.inverse(unlucky), one]])).toBe(true);
  });
});

describe('isEquivalentToMultiple', () => {
  const multiples = (curve, f, most) => {
    const [place] = placesAbove(curve, QPoly.from(f));
    const range = Array.from({ length: most }, (_, k) => k + 1);
    return range.filter((m) => isEquivalentToMultiple(place, curve.divisor('(inf)').scale(m)));
  };

  it('finds the orders of the roots of division polynomials', () => {
    const curve = Curve.parse('y^2 = x^3 - x + 1');
    expect(multiples(curve, [1, -1, 0, 1], 6)).toEqual([2, 4, 6]);
    expect(multiples(curve, [-1, 12, -6, 0, 3], 6)).toEqual([3, 6]);
    expect(multiples(curve, [-2, 1], 6)).toEqual([]);
  });

  // From GlobalTorsionExamples.txt in sachihashimoto/rational-points-hyperelliptic.
  it('finds a published quadratic point of order 18', () => {
    const curve = Curve.parse(
      'y^2 = x^7 + 5/64*x^6 - 51/256*x^5 - 243/4096*x^4 - 53/8192*x^3 - 27/65536*x^2 - 1/65536*x - 1/4194304',
    );
    expect(multiples(curve, [1, 8], 19)).toEqual([18]);
  });
});

describe('involutions', () => {
  const curve = Curve.parse('y^2 = x^6 + 8*x^4 - 6*x^3 + 8*x^2 + 1');
  const exchange = matrix([
    [0, 1],
    [1, 0],
  ]);

  it('are built from their action, and only if they exist', () => {
    expect(automorphismWith(curve, exchange).map(String)).toEqual(['1/x', '-y/x^3']);
    expect(automorphismWith(Curve.parse('y^2 = x^6 + x + 1'), exchange)).toBeUndefined();
  });

  it('prove only what their sign on the annihilating forms allows', () => {
    const model = GoodModel.find(curve, 5);
    const forms = [[1, -1].map((c) => PadicField.Qp(5).from(c, 10))];
    expect(Involution.proved(model, exchange, 1, forms)).toBeUndefined();
    const sigma = Involution.proved(model, exchange, -1, forms);
    const [fixed, conjugated, moved] = [-1, 1, 2].map((x) => placesAbove(curve, QPoly.from([-x, 1]))[0]);
    expect([fixed, conjugated, moved].map((place) => sigma.prove(place)?.sign)).toEqual([-1, undefined, undefined]);
    expect([fixed, conjugated].map((place) => sigma.forcedOrder(place))).toEqual([0, 1]);
  });
});
