import type { Curve } from 'function-field-bases';
import { invariant } from 'padic-numbers/internal';
import type { QPoly } from 'poly-series';
import { matrices, POLYNOMIALS, PolynomialMatrix, Series, scope, solvePolynomialRows } from 'poly-series/internal';
import type { Setting } from './setting.js';
import { TuitmanData } from './tuitman-data.js';

const dualBases = new WeakMap<Curve, QPoly[][]>();

/** r·T⁻¹: row i is b_i* dx in the forms b_j dx/r. Its entries are polynomials, since r vanishes at every branch point. */
export function dualBasisOverR(curve: Curve): QPoly[][] {
  let rows = dualBases.get(curve);
  if (!rows) {
    const { r } = TuitmanData.of(curve);
    const solution = solvePolynomialRows(curve.traceMatrix('finite'), matrices.identity(POLYNOMIALS, curve.degree));
    invariant(solution, 'the trace form is non-degenerate');
    const common = r.gcd(solution.determinant);
    const [above, below] = [r, solution.determinant].map((f) => f.exactDiv(common));
    rows = solution.rows.map((row) => row.map((c) => c.mul(above).exactDiv(below)));
    dualBases.set(curve, rows);
  }
  return rows;
}

/** Forms Σ w_j b_j* dx, as the rows of series in x that give them in the b_j dx/r. */
export function formsOverR(setting: Setting, forms: readonly (readonly QPoly[])[]): Series[][] {
  const { curve, ring } = setting;
  return scope(() => {
    const entries = forms.map((w) => w.map((c) => c.reduce(ring.base.modulus)));
    const weights = new PolynomialMatrix(ring.base, entries, curve.degree);
    const x = Series.one(ring).shift(1);
    const columns = matrices.transpose(dualBasisOverR(curve)).map((column) =>
      weights.apply(
        x,
        column.map((c) => setting.inX(c)),
      ),
    );
    return matrices.transpose(columns);
  });
}

/** The M with db_i = Σ_j M_ij b_j dx/r. Entry (i, j) has degree below deg r + d_i - d_j. */
export const connectionMatrix = (setting: Setting): Series[][] =>
  formsOverR(setting, setting.curve.functionField.differentials('finite'));
