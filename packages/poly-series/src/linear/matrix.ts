/** Exact linear algebra on arrays of rows. Import it as a namespace: `matrices.kernel(field, rows)`. */
import type { Field, Ring } from './field.js';

type Rows<T> = readonly (readonly T[])[];

export function identity<T>(ring: Ring<T>, size: number): T[][] {
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i === j ? ring.one : ring.zero)),
  );
}

export function transpose<T>(rows: Rows<T>): T[][] {
  return rows.length === 0 ? [] : rows[0].map((_, j) => rows.map((row) => row[j]));
}

export function dot<T>(ring: Ring<T>, a: readonly T[], b: readonly T[]): T {
  let sum = ring.zero;
  for (let i = 0; i < a.length; i++) {
    if (!ring.isZero(a[i]) && !ring.isZero(b[i])) sum = ring.add(sum, ring.mul(a[i], b[i]));
  }
  return sum;
}

/** Σ weights_i · rows_i: a row vector times a matrix with at least one row. */
export function combineRows<T>(ring: Ring<T>, weights: readonly T[], rows: Rows<T>): T[] {
  const sum = new Array<T>(rows[0].length).fill(ring.zero);
  for (let i = 0; i < weights.length; i++) {
    if (ring.isZero(weights[i])) continue;
    for (let j = 0; j < sum.length; j++) {
      if (!ring.isZero(rows[i][j])) sum[j] = ring.add(sum[j], ring.mul(weights[i], rows[i][j]));
    }
  }
  return sum;
}

export function multiply<T>(ring: Ring<T>, a: Rows<T>, b: Rows<T>): T[][] {
  return a.map((row) => combineRows(ring, row, b));
}

function subtractRow<T>(ring: Ring<T>, target: T[], factor: T, source: readonly T[]): void {
  for (let j = 0; j < target.length; j++) {
    if (!ring.isZero(source[j])) target[j] = ring.sub(target[j], ring.mul(factor, source[j]));
  }
}

/** The non-zero rows of the reduced row echelon form, and the column of each one's leading 1. */
export function rref<T>(field: Field<T>, matrix: Rows<T>): { rows: T[][]; pivots: number[] } {
  const rows = matrix.map((row) => [...row]);
  const pivots: number[] = [];
  for (let column = 0; pivots.length < rows.length && column < rows[0].length; column++) {
    const top = pivots.length;
    const found = rows.findIndex((row, i) => i >= top && !field.isZero(row[column]));
    if (found < 0) continue;
    const scale = field.inverse(rows[found][column]);
    const pivotRow = rows[found].map((a) => field.mul(a, scale));
    rows[found] = rows[top];
    rows[top] = pivotRow;
    for (const row of rows) {
      if (row !== pivotRow && !field.isZero(row[column])) subtractRow(field, row, row[column], pivotRow);
    }
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
}

export function rank<T>(field: Field<T>, matrix: Rows<T>): number {
  return rref(field, matrix).pivots.length;
}

/**
 * A basis of the columns v with matrix·v = 0. The last non-zero entry of each is a 1, and the others are 0 there.
 */
export function kernel<T>(field: Field<T>, matrix: Rows<T>, columnCount: number = matrix[0].length): T[][] {
  const { rows, pivots } = rref(field, matrix);
  const basis: T[][] = [];
  for (let free = 0; free < columnCount; free++) {
    if (pivots.includes(free)) continue;
    const vector = new Array<T>(columnCount).fill(field.zero);
    vector[free] = field.one;
    for (let i = 0; i < rows.length; i++) vector[pivots[i]] = field.neg(rows[i][free]);
    basis.push(vector);
  }
  return basis;
}

/** A basis of the rows v with v·matrix = 0, in the shape that {@link kernel} gives. */
export function leftKernel<T>(field: Field<T>, matrix: Rows<T>): T[][] {
  return kernel(field, transpose(matrix), matrix.length);
}

/** One column v with matrix·v = column, if there is any. */
export function solve<T>(field: Field<T>, matrix: Rows<T>, column: readonly T[]): T[] | undefined {
  const width = matrix[0]?.length ?? 0;
  const augmented = matrix.map((row, i) => [...row, column[i]]);
  const { rows, pivots } = rref(field, augmented);
  if (pivots.includes(width)) return undefined;
  const solution = new Array<T>(width).fill(field.zero);
  for (let i = 0; i < rows.length; i++) solution[pivots[i]] = rows[i][width];
  return solution;
}

/** One row v with v·matrix = row, if there is any. */
export function solveLeft<T>(field: Field<T>, matrix: Rows<T>, row: readonly T[]): T[] | undefined {
  const columns = row.map((_, j) => matrix.map((entries) => entries[j]));
  return solve(field, columns, row);
}

/** Undefined for a singular matrix. */
export function inverse<T>(field: Field<T>, matrix: Rows<T>): T[][] | undefined {
  const size = matrix.length;
  const augmented = identity(field, size).map((unit, i) => [...matrix[i], ...unit]);
  const { rows, pivots } = rref(field, augmented);
  return pivots.some((column) => column >= size) ? undefined : rows.map((row) => row.slice(size));
}

export function determinant<T>(field: Field<T>, matrix: Rows<T>): T {
  const rows = matrix.map((row) => [...row]);
  let product = field.one;
  for (let k = 0; k < rows.length; k++) {
    const found = rows.findIndex((row, i) => i >= k && !field.isZero(row[k]));
    if (found < 0) return field.zero;
    [rows[k], rows[found]] = [rows[found], rows[k]];
    product = field.mul(found === k ? product : field.neg(product), rows[k][k]);
    const scale = field.inverse(rows[k][k]);
    for (const row of rows.slice(k + 1)) {
      if (!field.isZero(row[k])) subtractRow(field, row, field.mul(row[k], scale), rows[k]);
    }
  }
  return product;
}

/** det(X − matrix), constant term first. Berkowitz's algorithm never divides, so any ring will do. */
export function characteristicPolynomial<T>(ring: Ring<T>, matrix: Rows<T>): T[] {
  let falling = [ring.one];
  for (let k = 0; k < matrix.length; k++) {
    const toeplitz = [ring.one, ring.neg(matrix[k][k])];
    let column = matrix.slice(0, k).map((row) => row[k]);
    for (let power = 0; power < k; power++) {
      toeplitz.push(ring.neg(dot(ring, column, matrix[k])));
      const previous = column;
      if (power < k - 1) column = previous.map((_, i) => dot(ring, previous, matrix[i]));
    }
    const last = falling;
    falling = toeplitz.map((_, i) => dot(ring, last.slice(0, i + 1), toeplitz.slice(0, i + 1).reverse()));
  }
  return falling.reverse();
}
