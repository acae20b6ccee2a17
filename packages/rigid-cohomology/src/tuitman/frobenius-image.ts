import { DiskExpansion, type GoodReduction, type LocalPoint, type ResidueDisk } from 'function-field-bases';
import { MathError, type Padic } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { converges } from './bounds.js';
import { fieldOf, polynomialAt } from './evaluation.js';

const dot = (a: readonly Padic[], b: readonly Padic[]): Padic =>
  a.reduce((sum, c, i) => sum.add(c.mul(b[i])), a[0].field.zero());

/** Entry m is Σ_(j >= m) c_j w^(j - m). */
function hornerPartials(coefficients: readonly Padic[], w: Padic): Padic[] {
  const partials = [...coefficients];
  for (let j = partials.length - 2; j >= 0; j--) partials[j] = partials[j + 1].mul(w).add(partials[j]);
  return partials;
}

const secondCoordinate = ({ plane }: ResidueDisk, { v, b }: LocalPoint): Padic =>
  dot(
    plane.w.map((c) => polynomialAt(c, v)),
    b,
  );

/** The root of χ to which w is closer than any two roots are to each other. Its distance from w is then |χ/χ′|. */
function nearestRoot(chi: readonly Padic[], start: Padic, digits: number): Padic {
  let w = start.liftTo(digits);
  for (let gained = -Infinity; ; ) {
    const [value, ...partials] = hornerPartials(chi, w);
    const step = value.div(hornerPartials(partials, w)[0]);
    if (step.isZero()) return w.truncate(step.precision);
    invariant(step.valuation > gained, "Newton's iteration converges to the Frobenius image");
    gained = step.valuation;
    w = w.sub(step).liftTo(digits);
  }
}

/**
 * w at F(P), as a root of χ(v^p, ·). Where x is unramified it is the one root that is w^p modulo p. Elsewhere e roots
 * lie at distance |t^p| from the centre, and F(t)/t^p is 1 modulo p/r^p, or modulo p at infinity, which picks one.
 */
function imageOfW(disk: ResidueDisk, point: LocalPoint, chi: readonly Padic[], digits: number): Padic {
  const { p } = disk.reduction;
  const e = disk.ramificationIndex;
  const w = secondCoordinate(disk, point);
  if (e === 1) return nearestRoot(chi, w.pow(p).truncate(digits), digits);
  const expansion = DiskExpansion.of(disk, Math.ceil(digits));
  const t = expansion.parameter(point);
  if (disk.chart === 'finite' && (t.isZero() || !converges(p, e * t.valuation))) {
    throw new MathError(
      'INVALID_ARGUMENT',
      `Frobenius does not lift to this point: near a branch point, r(x) must have valuation below 1/${p}. ` +
        'Take a point of its disk nearer the edge, over a ramified field.',
    );
  }
  const centre = expansion.embedding(point)(secondCoordinate(disk, expansion.centre()).frobenius());
  const start = centre.add(t.pow(p)).truncate(digits);
  // So near infinity that the digits cannot tell the roots apart, the first approximation is the best.
  if (disk.chart === 'infinite' && e * Number(p) * t.valuation + 1 >= digits)
    return start.truncate(Number(p) * t.valuation + 1);
  return nearestRoot(chi, start, digits);
}

/** F(P), which has x(P)^p for its x. Coordinates that are exact are taken to `exactDigits`. */
export function frobeniusImage(reduction: GoodReduction, point: LocalPoint, exactDigits: number): LocalPoint {
  const field = fieldOf(point);
  const known = Math.min(point.v.precision, ...point.b.map((c) => c.precision));
  const digits = known === Infinity ? exactDigits : known;
  const source = { ...point, v: field.from(point.v, digits), b: point.b.map((c) => field.from(c, digits)) };
  const disk = reduction.diskOf(source);
  const v = source.v.pow(reduction.p);
  const chi = disk.plane.characteristicPolynomial.map((c) => polynomialAt(c, v));
  const w = imageOfW(disk, source, chi, digits);
  // The b_i are the ratios in a column of the adjugate of w - M_w.
  const partials = hornerPartials(chi, w).slice(1);
  const byPower = disk.plane.powerColumn(disk.unitColumn);
  const column = source.b.map((_, i) =>
    dot(
      byPower.map((entries) => polynomialAt(entries[i], v)),
      partials,
    ),
  );
  const scale = column[0].inverse();
  return { chart: point.chart, v, b: column.map((c) => c.mul(scale).truncate(digits)) };
}
