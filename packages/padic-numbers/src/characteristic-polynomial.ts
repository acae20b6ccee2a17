import { eliminate, type Rows, subtractMultiple, swap } from './elimination.js';
import type { PadicField } from './field.js';
import { leastOrder } from './matrix-product.js';
import type { Padic } from './padic.js';

/**
 * The precision of the coefficient of x^(n - k), for k = 1, ..., n, when the entries have precision N.
 *
 * Why: it is a sum of k-minors. A change in one entry is multiplied by a (k - 1)-minor, whose valuation is at least
 * s_1 + ... + s_(k-1) for the Smith form s. Changes in more entries matter less, because each s_i is capped at N.
 */
export function coefficientCaps(cap: number, smith: readonly number[]): number[] {
  let minor = 0;
  return smith.map((order) => {
    minor += order;
    return cap + minor - order;
  });
}

/** det(x - A), constant term first. The entries count as having their least precision. */
export function characteristicPolynomial(field: PadicField, rows: Rows): Padic[] {
  const n = rows.length;
  const cap = rows.flat().reduce((least, x) => Math.min(least, x.cap), Infinity);
  const at = (working: number): Padic[][] => rows.map((row) => row.map((x) => x.withCap(cap).withCap(working)));
  if (cap === Infinity) return hessenbergPolynomial(field, hessenberg(at(cap), cap));
  const { pivots } = eliminate(at(cap), n);
  const smith = rows.map((_, k) => pivots[k]?.order ?? cap);
  const caps = coefficientCaps(cap, smith);
  // The recurrence below delivers working + (k - 1) s_1, which must reach the last of the caps.
  const working = caps[n - 1] - (n - 1) * smith[0];
  const polynomial = hessenbergPolynomial(field, hessenberg(at(working), working));
  return polynomial.map((c, i) => (i === n ? c : c.truncate(caps[n - i - 1] / field.ramificationIndex)));
}

/** A similar matrix that vanishes below the subdiagonal. The change of basis is exact and unimodular. */
function hessenberg(a: Padic[][], cap: number): Padic[][] {
  const n = a.length;
  const significant = cap - leastOrder(a);
  for (let k = 1; k < n - 1; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (a[i][k - 1].order < a[best][k - 1].order) best = i;
    if (a[best][k - 1].isZero()) continue;
    swap(a, k, best);
    for (const row of a) swap(row, k, best);
    const scale = a[k][k - 1].inverse();
    for (let i = k + 1; i < n; i++) {
      if (a[i][k - 1].isZero()) continue;
      // Any lift of the quotient clears the entry, and gives a similar matrix.
      const quotient = a[i][k - 1].mul(scale);
      const multiplier = quotient.exact ? quotient : quotient.withCap(quotient.order + significant);
      subtractMultiple(a[i], multiplier, a[k], k);
      for (const row of a) row[k] = row[k].add(multiplier.mul(row[i]));
    }
  }
  return a;
}

/** Expands the leading minors of x - H along their last columns. */
function hessenbergPolynomial(field: PadicField, h: Rows): Padic[] {
  const minors = [[field.one()]];
  for (let k = 0; k < h.length; k++) {
    const next = [field.zero(), ...minors[k]];
    let chain = field.one();
    for (let i = k; i >= 0; i--) {
      const multiplier = chain.mul(h[i][k]);
      for (const [j, c] of minors[i].entries()) next[j] = next[j].sub(multiplier.mul(c));
      if (i > 0) chain = chain.mul(h[i][i - 1]);
    }
    minors.push(next);
  }
  return minors[h.length];
}
