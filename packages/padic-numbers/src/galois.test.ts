import { describe, expect, it } from 'vitest';
import { errorWith, expectRefines, FIELDS, Sampler } from '../test/samples.js';
import { PadicField, PadicMatrix } from './index.js';

describe.each(FIELDS)('in %s', (field) => {
  const sampler = new Sampler(field, 8);

  it('trace and norm are those of the multiplication matrix', () => {
    for (let trial = 0; trial < 20; trial++) {
      const x = sampler.any();
      const fine = sampler.refine(x, 60);
      const basis = Array.from({ length: field.degree }, (_, k) =>
        field.fromCoefficients([...new Array(k).fill(0), 1], 80),
      );
      const matrix = PadicMatrix.fromRows(basis.map((b) => b.mul(fine).coefficients()));
      expectRefines(matrix.trace(), x.trace());
      expectRefines(matrix.determinant(), x.norm());
      expect(x.trace().precision).toBeGreaterThanOrEqual(x.precision);
    }
  });

  it('automorphisms respect sums and products, and include the identity', () => {
    const [x, y] = [sampler.number(-1, 9), sampler.number(0, 9)];
    const maps = field.embeddings(field, 12);
    expect(maps.filter((map) => map(x).isIdenticalTo(x))).toHaveLength(1);
    for (const map of maps) expect(map(x.mul(y).add(y)).isIdenticalTo(map(x).mul(map(y)).add(map(y)))).toBe(true);
  });
});

describe('Frobenius', () => {
  const fields = [
    PadicField.Qp(2).unramified(3),
    PadicField.Qp(3).unramified(4).eisenstein([3, 0, 1]),
    PadicField.Qp(5),
  ];

  it.each(fields)('lifts x^p and has order f in %s', (field) => {
    const sampler = new Sampler(field, 9);
    const [x, y] = [sampler.number(0, 11), sampler.number(-3, 7)];
    expect(x.frobenius().residue()).toEqual(x.pow(field.p).residue());
    expect(x.mul(y).frobenius().isIdenticalTo(x.frobenius().mul(y.frobenius()))).toBe(true);
    expect(y.frobenius().frobenius(-1).isIdenticalTo(y)).toBe(true);
  });

  it('is refused where it cannot fix the uniformizer', () => {
    const field = PadicField.Qp(3)
      .unramified(2)
      .eisenstein([[3, 3], 0, 1]);
    expect(() => field.uniformizer(3).frobenius()).toThrow(errorWith('INVALID_ARGUMENT'));
  });
});

it('counts embeddings between different fields', () => {
  const Q5 = PadicField.Qp(5);
  const root5 = Q5.eisenstein([-5, 0, 1]);
  expect(Q5.unramified(3).embeddings(Q5.unramified(6).eisenstein([5, 0, 1]), 5)).toHaveLength(3);
  expect(Q5.unramified(3).embeddings(Q5.unramified(4), 5)).toHaveLength(0);
  expect(root5.embeddings(Q5.eisenstein([-10, 0, 1]), 5)).toHaveLength(0);
  expect(root5.embeddings(Q5.unramified(2).eisenstein([-10, 0, 1]), 5)).toHaveLength(2);
});
