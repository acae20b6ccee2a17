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

/** The values at a point, to the precision that the paper's propositions and the point's own digits allow. */
export function evaluate(setting: Setting, { finite, polynomial }: Coefficients, point: LocalPoint): Padic[] {
  const { curve, data, shape, digits, levels, ring } = setting;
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
  const powers = powersOf(x, Math.max(data.r.degree, shape.weight + 1));
  const degrees = curve.basisDegrees;
  const b = point.b.map((c, j) => field.from(c, ring.base.precision).mul(onFiniteChart ? 1 : powers[degrees[j]]));
  const r = polynomialAt(data.r, x);

  return scope(() => {
    // Horner's rule over runs of levels. Their length balances the products in the table against those in the rule.
    const level = powers.slice(0, data.r.degree).flatMap((power) => b.map((c) => c.mul(power)));
    const run = Math.min(levels, Math.ceil(Math.sqrt((finite.columns * levels) / level.length)));
    const reciprocals = powersOf(r.inverse(), run + 1);
    const sumOfRun = sumsAgainst(
      setting,
      field,
      reciprocals.slice(1).flatMap((power) => level.map((c) => c.mul(power))),
    );
    let values = Array<Padic>(finite.columns).fill(field.zero());
    for (let l = run * Math.floor((levels - 1) / run); l >= 0; l -= run) {
      const rows = finite.window(l * level.length, Math.min(run, levels - l) * level.length, 0, finite.columns);
      values = sumOfRun(rows).map((sum, i) => sum.add(values[i].mul(reciprocals[run])));
    }

    const monomials = powers
      .slice(0, shape.weight + 1)
      .flatMap((_, m) => b.map((c, j) => (m < degrees[j] ? field.zero() : c.mul(powers[m - degrees[j]]))));
    const precision = onFiniteChart
      ? precisionAtFinitePoint(shape, digits, r.valuation)
      : precisionAtInfinitePoint(shape, digits, v.valuation);
    return sumsAgainst(setting, field, monomials)(polynomial).map((sum, i) => sum.add(values[i]).truncate(precision));
  });
}
