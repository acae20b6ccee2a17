import { type Curve, type Form, GoodModel } from 'function-field-bases';
import type { PadicMatrix } from 'padic-numbers';
import { frobeniusInBasis } from './change-of-basis.js';
import type { ProgressListener } from './progress.js';
import { requestedPrecision, requestedPrime } from './request.js';
import { ResidueFrobenius } from './residue/residue-frobenius.js';

export interface FrobeniusOptions {
  readonly p: bigint | number;
  /** The absolute precision of every entry; 10 by default. */
  readonly precision?: number;
  /** 2g forms of the second kind that are a basis of H¹; by default `curve.cohomologyBasis`. */
  readonly forms?: readonly Form[];
  readonly onProgress?: ProgressListener;
}

/**
 * The matrix Φ of Frobenius on H¹, by the residue method. It acts on rows: F*ω_i = Σ_j Φ_ij ω_j + df_i.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 * import { frobeniusMatrix } from 'rigid-cohomology';
 *
 * const phi = frobeniusMatrix(Curve.parse('y^2 = x^3 + x + 1'), { p: 7, precision: 5 });
 * phi.trace(); // => 3 + O(7^5)
 * ```
 */
export function frobeniusMatrix(curve: Curve, options: FrobeniusOptions): PadicMatrix {
  const precision = requestedPrecision(options.precision);
  const model = GoodModel.find(curve, requestedPrime(options.p));
  const { onProgress, forms } = options;
  return frobeniusInBasis(
    model,
    forms,
    precision,
    (digits) => new ResidueFrobenius(model.reduction, digits, { onProgress }).matrix,
  );
}
