import type { Chart } from 'function-field-bases';
import { type Centre, ChartForms, Parametrisation } from 'function-field-bases/internal';
import { Series, scope } from 'poly-series/internal';

/**
 * The forms Tr(u^r η_P), r < deg P, on each chart, where P is the centre of a disk and α = v(P):
 *
 *     η_P = Σ b_i(P) g_i / (v - α)                                  on P's own chart,
 *     η_P = -(α g_0 + Σ_(i>0) b_i(P) v^(d_i - 1) g_i) / (1 - α v)    on the other.
 *
 * Up to a part that is the same for every P, η_P has one simple pole, at P, with residue 1.
 */
export function kernelForms(centre: Centre): Record<Chart, ChartForms> {
  const { ring, disk, v: alpha } = centre;
  const degrees = disk.reduction.curve.basisDegrees;
  return scope(() => {
    const values = Parametrisation.byCoordinate(centre)
      .basis(1)
      .map((b) => b.term(0));
    // Polynomials in v: the norm of v - α is the common denominator, and `cofactor` is that norm over v - α.
    const variable = Series.one(ring).shift(1);
    let cofactor = Series.one(ring);
    for (let i = 1, conjugate = alpha; i < ring.degree; i++) {
      conjugate = conjugate.frobenius();
      cofactor = cofactor.mul(variable.sub(conjugate));
    }
    const [norm] = cofactor
      .mul(variable.sub(alpha))
      .window(0, ring.degree + 1)
      .toRows();
    const traces = (numerators: readonly Series[]): bigint[][][] => {
      const byGenerator = numerators.map((f) => ring.traceForm.mul(f.window(0, Math.max(0, f.end))).toRows());
      return byGenerator[0].map((_, r) => byGenerator.map((rows) => rows[r]));
    };
    const mirrored = cofactor
      .reverse()
      .shift(ring.degree - 1)
      .neg();
    const own = new ChartForms(ring.base, traces(values.map((b) => b.mul(cofactor))), norm);
    const other = new ChartForms(
      ring.base,
      traces(values.map((b, i) => mirrored.mul(i === 0 ? alpha : b.shift(degrees[i] - 1)))),
      [...norm].reverse(),
    );
    return disk.chart === 'finite' ? { finite: own, infinite: other } : { finite: other, infinite: own };
  });
}
