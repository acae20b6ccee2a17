import { describe, expect, it } from 'vitest';
import { errorWith, expectRefines, FIELDS, Sampler } from '../test/samples.js';
import { type Padic, PadicField, PadicMatrix, PrecisionError } from './index.js';
import { productEntry } from './matrix-product.js';

const Q7 = PadicField.Qp(7);

const matrixOf = (rows: number, columns: number, entry: () => Padic): PadicMatrix =>
  PadicMatrix.fromRows(Array.from({ length: rows }, () => Array.from({ length: columns }, entry)));

function cofactorDeterminant(field: PadicField, rows: Padic[][]): Padic {
  if (rows.length === 0) return field.one();
  return rows[0].reduce((sum, x, j) => {
    const minor = cofactorDeterminant(
      field,
      rows.slice(1).map((row) => row.filter((_, k) => k !== j)),
    );
    return sum.add(x.mul(minor).mul(j % 2 === 0 ? 1 : -1));
  }, field.zero());
}

describe.each(FIELDS)('matrices over %s', (field) => {
  it('claim only digits that hold for every refinement', () => {
    const sampler = new Sampler(field, 1);
    let inverted = 0;
    for (let trial = 0; trial < (field.degree === 1 ? 150 : 25); trial++) {
      const n = sampler.between(1, 4);
      const entry = (): Padic => {
        if (trial % 3 === 0) return sampler.number(sampler.between(0, 2), 5);
        return sampler.between(0, 5) === 0 ? field.from(sampler.between(-2, 2)) : sampler.any();
      };
      const a = matrixOf(n, n, entry);
      const b = matrixOf(n, 1, entry).rows.flat();
      const fine = PadicMatrix.fromRows(a.rows.map((row) => row.map((x) => sampler.refine(x, 70))));
      const fineB = b.map((x) => sampler.refine(x, 70));
      expect(cofactorDeterminant(field, fine.rows).agreesWith(a.determinant())).toBe(true);
      expectRefines(fine.determinant(), a.determinant(), `${a}`);
      const polynomial = fine.characteristicPolynomial();
      for (const [i, c] of a.characteristicPolynomial().entries()) expectRefines(polynomial[i], c, `${a}`);
      const atTwo = polynomial.reduceRight((sum, c) => sum.mul(2).add(c));
      expect(atTwo.agreesWith(cofactorDeterminant(field, PadicMatrix.identity(field, n).scale(2).sub(fine).rows))).toBe(
        true,
      );
      if (a.determinant().isZero()) continue;
      let inverse: PadicMatrix;
      try {
        inverse = a.inverse();
      } catch (error) {
        expect(error).toBeInstanceOf(PrecisionError);
        expect(trial % 3).not.toBe(0);
        continue;
      }
      inverted += 1;
      expect(fine.mul(fine.inverse()).agreesWith(PadicMatrix.identity(field, n))).toBe(true);
      for (const [k, x] of fine.inverse().rows.flat().entries()) expectRefines(x, inverse.rows.flat()[k], `${a}`);
      const solution = fine.solve(fineB);
      for (const [i, x] of a.solve(b).entries()) expectRefines(solution[i], x, `${a}`);
      expect(fine.apply(solution).every((x, i) => x.agreesWith(fineB[i]))).toBe(true);
    }
    expect(inverted).toBeGreaterThan(10);
  });

  it('multiply as entry by entry', () => {
    const sampler = new Sampler(field, 2);
    const entry = (): Padic => (sampler.between(0, 3) === 0 ? field.from(sampler.between(-1, 1)) : sampler.any());
    const [a, b] = [matrixOf(5, 6, entry), matrixOf(6, 7, entry)];
    for (const [i, row] of a.mul(b).rows.entries())
      for (const [j, x] of row.entries()) expect(x.isIdenticalTo(productEntry(field, a.rows[i], b.rows, j))).toBe(true);
  });

  it('find the rank and kernel of a product of thin matrices', () => {
    const sampler = new Sampler(field, 3);
    const entry = (): Padic => sampler.number(0, 20);
    const a = matrixOf(4, 2, entry).mul(matrixOf(2, 5, entry));
    expect(a.provedRank()).toBe(2);
    expect(a.kernel()).toHaveLength(3);
    for (const v of a.kernel()) expect(a.apply(v).every((x) => x.isZero() && x.cap >= 12)).toBe(true);
    expect(() => a.kernel(3)).toThrow(PrecisionError);
    expect(() => a.kernel(1)).toThrow(errorWith('INVALID_ARGUMENT'));
  });
});

describe('precision', () => {
  it('keeps both digits where naive pivots lose them', () => {
    const a = PadicMatrix.from(
      PadicField.Qp(29),
      [
        [0, 29, 1],
        [29, 1, 0],
        [1, 0, 0],
      ],
      2,
    );
    expect(`${a.determinant()}`).toBe('840 + O(29^2)');
    expect(a.inverse().precision).toBe(2);
    expect(a.characteristicPolynomial().every((c) => c.precision >= 2)).toBe(true);
  });

  it('loses what the Smith form says in a large system', () => {
    const sampler = new Sampler(Q7, 4);
    const n = 40;
    const unimodular = (): PadicMatrix => {
      const m = matrixOf(n, n, () => sampler.number(0, 30));
      return m.determinant().valuation === 0 ? m : unimodular();
    };
    const smith = Array.from({ length: n }, (_, i) => (i < 20 ? 0 : i < 39 ? 1 : 3));
    const diagonal = PadicMatrix.from(
      Q7,
      smith.map((s, i) => smith.map((_, j) => (i === j ? 7 ** s : 0))),
    );
    const fine = unimodular().mul(diagonal).mul(unimodular());
    const a = fine.truncate(8);
    expect(a.largestElementaryDivisor()).toBe(3);
    expect(a.inverse().precision).toBe(8 - 2 * 3);
    expect(a.inverse().agreesWith(fine.inverse())).toBe(true);
    expect([a.determinant().valuation, a.determinant().relativePrecision]).toEqual([22, 8 - 3]);
    expect(a.characteristicPolynomial()[0].isIdenticalTo(a.determinant())).toBe(true);
    const x = matrixOf(n, 1, () => sampler.number(0, 30));
    expect(a.solve(fine.mul(x)).precision).toBe(8 - 3);
    expect(a.solve(fine.mul(x)).agreesWith(x)).toBe(true);
  });

  it('solves against a column over an extension', () => {
    const pi = Q7.eisenstein([-7, 0, 1]).uniformizer(20);
    expect(`${PadicMatrix.from(Q7, [[7]], 5).solve([pi])}`).toBe('7^-1*a + O(7^(7/2))');
  });
});

describe('edge cases', () => {
  it('tells a singular matrix from one with too few digits', () => {
    const rows = [
      [1, 2],
      [2, 4],
    ];
    expect(() => PadicMatrix.from(Q7, rows).inverse()).toThrow(errorWith('DIVISION_BY_ZERO'));
    expect(() => PadicMatrix.from(Q7, rows, 5).inverse()).toThrow(PrecisionError);
    expect(`${PadicMatrix.from(Q7, rows, 5).determinant()}`).toBe('O(7^5)');
  });

  it('keeps exact matrices exact', () => {
    expect(
      `${PadicMatrix.from(Q7, [
        [1, 2],
        [3, 4],
      ]).inverse()}`,
    ).toBe('[-2, 1]\n[3/2, -1/2]');
  });

  it('accepts empty matrices and refuses wrong shapes', () => {
    const empty = PadicMatrix.fromRows([]);
    expect([empty.solve([]), empty.inverse().rows, empty.mul(empty).rows, empty.kernel()]).toEqual([[], [], [], []]);
    expect(`${PadicMatrix.identity(Q7, 0).characteristicPolynomial()}`).toBe('1');
    const row = PadicMatrix.from(Q7, [[1, 2]], 3);
    for (const action of [
      () => row.inverse(),
      () => row.mul(row),
      () => row.add(row.transpose()),
      () => row.apply([1]),
    ])
      expect(action).toThrow(errorWith('INVALID_ARGUMENT'));
  });
});
