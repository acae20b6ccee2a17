import { type Curve, CurveFunction, type Form, placesAbove } from 'function-field-bases';
import { combine, formIndices } from 'function-field-bases/internal';
import { MathError, Rational } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { factorOverQ, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { PoleReducer } from './pole-reducer.js';

/** form = d(primitive) + Σ coefficients_i · cohomologyBasis_i. */
export interface ReducedForm {
  readonly primitive: CurveFunction;
  readonly coefficients: Rational[];
}

/** Refuses a form whose poles above r, less exact ones, are residual·dr/r. */
function requireNoResidue(residual: CurveFunction, above: QPoly | 'inf'): void {
  if (residual.isZero()) return;
  const places = [...placesAbove(residual.curve, above)].sort((a, b) => a.degree - b.degree);
  for (const place of places) {
    const residue = place.evaluate(residual)?.scale(place.ramificationIndex);
    if (!residue || residue.isZero()) continue;
    const value =
      residue.degree > 0 ? `a root of ${place.field.minimalPolynomial(residue).primitive().toString('t')}` : residue;
    throw new MathError(
      'NOT_SECOND_KIND',
      `The form has a pole at ${place} whose residue is ${value}. Only forms of the second kind, whose residues are ` +
        'all 0, can be reduced and integrated. Subtract a form with the same residues.',
    );
  }
  invariant(false, 'a simple pole has a residue');
}

/** form = d(primitive) + Σ dual_i·b_i* dx. */
function removeFinitePoles(form: Form): { primitive: CurveFunction; dual: QPoly[] } {
  const { curve } = form;
  let { dual, denominator } = form;
  let primitive = curve.constant(0n);
  for (const { factor, multiplicity } of denominator.degree > 0 ? factorOverQ(denominator) : []) {
    const power = factor.pow(multiplicity);
    denominator = denominator.exactDiv(power);
    const step = new PoleReducer(curve, 'finite', factor).reduce(dual, multiplicity, denominator);
    requireNoResidue(new CurveFunction(curve, step.residual), factor);
    primitive = primitive.add(new CurveFunction(curve, step.primitive, power));
    dual = step.rest;
  }
  return { primitive, dual };
}

/** Most forms on a curve have their poles at infinity, so its linear algebra is worth keeping. */
const reducersAtInfinity = new WeakMap<Curve, PoleReducer>();

/**
 * For a form with no finite pole, Hermite's reduction at infinity gives a sum of multiples of x^n b_i with n + d_i > 0.
 * Those with n ≥ 0 have no finite pole and make up the primitive. The others are the polar parts of the η_(i,k).
 */
function removeInfinitePoles(form: Form): { polynomial: QPoly[]; partners: Rational[] } {
  const { curve } = form;
  const { dual, denominator } = form.onChart('infinite');
  const order = denominator.degree;
  const reducer = reducersAtInfinity.get(curve) ?? new PoleReducer(curve, 'infinite', QPoly.X);
  reducersAtInfinity.set(curve, reducer);
  const { primitive, residual } = reducer.reduce(dual, order);
  requireNoResidue(CurveFunction.fromChart(curve, 'infinite', residual), 'inf');
  // In entry i of the primitive, v^j stands for x^(top_i − j) b_i.
  const top = curve.basisDegrees.map((degree) => order - degree);
  return {
    polynomial: primitive.map((c, i) => c.truncate(top[i] + 1).reverse(top[i])),
    partners: formIndices(curve.basisDegrees).map(({ i, k }) => primitive[i].coefficient(top[i] + k + 1)),
  };
}

function holomorphicCoordinates(form: Form): Rational[] {
  invariant(form.isHolomorphic(), 'a form without poles is holomorphic');
  return formIndices(form.curve.basisDegrees).map(({ i, k }) => form.dual[i].coefficient(k));
}

/**
 * Writes a form of the second kind, with poles anywhere, as df + Σ c_i ω_i over `curve.cohomologyBasis`, exactly. The
 * primitive f is unique up to a constant.
 *
 * @throws MathError with code NOT_SECOND_KIND, naming a pole and its residue.
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 * import { reduceForm } from 'rigid-cohomology';
 *
 * const { primitive, coefficients } = reduceForm(Curve.parse('y^2 = x^3 - x').form('x^2*dx/y'));
 * primitive; // => 2*y/3
 * coefficients.join(', '); // => 2/3, 0
 * ```
 */
export function reduceForm(form: Form): ReducedForm {
  const { curve } = form;
  const zeros = new Array<Rational>(curve.genus).fill(Rational.ZERO);
  if (form.isHolomorphic())
    return { primitive: curve.constant(0n), coefficients: [...holomorphicCoordinates(form), ...zeros] };
  const basis = curve.regularBasis('finite');
  const index = form.denominator.degree === 0 ? basis.findIndex((w) => bivariate.equals(w, form.dual)) : -1;
  if (index >= 0) {
    return {
      primitive: curve.constant(0n),
      coefficients: basis.map((_, i) => (i === index ? Rational.ONE : Rational.ZERO)),
    };
  }
  const { primitive, dual } = removeFinitePoles(form);
  const { polynomial, partners } = removeInfinitePoles(curve.formFromDual(dual));
  const weights = [QPoly.ONE, QPoly.ONE.neg(), ...partners.map((c) => QPoly.constant(c.neg()))];
  const holomorphic = combine(weights, [
    dual,
    curve.functionField.differential('finite', polynomial),
    ...basis.slice(curve.genus),
  ]);
  return {
    primitive: primitive.add(new CurveFunction(curve, polynomial)),
    coefficients: [...holomorphicCoordinates(curve.formFromDual(holomorphic)), ...partners],
  };
}
