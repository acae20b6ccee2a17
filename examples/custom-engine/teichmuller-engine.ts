// An engine for the library's integrator: the paper's variant through Teichmüller points, in good disks over F_p.
import type { Engine } from 'coleman-integrals';
import { DiskExpansion } from 'function-field-bases';
import { MathError, PadicField, PadicMatrix } from 'padic-numbers';
import { requireAssumption, TuitmanFrobenius } from 'rigid-cohomology';

export const teichmullerEngine: Engine = {
  name: 'teichmuller',
  accept: requireAssumption,
  start(reduction, precision) {
    const Qp = PadicField.Qp(reduction.p);
    const frobenius = new TuitmanFrobenius(reduction, precision);
    const system = PadicMatrix.identity(Qp, 2 * reduction.curve.genus).sub(frobenius.matrix);
    return {
      frobeniusMatrix: frobenius.matrix,
      valuesAt(point) {
        const disk = DiskExpansion.of(reduction.diskOf(point), precision);
        const centre = disk.centre();
        if (point.v.field !== Qp || !frobenius.functions[0].convergesAt(centre))
          throw new MathError('INVALID_ARGUMENT', 'This engine takes only good points over Q_p. Use another engine.');
        // Frobenius fixes the centre T of a good disk, so the primitives I satisfy I(T) = f(T) + Φ I(T).
        const atCentre = system.solve(frobenius.valuesAt(centre));
        // Term k of a tiny integral has valuation at least k - ord k >= k/2.
        const t = disk.parameter(point);
        return disk
          .basisForms(2 * precision)
          .map((series, i) => series.reduce((sum, a, k) => sum.add(a.mul(t.pow(k + 1)).div(k + 1)), atCentre[i]))
          .map((value) => value.truncate(precision));
      },
    };
  },
};
