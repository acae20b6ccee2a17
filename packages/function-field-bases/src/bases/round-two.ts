/** Zassenhaus's Round 2 over Q[v]: the integral closure of an order, one irreducible polynomial at a time. */
import { invariant } from 'padic-numbers/internal';
import { NumberField, QPoly } from 'poly-series';
import { matrices, POLYNOMIALS } from 'poly-series/internal';
import { apply, combine, multiplicationMatrix, symmetric, type Table, unitVector } from './table.js';

/** A larger order, in the starting order's coordinates: the rows of a lower triangular matrix, over a denominator. */
export interface Overorder {
  readonly rows: QPoly[][];
  readonly denominator: QPoly;
}

export const sameOrder = (size: number): Overorder => ({
  rows: matrices.identity(POLYNOMIALS, size),
  denominator: QPoly.ONE,
});

/** The polynomials u with u·rows = target, for a lower triangular matrix. */
export function solveTriangular(rows: readonly QPoly[][], target: readonly QPoly[]): QPoly[] {
  const u = [...target];
  for (let i = rows.length - 1; i >= 0; i--) {
    if (u[i].isZero()) continue;
    u[i] = u[i].exactDiv(rows[i][i]);
    for (let j = 0; j < i; j++) u[j] = u[j].sub(u[i].mul(rows[i][j]));
  }
  return u;
}

/** Hermite's form, in place. It is unique, so its coefficients do not grow from one round to the next. */
function reduceBelowDiagonal(rows: QPoly[][]): QPoly[][] {
  for (let i = 1; i < rows.length; i++) {
    for (let j = i - 1; j >= 0; j--) {
      const [quotient] = rows[i][j].divmod(rows[j][j]);
      if (!quotient.isZero()) rows[i] = rows[i].map((c, k) => c.sub(quotient.mul(rows[j][k])));
    }
  }
  return rows;
}

const pivotOf = (vector: readonly QPoly[]): number => vector.findLastIndex((c) => !c.isZero());

/** In characteristic 0 the radical modulo f is the kernel of the trace form. Each generator ends in a 1. */
export function radical(field: NumberField, traces: readonly QPoly[][]): QPoly[][] {
  const reduced = symmetric(traces.length, (i, j) => field.from(traces[i][j]));
  return matrices.kernel(field, reduced);
}

/** The u modulo f such that u/f multiplies the radical I into itself, in an order that is not maximal at f. */
function multipliers(table: Table, order: Overorder, field: NumberField, generators: QPoly[][]): QPoly[][] {
  const pivots = generators.map(pivotOf);
  // I has the basis of the generators, and f times each basis element that is not a pivot.
  const inRadical = (z: QPoly[]): QPoly[] => {
    const atPivots = pivots.map((pivot) => z[pivot]);
    const explained = combine(atPivots, generators);
    return z.map((c, j) => field.from(pivots.includes(j) ? c : c.sub(explained[j]).exactDiv(field.modulus)));
  };
  let candidates = generators;
  for (const generator of generators) {
    // Some multiplier exists, so the last one standing needs no more tests.
    if (candidates.length === 1) break;
    const times = multiplicationMatrix(table, combine(generator, order.rows));
    const images = candidates.map((u) => {
      const product = combine(combine(u, order.rows), times).map((c) => c.exactDiv(order.denominator));
      return inRadical(solveTriangular(order.rows, product));
    });
    candidates = matrices.multiply(field, matrices.leftKernel(field, images), candidates);
    invariant(candidates.length > 0, 'an order that is not maximal has a new multiplier');
  }
  return candidates;
}

/**
 * The overorder that is maximal at an irreducible f, given the exponent of f in the discriminant.
 *
 * Above a root of f that exponent is d − #places + 2δ, as all ramification is tame, and the radical has dimension
 * d − #points. Since #places − #points ≤ δ, the two are equal exactly when the index δ is 0.
 */
export function maximalAt(table: Table, traces: QPoly[][], f: QPoly, exponent: number): Overorder {
  const field = new NumberField(f);
  let order = sameOrder(table.length);
  for (let left = exponent; left > 1; ) {
    const { rows, denominator } = order;
    const square = denominator.mul(denominator);
    const pairings = rows.map((row) => apply(rows, combine(row, traces)).map((c) => c.exactDiv(square)));
    const generators = radical(field, pairings);
    if (generators.length === left) break;
    const larger = rows.map((row) => row.map((c) => c.mul(field.modulus)));
    for (const u of multipliers(table, order, field, generators)) {
      larger[pivotOf(u)] = combine(u, rows);
      left -= 2;
    }
    order = withoutCommonFactor(reduceBelowDiagonal(larger), denominator.mul(field.modulus));
  }
  return order;
}

/** Cancels the least diagonal entry if it divides every entry, so that the denominator does not gain an f each round. */
function withoutCommonFactor(rows: QPoly[][], denominator: QPoly): Overorder {
  const least = rows.map((row, i) => row[i]).reduce((a, b) => (b.degree < a.degree ? b : a));
  if (least.degree === 0 || !rows.every((row) => row.every((c) => c.tryDiv(least)))) return { rows, denominator };
  return { rows: rows.map((row) => row.map((c) => c.exactDiv(least))), denominator: denominator.exactDiv(least) };
}

/** The sum of two overorders with coprime denominators: Bézout's identity merges their diagonals. */
export function sumOfOverorders(a: Overorder, b: Overorder): Overorder {
  if (a.denominator.degree === 0) return b;
  if (b.denominator.degree === 0) return a;
  const denominator = a.denominator.mul(b.denominator);
  const rows = a.rows.map((rowOfA, i) => {
    const [indexA, indexB] = [a.denominator.exactDiv(rowOfA[i]), b.denominator.exactDiv(b.rows[i][i])];
    if (indexA.degree === 0 && indexB.degree === 0) return unitVector(rowOfA.length, i, denominator);
    const s = indexB.inverseMod(indexA);
    const t = QPoly.ONE.sub(s.mul(indexB)).exactDiv(indexA);
    return combine([s.mul(b.denominator), t.mul(a.denominator)], [rowOfA, b.rows[i]]);
  });
  return { rows: reduceBelowDiagonal(rows), denominator };
}
