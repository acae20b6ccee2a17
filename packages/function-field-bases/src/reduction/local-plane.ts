import { Rational } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { matrices, POLYNOMIALS } from 'poly-series/internal';
import type { Chart } from '../bases/function-field.js';
import { unitVector } from '../bases/table.js';
import type { Curve } from '../curve/curve.js';

const planes = new WeakMap<Curve, Map<string, LocalPlane>>();

/**
 * The plane curve χ(v, w) = 0 that one function w of a chart's order gives. Everything is exact, a polynomial in v,
 * and integral at every prime where the multiplication table is.
 */
export class LocalPlane {
  /** The coordinates of w in the chart's basis. */
  readonly w: QPoly[];
  /** χ, by powers of w: monic, of length d + 1. */
  readonly characteristicPolynomial: QPoly[];
  /** [m][j] is coordinate j of w^m, for m < d. */
  readonly powers: QPoly[][];
  /** [i][j] is coordinate j of w b_i. */
  private readonly matrix: QPoly[][];
  private readonly columns: QPoly[][][] = [];

  private constructor(curve: Curve, chart: Chart, w: QPoly[]) {
    const d = curve.degree;
    this.w = w;
    this.matrix = curve.multiplicationTable(chart).map((products) => matrices.combineRows(POLYNOMIALS, w, products));

    const traces = curve.traceMatrix(chart)[0];
    const powers = [unitVector(d, 0)];
    for (let m = 0; m < d; m++) powers.push(matrices.combineRows(POLYNOMIALS, powers[m], this.matrix));
    const sums = powers.map((power) => matrices.dot(POLYNOMIALS, power, traces));
    // Newton's identities.
    const falling = [QPoly.ONE];
    for (let m = 1; m <= d; m++) {
      const sum = matrices.dot(POLYNOMIALS, falling, sums.slice(1, m + 1).reverse());
      falling.push(sum.scale(Rational.of(-1n, BigInt(m))));
    }
    this.characteristicPolynomial = falling.reverse();
    this.powers = powers.slice(0, d);
  }

  /** The plane of w. It does not depend on p, so the curve keeps it. */
  static of(curve: Curve, chart: Chart, w: QPoly[]): LocalPlane {
    const known = planes.get(curve) ?? new Map<string, LocalPlane>();
    const key = `${chart} ${w.map((c) => `${c.numerators}/${c.denominator}`).join(' ')}`;
    const plane = known.get(key) ?? new LocalPlane(curve, chart, w);
    planes.set(curve, known.set(key, plane));
    return plane;
  }

  /** [m][i] is coordinate j of w^m b_i, for m < d. */
  powerColumn(j: number): QPoly[][] {
    if (!this.columns[j]) {
      const columns = [unitVector(this.w.length, j)];
      for (let m = 1; m < this.w.length; m++)
        columns.push(this.matrix.map((row) => matrices.dot(POLYNOMIALS, row, columns[m - 1])));
      this.columns[j] = columns;
    }
    return this.columns[j];
  }
}
