import { MathError, type Padic, PadicField } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { newtonLengths, type PolynomialMatrix, type Series, scope } from 'poly-series/internal';
import type { LocalPoint } from '../points/local-point.js';
import type { ResidueDisk } from '../reduction/residue-disk.js';
import { centreOf } from './centre.js';
import { Parametrisation } from './parametrisation.js';
import { reducedMatrix } from './plane-series.js';

const valueAt = (coefficients: readonly Padic[], x: Padic): Padic =>
  coefficients.reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

const polynomialAt = (f: QPoly, x: Padic): Padic =>
  f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

const expansions = new WeakMap<ResidueDisk, DiskExpansion>();
const preparedBases = new WeakMap<object, { modulus: bigint; matrix: PolynomialMatrix }>();

/**
 * A residue disk as the open unit disk in a parameter t, with its functions and forms as power series in t.
 * The centre t = 0 and the parameter depend on the disk alone, not on the precision. Where a disk holds a single
 * branch point of x, tamely ramified, that point is the centre; where x is unramified, x is a Teichmüller lift there.
 */
export class DiskExpansion {
  readonly disk: ResidueDisk;
  /** The absolute precision of every coefficient. */
  readonly precision: number;
  /** The unramified field in which the centre and the coefficients lie. */
  readonly field: PadicField;
  private readonly parametrisation: Parametrisation;
  private cachedForms: Padic[][] | undefined;

  private constructor(disk: ResidueDisk, precision: number) {
    const base = PadicField.Qp(disk.reduction.p);
    this.disk = disk;
    this.precision = precision;
    this.field = disk.degree === 1 ? base : base.unramified(disk.modulus);
    this.parametrisation = scope(() => Parametrisation.byCoordinate(centreOf(disk, precision)));
  }

  /** An expansion whose coefficients have at least this precision. */
  static of(disk: ResidueDisk, precision: number): DiskExpansion {
    if (!Number.isSafeInteger(precision) || precision < 1) {
      throw new MathError(
        'INVALID_ARGUMENT',
        `The precision of an expansion is ${precision}. Give a positive integer.`,
      );
    }
    let expansion = expansions.get(disk);
    if (!expansion || expansion.precision < precision) {
      expansion = new DiskExpansion(disk, precision);
      expansions.set(disk, expansion);
    }
    return expansion;
  }

  private numbers(series: Series, terms: number): Padic[] {
    const columns = series.window(0, terms).transpose().toRows();
    return columns.map((c) =>
      c.length === 1 ? this.field.from(c[0], this.precision) : this.field.fromUnramified(c, this.precision),
    );
  }

  /** The first coefficients of the chart's coordinate v, which is x or 1/x, and of its basis functions. */
  coordinates(terms: number): { v: Padic[]; b: Padic[][] } {
    return scope(() => ({
      v: this.numbers(this.parametrisation.vSeries(terms), terms),
      b: this.parametrisation.basis(terms).map((b) => this.numbers(b, terms)),
    }));
  }

  /**
   * The first coefficients, over dt, of the 2g forms of the curve's cohomology basis. On an infinite disk each form is
   * taken less the differential of its polar part, so all these series are integral power series.
   */
  basisForms(terms: number): Padic[][] {
    if (!this.cachedForms || this.cachedForms[0]?.length < terms) {
      const { curve } = this.disk.reduction;
      const { base } = this.parametrisation.centre.ring;
      const rows = curve.regularBasis(this.disk.chart);
      let prepared = preparedBases.get(rows);
      if (prepared?.modulus !== base.modulus) {
        prepared = { modulus: base.modulus, matrix: reducedMatrix(base, rows, curve.degree) };
        preparedBases.set(rows, prepared);
      }
      const { matrix } = prepared;
      this.cachedForms = scope(() => {
        const generators = this.parametrisation.differentials(terms);
        return matrix
          .apply(this.parametrisation.vSeries(terms), generators, terms)
          .map((form) => this.numbers(form, terms));
      });
    }
    return this.cachedForms.map((form) => form.slice(0, terms));
  }

  centre(): LocalPoint {
    const { v, b } = this.coordinates(1);
    return { chart: this.disk.chart, v: v[0], b: b.map(([value]) => value) };
  }

  /** The point with parameter t, which has positive valuation and lies in a field that contains this disk's. */
  pointAt(t: Padic): LocalPoint {
    if (!(t.valuation > 0)) {
      throw new MathError('INVALID_ARGUMENT', `t = ${t} is outside the residue disk. Give a t of positive valuation.`);
    }
    // The coefficients are integral, so the term t^k is below the precision from k = precision / ord t on.
    const { v, b } = this.coordinates(Math.max(1, Math.ceil(this.precision / t.valuation)));
    const value = (series: readonly Padic[]): Padic => valueAt(series, t).truncate(this.precision);
    return { chart: this.disk.chart, v: value(v), b: b.map(value) };
  }

  /** The map from this disk's field to the point's that takes the centre into the same geometric disk as the point. */
  embedding(point: LocalPoint): (x: Padic) => Padic {
    const { disk, generator } = this.disk.reduction.locate(point);
    if (disk !== this.disk) {
      throw new MathError(
        'INVALID_ARGUMENT',
        'The point lies in another residue disk. Expand the disk of the point itself.',
      );
    }
    if (disk.degree === 1) return (x) => x;
    const { field } = point.v;
    const h = disk.modulus.map((c) => field.from(c));
    const slope = h.slice(1).map((c, i) => c.mul(i + 1));
    let root = field.fromUnramified(generator, this.precision);
    for (const _ of newtonLengths(1, this.precision)) root = root.sub(valueAt(h, root).div(valueAt(slope, root)));
    return (x) => valueAt(x.coefficients(), root);
  }

  /** The value of t at a point of the disk. */
  parameter(point: LocalPoint): Padic {
    const { v, w } = this.parametrisation.centre;
    const embed = this.embedding(point);
    const atCentre = (series: Series): Padic => embed(scope(() => this.numbers(series, 1))[0]);
    if (this.disk.ramificationIndex === 1) return point.v.sub(atCentre(v));
    const terms = this.disk.plane.w.map((c, i) => polynomialAt(c, point.v).mul(point.b[i]));
    return terms.reduce((sum, term) => sum.add(term)).sub(atCentre(w));
  }
}
