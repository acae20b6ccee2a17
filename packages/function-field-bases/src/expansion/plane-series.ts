import type { QPoly } from 'poly-series';
import { PolynomialMatrix, type ResidueRing, type Series } from 'poly-series/internal';
import type { LocalPlane } from '../reduction/local-plane.js';

/** Exact p-integral polynomials, prepared for the kernel. */
export function reducedMatrix(
  base: ResidueRing,
  rows: readonly (readonly QPoly[])[],
  columns: number,
): PolynomialMatrix {
  const entries = rows.map((row) => row.map((f) => f.reduce(base.modulus)));
  return new PolynomialMatrix(base, entries, columns);
}

const prepared = new WeakMap<LocalPlane, PlaneSeries>();

/** The plane model χ(v, w) = 0 of a disk, modulo p^n, as maps on series. */
export class PlaneSeries {
  private readonly plane: LocalPlane;
  private readonly base: ResidueRing;
  private readonly values: PolynomialMatrix;
  private readonly valuesAndSlopes: PolynomialMatrix;
  private firstRow: PolynomialMatrix | undefined;

  private constructor(plane: LocalPlane, base: ResidueRing) {
    const chi = plane.characteristicPolynomial;
    const column = (polynomials: readonly QPoly[]): PolynomialMatrix =>
      reducedMatrix(
        base,
        polynomials.map((f) => [f]),
        1,
      );
    this.plane = plane;
    this.base = base;
    this.values = column(chi);
    this.valuesAndSlopes = column([...chi, ...chi.map((f) => f.derivative())]);
  }

  static of(plane: LocalPlane, base: ResidueRing): PlaneSeries {
    let series = prepared.get(plane);
    if (series?.base !== base) {
      series = new PlaneSeries(plane, base);
      prepared.set(plane, series);
    }
    return series;
  }

  /** The coefficients of χ as a polynomial in w. */
  coefficients(v: Series, limit = Infinity): Series[] {
    return this.values.evaluate(v, limit);
  }

  /** The coefficients of χ and of χ_v as polynomials in w. */
  coefficientsAndSlopes(v: Series, limit = Infinity): { chi: Series[]; chiV: Series[] } {
    const all = this.valuesAndSlopes.evaluate(v, limit);
    return { chi: all.slice(0, all.length / 2), chiV: all.slice(all.length / 2) };
  }

  // With H_m the Horner partials of χ past the first, adj(w - M) = Σ H_m M^m. Both maps below are linear in the H_m.

  /** Row 0 of the adjugate. */
  adjugateRow(v: Series, partials: readonly Series[], limit: number): Series[] {
    this.firstRow ??= this.transposed(this.plane.powers);
    return this.firstRow.apply(v, partials, limit);
  }

  adjugateColumn(column: number, v: Series, partials: readonly Series[], limit: number): Series[] {
    return this.transposed(this.plane.powerColumn(column)).apply(v, partials, limit);
  }

  private transposed(byPower: readonly (readonly QPoly[])[]): PolynomialMatrix {
    const rows = byPower.map((_, j) => byPower.map((row) => row[j]));
    return reducedMatrix(this.base, rows, rows.length);
  }
}
