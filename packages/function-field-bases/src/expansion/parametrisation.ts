import {
  extendInverseRoot,
  horner,
  hornerPartials,
  inverse,
  newtonLengths,
  persist,
  Series,
  scope,
} from 'poly-series/internal';
import type { Centre } from './centre.js';

/** The curve near the centre of a disk, as power series over Z_q/p^n in a parameter t. */
export class Parametrisation {
  readonly centre: Centre;
  /** The coordinate that is a polynomial in t. Newton's iteration finds the other. */
  private readonly given: 'v' | 'w';
  private v: Series;
  private w: Series;
  private reciprocal: Series | undefined;
  private cachedDifferentials: Series[] | undefined;

  private constructor(centre: Centre, given: 'v' | 'w', v: Series, w: Series) {
    this.centre = centre;
    this.given = given;
    [this.v, this.w] = persist([v, w]);
  }

  /** t = v - v_0 where x is unramified, and t = w - w_0 elsewhere. */
  static byCoordinate(centre: Centre): Parametrisation {
    const { v, w, ring, disk } = centre;
    const t = Series.one(ring).shift(1);
    if (disk.ramificationIndex === 1) return new Parametrisation(centre, 'v', v.add(t), w.truncate(1));
    return new Parametrisation(centre, 'w', v.truncate(1), w.add(t));
  }

  /** v = v_0 + κ t^e and w = w_0 + t + …, if the disk has such a parameter. */
  static normal(centre: Centre): Parametrisation {
    const { v, w, ring, disk, branchCoefficient } = centre;
    if (!branchCoefficient) return Parametrisation.byCoordinate(centre);
    const slope = w.add(Series.of(ring, [1n], 1, 2));
    return new Parametrisation(centre, 'v', v.add(branchCoefficient.shift(disk.ramificationIndex)), slope);
  }

  /** v, exactly or up to at least O(t^length). */
  vSeries(length: number): Series {
    if (this.given === 'v') return this.v;
    this.extendV(length);
    return this.v.truncate(length);
  }

  coordinates(length: number): { v: Series; w: Series } {
    if (this.given === 'w') return { v: this.vSeries(length), w: this.w };
    this.extendW(length);
    return { v: this.v, w: this.w.truncate(length) };
  }

  /** 1/slope up to O(t^terms), for the unit that is the slope of Newton's iteration. Each call builds on the last. */
  private reciprocalSlope(slope: Series, terms: number): Series {
    const known = this.reciprocal ?? inverse(slope, 1);
    if (known.precision < terms || !this.reciprocal)
      this.reciprocal = persist(extendInverseRoot(slope, 1, known, terms));
    return this.reciprocal.truncate(terms);
  }

  /** χ_v is a unit, so each step doubles the number of right terms. */
  private extendV(length: number): void {
    let { v } = this;
    for (const next of newtonLengths(v.precision, length)) {
      v = scope(() => {
        const guess = v.withPrecision(next);
        const missing = next - v.precision;
        const { chi, chiV } = this.centre.plane.coefficientsAndSlopes(guess, next);
        const reciprocal = this.reciprocalSlope(horner(chiV, this.w, missing), missing);
        return guess.sub(horner(chi, this.w, next).mul(reciprocal));
      });
    }
    this.v = persist(v);
  }

  /** χ_w is t^(e-1) times a unit and χ_ww has order e - 2 when e > 1, so m right terms become 2m - 1 then. */
  private extendW(length: number): void {
    const order = this.centre.disk.ramificationIndex - 1;
    const lag = Math.min(order, 1);
    let { w } = this;
    if (w.precision >= length) return;
    const [constant, ...chi] = this.centre.plane.coefficients(this.v);
    for (const step of newtonLengths(w.precision - lag, length - lag)) {
      w = scope(() => {
        const next = step + lag;
        const guess = w.withPrecision(Infinity);
        const missing = next - w.precision;
        const partials = hornerPartials(chi, guess, next + order);
        const from = w.precision + order;
        const value = partials[0].mulTail(guess, from, next + order).add(constant.tail(from));
        const reciprocal = this.reciprocalSlope(horner(partials, guess, missing + order).shift(-order), missing);
        return guess.sub(value.shift(-order).mul(reciprocal, next)).truncate(next);
      });
    }
    this.w = persist(w);
  }

  /** The g_j = b_j* dv, over dt, up to O(t^length). They are A_0j dv/χ_w = -A_0j dw/χ_v. */
  differentials(length: number): Series[] {
    if (!this.cachedDifferentials || this.cachedDifferentials.some((g) => g.precision < length)) {
      this.cachedDifferentials = scope(() => persist(this.computeDifferentials(Math.max(length, 1))));
    }
    return this.cachedDifferentials.map((g) => g.truncate(length));
  }

  private computeDifferentials(length: number): Series[] {
    const { plane, disk } = this.centre;
    const order = this.given === 'v' ? disk.ramificationIndex - 1 : 0;
    const reach = length + order;
    const { v, w } = this.coordinates(reach);
    const { chi, chiV } = plane.coefficientsAndSlopes(v, reach);
    const partials = hornerPartials(chi.slice(1), w, reach);
    const factor =
      this.given === 'v'
        ? this.reciprocalSlope(horner(partials, w, reach).shift(-order), length).mul(v.derivative().shift(-order))
        : this.reciprocalSlope(horner(chiV, w, length), length).neg();
    const scaled = partials.map((partial) => partial.mul(factor, length));
    return plane.adjugateRow(v, scaled, length);
  }

  /** The chart's basis b_i = A_ij/A_0j, up to O(t^length). */
  basis(length: number): Series[] {
    return scope(() => {
      const { plane, disk } = this.centre;
      const { v, w } = this.coordinates(length);
      const partials = hornerPartials(plane.coefficients(v, length).slice(1), w, length);
      const column = plane.adjugateColumn(disk.unitColumn, v, partials, length);
      const factor = inverse(column[0], length);
      return column.map((entry) => entry.mul(factor, length));
    });
  }
}
