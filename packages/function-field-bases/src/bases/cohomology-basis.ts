/**
 * The basis of H¹, with no linear algebra. For 0 ≤ k ≤ d_i − 2, the form ω_(i,k) = x^k b_i* dx is holomorphic. Its partner
 * η_(i,k) is the polynomial part of dh for h = b_i/x^(k+1): it has no finite pole, and η − dh has none at infinity.
 */
import { QPoly } from 'poly-series';
import type { Chart, FunctionField } from './function-field.js';
import { unitVector } from './table.js';

export interface FormIndex {
  readonly i: number;
  readonly k: number;
}

/** The g pairs (i, k), ordered by i and then k. */
export function formIndices(degrees: readonly number[]): FormIndex[] {
  const indices: FormIndex[] = [];
  for (let i = 0; i < degrees.length; i++) for (let k = 0; k <= degrees[i] - 2; k++) indices.push({ i, k });
  return indices;
}

export function holomorphicRows({ degrees }: FunctionField, chart: Chart): QPoly[][] {
  return formIndices(degrees).map(({ i, k }) =>
    unitVector(degrees.length, i, chart === 'finite' ? QPoly.monomial(k) : QPoly.monomial(degrees[i] - 2 - k, -1n)),
  );
}

/** The η on the finite chart, and the η − dh on the infinite one. */
export function partnerRows(field: FunctionField): Record<Chart, QPoly[][]> {
  const rows: Record<Chart, QPoly[][]> = { finite: [], infinite: [] };
  for (const { i, k } of formIndices(field.degrees)) {
    const scaled = field.differentialOverPower(i, k + 1);
    rows.finite.push(scaled.map((c) => c.shift(-k - 2)));
    // η − dh is minus the part of dh with negative powers of x, and the change of chart changes the sign again.
    rows.infinite.push(scaled.map((c, j) => c.truncate(k + 2).reverse(field.degrees[j] + k)));
  }
  return rows;
}
