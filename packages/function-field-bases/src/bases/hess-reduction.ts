import { Rational } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { type Overorder, solveTriangular } from './round-two.js';
import { combine, unitVector } from './table.js';

/** A basis element's numerators, and the least n such that the element over x^n is integral at infinity. */
export interface GradedRow {
  readonly row: QPoly[];
  readonly degree: number;
}

function primitiveRow(row: QPoly[]): QPoly[] {
  const scale = Rational.ONE.div(bivariate.rationalContent(row));
  return row.map((c) => c.scale(scale));
}

/** Mulders and Storjohann's reduction, in place: on the first columns, the rows get independent leading terms. */
function reduceRows(rows: QPoly[][]): void {
  const size = rows.length;
  const pivotOf = (row: QPoly[]): number => {
    let pivot = 0;
    for (let j = 1; j < size; j++) if (row[j].degree >= row[pivot].degree) pivot = j;
    return pivot;
  };
  const owners = new Map<number, number>();
  for (let next = 0; next < size; next++) {
    for (let i = next; ; ) {
      const pivot = pivotOf(rows[i]);
      let owner = owners.get(pivot) ?? i;
      if (rows[i][pivot].degree < rows[owner][pivot].degree) [i, owner] = [owner, i];
      owners.set(pivot, owner);
      if (owner === i) break;
      const [high, low] = [rows[i][pivot], rows[owner][pivot]];
      const ratio = high.leading().div(low.leading());
      const cancel = (c: QPoly, j: number): QPoly =>
        c.scale(ratio.denominator).sub(rows[owner][j].scale(ratio.numerator).shift(high.degree - low.degree));
      rows[i] = primitiveRow(rows[i].map(cancel));
    }
  }
}

/**
 * Hess's reduction: a basis of the finite maximal order that a power of x for each element turns into a basis of the
 * infinite one. `infinite` is in v = 1/x and the starting basis divided by the x^weights. The rows come by rising degree,
 * over the denominator of `finite`.
 */
export function hessReduction(finite: Overorder, infinite: Overorder, weights: readonly number[]): GradedRow[] {
  const size = weights.length;
  const inverse = weights.map((_, i) => solveTriangular(infinite.rows, unitVector(size, i, infinite.denominator)));
  const top = Math.max(...inverse.map(bivariate.degreeInX));
  // x^top times the matrix from the starting basis to the infinite maximal order.
  const toInfinite = inverse.map((row, i) => row.map((c) => c.reverse(top).shift(weights[i])));
  const rows = finite.rows.map((row) => primitiveRow([...combine(row, toInfinite), ...row]));
  reduceRows(rows);
  const offset = top + finite.denominator.degree;
  return rows
    .map((row) => ({ row: row.slice(size), degree: bivariate.degreeInX(row.slice(0, size)) - offset }))
    .sort((a, b) => a.degree - b.degree);
}
