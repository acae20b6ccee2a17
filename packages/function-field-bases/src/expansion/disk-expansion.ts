import { MathError, type Padic, PadicField } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { newtonLengths, type PolynomialMatrix, type Series, scope } from 'poly-series/internal';
import type { LocalPoint } from '../points/local-point.js';
import type { ResidueDisk } from '../reduction/residue-disk.js';
import { centreOf } from './centre.js';
import { Parametrisation } from './parametrisation.js';
import { reducedMatrix } from './plane-series.js';
import { ShortExpansion } from './short-expansion.js';

const valueAt = (coefficients: readonly Padic[], x: Padic): Padic =>
  coefficients.reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

const polynomialAt = (f: QPoly, x: Padic): Padic =>
  f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

/** Up to this many terms a `ShortExpansion` is faster than the kernel. */
const SHORT_TERMS = 32;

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
  private cachedParametrisation: Parametrisation | undefined;
  private cachedForms: Padic[][] | undefined;

  private constructor(disk: ResidueDisk, precision: number) {
    const base = PadicField.Qp(disk.reduction.p);
    this.disk = disk;
    this.precision = precision;
    this.field = disk.degree === 1 ? base : base.unramified(disk.modulus);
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

  private get parametrisation(): Parametrisation {
    this.cachedParametrisation ??= scope(() => Parametrisation.byCoordinate(centreOf(this.disk, this.precision)));
    return this.cachedParametrisation;
  }

  private short(terms: number): ShortExpansion | undefined {
    const serves = terms >= 1 && terms <= SHORT_TERMS && ShortExpansion.serves(this.disk);
    return serves ? ShortExpansion.of(this.disk, this.precision) : undefined;
  }

  private integers(series: readonly bigint[], terms: number): Padic[] {
    return Array.from({ length: terms }, (_, k) => this.field.fromUnramified([series[k] ?? 0n], this.precision));
  }

  private numbers(series: Series, terms: number): Padic[] {
    const columns = series.window(0, terms).transpose().toRows();
    return columns.map((c) => this.field.fromUnramified(c, this.precision));
  }

  /** The first coefficients of the chart's coordinate v, which is x or 1/x, and of its basis functions. */
  coordinates(terms: number): { v: Padic[]; b: Padic[][] } {
    const short = this.short(terms);
    if (short)
      return { v: this.integers([short.v, 1n], terms), b: short.basis(terms).map((b) => this.integers(b, terms)) };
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
      const rows = this.disk.reduction.curve.regularBasis(this.disk.chart);
      const short = this.short(terms)?.forms(rows, terms);
      this.cachedForms = short ? short.map((form) => this.integers(form, terms)) : this.longForms(rows, terms);
    }
    return this.cachedForms.map((form) => form.slice(0, terms));
  }

  private longForms(rows: readonly (readonly QPoly[])[], terms: number): Padic[][] {
    const { parametrisation } = this;
    const { base } = parametrisation.centre.ring;
    let prepared = preparedBases.get(rows);
    if (prepared?.modulus !== base.modulus) {
      prepared = { modulus: base.modulus, matrix: reducedMatrix(base, rows, this.disk.reduction.curve.degree) };
      preparedBases.set(rows, prepared);
    }
    const { matrix } = prepared;
    return scope(() =>
      matrix
        .apply(parametrisation.vSeries(terms), parametrisation.differentials(terms), terms)
        .map((form) => this.numbers(form, terms)),
    );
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
    const embed = this.embedding(point);
    const short = this.short(1);
    if (short) return point.v.sub(this.integers([short.v], 1)[0]);
    const { v, w } = this.parametrisation.centre;
    const atCentre = (series: Series): Padic => embed(scope(() => this.numbers(series, 1))[0]);
    if (this.disk.ramificationIndex === 1) return point.v.sub(atCentre(v));
    const terms = this.disk.plane.w.map((c, i) => polynomialAt(c, point.v).mul(point.b[i]));
    return terms.reduce((sum, term) => sum.add(term)).sub(atCentre(w));
  }
}
