import type { Place } from 'function-field-bases';
import { invariant } from 'padic-numbers/internal';
import { type NumberField, QPoly } from 'poly-series';
import { matrices } from 'poly-series/internal';

/** A power series over a number field, by its first coefficients. */
export type ExactSeries = QPoly[];

/** The coefficient of t^k in f·g. Coefficients past the end of either count as 0. */
export function productCoefficient(field: NumberField, f: ExactSeries, g: ExactSeries, k: number): QPoly {
  let sum = QPoly.ZERO;
  for (let i = Math.max(0, k - g.length + 1); i <= k && i < f.length; i++)
    if (!f[i].isZero() && !g[k - i].isZero()) sum = sum.add(f[i].mul(g[k - i]));
  return field.from(sum);
}

/** b_i·b_j = Σ_k c_k(v)·b_k. */
interface Equation {
  readonly i: number;
  readonly j: number;
  readonly c: readonly QPoly[];
}

/**
 * The coordinates v, b_1, …, b_(d-1) of a chart near a place, as exact series over its field in a local parameter.
 * They embed the chart as a smooth curve whose equations are the multiplication table. So the Jacobian has rank d − 1,
 * one coordinate is a parameter, and each further coefficient of the others solves the same linear system.
 */
export class PlaceSeries {
  private readonly field: NumberField;
  /** v, then b_1, …. */
  private readonly coordinates: ExactSeries[];
  private readonly equations: Equation[];
  private readonly unknowns: number[];
  private readonly inverse: QPoly[][];
  /** Polynomials in v along the curve: the powers of v, and the c_k of the equations. */
  private readonly powers: ExactSeries[] = [[QPoly.ONE]];
  private readonly tableSeries: ExactSeries[][];

  constructor(place: Place) {
    const { field, curve } = place;
    const table = curve.multiplicationTable(place.chart);
    const all = table.flatMap((row, i) => row.map((c, j) => ({ i, j, c }))).filter(({ i, j }) => 0 < i && i <= j);
    const gradients = all.map((equation) => gradient(place, equation));
    const chosen = matrices.rref(field, matrices.transpose(gradients)).pivots;
    invariant(chosen.length === curve.degree - 1, 'the integral basis embeds the curve smoothly');
    // With v last, it is the parameter whenever it can be, which keeps its powers short.
    const mirrored = chosen.map((k) => gradients[k].toReversed());
    this.unknowns = matrices.rref(field, mirrored).pivots.map((k) => curve.degree - 1 - k);
    const inverse = matrices.inverse(
      field,
      chosen.map((k) => this.unknowns.map((u) => gradients[k][u])),
    );
    invariant(inverse, 'the pivots give an invertible minor');
    this.field = field;
    this.inverse = inverse;
    this.equations = chosen.map((k) => all[k]);
    this.coordinates = [place.v, ...place.b.slice(1)].map((value) => [field.from(value)]);
    this.tableSeries = this.equations.map(({ c }) => c.map((f) => [field.evaluate(f, place.v)]));
    this.includePowers(this.equations.flatMap(({ c }) => c));
  }

  /** The series of Σ n_i(v)·b_i, to this many terms. */
  of(numerators: readonly QPoly[], terms: number): ExactSeries {
    while (this.coordinates[0].length < terms) this.extend();
    this.includePowers(numerators);
    const indices = Array.from({ length: terms }, (_, k) => k);
    const inV = numerators.map((f) => indices.map((k) => this.polynomialCoefficient(f, k)));
    return indices.map((k) => this.combinationCoefficient(inV, k));
  }

  private includePowers(polynomials: readonly QPoly[]): void {
    const [v] = this.coordinates;
    while (polynomials.some((f) => f.degree >= this.powers.length)) {
      const last = this.powers[this.powers.length - 1];
      this.powers.push(v.map((_, k) => productCoefficient(this.field, last, v, k)));
    }
  }

  private polynomialCoefficient(f: QPoly, k: number): QPoly {
    return f.coefficients().reduce((sum, c, n) => sum.add((this.powers[n][k] ?? QPoly.ZERO).scale(c)), QPoly.ZERO);
  }

  private combinationCoefficient(weights: readonly ExactSeries[], k: number): QPoly {
    const products = weights.slice(1).map((w, i) => productCoefficient(this.field, w, this.coordinates[i + 1], k));
    return products.reduce((sum, term) => sum.add(term), weights[0][k]);
  }

  private updatePolynomials(k: number): void {
    const { field, powers, coordinates } = this;
    for (let n = 1; n < powers.length; n++) powers[n][k] = productCoefficient(field, powers[n - 1], coordinates[0], k);
    for (const [e, { c }] of this.equations.entries())
      for (const [i, f] of c.entries()) this.tableSeries[e][i][k] = this.polynomialCoefficient(f, k);
  }

  private extend(): void {
    const { field, coordinates, unknowns } = this;
    const k = coordinates[0].length;
    for (const [u, series] of coordinates.entries())
      series.push(k === 1 && !unknowns.includes(u) ? QPoly.ONE : QPoly.ZERO);
    this.updatePolynomials(k);
    const defects = this.equations.map(({ i, j }, e) =>
      this.combinationCoefficient(this.tableSeries[e], k).sub(
        productCoefficient(field, coordinates[i], coordinates[j], k),
      ),
    );
    for (const [row, u] of unknowns.entries()) coordinates[u][k] = matrices.dot(field, this.inverse[row], defects);
    if (unknowns.includes(0)) this.updatePolynomials(k);
  }
}

/** The partial derivatives of b_i·b_j − Σ c_k(v)·b_k in v, b_1, …, at the place. */
function gradient({ field, v, b }: Place, { i, j, c }: Equation): QPoly[] {
  const slopes = c.map((f) => field.evaluate(f.derivative(), v));
  return c.map((f, k) => {
    if (k === 0) return matrices.dot(field, slopes, b).neg();
    return (k === i ? b[j] : QPoly.ZERO).add(k === j ? b[i] : QPoly.ZERO).sub(field.evaluate(f, v));
  });
}
