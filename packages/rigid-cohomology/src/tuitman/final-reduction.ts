import { formIndices } from 'function-field-bases/internal';
import { invariant } from 'padic-numbers/internal';
import { inverse, ResidueMatrix, scope } from 'poly-series/internal';
import { formsOverR } from './connection.js';
import type { PolynomialForms } from './infinite-reduction.js';
import type { Setting } from './setting.js';

/** Row i is ω_i, by weight. */
function basisByWeight(setting: Setting): ResidueMatrix {
  const { curve, data, ring, topDegree } = setting;
  const d = curve.degree;
  const weights = data.r.degree + topDegree - 1;
  const basis = ResidueMatrix.zeros(ring.base, 2 * curve.genus, weights * d);
  formsOverR(setting, curve.regularBasis('finite')).forEach((form, i) => {
    curve.basisDegrees.forEach((degree, j) => {
      const count = weights - degree;
      basis.window(i, 1, 0, basis.columns).copyColumns(form[j].window(0, count), degree * d + j, 0, count, d);
    });
  });
  return basis;
}

/** The coefficient of x^k b_i* dx in a holomorphic form G·b dx/r is that of x^k in Σ_j G_j T_ji/r. */
function holomorphicCoordinates(setting: Setting): ResidueMatrix {
  const { curve, data, ring, topDegree } = setting;
  const d = curve.degree;
  const R = data.r.degree;
  const reciprocal = inverse(setting.inV(data.r), R + 2 * topDegree);
  const traces = curve.traceMatrix('finite').map((row) => row.map((c) => setting.inV(c).mul(reciprocal)));
  const matrix = ResidueMatrix.zeros(ring.base, curve.genus, R * d);
  formIndices(curve.basisDegrees).forEach(({ i, k }, row) => {
    curve.basisDegrees.forEach((degree, j) => {
      const count = R - degree;
      if (count > 0)
        matrix.window(row, 1, 0, R * d).copyColumns(traces[j][i].window(-k, count - k), degree * d + j, 0, count, d);
    });
  });
  return matrix;
}

/**
 * Step 4: splits what is left into d(f_i,end) and the basis forms, and returns p^scale times the transpose of Φ.
 *
 * A pole of weight below max d_j is that of d(x^k b_j). For k >= 0 this function goes into f_i,end. For k < 0 it is
 * the polar part of a basis form, which is subtracted in its place. The rest has simple poles at most, and no residue.
 */
export function reduceToBasis(setting: Setting, state: PolynomialForms): ResidueMatrix {
  const { curve, data, ring, width, topDegree, digits, scale } = setting;
  const g = curve.genus;
  const indices = formIndices(curve.basisDegrees);
  return scope(() => {
    const basis = scope(() => basisByWeight(setting).transpose());
    const forms = state.forms.window(0, basis.rows, 0, width);
    const phi = ResidueMatrix.zeros(ring.base, 2 * g, width);
    const row = (matrix: ResidueMatrix, i: number): ResidueMatrix => matrix.window(i, 1, 0, width);
    for (let m = topDegree - 1; m >= 1; m--) {
      scope(() => {
        const u = state.leadingPrimitive(m);
        const partners = ResidueMatrix.zeros(ring.base, g, width);
        indices.forEach(({ i, k }, n) => {
          if (curve.basisDegrees[i] - k - 1 !== m) return;
          row(partners, n).copyColumns(row(u, i), 0);
          row(u, i).accumulate(row(partners, n), 0, true);
        });
        state.subtractDifferential(m, u);
        forms.accumulate(basis.slice(g, g).mul(partners), 0, true);
        phi.window(g, g, 0, width).accumulate(partners);
      });
    }
    const holomorphic = scope(() => holomorphicCoordinates(setting).mul(state.weights(state.forms, 0, data.r.degree)));
    forms.accumulate(basis.slice(0, g).mul(holomorphic), 0, true);
    phi.window(0, g, 0, width).accumulate(holomorphic);
    const rest = state.forms.scale(ring.base.p ** BigInt(ring.base.precision - digits - scale));
    invariant(rest.zeroColumns(false) === width, 'the image of a form of the second kind has no residue');
    return phi;
  });
}
