import type { GoodReduction, LocalPoint } from 'function-field-bases';
import { MathError, type Padic, PadicMatrix } from 'padic-numbers';
import { type ResidueMatrix, scope } from 'poly-series/internal';
import type { ProgressListener } from '../progress.js';
import { requireAssumption } from './assumption.js';
import { connectionMatrix } from './connection.js';
import { type Coefficients, evaluate } from './evaluation.js';
import { reduceToBasis } from './final-reduction.js';
import { reduceFinitePoles } from './finite-reduction.js';
import { type FrobeniusFunction, frobeniusFunction, numbers } from './frobenius-function.js';
import { frobeniusImage } from './frobenius-image.js';
import { FrobeniusLift } from './frobenius-lift.js';
import { PolynomialForms, reduceInfinitePoles } from './infinite-reduction.js';
import { RAdicForms } from './r-adic.js';
import { Setting } from './setting.js';

/** The paper's Algorithm on cohomology, in its four steps. */
function decompose(setting: Setting, onProgress?: ProgressListener): Coefficients & { phi: ResidueMatrix } {
  const { degree, genus } = setting.curve;
  const forms = new RAdicForms(setting);
  scope(() => new FrobeniusLift(setting).pullBack((j, entries) => forms.store(j, entries), onProgress));
  forms.finish();
  const M = connectionMatrix(setting);
  reduceFinitePoles(setting, M, forms, onProgress);
  const rest = new PolynomialForms(setting, M, forms.polynomial);
  reduceInfinitePoles(setting, rest);
  return {
    phi: reduceToBasis(setting, rest).slice(0, 2 * genus),
    finite: forms.digits.reshape(forms.digits.rows * degree).slice(0, 2 * genus),
    polynomial: rest.functions.slice(0, 2 * genus),
  };
}

/**
 * F*ω_i = df_i + Σ_j Φ_ij ω_j, by the paper's algorithm, for the lift F with x → x^p and the forms ω_i of
 * `reduction.curve.cohomologyBasis`. Its points are those of that model, as `GoodModel.localize` gives them.
 *
 * @example
 * ```ts
 * import { Curve, GoodModel } from 'function-field-bases';
 * import { requireAssumption, TuitmanFrobenius } from 'rigid-cohomology';
 *
 * const curve = Curve.parse('y^2 = x^3 + x + 1');
 * const model = GoodModel.find(curve, 7, { accept: requireAssumption });
 * const frobenius = new TuitmanFrobenius(model.reduction, 5);
 * frobenius.matrix.trace(); // => 3 + O(7^5)
 * const [f] = frobenius.functions;
 * f.evaluate(model.localize(curve.point(0, 1), 5)).precision; // => 5
 * f.convergesAt(model.localize(curve.point('inf'), 5)); // => false
 * ```
 */
export class TuitmanFrobenius {
  readonly reduction: GoodReduction;
  /** The absolute precision of Φ and of the coefficients of the f_i. */
  readonly precision: number;
  /** Φ. */
  readonly matrix: PadicMatrix;
  /** f_1, …, f_2g. */
  readonly functions: readonly FrobeniusFunction[];
  readonly #setting: Setting;
  readonly #coefficients: Coefficients;

  /** @throws MathError `BAD_REDUCTION` if Assumption 1 fails, and `LIMIT_EXCEEDED` past the limit on memory. */
  constructor(reduction: GoodReduction, precision: number, onProgress?: ProgressListener) {
    if (!Number.isSafeInteger(precision) || precision < 1)
      throw new MathError('INVALID_ARGUMENT', `The precision is ${precision}. Give a positive whole number of digits.`);
    if (reduction.curve.genus === 0)
      throw new MathError('INVALID_ARGUMENT', 'The curve has genus 0, so its H¹ is 0. Give one of positive genus.');
    requireAssumption(reduction);
    const setting = new Setting(reduction, precision);
    const { phi, finite, polynomial } = scope(() => decompose(setting, onProgress));
    this.reduction = reduction;
    this.precision = precision;
    this.matrix = PadicMatrix.fromRows(numbers(setting, phi)).transpose();
    this.functions = this.matrix.rows.map((_, i) =>
      frobeniusFunction(setting, { finite: finite.slice(i, 1), polynomial: polynomial.slice(i, 1) }),
    );
    this.#setting = setting;
    this.#coefficients = { finite, polynomial };
  }

  /** All the f_i at a point, sooner than one by one. @throws MathError `INVALID_ARGUMENT` where they do not converge. */
  valuesAt(point: LocalPoint): Padic[] {
    return evaluate(this.#setting, this.#coefficients, point);
  }

  /**
   * F(P): the point with x(P)^p for its x that the lift picks. It lies in P's disk if that has residue field F_p.
   * @throws MathError `INVALID_ARGUMENT` in the disk of a finite branch point, unless ord r(x) < 1/p.
   */
  image(point: LocalPoint): LocalPoint {
    return frobeniusImage(this.reduction, point, this.precision);
  }
}
