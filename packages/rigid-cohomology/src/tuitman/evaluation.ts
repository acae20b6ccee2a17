import type { LocalPoint } from 'function-field-bases';
import { MathError, Padic, type PadicField } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { ResidueMatrix, scope } from 'poly-series/internal';
import { converges, precisionAtFinitePoint, precisionAtInfinitePoint } from './bounds.js';
import type { Setting } from './setting.js';

/** p^scale times some of the f_i, a column for each. */
export interface Coefficients {
  /** Row ((l - 1)·deg r + k)·d + j belongs to x^k b_j/r^l. */
  readonly finite: ResidueMatrix;
  /** Row m·d + j belongs to x^(m - d_j) b_j. */
  readonly polynomial: ResidueMatrix;
}

export const fieldOf = ({ v, b }: LocalPoint): PadicField =>
  b.reduce((field, c) => (c.field.degree > field.degree ? c.field : field), v.field);

export const polynomialAt = (f: QPoly, x: Padic): Padic =>
  f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

function powersOf(x: Padic, count: number): Padic[] {
  const powers = [x.field.one()];
  while (powers.length < count) powers.push(powers[powers.length - 1].mul(x));
  return powers;
}

/** Why the f_i cannot be evaluated at a point, if they cannot. */
export function obstacle({ data, shape }: Setting, point: LocalPoint): string | undefined {
  if (point.chart === 'infinite') return point.v.isZero() ? 'they have poles where x is infinite' : undefined;
  const r = polynomialAt(data.r, point.v);
  if (!r.isZero() && converges(shape.p, r.valuation)) return undefined;
  const found = r.isZero() ? 'cannot be told from 0' : `has valuation ${r.valuation}`;
  return `they converge only where r(x) has valuation below 1/${shape.p}, and here it ${found}`;
}

/** Sums of coefficients times fixed numbers, as a matrix product on their coordinates over Q_p. */
function sumsAgainst(setting: Setting, field: PadicField, terms: readonly Padic[]): (rows: ResidueMatrix) => Padic[] {
  const { ring, digits, scale } = setting;
  const valuation = terms.reduce((least, c) => Math.min(least, c.valuation), 0);
  const known = terms.reduce((least, c) => Math.min(least, c.precision), Infinity);
  const shift = Math.floor(valuation);
  const limit = ring.base.precision + shift;
  const cap = field.toOrder(Math.min(digits + valuation, known - scale, limit - scale));
  const table = ResidueMatrix.fromRows(
    ring.base,
    terms.map((c) => field.from(c).scaledVector(shift, limit)),
  ).transpose();
  return (rows) =>
    scope(() => table.slice(0, rows.rows).mul(rows).transpose().toRows()).map((vector) =>
      Padic.ofVector(field, vector, shift - scale, cap),
    );
}

/**
 * Σ_l ratio^l Σ_k c_(l,k) terms_k, where the rows of c go by l and then k. It is Horner's rule over runs of l, whose
 * length balances the products in the table of one run against those in the rule.
 */
function sumOfSeries(setting: Setting, c: ResidueMatrix, terms: readonly Padic[], ratio: Padic): Padic[] {
  const count = c.rows / terms.length;
  const run = Math.min(count, Math.ceil(Math.sqrt((c.columns * count) / terms.length)));
  const powers = powersOf(ratio, run + 1);
  return scope(() => {
    const table = powers.slice(0, run).flatMap((power) => terms.map((term) => term.mul(power)));
    const sumOfRun = sumsAgainst(setting, ratio.field, table);
    let values = Array<Padic>(c.columns).fill(ratio.field.zero());
    for (let end = count; end > 0; end -= run) {
      const length = Math.min(run, end);
      const rows = c.window((end - length) * terms.length, length * terms.length, 0, c.columns);
      values = sumOfRun(rows).map((sum, i) => sum.add(values[i].mul(powers[length])));
    }
    return values;
  });
}

/** The values at a point, to the precision that the paper's propositions and the point's own digits allow. */
export function evaluate(setting: Setting, { finite, polynomial }: Coefficients, point: LocalPoint): Padic[] {
  const { curve, data, shape, digits, topDegree, ring } = setting;
  const reason = obstacle(setting, point);
  if (reason) {
    throw new MathError(
      'INVALID_ARGUMENT',
      `The functions f_i have no value at this point: ${reason}. Take a point of its disk nearer the edge, over a ramified field.`,
    );
  }
  const field = fieldOf(point);
  const onFiniteChart = point.chart === 'finite';
  const v = field.from(point.v, ring.base.precision + (onFiniteChart ? 0 : point.v.valuation));
  const x = onFiniteChart ? v : v.inverse();
  const powers = powersOf(x, Math.max(data.r.degree, topDegree + 1));
  const degrees = curve.basisDegrees;
  const b = point.b.map((c, j) => field.from(c, ring.base.precision).mul(onFiniteChart ? 1 : powers[degrees[j]]));
  const r = polynomialAt(data.r, x);
  const overR = r.inverse();
  const firstLevel = powers.slice(0, data.r.degree).flatMap((power) => b.map((c) => c.mul(power).mul(overR)));
  const ofWeight = (m: number): Padic[] =>
    b.map((c, j) => (m < degrees[j] ? field.zero() : c.mul(powers[m - degrees[j]])));
  const low = powers.slice(0, topDegree).flatMap((_, m) => ofWeight(m));

  const finitePart = sumOfSeries(setting, finite, firstLevel, overR);
  const high = polynomial.window(low.length, polynomial.rows - low.length, 0, polynomial.columns);
  const infinitePart = sumOfSeries(setting, high, ofWeight(topDegree), x);
  const finalPart = sumOfSeries(setting, polynomial.window(0, low.length, 0, polynomial.columns), low, x);
  const precision = onFiniteChart
    ? precisionAtFinitePoint(shape, digits, r.valuation)
    : precisionAtInfinitePoint(shape, digits, v.valuation);
  return finitePart.map((value, i) => value.add(infinitePart[i]).add(finalPart[i]).truncate(precision));
}
