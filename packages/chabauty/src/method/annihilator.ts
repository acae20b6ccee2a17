import { ColemanIntegrator, type IntegratorOptions } from 'coleman-integrals';
import type { Curve, Divisor, Form, GoodModel } from 'function-field-bases';
import { MathError, type Padic, PadicField, PadicMatrix, PrecisionError, type Rational } from 'padic-numbers';
import { requestedPrecision } from 'rigid-cohomology/internal';
import { precisionStages } from './budgets.js';

export const leastPrecision = (rows: readonly (readonly Padic[])[]): number =>
  rows.flat().reduce((least, x) => Math.min(least, x.precision), Infinity);

/** Whether a maximal minor is provably not 0. Classes with such logarithms are independent in the Mordell–Weil group. */
export const areIndependent = (rows: readonly (readonly Padic[])[]): boolean =>
  rows.length === 0 || PadicMatrix.fromRows(rows).provedRank() === rows.length;

/**
 * A basis of the kernel of independent rows. Each vector is 1 where the others are 0, and among equally good choices
 * those are the first coordinates, as in the paper. @throws PrecisionError unless the digits prove the independence.
 */
export function kernelOf(p: bigint, rows: readonly (readonly Padic[])[], width: number): Padic[][] {
  if (rows.length === 0) return PadicMatrix.identity(PadicField.Qp(p), width).rows;
  const mirrored = PadicMatrix.fromRows(rows.map((row) => row.toReversed()));
  return mirrored
    .kernel(rows.length)
    .map((vector) => vector.toReversed())
    .reverse();
}

/** The coordinates of a holomorphic form in its curve's `holomorphicForms`, which are the x^k b_i* dx. */
export const holomorphicCoordinates = ({ curve, dual }: Form): Rational[] =>
  curve.basisDegrees.flatMap((d, i) => Array.from({ length: Math.max(0, d - 1) }, (_, k) => dual[i].coefficient(k)));

/** Integrals of the model's holomorphic forms, turned into those of the curve's own. */
export function inOwnBasis(model: GoodModel, rows: readonly Padic[][]): readonly Padic[][] {
  if (model.isIdentity || rows.length === 0) return rows;
  const change = model.curve.holomorphicForms.map((form) => holomorphicCoordinates(model.formToModel(form)));
  return rows.map((row) => change.map((c) => row.map((value, j) => value.mul(c[j])).reduce((a, b) => a.add(b))));
}

export interface AnnihilatorOptions extends IntegratorOptions {
  /** The holomorphic forms to combine; `curve.holomorphicForms` by default. */
  readonly forms?: readonly Form[];
}

/**
 * A basis of the combinations of holomorphic forms whose integrals vanish on some independent divisors of degree 0.
 * Each row holds the coefficients of one combination, to the precision asked for.
 *
 * @throws PrecisionError if the integrals do not prove that the divisors are independent.
 *
 * @example
 * ```ts
 * import { annihilatingForms, Curve } from 'chabauty';
 *
 * const curve = Curve.parse('y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x');
 * const forms = ['dx/y^2', 'x*dx/y^2', 'x^2*dx/y^2', 'dx/y'].map((text) => curve.form(text));
 * const rows = annihilatingForms(curve, [curve.divisor('(0,0) - (1,-2)')], { p: 7, precision: 9, forms });
 * rows[2][3]; // => 8834289 + O(7^9)
 * ```
 */
export function annihilatingForms(curve: Curve, divisors: readonly Divisor[], options: AnnihilatorOptions): Padic[][] {
  const { forms = curve.holomorphicForms } = options;
  const other = forms.find((form) => !form.isHolomorphic());
  if (other) throw new MathError('INVALID_ARGUMENT', `The form ${other} has a pole. Give holomorphic forms.`);
  const wanted = requestedPrecision(options.precision);
  const { p } = new ColemanIntegrator(curve, options);
  const [first, , limit] = precisionStages(p, wanted);
  for (let precision = first; ; ) {
    const coleman = new ColemanIntegrator(curve, { ...options, precision });
    const rows = divisors.map((divisor) => coleman.divisorIntegrals(forms, divisor));
    if (areIndependent(rows)) {
      const kernel = kernelOf(p, rows, forms.length);
      if (leastPrecision(kernel) >= wanted) return kernel.map((row) => row.map((c) => c.truncate(wanted)));
      precision += wanted - leastPrecision(kernel);
    } else if (precision < limit) precision = limit;
    else
      throw new PrecisionError(
        `The integrals over these divisors are dependent modulo ${p}^${precision}. Leave out those that are torsion or redundant.`,
      );
  }
}
