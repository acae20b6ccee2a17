/**
 * Zeros that symmetry forces. An automorphism σ over Q permutes J(Q), so it preserves the space V of forms that
 * annihilate J(Q). If σ is an involution and 1 ± σ* is injective on V, which digits can prove, then σ* = ±1 on V, and
 * the primitives have F(σP) = ±F(P). Three exact facts follow.
 * - V lies in an eigenspace over Q, so the primitives vanish at a zero to at least the order that this space forces.
 *   Digits alone could never tell such a double zero from two close ones.
 * - If σ* = −1 on V, each fixed point is a zero.
 * - If σ* = 1 on V, a quadratic point P that σ takes to its conjugate is a zero, since 2·F(P) = F(P + σP) = 0.
 */
import type { Curve, CurveFunction, Form, GoodModel, Place } from 'function-field-bases';
import type { Padic, Rational } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { matrices, RATIONALS } from 'poly-series/internal';
import { areIndependent, holomorphicCoordinates } from '../method/annihilator.js';
import type { ZeroProof } from '../zeros/types.js';

/** Rows: σ*ω_i = Σ_j M_ij ω_j. */
export type Action = Rational[][];

export type Sign = 1 | -1;

const formFrom = (curve: Curve, row: readonly Rational[]): Form =>
  curve.holomorphicForms.map((form, j) => form.scale(row[j])).reduce((sum, form) => sum.add(form));

const composed = (f: QPoly, x: CurveFunction): CurveFunction =>
  f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.curve.constant(0));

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
  const { numerator, denominator } = curve.holomorphicForms[0].coefficient().inverse().inPowersOfY();
  const image = x.differential().coefficient().div(formFrom(curve, action[0]).coefficient());
  return image.mul(composed(denominator, x)).sub(composed(numerator[0], x)).div(composed(numerator[1], x));
}

/** x∘σ and y∘σ for an automorphism σ over Q that acts on the holomorphic forms by this invertible matrix. Exact. */
export function automorphismWith(curve: Curve, action: Action): [x: CurveFunction, y: CurveFunction] | undefined {
  const x = imageOfQuotient(curve.x, action);
  if (!x || x.differential().isZero()) return undefined;
  const y = curve.degree === 2 ? imageOfOrdinate(x, action) : imageOfQuotient(curve.y, action);
  if (!y || !curve.polynomial.reduceRight((sum, c) => sum.mul(y).add(composed(c, x)), curve.constant(0)).isZero())
    return undefined;
  const acts = curve.holomorphicForms.every((form, i) => {
    const image = form.substitute(x, y);
    return image.isHolomorphic() && holomorphicCoordinates(image).every((c, j) => c.equals(action[i][j]));
  });
  return acts ? [x, y] : undefined;
}

/** Functions that are finite at a place, and whose values there no other point has. */
function separatingFunctions({ curve, chart, isSmoothAffine }: Place): CurveFunction[] {
  const { x, y, integralBasis, basisDegrees } = curve;
  if (isSmoothAffine) return [x, y];
  if (chart === 'finite') return [x, ...integralBasis];
  return [x.inverse(), ...integralBasis.map((b, i) => b.div(x.pow(basisDegrees[i])))];
}

/** An involution of the user's curve over Q that acts by a sign on all the annihilating forms. */
export class Involution {
  private readonly sign: Sign;
  private readonly images: readonly CurveFunction[];
  private readonly eigenforms: readonly Form[];

  private constructor(sign: Sign, images: readonly CurveFunction[], eigenforms: readonly Form[]) {
    this.sign = sign;
    this.images = images;
    this.eigenforms = eigenforms;
  }

  /** Checks a guess. The action has square 1, and it and the annihilating forms are in the model's basis. */
  static proved(model: GoodModel, action: Action, sign: Sign, forms: readonly Padic[][]): Involution | undefined {
    const { curve } = model.reduction;
    const projector = action.map((row, i) => row.map((c, j) => c.mul(sign).add(i === j ? 1 : 0)));
    const projected = forms.map((row) =>
      row.map((_, j) => row.map((c, i) => c.mul(projector[i][j])).reduce((sum, term) => sum.add(term))),
    );
    const onModel = areIndependent(projected) ? automorphismWith(curve, action) : undefined;
    if (!onModel) return undefined;
    const images = model.isIdentity
      ? onModel
      : [model.curve.x, model.curve.y].map((f) =>
          model.functionFromModel(model.functionToModel(f).substitute(...onModel)),
        );
    const eigenforms = matrices.rref(RATIONALS, projector).rows.map((row) => model.formFromModel(formFrom(curve, row)));
    return new Involution(sign, images, eigenforms);
  }

  /** Every annihilating form vanishes to at least this order at the place. */
  forcedOrder(place: Place): number {
    return Math.min(...this.eigenforms.map((form) => place.valuation(form)));
  }

  /** The proof that the points of a place are zeros, if σ gives one. */
  prove(place: Place): ZeroProof | undefined {
    const { field } = place;
    const [x, y] = this.images;
    if (this.sign === 1 && place.degree !== 2) return undefined;
    const expected = (value: QPoly): QPoly => (this.sign === 1 ? field.from(field.trace(value)).sub(value) : value);
    const holds = separatingFunctions(place).every((f) =>
      place.evaluate(f.substitute(x, y))?.equals(expected(place.evaluate(f) as QPoly)),
    );
    return holds ? { reason: 'involution', sign: this.sign, x: `${x}`, y: `${y}` } : undefined;
  }
}
