import type { QPoly } from 'poly-series';
import type { PolynomialRing, Residue } from 'poly-series/internal';
import type { Chart } from '../bases/function-field.js';
import { unitVector } from '../bases/table.js';
import type { Curve } from '../curve/curve.js';
import { LocalPlane } from './local-plane.js';
import { type Element, type ResidueField, valueAt } from './residue-fields.js';

/** A local plane with its equation modulo p. */
export interface ReducedPlane {
  readonly exact: LocalPlane;
  /** χ and ∂χ/∂v, by powers of w. */
  readonly chi: Element[];
  readonly chiV: Element[];
}

/** The order of one chart modulo p: a free F_p[v]-algebra with basis b. Assumes a p-integral multiplication table. */
export class ReducedOrder {
  readonly curve: Curve;
  readonly chart: Chart;
  /** F_p[v]. */
  readonly ring: PolynomialRing<Residue>;
  /** The index of the first choice for w: 1, unless x has degree 1. */
  readonly firstIndex: number;
  private readonly tables: Element[][][] = [];
  private readonly planes = new Map<LocalPlane, ReducedPlane>();
  private first?: ReducedPlane;

  constructor(curve: Curve, chart: Chart, ring: PolynomialRing<Residue>) {
    this.curve = curve;
    this.chart = chart;
    this.ring = ring;
    this.firstIndex = Math.min(1, curve.degree - 1);
  }

  reduce(f: QPoly): Element {
    return this.ring.fromIntegers(f.denominator === 1n ? f.numerators : f.reduce(this.ring.field.p));
  }

  /** [j][k] is coordinate k of b_i b_j. */
  table(i: number): Element[][] {
    this.tables[i] ??= this.curve.multiplicationTable(this.chart)[i].map((row) => row.map((c) => this.reduce(c)));
    return this.tables[i];
  }

  /** Multiplication by b_i at one value of v. At a point there, the column b is an eigenvector. */
  matrixAt(i: number, field: ResidueField, v: Element): Element[][] {
    return this.table(i).map((row) => row.map((c) => valueAt(field, c, v)));
  }

  plane(w: QPoly[]): ReducedPlane {
    const exact = LocalPlane.of(this.curve, this.chart, w);
    let plane = this.planes.get(exact);
    if (!plane) {
      const chi = exact.characteristicPolynomial.map((c) => this.reduce(c));
      plane = { exact, chi, chiV: chi.map((c) => this.ring.derivative(c)) };
      this.planes.set(exact, plane);
    }
    return plane;
  }

  /** The plane of b_1, which serves at all but finitely many points of most curves. */
  get firstPlane(): ReducedPlane {
    this.first ??= this.plane(unitVector(this.curve.degree, this.firstIndex));
    return this.first;
  }

  /** det T, by Bareiss's elimination, up to sign. */
  discriminant(): Element {
    const { ring } = this;
    const rows = this.curve.traceMatrix(this.chart).map((row) => row.map((c) => this.reduce(c)));
    let previous = ring.one;
    for (let k = 0; k < rows.length; k++) {
      // The pivot of least degree keeps the later entries short.
      let best = -1;
      for (let i = k; i < rows.length; i++)
        if (rows[i][k].length > 0 && (best < 0 || rows[i][k].length < rows[best][k].length)) best = i;
      if (best < 0) return [];
      const pivot = rows[best];
      rows[best] = rows[k];
      for (const row of rows.slice(k + 1))
        for (let j = k + 1; j < rows.length; j++)
          row[j] = ring.quotient(ring.sub(ring.mul(pivot[k], row[j]), ring.mul(row[k], pivot[j])), previous);
      previous = pivot[k];
    }
    return previous;
  }
}
