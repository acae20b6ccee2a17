/** Arithmetic in a ring that is free over Q[v], given by its multiplication table. Basis element 0 is 1. */
import { QPoly } from 'poly-series';
import { matrices, POLYNOMIALS } from 'poly-series/internal';

/** Entry [i][j][k] is the coefficient of b_k in b_i·b_j. */
export type Table = QPoly[][][];

export function unitVector(length: number, index: number, entry: QPoly = QPoly.ONE): QPoly[] {
  const vector = new Array<QPoly>(length).fill(QPoly.ZERO);
  vector[index] = entry;
  return vector;
}

/** A row vector times a matrix. */
export function combine(weights: readonly QPoly[], rows: readonly (readonly QPoly[])[]): QPoly[] {
  return matrices.combineRows(POLYNOMIALS, weights, rows);
}

/** A matrix times a column vector. */
export function apply(rows: readonly (readonly QPoly[])[], column: readonly QPoly[]): QPoly[] {
  return rows.map((row) => matrices.dot(POLYNOMIALS, row, column));
}

/** A symmetric array, from its entries with i ≤ j. */
export function symmetric<T>(size: number, entry: (i: number, j: number) => T): T[][] {
  const rows: T[][] = [];
  for (let i = 0; i < size; i++) {
    const row: T[] = [];
    for (let j = 0; j < size; j++) row.push(j < i ? rows[j][i] : entry(i, j));
    rows.push(row);
  }
  return rows;
}

/** Row j holds the coordinates of u·b_j. */
export function multiplicationMatrix(table: Table, u: readonly QPoly[]): QPoly[][] {
  return table.map((products) => combine(u, products));
}

/** Tr(b_i·b_j). */
export function traceMatrixOf(table: Table): QPoly[][] {
  const traces = table.map((products) => products.reduce((sum, row, j) => sum.add(row[j]), QPoly.ZERO));
  return symmetric(table.length, (i, j) => matrices.dot(POLYNOMIALS, table[i][j], traces));
}

/** The table of the b_i/x^(degrees_i), in v = 1/x. They must span a ring over Q[v]. */
export function tableAtInfinity(table: Table, degrees: readonly number[]): Table {
  return symmetric(table.length, (i, j) => table[i][j].map((c, k) => c.reverse(degrees[i] + degrees[j] - degrees[k])));
}
