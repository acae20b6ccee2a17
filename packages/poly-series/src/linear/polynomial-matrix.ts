/** Matrices over Q[x], without rational functions. For products, pass {@link POLYNOMIALS} to the generic routines. */
import { QPoly } from '../rational/qpoly.js';
import type { Ring } from './field.js';

type Rows = readonly (readonly QPoly[])[];

export const POLYNOMIALS: Ring<QPoly> = {
  zero: QPoly.ZERO,
  one: QPoly.ONE,
  isZero: (a) => a.isZero(),
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  neg: (a) => a.neg(),
  mul: (a, b) => a.mul(b),
};

/** Bareiss's elimination below the diagonal, in place; every entry stays a minor. Returns the determinant. */
function triangularise(rows: QPoly[][]): QPoly {
  let previous = QPoly.ONE;
  let negate = false;
  for (let k = 0; k < rows.length; k++) {
    let best = -1;
    for (let i = k; i < rows.length; i++) {
      if (!rows[i][k].isZero() && (best < 0 || rows[i][k].degree < rows[best][k].degree)) best = i;
    }
    if (best < 0) return QPoly.ZERO;
    if (best !== k) negate = !negate;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const top = rows[k];
    for (const row of rows.slice(k + 1)) {
      for (let j = k + 1; j < row.length; j++) row[j] = row[j].mul(top[k]).sub(row[k].mul(top[j])).exactDiv(previous);
    }
    previous = top[k];
  }
  return negate ? previous.neg() : previous;
}

export function polynomialDeterminant(matrix: Rows): QPoly {
  return triangularise(matrix.map((row) => [...row]));
}

/** The rows u with u·matrix = determinant·target, one for each target; undefined if the matrix is singular. */
export function solvePolynomialRows(matrix: Rows, targets: Rows): { rows: QPoly[][]; determinant: QPoly } | undefined {
  const size = matrix.length;
  const system = matrix.map((_, j) => [...matrix, ...targets].map((row) => row[j]));
  const determinant = triangularise(system);
  if (determinant.isZero()) return undefined;
  const rows = targets.map((_, t) => {
    const u = new Array<QPoly>(size);
    for (let i = size - 1; i >= 0; i--) {
      let rest = system[i][size + t].mul(determinant);
      for (let j = i + 1; j < size; j++) rest = rest.sub(system[i][j].mul(u[j]));
      u[i] = rest.exactDiv(system[i][i]);
    }
    return u;
  });
  return { rows, determinant };
}
