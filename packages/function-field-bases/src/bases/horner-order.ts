/**
 * The order that an equation Q = c_0 y^d + c_1 y^(d−1) + … + c_d gives for free, monic or not. Its basis over Q[x] is
 * ζ_0 = 1 and ζ_i = c_0 y^i + … + c_(i−1) y for 0 < i < d, and its discriminant is that of Q.
 */
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import type { Fraction } from './fraction.js';
import { symmetric, type Table, unitVector } from './table.js';

/** For 0 < i ≤ j, ζ_i ζ_j = Σ_(k > j) c_(i+j−k) ζ_k − Σ_(0 < k ≤ i) c_(i+j−k) ζ_k, where ζ_d = −c_d. */
export function hornerTable(Q: Bivariate): Table {
  const d = Q.length - 1;
  return symmetric(d, (i, j) => {
    if (i === 0) return unitVector(d, j);
    const c = (k: number): QPoly => Q[d - (i + j - k)] ?? QPoly.ZERO;
    const product = unitVector(d, 0, c(d).mul(Q[0]).neg());
    for (let k = 1; k <= i; k++) product[k] = c(k).neg();
    for (let k = j + 1; k < d; k++) product[k] = c(k);
    return product;
  });
}

/**
 * Weights w_i such that the ζ_i/x^(w_i) span an order at infinity: w_i = ⌈ψ(i)⌉ for i > 0, where ψ is the concave hull
 * of k ↦ deg c_k. Needs c_d ≠ 0.
 *
 * Why: in the table, k and i + j − k lie on either side of i and j, so deg c_(i+j−k) + ψ(k) ≤ ψ(i) + ψ(j) by concavity,
 * and rounding up keeps this. The order is already maximal if Q is non-degenerate along its Newton polygon at infinity.
 */
export function newtonWeights(Q: Bivariate): number[] {
  const d = Q.length - 1;
  const weights = new Array<number>(d).fill(0);
  for (let left = 0; left < d; left++) {
    if (Q[d - left].isZero()) continue;
    for (let right = left + 1; right <= d; right++) {
      if (Q[d - right].isZero()) continue;
      for (let i = Math.max(left, 1); i <= Math.min(right, d - 1); i++) {
        const chord = (Q[d - left].degree * (right - i) + Q[d - right].degree * (i - left)) / (right - left);
        weights[i] = Math.max(weights[i], Math.ceil(chord));
      }
    }
  }
  return weights;
}

/** Σ u_i ζ_i in the powers of y, with d entries. */
export function hornerToPowers(Q: Bivariate, u: readonly QPoly[]): QPoly[] {
  const d = Q.length - 1;
  return u.map((_, j) => {
    if (j === 0) return u[0];
    let sum = QPoly.ZERO;
    for (let i = j; i < d; i++) sum = sum.add(u[i].mul(Q[d - i + j]));
    return sum;
  });
}

/** f modulo Q, with d entries. */
export function reduceModulo(Q: Bivariate, f: readonly QPoly[]): Fraction {
  const d = Q.length - 1;
  const numerators = f.length > d ? bivariate.pseudoRemainder(f, Q) : [...f];
  while (numerators.length < d) numerators.push(QPoly.ZERO);
  return { numerators, denominator: Q[d].pow(Math.max(f.length - d, 0)) };
}

/** The coordinates in the ζ_i of a polynomial in x and y, not in lowest terms. */
export function powersToHorner(Q: Bivariate, f: readonly QPoly[]): Fraction {
  const d = Q.length - 1;
  let { numerators: u, denominator } = reduceModulo(Q, f);
  for (let i = d - 1; i > 0; i--) {
    if (u[i].isZero()) continue;
    let quotient = u[i].tryDiv(Q[d]);
    if (!quotient) {
      quotient = u[i];
      u = u.map((c) => c.mul(Q[d]));
      denominator = denominator.mul(Q[d]);
    }
    u[i] = quotient;
    for (let j = 1; j < i; j++) u[j] = u[j].sub(quotient.mul(Q[d - i + j]));
  }
  return { numerators: u, denominator };
}

/**
 * The traces Tr(ζ_i·g/Q_y), with no division by Q_y. By Euler's formula the Horner polynomials c_0 and ζ_i + c_i are dual
 * to the y^(d−1−i)/Q_y.
 */
export function tracesOverDerivative(Q: Bivariate, g: readonly QPoly[]): Fraction {
  const d = Q.length - 1;
  const { numerators, denominator } = reduceModulo(Q, g);
  const quotient = numerators[d - 1].tryDiv(Q[d]);
  const [trace, scale] = quotient ? [quotient, QPoly.ONE] : [numerators[d - 1], Q[d]];
  return {
    numerators: numerators.map((_, i) => (i === 0 ? trace : numerators[d - 1 - i].mul(scale).sub(Q[d - i].mul(trace)))),
    denominator: denominator.mul(scale),
  };
}

/** The inverse of {@link tracesOverDerivative}: the g, of degree below d in y, with these traces. */
export function numeratorOverDerivative(Q: Bivariate, traces: readonly QPoly[]): Bivariate {
  const d = Q.length - 1;
  return bivariate.trim(
    traces.map((_, j) => (j === d - 1 ? QPoly.ZERO : traces[d - 1 - j]).add(Q[j + 1].mul(traces[0]))),
  );
}
