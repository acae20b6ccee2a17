/**
 * Double zeros that symmetry forces. Digits cannot tell a double zero from two close ones, so one is settled only by
 * an exact space of forms that contains all the annihilating ones, and whose members all vanish at the point.
 *
 * An automorphism σ over Q permutes J(Q), so it preserves the space V of forms that annihilate J(Q). If σ is an
 * involution and 1 + σ* is injective on V, which digits can prove, then V lies in the exact space of invariant forms.
 * σ is guessed from the series at a double zero, and then checked exactly.
 */
import type { Curve, CurveFunction, Form } from 'function-field-bases';
import { type Padic, PadicMatrix, PrecisionError, Rational } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { matrices, RATIONALS } from 'poly-series/internal';
import { areIndependent, holomorphicCoordinates } from '../method/annihilator.js';
import { combination, type DiskSeries } from '../zeros/disk-series.js';
import type { ZeroBall } from '../zeros/isolate.js';

/** Rows: σ*ω_i = Σ_j M_ij ω_j. */
type Action = Rational[][];

/** The samples lie this much deeper than the ball where the two zeros are alone, so that Newton's method converges. */
const SAMPLE_DEPTH = 3;

const valueAt = (f: readonly Padic[], t: Padic): Padic => f.reduceRight((sum, c) => sum.mul(t).add(c), t.field.zero());

const formFrom = (curve: Curve, row: readonly Rational[]): Form =>
  curve.holomorphicForms.map((form, j) => form.scale(row[j])).reduce((sum, form) => sum.add(form));

/** Near a double zero, σ exchanges the two points at which a primitive of ξ takes the same value. It fixes ξ. */
function guessAction({ expansion, family }: DiskSeries, ball: ZeroBall, form: readonly Padic[]): Action | undefined {
  const { p, precision } = family;
  const { field } = expansion;
  const basis = expansion.basisForms(precision).slice(0, form.length);
  const xi = matrices.transpose(basis).map((column) => combination(form, column));
  const primitive = [field.zero(), ...xi.map((c, k) => c.div(k + 1))];
  const centre = field.from(ball.centre * p, precision);
  const ratios = (t: Padic): Padic[] => basis.map((omega) => valueAt(omega, t).div(valueAt(xi, t)));
  const pairs = form.map((_, k) => {
    const offset = BigInt(k + 1) * p ** BigInt(ball.boundDepth + SAMPLE_DEPTH);
    const t = centre.add(offset);
    let partner = centre.sub(offset);
    for (let digits = 1; digits < 2 * precision; digits *= 2) {
      partner = partner.liftTo(precision);
      partner = partner.sub(valueAt(primitive, partner).sub(valueAt(primitive, t)).div(valueAt(xi, partner)));
      if (!(partner.valuation > 0)) throw new PrecisionError('The partner has left the disk.');
    }
    return [ratios(t), ratios(partner)];
  });
  const [before, after] = [0, 1].map((side) => PadicMatrix.fromRows(pairs.map((pair) => pair[side])));
  const rows = before.solve(after).transpose().rows;
  const action = rows.map((row) => row.map((entry) => entry.rationalReconstruction()));
  if (action.flat().includes(undefined)) return undefined;
  const square = matrices.multiply(RATIONALS, action as Action, action as Action);
  return square.every((row, i) => row.every((c, j) => c.equals(i === j ? 1 : 0))) ? (action as Action) : undefined;
}

/** f∘σ, if f is a quotient of two holomorphic forms. */
function imageOfQuotient(f: CurveFunction, action: Action): CurveFunction | undefined {
  const { curve } = f;
  const forms = curve.holomorphicForms;
  const family = [...forms.map((form) => form.times(f)), ...forms];
  const common = family.reduce((product, { denominator: d }) => product.mul(d.exactDiv(product.gcd(d))), QPoly.ONE);
  const duals = family.map((form) => form.scale(common).dual);
  const length = Math.max(...duals.flat().map((w) => w.degree)) + 1;
  const flat = duals.map((dual) => dual.flatMap((w) => Array.from({ length }, (_, k) => w.coefficient(k))));
  const [relation] = matrices.leftKernel(RATIONALS, flat);
  if (!relation) return undefined;
  const [below, above] = [relation.slice(0, forms.length), relation.slice(forms.length)].map((row) =>
    formFrom(curve, matrices.combineRows(RATIONALS, row, action)).coefficient(),
  );
  return above.div(below).neg();
}

/** y∘σ on a double cover of the x-line, where y = r(x) + s(x)·dx/ω for the first holomorphic form ω. */
function imageOfOrdinate(x: CurveFunction, action: Action): CurveFunction {
  const { curve } = x;
  const at = (f: QPoly): CurveFunction =>
    f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), curve.constant(0));
  const { numerator, denominator } = curve.holomorphicForms[0].coefficient().inverse().inPowersOfY();
  const image = x.differential().coefficient().div(formFrom(curve, action[0]).coefficient());
  return image.mul(at(denominator)).sub(at(numerator[0])).div(at(numerator[1]));
}

/** Whether some automorphism over Q acts on the holomorphic forms by this invertible matrix. Exact. */
export function isAutomorphism(curve: Curve, action: Action): boolean {
  const x = imageOfQuotient(curve.x, action);
  if (!x || x.differential().isZero()) return false;
  const y = curve.degree === 2 ? imageOfOrdinate(x, action) : imageOfQuotient(curve.y, action);
  if (!y) return false;
  const inX = (f: QPoly): CurveFunction =>
    f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), curve.constant(0));
  if (!curve.polynomial.reduceRight((sum, c) => sum.mul(y).add(inX(c)), curve.constant(0)).isZero()) return false;
  return curve.holomorphicForms.every((form, i) => {
    const image = form.substitute(x, y);
    return image.isHolomorphic() && holomorphicCoordinates(image).every((c, j) => c.equals(action[i][j]));
  });
}

/** Exact forms on the model whose span holds all the annihilating ones, found from a ball that looks like a double zero. */
export function invariantForms(series: DiskSeries, ball: ZeroBall, forms: readonly Padic[][]): Form[] | undefined {
  const { curve } = series.disk.reduction;
  for (const form of forms) {
    let action: Action | undefined;
    try {
      action = guessAction(series, ball, form);
    } catch (error) {
      if (!(error instanceof PrecisionError)) throw error;
    }
    if (!action) continue;
    const projector = action.map((row, i) => row.map((c, j) => (i === j ? c.add(Rational.ONE) : c)));
    const columns = matrices.transpose(projector).map((column) => column.map((c) => series.expansion.field.from(c)));
    const images = forms.map((row) => columns.map((column) => combination(row, column)));
    if (areIndependent(images) && isAutomorphism(curve, action))
      return matrices.rref(RATIONALS, projector).rows.map((row) => formFrom(curve, row));
  }
  return undefined;
}
