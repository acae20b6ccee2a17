import {
  annulusPoleOrder,
  horner,
  inverse,
  PolynomialMatrix,
  type ResidueRing,
  Series,
  scope,
} from 'poly-series/internal';
import type { Parametrisation } from './parametrisation.js';

/** Forms Σ_j N_ij(v) g_j / D(v) on one chart, modulo p^n, where D is not 0 modulo p. */
export class ChartForms {
  readonly numerators: PolynomialMatrix;
  readonly coefficients: readonly (readonly (readonly bigint[])[])[];
  readonly denominator: readonly bigint[];

  constructor(
    base: ResidueRing,
    numerators: readonly (readonly (readonly bigint[])[])[],
    denominator: readonly bigint[],
  ) {
    this.numerators = new PolynomialMatrix(base, numerators, numerators[0]?.length ?? 0);
    this.coefficients = numerators;
    this.denominator = denominator;
  }

  denominatorAt(v: Series, limit = Infinity): Series {
    const coefficients = this.denominator.map((c) => (c === 0n ? Series.zero(v.ring) : Series.one(v.ring).scale(c)));
    return horner(coefficients, v, limit);
  }

  /** The forms over dt on the annulus at the edge of a disk, up to O(t^precision), with precision >= 1. */
  expand(parametrisation: Parametrisation, precision: number): Series[] {
    return this.combine(parametrisation, precision, (length) => parametrisation.differentials(length));
  }

  /** The same, with other power series in place of the g_j. */
  combine(parametrisation: Parametrisation, precision: number, generators: (length: number) => Series[]): Series[] {
    return scope(() => {
      const { disk, ring } = parametrisation.centre;
      if (this.denominator.length === 1 && this.denominator[0] === 1n) {
        return this.numerators.apply(parametrisation.vSeries(precision), generators(precision));
      }
      const largestOrder = disk.ramificationIndex * (this.denominator.length - 1);
      const head = this.denominatorAt(parametrisation.vSeries(largestOrder + 1), largestOrder + 1);
      const order = head.orderModP();
      const pole = order + annulusPoleOrder(order - head.start, ring.base.precision);
      // 1/D has a pole of order at most `pole`, and an error in D is multiplied by 1/D^2, of pole order `pole + order`.
      const length = Math.max(precision + pole + order, order + 1);
      const v = parametrisation.vSeries(length);
      const reciprocal = inverse(this.denominatorAt(v, length), precision);
      const numerators = this.numerators.apply(v, generators(Math.max(1, precision - reciprocal.start)));
      return numerators.map((f) => f.mul(reciprocal, precision));
    });
  }
}
