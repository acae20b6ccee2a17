import { MathError } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { bivariate, polynomialDeterminant } from 'poly-series/internal';
import { Curve } from '../curve/curve.js';
import type { PlaneModel } from './coordinate-change.js';
import { Isomorphism } from './isomorphism.js';

/** A model that the search may try. Its curve is built on first use, and shared by all the primes that try it. */
export class Candidate {
  readonly curve: Curve;
  readonly plane: PlaneModel;
  private built?: Isomorphism | null;
  private branch?: QPoly;

  constructor(curve: Curve, plane: PlaneModel) {
    this.curve = curve;
    this.plane = plane;
  }

  /** The degree of its x. */
  get degree(): number {
    return bivariate.degreeInY(this.plane.equation);
  }

  get isBuilt(): boolean {
    return this.built !== undefined;
  }

  /** Null if the model is reducible or too large. Such faults are reported for the user's own equation only. */
  get isomorphism(): Isomorphism | null {
    if (this.built === undefined) {
      const model = this.plane.changes.length === 0 ? this.curve : this.buildModel();
      this.built = model && new Isomorphism(this.curve, model, this.plane);
    }
    return this.built;
  }

  private buildModel(): Curve | null {
    try {
      const model = Curve.fromPolynomial(this.plane.equation);
      return model.genus >= 0 ? model : null;
    } catch (error) {
      if (error instanceof MathError && error.code !== 'INTERNAL') return null;
      throw error;
    }
  }

  /** The model's det T. */
  branchPolynomial(model: Curve): QPoly {
    this.branch ??= polynomialDeterminant(model.traceMatrix('finite'));
    return this.branch;
  }
}
