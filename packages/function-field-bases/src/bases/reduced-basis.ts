import { MathError } from 'padic-numbers';
import { type Bivariate, factorOverQ, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { type Fraction, lowestTerms, overOne } from './fraction.js';
import { hessReduction } from './hess-reduction.js';
import { hornerTable, hornerToPowers, newtonWeights } from './horner-order.js';
import { maximalAt, type Overorder, sameOrder, sumOfOverorders } from './round-two.js';
import { saturate } from './saturation.js';
import { hasSimpleBranching } from './simple-branching.js';
import { tableAtInfinity, traceMatrixOf, unitVector } from './table.js';

/** b_0 = 1, b_1, …: a basis of the integral closure of Q[x], such that the b_i/x^(d_i) are one at infinity. */
export interface ReducedBasis {
  /** 0 = d_0 < d_1 ≤ d_2 ≤ … */
  readonly degrees: number[];
  /** Each b_i in the powers of y, with d numerators, in lowest terms. */
  readonly elements: Fraction[];
}

export function reducibleCurve(reason: string): MathError {
  return new MathError(
    'REDUCIBLE_CURVE',
    `The curve is reducible: ${reason}. Give one absolutely irreducible component.`,
  );
}

function requireOneComponent(degrees: readonly number[]): void {
  // The functions of degree 0 are those that are constant on each component.
  const components = degrees.filter((degree) => degree === 0).length;
  if (components > 1) throw reducibleCurve(`it has ${components} components over the algebraic closure of Q`);
}

/** The maximal orders over Q[x] and at infinity, as overorders of Horner's. */
function maximalOrders(Q: Bivariate, weights: number[]): [finite: Overorder, infinite: Overorder] {
  let finite = sameOrder(weights.length);
  const degree = 2 * weights.reduce((sum, w) => sum + w);
  if (hasSimpleBranching(Q, degree)) return [finite, finite];
  const discriminant = bivariate.discriminant(Q);
  if (discriminant.isZero()) throw reducibleCurve('its equation has a repeated factor');
  const exponentAtInfinity = degree - discriminant.degree;
  const repeated = discriminant.gcd(discriminant.derivative());
  const table = hornerTable(Q);
  if (repeated.degree > 0) {
    const traces = traceMatrixOf(table);
    for (const { factor, multiplicity } of factorOverQ(repeated)) {
      finite = sumOfOverorders(finite, maximalAt(table, traces, factor, multiplicity + 1));
    }
  }
  const atInfinity = tableAtInfinity(table, weights);
  return [finite, maximalAt(atInfinity, traceMatrixOf(atInfinity), QPoly.X, exponentAtInfinity)];
}

/** Whether the y^i span Horner's order on both charts, with the same weights. */
function powersOfYSuffice(Q: Bivariate, weights: readonly number[]): boolean {
  const d = weights.length;
  if (Q[d].degree > 0) return false;
  for (let i = 1; i < d; i++) {
    if (weights[i] < weights[i - 1]) return false;
    for (let k = 1; k < i; k++) if (!Q[d - k].isZero() && Q[d - k].degree + weights[i - k] > weights[i]) return false;
  }
  return true;
}

/** y^m = f with f squarefree is smooth, and non-degenerate at infinity. */
function isSmoothCyclicCover(Q: Bivariate): boolean {
  const d = Q.length - 1;
  return Q[d].degree === 0 && Q.every((c, j) => j === 0 || j === d || c.isZero()) && Q[0].isSquarefree();
}

/** The route that serves every equation. */
export function basisFromOrders(Q: Bivariate, [finite, infinite] = maximalOrders(Q, newtonWeights(Q))): ReducedBasis {
  const reduced = hessReduction(finite, infinite, newtonWeights(Q));
  const degrees = reduced.map(({ degree }) => degree);
  requireOneComponent(degrees);
  const denominator = finite.denominator.primitive();
  const numerators = saturate(reduced.map(({ row, degree }) => ({ row: hornerToPowers(Q, row), degree })));
  return { degrees, elements: numerators.map((row) => lowestTerms(row, denominator)) };
}

/** The canonical reduced basis, for a Q of positive degree in y that has no factor in x alone and is prime to y. */
export function reducedBasis(Q: Bivariate): ReducedBasis {
  if (Q.length === 2) return { degrees: [0], elements: [overOne([QPoly.ONE])] };
  const weights = newtonWeights(Q);
  const orders = isSmoothCyclicCover(Q) ? undefined : maximalOrders(Q, weights);
  const isEnlarged = orders?.some((order) => order.denominator.degree > 0);
  if (isEnlarged || !powersOfYSuffice(Q, weights)) return basisFromOrders(Q, orders);
  requireOneComponent(weights);
  return { degrees: weights, elements: weights.map((_, i) => overOne(unitVector(weights.length, i))) };
}
