import type { Chart, CurveFunction, Form, GoodModel } from 'function-field-bases';
import { MathError, Rational } from 'padic-numbers';
import { reduceForm } from 'rigid-cohomology';

/** A form of the user's curve as df + Σ c_i ω_i, with the ω_i the basis of the good model. */
export class ReducedForm {
  readonly form: Form;
  /** The pairs (i, c_i) with c_i not 0. */
  readonly terms: readonly (readonly [number, Rational])[];
  private readonly model: GoodModel;
  private readonly primitive: CurveFunction | undefined;
  private readonly exactParts: Partial<Record<Chart, CurveFunction | null>> = {};

  constructor(model: GoodModel, form: Form) {
    if (form.curve !== model.curve) {
      throw new MathError(
        'INVALID_ARGUMENT',
        `The form ${form} belongs to another Curve object. Make it with this curve's form().`,
      );
    }
    this.form = form;
    this.model = model;
    const index = model.isIdentity ? model.curve.cohomologyBasis.indexOf(form) : -1;
    const reduction = index < 0 ? reduceForm(model.formToModel(form)) : undefined;
    this.primitive = reduction?.primitive;
    this.terms = reduction
      ? [...reduction.coefficients.entries()].filter(([, c]) => !c.isZero())
      : [[index, Rational.ONE]];
  }

  /**
   * What the engines' primitives leave out on a chart, as a function on the user's curve; null for 0.
   * That is f, and at infinity the polar parts too. It has a pole exactly where the form has one.
   */
  exactPart(chart: Chart): CurveFunction | null {
    if (this.exactParts[chart] === undefined) {
      const { curve } = this.model.reduction;
      let sum = this.primitive;
      for (const [i, c] of chart === 'infinite' ? this.terms : []) {
        if (i >= curve.genus) sum = sum ? sum.add(curve.polarParts[i].scale(c)) : curve.polarParts[i].scale(c);
      }
      this.exactParts[chart] = sum && !sum.isZero() ? this.model.functionFromModel(sum) : null;
    }
    return this.exactParts[chart] ?? null;
  }

  /** The digits lost in Σ c_i ∫ω_i. */
  get loss(): number {
    return this.terms.reduce((loss, [, c]) => Math.max(loss, -c.valuation(this.model.reduction.p)), 0);
  }
}
