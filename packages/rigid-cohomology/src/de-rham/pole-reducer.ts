import type { Chart, Curve } from 'function-field-bases';
import { combine, radical, unitVector } from 'function-field-bases/internal';
import { invariant } from 'padic-numbers/internal';
import { NumberField, QPoly } from 'poly-series';
import { bivariate, matrices } from 'poly-series/internal';

/** w/(r^m·s) = d(primitive/r^m) + rest/s + residual·dr/r. Forms are in the dual basis, and functions in the basis b. */
export interface PoleReduction {
  readonly primitive: QPoly[];
  readonly rest: QPoly[];
  /** An integral function whose value at a point above r, times the ramification index, is the residue there. */
  readonly residual: QPoly[];
}

/**
 * Hermite's reduction above one irreducible polynomial r in a chart's variable.
 *
 * At a point of ramification index e with parameter t, the forms over r^m have, modulo those over r^(m−1), the e poles
 * t^(j − em) dt/t for 0 < j ≤ e. These are the leading terms of d(u/r^m), for u in the radical of r if j < e, and for u
 * in r times a complement of the radical if j = e. The one exception is m = 1 and j = e: the residue.
 */
export class PoleReducer {
  readonly #curve: Curve;
  readonly #chart: Chart;
  readonly #field: NumberField;
  readonly #radical: QPoly[][];
  readonly #complement: QPoly[][];
  readonly #solvers = new Map<number, QPoly[][]>();

  constructor(curve: Curve, chart: Chart, r: QPoly) {
    this.#curve = curve;
    this.#chart = chart;
    this.#field = new NumberField(r);
    this.#radical = radical(this.#field, curve.traceMatrix(chart));
    const pivots = this.#radical.map(bivariate.degreeInY);
    this.#complement = curve.basisDegrees.flatMap((_, i) => (pivots.includes(i) ? [] : [unitVector(curve.degree, i)]));
  }

  /** The form r′·u dv. */
  #timesSlope(u: readonly QPoly[]): QPoly[] {
    const slope = this.#field.modulus.derivative();
    return combine(u, this.#curve.traceMatrix(this.#chart)).map((c) => c.mul(slope));
  }

  /** The form r^m·d(u/r^m), for a u that vanishes at every point above r. */
  #differential(u: readonly QPoly[], m: number): QPoly[] {
    const logarithmic = this.#timesSlope(u).map((c) => c.exactDiv(this.#field.modulus).scale(m));
    return this.#curve.functionField.differential(this.#chart, u).map((c, j) => c.sub(logarithmic[j]));
  }

  /** Inverts the leading terms at order m: those of the radical's differentials, then the complement times dr/r^m. */
  #solver(m: number): QPoly[][] {
    const key = this.#radical.length > 0 ? m : 0;
    let inverse = this.#solvers.get(key);
    if (!inverse) {
      const leading = [
        ...this.#radical.map((u) => this.#differential(u, m)),
        ...this.#complement.map((u) => this.#timesSlope(u)),
      ].map((row) => row.map((c) => this.#field.from(c)));
      inverse = matrices.inverse(this.#field, leading);
      invariant(inverse, 'every pole is an exact one plus a residue');
      this.#solvers.set(key, inverse);
    }
    return inverse;
  }

  /** Removes the poles above r from w/(r^order·s), where r is monic and s is prime to it. */
  reduce(w: readonly QPoly[], order: number, s: QPoly = QPoly.ONE): PoleReduction {
    const field = this.#field;
    const r = field.modulus;
    const zero = w.map(() => QPoly.ZERO);
    const inverseOfS = field.inverse(s);
    let [primitive, rest, residual] = [zero, [...w], zero];
    let power = QPoly.ONE;
    for (let m = order; m > 0; m--) {
      const leading = rest.map((c) => field.mul(field.from(c), inverseOfS));
      const weights = bivariate.isZero(leading) ? zero : matrices.combineRows(field, leading, this.#solver(m));
      const inRadical =
        this.#radical.length > 0 ? combine(weights.slice(0, this.#radical.length), this.#radical) : zero;
      const inComplement = combine(weights.slice(this.#radical.length), this.#complement);
      // d(u/r^(m−1)) leads with (1 − m)·u·dr/r^m.
      const u = m > 1 ? combine([QPoly.ONE, r.exactDiv(QPoly.constant(1 - m))], [inRadical, inComplement]) : inRadical;
      if (m === 1) residual = inComplement;
      const removed = [this.#differential(u, m), this.#timesSlope(residual)];
      rest = combine([QPoly.ONE, s.neg(), s.neg()], [rest, ...removed]).map((c) => c.exactDiv(r));
      primitive = combine([QPoly.ONE, power], [primitive, u]);
      power = power.mul(r);
    }
    return { primitive, rest, residual };
  }
}
