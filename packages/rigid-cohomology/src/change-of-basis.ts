import type { Form, GoodModel } from 'function-field-bases';
import { MathError, PadicField, PadicMatrix, type Rational } from 'padic-numbers';
import { matrices, RATIONALS } from 'poly-series/internal';
import { reduceForm } from './de-rham/reduce-form.js';

/**
 * The digits that Φ → A Φ A⁻¹ costs.
 * Why: an error in Φ is multiplied by one entry of A and one of A⁻¹.
 */
function conjugationLoss(p: bigint, factors: readonly (readonly (readonly Rational[])[])[]): number {
  const least = (rows: readonly (readonly Rational[])[]): number =>
    rows.flat().reduce((m, c) => Math.min(m, c.valuation(p)), Infinity);
  return factors.reduce((loss, rows) => loss - least(rows), 0);
}

/**
 * Frobenius in a basis of forms on the user's curve, by default its standard one.
 * `onModel` gives it in the standard basis of the good model, to at least the precision asked.
 */
export function frobeniusInBasis(
  model: GoodModel,
  forms: readonly Form[] | undefined,
  precision: number,
  onModel: (precision: number) => PadicMatrix,
): PadicMatrix {
  const { p, curve } = model.reduction;
  const size = 2 * curve.genus;
  const field = PadicField.Qp(p);
  if (forms && forms.length !== size) {
    throw new MathError(
      'INVALID_ARGUMENT',
      `H¹ of this curve has dimension ${size}, but ${forms.length} forms were given. Give exactly ${size} forms, or none.`,
    );
  }
  if (size === 0) return PadicMatrix.from(field, []);
  if (!forms && model.isIdentity) return onModel(precision).truncate(precision);
  const change = (forms ?? model.curve.cohomologyBasis).map((form) => reduceForm(model.formToModel(form)).coefficients);
  const back = matrices.inverse(RATIONALS, change);
  if (!back) {
    throw new MathError(
      'INVALID_ARGUMENT',
      'A combination of these forms is exact, so they are not a basis of H¹. Replace one of them.',
    );
  }
  const phi = onModel(precision + conjugationLoss(p, [change, back]));
  return PadicMatrix.from(field, change).mul(phi).mul(PadicMatrix.from(field, back)).truncate(precision);
}
