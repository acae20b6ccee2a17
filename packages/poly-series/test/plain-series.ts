// The kernel's oracle: the same products on plain bigint arrays. A series is a list of elements of Z[u]/(m, h).
import { mod } from 'padic-numbers/internal';

export function plainElementProduct(a, b, h, m) {
  const degree = h.length - 1;
  const product = Array(2 * degree - 1).fill(0n);
  for (let i = 0; i < degree; i++) for (let j = 0; j < degree; j++) product[i + j] += a[i] * b[j];
  for (let top = 2 * degree - 2; top >= degree; top--) {
    const lead = product[top] % m;
    for (let i = 0; i < degree; i++) product[top - degree + i] -= lead * h[i];
  }
  return product.slice(0, degree).map((c) => mod(c, m));
}

export function plainSeriesProduct(a, b, h, m) {
  const product = Array.from({ length: a.length + b.length - 1 }, () => Array(h.length - 1).fill(0n));
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) {
      product[i + j] = plainElementProduct(a[i], b[j], h, m).map((c, k) => (c + product[i + j][k]) % m);
    }
  }
  return product;
}

export function plainMatrixProduct(a, b, m) {
  return a.map((row) => b[0].map((_, j) => row.reduce((sum, entry, k) => sum + entry * b[k][j], 0n) % m));
}

/** Seeded residues, with the extreme ones, which stress the carries, over-represented. */
export function residues(seed, m) {
  let state = BigInt(seed);
  const word = () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return state >> 32n;
  };
  const extremes = seed % 4 === 0 ? 1n : 8n;
  return () => {
    if (word() % extremes === 0n) return word() % 8n === 0n ? 0n : m - 1n;
    let value = 0n;
    for (let reach = 1n; reach < m << 8n; reach <<= 32n) value = (value << 32n) | word();
    return value % m;
  };
}

export const table = (rows, columns, next) => Array.from({ length: rows }, () => Array.from({ length: columns }, next));
