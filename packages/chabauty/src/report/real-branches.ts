/** The real points of a plane curve, as graphs of y over the strips between its critical values of x. */
import type { Bivariate } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { atDyadic, realRoots } from './real-roots.js';

export type Pair = [number, number];

/**
 * Values of x are exact multiples of 2^-64. Where e branches meet they stop about 2^(-64/e) short of each other,
 * which no screen shows for e up to 8.
 */
const X_BITS = 64;
const Y_BITS = 32;
/** Branch points past this size stay out of view, since doubles would not resolve the curve around them. */
export const FARTHEST = 1e12;
const EVEN_COLUMNS = 320;
const COLUMNS_IN_A_STRIP = 32;

const toDouble = (n: bigint, bits: number): number => Number(n) / 2 ** bits;
const toFixed = (x: number): bigint => BigInt(Math.round(x * 2 ** X_BITS));
const ascending = (a: bigint, b: bigint): number => Number(a - b);

/** The least interval that holds the values, with a margin on each side. */
export function framed(values: readonly number[]): Pair {
  const shown = values.filter((value) => Math.abs(value) < FARTHEST);
  if (shown.length === 0) return [-2, 2];
  const [low, high] = [shown.reduce((a, b) => Math.min(a, b)), shown.reduce((a, b) => Math.max(a, b))];
  // A margin in proportion to its own end keeps one far value from emptying the other half of the picture.
  const margin = (end: number): number => Math.max(0.75, Math.min(high - low, 1 + Math.abs(end)) / 2);
  return [low - margin(low), high + margin(high)];
}

/** Fractions of a strip. They crowd at its ends, where y moves like a square or cube root of x. */
const STRIP_FRACTIONS = /* @__PURE__ */ Array.from({ length: COLUMNS_IN_A_STRIP - 1 }, (_, k) => {
  const t = (k + 1) / COLUMNS_IN_A_STRIP;
  return t ** 3 / (t ** 3 + (1 - t) ** 3);
});

/** Columns spaced evenly in x, and others in asinh x, so that branches are smooth on a linear or a logarithmic axis. */
function evenColumns([low, high]: Pair): number[] {
  return Array.from({ length: EVEN_COLUMNS }, (_, k) => {
    const t = (k + 1 / 2) / EVEN_COLUMNS;
    return k % 2 === 0 ? low + t * (high - low) : Math.sinh((1 - t) * Math.asinh(low) + t * Math.asinh(high));
  });
}

/**
 * Between neighbouring real roots of the discriminant and of the leading coefficient, Q(x, ·) is squarefree of full
 * degree, so its real roots are constant in number and never cross: the k-th of each column lies on the k-th branch.
 * Columns are solved in exact arithmetic. Assumes that Q is irreducible over Q with integer coefficients.
 * @param through values of x that must be in view and sampled.
 * @returns the range of x, the branches over it, and values of y at which something happens.
 */
export function realBranches(Q: Bivariate, through: readonly number[]): { x: Pair; branches: Pair[][]; ys: number[] } {
  const degree = bivariate.degreeInX(Q);
  const column = (x: bigint): number[] => {
    const fibre = Q.map((row) => atDyadic(row.numerators, x, X_BITS, degree));
    return realRoots(fibre, Y_BITS).map((y) => toDouble(y, Y_BITS));
  };
  const { numerators } = bivariate
    .discriminant(Q)
    .mul(Q[Q.length - 1])
    .squarefreePart();
  const critical = realRoots(numerators, X_BITS);
  const x = framed([...through, ...critical.map((n) => toDouble(n, X_BITS))]);
  const [low, high] = x.map(toFixed);
  const walls = [low, ...critical.filter((n) => low < n && n < high), high];
  const shared = [...evenColumns(x), ...through].map(toFixed);

  const branches: Pair[][] = [];
  const ys: number[] = [];
  for (let i = 1; i < walls.length; i++) {
    // A wall is within 1 of its critical value, so 2 further on is strictly inside the strip.
    const [a, b] = [walls[i - 1] + 2n, walls[i] - 2n];
    if (a >= b) continue;
    const own = STRIP_FRACTIONS.map((t) => a + ((b - a) * toFixed(t)) / toFixed(1));
    const xs = [a, ...own, ...shared.filter((n) => a < n && n < b), b].sort(ascending);
    const columns = xs.map(column);
    branches.push(...columns[0].map((_, k) => xs.map((n, j): Pair => [toDouble(n, X_BITS), columns[j][k]])));
    ys.push(...column((a + b) / 2n));
  }
  return { x, branches, ys };
}
