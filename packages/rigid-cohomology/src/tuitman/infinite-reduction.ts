import { inverseMod } from 'padic-numbers/internal';
import { ResidueMatrix, type Series, scope } from 'poly-series/internal';
import { Resolvent } from './resolvent.js';
import type { Setting } from './setting.js';

/**
 * Forms G·b dx/r with G polynomial, and the functions subtracted from them so far. Both are held by weight: row
 * m·d + j is the coefficient of x^(m - d_j) b_j. The differential of a function of weight m has weight m + deg r - 1.
 */
export class PolynomialForms {
  readonly forms: ResidueMatrix;
  readonly functions: ResidueMatrix;
  private readonly setting: Setting;
  /** The differentials of the functions of weight m are `constant + m·linear`, from the weight m - max d_j on. */
  private readonly constant: ResidueMatrix;
  private readonly linear: ResidueMatrix;
  private readonly resolvent: Resolvent;
  private readonly inverseLead: bigint;

  constructor(setting: Setting, M: readonly Series[][], polynomial: ResidueMatrix) {
    const { curve, data, ring, topDegree, shape, width } = setting;
    const { degree: d, basisDegrees: degrees } = curve;
    const r = data.r.reduce(ring.base.modulus);
    const R = data.r.degree;
    const entries = M.map((row) => row.map((f) => f.window(0, R + topDegree).toRows()[0]));
    const stencil = (entry: (offset: number, i: number, j: number) => bigint): ResidueMatrix =>
      ResidueMatrix.fromRows(
        ring.base,
        Array.from({ length: (R + topDegree) * d }, (_, row) =>
          degrees.map((_, i) => entry(Math.floor(row / d) - topDegree, i, row % d)),
        ),
      );
    // d(x^k b_i) = x^k (k (r/x) b_i + Σ_j M_ij b_j) dx/r, with k = m - d_i.
    const overX = (offset: number, i: number, j: number): bigint => (i === j ? (r[offset + 1] ?? 0n) : 0n);
    this.linear = stencil(overX);
    this.constant = stencil(
      (offset, i, j) =>
        (entries[i][j][offset + degrees[i] - degrees[j]] ?? 0n) - BigInt(degrees[i]) * overX(offset, i, j),
    );
    this.setting = setting;
    this.inverseLead = inverseMod(r[R], ring.base.modulus);
    const residueMatrix = this.constant.window(this.constant.rows - d, d, 0, d).scale(-this.inverseLead);
    this.resolvent = new Resolvent(residueMatrix, setting.eigenvalues.infinite);
    this.forms = polynomial.reshape(polynomial.rows * d);
    this.functions = ResidueMatrix.zeros(ring.base, (shape.weight + 1) * d, width);
  }

  /** The rows of `count` weights, from `first` on. */
  weights(matrix: ResidueMatrix, first: number, count: number): ResidueMatrix {
    const d = this.setting.curve.degree;
    return matrix.window(first * d, count * d, 0, matrix.columns);
  }

  /** The u of weight m whose differential has the leading terms of the forms. Those of higher weight must be gone. */
  leadingPrimitive(m: number): ResidueMatrix {
    const leading = this.weights(this.forms, m + this.setting.data.r.degree - 1, 1);
    return this.resolvent.solve(m, leading.scale(-this.inverseLead));
  }

  /** Subtracts du, for a u of weight m that has no negative power of x. */
  subtractDifferential(m: number, u: ResidueMatrix): void {
    const { topDegree, data } = this.setting;
    const first = Math.max(0, m - topDegree);
    const count = m + data.r.degree - first;
    const stencil = this.linear.scale(BigInt(m)).accumulate(this.constant);
    const differential = this.weights(stencil, first - m + topDegree, count).mul(u);
    this.weights(this.forms, first, count).accumulate(differential, 0, true);
    this.weights(this.functions, m, 1).copyColumns(u, 0);
  }
}

/** Step 3: lowers the poles at infinity with functions of weight at least max d_j, which add up to f_i,∞. */
export function reduceInfinitePoles({ shape, topDegree }: Setting, state: PolynomialForms): void {
  for (let m = shape.weight; m >= topDegree; m--) scope(() => state.subtractDifferential(m, state.leadingPrimitive(m)));
}
