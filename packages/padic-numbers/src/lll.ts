import { swap } from './elimination.js';
import { abs, mod } from './integers.js';

export const dot = (a: readonly bigint[], b: readonly bigint[]): bigint => a.reduce((sum, c, i) => sum + c * b[i], 0n);

/** An LLL-reduced basis, with δ = 99/100, of the lattice on these independent rows. De Weger's all-integer form. */
export function lll(rows: readonly (readonly bigint[])[]): bigint[][] {
  const basis = rows.map((row) => [...row]);
  // gram[k] is the Gram determinant of the first k rows, and lambda[k][j] is μ_kj times gram[j + 1].
  const gram = [1n];
  const lambda: bigint[][] = basis.map(() => []);
  for (let k = 0; k < basis.length; k++)
    for (let j = 0; j <= k; j++) {
      let value = dot(basis[k], basis[j]);
      for (let i = 0; i < j; i++) value = (gram[i + 1] * value - lambda[k][i] * lambda[j][i]) / gram[i];
      if (j < k) lambda[k][j] = value;
      else gram[k + 1] = value;
    }

  const reduce = (k: number, j: number): void => {
    const d = gram[j + 1];
    if (2n * abs(lambda[k][j]) <= d) return;
    const twice = 2n * lambda[k][j] + d;
    const nearest = (twice - mod(twice, 2n * d)) / (2n * d);
    basis[k] = basis[k].map((c, i) => c - nearest * basis[j][i]);
    lambda[k][j] -= nearest * d;
    for (let i = 0; i < j; i++) lambda[k][i] -= nearest * lambda[j][i];
  };

  for (let k = 1; k < basis.length; ) {
    reduce(k, k - 1);
    const mu = lambda[k][k - 1];
    const swapped = (gram[k - 1] * gram[k + 1] + mu * mu) / gram[k];
    if (100n * swapped >= 99n * gram[k]) {
      for (let j = k - 2; j >= 0; j--) reduce(k, j);
      k += 1;
      continue;
    }
    swap(basis, k, k - 1);
    [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, k - 1), [...lambda[k - 1], mu]];
    for (const row of lambda.slice(k + 1)) {
      const old = row[k];
      row[k] = (gram[k + 1] * row[k - 1] - mu * old) / gram[k];
      row[k - 1] = (swapped * old + mu * row[k]) / gram[k + 1];
    }
    gram[k] = swapped;
    k = Math.max(1, k - 1);
  }
  return basis;
}
