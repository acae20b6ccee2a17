import type { GoodReduction } from 'function-field-bases';
import { floorLog } from 'padic-numbers/internal';

// Every truncation of the paper's algorithm. docs/paper.md gives the argument as a whole.
// A term w/r^l·b dx/r of a form, or u/r^l·b of a function, has level l. The levels p·m, …, p·m + p - 1 are block m.

/** What the bounds depend on. */
export interface Shape {
  readonly p: bigint;
  /** e_0, the largest ramification index at a finite point, and the same at infinity. */
  readonly finiteIndex: number;
  readonly infiniteIndex: number;
  /** The largest pole order in x of an f_i at infinity: p times that of the polar parts of the basis forms. */
  readonly weight: number;
}

export const ramificationIndices = ({ badDisks }: GoodReduction, chart: 'finite' | 'infinite'): number[] => [
  ...new Set([1, ...badDisks.filter((disk) => disk.chart === chart).map((disk) => disk.ramificationIndex)]),
];

export const shapeOf = (reduction: GoodReduction): Shape => ({
  p: reduction.p,
  finiteIndex: Math.max(...ramificationIndices(reduction, 'finite')),
  infiniteIndex: Math.max(...ramificationIndices(reduction, 'infinite')),
  weight: Number(reduction.p) * Math.max(0, Math.max(...reduction.curve.basisDegrees) - 1),
});

/**
 * The digits lost in reducing an integral form whose levels lie in the first `blocks` blocks.
 * Why: the reductions recover the polar parts of its local primitives, and integration divides by the pole order.
 */
export const reductionLoss = ({ p, finiteIndex, infiniteIndex, weight }: Shape, blocks: number): number =>
  floorLog(p, Math.max(Number(p) * blocks * finiteIndex, weight * infiniteIndex));

/**
 * How many blocks of F*ω fix Φ and the f_i modulo p^digits.
 * Why: block m of F*ω is divisible by p^(m+1), and from one block to the next the loss grows by at most 1.
 */
export function blockCount(shape: Shape, digits: number): number {
  let m = 1;
  while (m + 1 - reductionLoss(shape, m + 1) < digits) m += 1;
  return m;
}

/** The last level that is kept. */
export const levelCount = (shape: Shape, digits: number): number => Number(shape.p) * blockCount(shape, digits) - 1;

/**
 * The s for which p^s f_i is integral.
 * Why: block m of f_i,0 has valuation at least m + 1 - log_p(p (m + 1) e_0), which is least at m = 0. The poles at
 * infinity add nothing, since they are those of F(h) - Φ h for the integral polar parts h.
 */
export const denominatorDigits = ({ p, finiteIndex }: Shape): number => floorLog(p, finiteIndex);

/**
 * The n of the ring Z/p^n in which p^s times the forms are reduced.
 * Why: a step that divides by p^a leaves an error of p^(n-a) in the form, which is then reduced like any other form.
 * So the errors do not pile up from step to step.
 */
export const ringDigits = (shape: Shape, digits: number, largestDivision: number): number =>
  digits + denominatorDigits(shape) + largestDivision + reductionLoss(shape, blockCount(shape, digits));

/** The paper's proposition on finite bad points: the f_i converge where ε = ord r(x) is below 1/p. */
export const converges = (p: bigint, epsilon: number): boolean => epsilon < 1 / Number(p);

/**
 * The precision of f_i at a finite point with ord r(x) = ε < 1/p, if its coefficients have `digits`: the paper's
 * min_k π(k) - kε. At a good point it is `digits`.
 * Why: a level k that is kept loses kε. A block m that is dropped has valuation at least (m + 1)(1 - pε) - j, with
 * j = ⌊log_p(p (m + 1) e_0)⌋. For each j the first such m is the worst, and once (m + 1)(1 - pε) has reached 2, a
 * larger j multiplies it by about p and so gains more than it costs.
 */
export function precisionAtFinitePoint(shape: Shape, digits: number, epsilon: number): number {
  const p = Number(shape.p);
  const first = blockCount(shape, digits) + 1;
  const gain = 1 - p * epsilon;
  let least = digits - levelCount(shape, digits) * epsilon;
  for (let j = floorLog(shape.p, p * first * shape.finiteIndex); ; j++) {
    const reached = Math.ceil(p ** (j - 1) / shape.finiteIndex);
    least = Math.min(least, Math.max(first, reached) * gain - j);
    if (reached >= first && reached * gain >= 2) return least;
  }
}

/** The paper's proposition on infinite points, with ε = ord(1/x): each unit of pole order loses ε. */
export const precisionAtInfinitePoint = ({ weight }: Shape, digits: number, epsilon: number): number =>
  digits - weight * epsilon;
