import { ResidueMatrix, type Series, scope } from 'poly-series/internal';
import type { Setting } from './setting.js';

/** Up to this many terms, one matrix product for all the series is cheaper than splitting each further. */
const TERMS_IN_A_LEAF = 64;

/** The matrix of multiplication by f, from the first `columns` powers of its variable to the first `rows`. */
export function toeplitz(f: Series, rows: number, columns: number): ResidueMatrix {
  return scope(() => {
    const shifts = ResidueMatrix.zeros(f.ring.base, columns, rows);
    for (let k = 0; k < columns; k++) f.copyTo(shifts.window(k, 1, 0, rows), -k, rows - k);
    return shifts.transpose();
  });
}

/** The forms Σ_j (polynomial_j + Σ_l digit_(l,j)/r^l)·b_j dx/r of the paper's section 3, built from series in 1/x. */
export class RAdicForms {
  /** Row (l - 1)·deg r + k is the coefficient of x^k/r^l. */
  readonly digits: ResidueMatrix;
  /** Row m is the coefficient of the x^k b_j of weight k + d_j = m. */
  readonly polynomial: ResidueMatrix;
  private readonly setting: Setting;
  private readonly leafLevels: number;
  /** r^(leafLevels·2^i), in 1/x. */
  private readonly powers: Series[];

  constructor(setting: Setting) {
    const { curve, data, ring, levels, width, shape } = setting;
    const { r } = data;
    this.setting = setting;
    this.digits = ResidueMatrix.zeros(ring.base, levels * r.degree, curve.degree * width);
    this.polynomial = ResidueMatrix.zeros(ring.base, shape.weight + r.degree, curve.degree * width);
    this.leafLevels = Math.max(1, Math.floor(TERMS_IN_A_LEAF / r.degree));
    this.powers = [setting.inV(r).pow(this.leafLevels)];
    for (let l = 2 * this.leafLevels; l < levels; l *= 2) this.powers.push(this.powers[this.powers.length - 1].pow(2));
  }

  /** Takes in entry j of every form. Terms past the largest weight are rounding errors, and are dropped. */
  store(j: number, entries: readonly Series[]): void {
    const { curve, width, levels } = this.setting;
    const lowest = curve.basisDegrees[j];
    const count = this.polynomial.rows - lowest;
    entries.forEach((f, i) => {
      scope(() => {
        const column = j * width + i;
        const head = f
          .truncate(1)
          .tail(1 - count)
          .withPrecision(Infinity)
          .reverse();
        this.polynomial.window(lowest, count, column, 1).copyColumns(head.window(0, count).transpose(), 0);
        this.split(f.tail(1), column, 0, levels);
      });
    });
  }

  /** The first levels of f depend on its first terms alone, and the others are the first of the fraction of f·r^l. */
  private split(f: Series, column: number, first: number, levels: number): void {
    const R = this.setting.data.r.degree;
    scope(() => {
      if (levels <= this.leafLevels) {
        this.digits.window(first * R, levels * R, column, 1).copyColumns(f.window(1, levels * R + 1).transpose(), 0);
        return;
      }
      const i = this.powers.findLastIndex((_, k) => this.leafLevels * 2 ** k < levels);
      const half = this.leafLevels * 2 ** i;
      this.split(f.truncate(half * R + 1), column, first, half);
      this.split(f.mul(this.powers[i], (levels - half) * R + 1).tail(1), column, first + half, levels - half);
    });
  }

  /** The map from the terms of a leaf to its digits: multiply by r, take the polynomial part, and go on with the rest. */
  private leafMatrix(): ResidueMatrix {
    const { setting } = this;
    const R = setting.data.r.degree;
    const size = this.leafLevels * R;
    const timesR = toeplitz(setting.inV(setting.data.r).shift(R), size, size);
    const matrix = ResidueMatrix.zeros(setting.ring.base, size, size);
    let product = timesR;
    for (let row = 0; row < size; row += R) {
      for (let k = 0; k < R; k++)
        matrix.window(row + k, 1, 0, size).copyColumns(product.window(R - 1 - k, 1, 0, size), 0);
      const left = size - row - R;
      if (left > 0) product = timesR.window(0, left, 0, left).mul(product.window(R, left, 0, size));
    }
    return matrix;
  }

  /** Call it once, after all entries are stored. Until then `digits` holds the leaves as series. */
  finish(): void {
    const { digits } = this;
    scope(() => {
      const matrix = scope(() => this.leafMatrix());
      for (let row = 0; row < digits.rows; row += matrix.rows) {
        const size = Math.min(matrix.rows, digits.rows - row);
        const leaf = digits.window(row, size, 0, digits.columns);
        scope(() => leaf.copyColumns(matrix.window(0, size, 0, size).mul(leaf), 0));
      }
    });
  }
}
