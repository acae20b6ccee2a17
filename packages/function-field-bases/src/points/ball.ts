/** Points with two inexact coordinates. Each test here holds for every x in the ball, and not only at its centre. */
import { type Padic, PrecisionError } from 'padic-numbers';
import type { Bivariate } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { evaluateAt } from './embedding.js';

/** Two balls whose product holds the point. */
export interface Box {
  readonly x: Padic;
  readonly y: Padic;
}

/** For Q(x + s, y + t) = Σ T_j(s)·t^j, with s in a ball about 0: the constant term of T_j, and a bound on the rest. */
interface TaylorTerm {
  readonly constant: Padic;
  readonly variation: number;
}

/** Valuations are multiples of 1/e in floating point; this is far below 1/e and far above rounding. */
const TOLERANCE = 1e-6;
const exceeds = (a: number, b: number): boolean => a > b + TOLERANCE;
const least = ({ constant, variation }: TaylorTerm): number => Math.min(constant.valuation, variation);
const isSteady = ({ constant, variation }: TaylorTerm): boolean =>
  !constant.isZero() && exceeds(variation, constant.valuation);

function translate(f: readonly Padic[], a: Padic): Padic[] {
  const shifted = [...f];
  for (let i = 0; i < f.length - 1; i++)
    for (let j = f.length - 2; j >= i; j--) shifted[j] = shifted[j].add(a.mul(shifted[j + 1]));
  return shifted;
}

function taylor(Q: Bivariate, x: Padic, y: Padic, radius: number): TaylorTerm[] {
  const width = bivariate.degreeInX(Q) + 1;
  const inS = Q.map((c) =>
    translate(
      Array.from({ length: width }, (_, i) => x.field.from(c.coefficient(i))),
      x,
    ),
  );
  const inT = inS[0].map((_, i) =>
    translate(
      inS.map((row) => row[i]),
      y,
    ),
  );
  return Q.map((_, j) => ({
    constant: inT[0][j],
    variation: Math.min(...inT.slice(1).map((row, i) => row[j].valuation + (i + 1) * radius)),
  }));
}

/** Whether there are exactly m roots with ord t ≥ r over the algebraic closure, for every s: by the Newton polygon. */
function hasRoots(terms: readonly TaylorTerm[], m: number, r: number): boolean {
  const level = terms[m].constant.valuation + m * r;
  const isBelow = (term: TaylorTerm, j: number): boolean =>
    j < m ? exceeds(level, least(term) + j * r) : j > m && !exceeds(least(term) + j * r, level);
  return isSteady(terms[m]) && !terms.some(isBelow);
}

/** The valuation that the m smallest roots t reach, again by the Newton polygon. */
const rootRadius = (terms: readonly TaylorTerm[], m: number): number =>
  Math.min(...terms.slice(0, m).map((term, j) => (least(term) - terms[m].constant.valuation) / (m - j)));

/** The precision of the centres. Only the sharpness of a box depends on it: the centres' own errors are tracked. */
const centreDigits = ({ x, y }: Box): number =>
  32 + 2 * Math.ceil(Math.max(...[x.precision, y.precision, x.valuation, y.valuation].map(Math.abs)));

/** Some x in the ball with d distinct values of y, and those values that lie in the field. All but finitely many x do. */
function sampleFibre(Q: Bivariate, box: Box): { x: Padic; roots: Padic[] } {
  const { field, precision } = box.x;
  const step = field.from(field.p).pow(Math.ceil(precision));
  for (let attempt = 0, digits = centreDigits(box); ; attempt++, digits += centreDigits(box)) {
    const x = box.x.liftTo(digits).add(step.mul(attempt));
    try {
      return {
        x,
        roots: field.roots(
          Q.map((c) => evaluateAt(c, x)),
          digits,
        ),
      };
    } catch (error) {
      if (!(error instanceof PrecisionError)) throw error;
    }
  }
}

interface Branches {
  /** Balls that meet the box, each of which holds one root y for every x. That root lies in the field. */
  readonly branches: Padic[];
  /** Whether there is one branch, and no other root near enough to be meant. */
  readonly isolated: boolean;
  /** Whether the box holds a point through which y is not a function on the whole ball of x. */
  readonly folded: boolean;
}

function branchesOverX(Q: Bivariate, box: Box): Branches {
  const { x, roots } = sampleFibre(Q, box);
  const branches: Padic[] = [];
  let [isolated, folded] = [true, false];
  for (const root of roots) {
    const terms = taylor(Q, x, root, box.x.precision);
    const radius = Math.min(rootRadius(terms, 1), root.precision);
    if (!hasRoots(terms, 1, radius)) folded ||= root.agreesWith(box.y);
    else if (root.truncate(radius).agreesWith(box.y)) {
      branches.push(root.truncate(radius));
      isolated &&= hasRoots(terms, 1, Math.min(radius, box.y.precision));
    }
  }
  return { branches, isolated: isolated && branches.length === 1, folded };
}

/** A ball inside y's that still holds all its roots. Moving to their mean first makes it tight at a branch point. */
function shrinkY(Q: Bivariate, box: Box): Padic {
  const digits = centreDigits(box);
  const x = box.x.liftTo(digits);
  let best = box.y;
  for (let centre = best.liftTo(digits), gained = true; gained; ) {
    const terms = taylor(Q, x, centre, box.x.precision);
    const m = terms.findIndex((_, j) => hasRoots(terms, j, best.precision));
    if (m < 1) break;
    const mean = centre.sub(terms[m - 1].constant.div(terms[m].constant.mul(m))).liftTo(digits);
    if (mean.agreesWith(best)) centre = mean;
    const radius = Math.min(rootRadius(taylor(Q, x, centre, box.x.precision), m), digits);
    gained = exceeds(centre.truncate(radius).precision, best.precision);
    if (gained) best = centre.truncate(radius);
  }
  return best;
}

/**
 * The pieces of the curve Q = 0 in a box. Away from branch points, y only picks a branch, and is then as precise as x
 * allows. At a branch point y is the parameter, and its ball is kept. `settled` says that there is just one piece.
 */
export function piecesIn(Q: Bivariate, box: Box): { pieces: Box[]; settled: boolean } {
  const { branches, isolated, folded } = branchesOverX(Q, box);
  if (branches.length > 0) return { pieces: branches.map((y) => ({ x: box.x, y })), settled: isolated };
  const y = shrinkY(Q, box);
  const swapped = bivariate.swap(Q);
  const across = swapped.length > 1 ? branchesOverX(swapped, { x: y, y: box.x }) : undefined;
  // A ball of x that is finer than the branch proves nothing by meeting it; then only `folded` shows that a point exists.
  const fits = across?.branches.some((x) => folded || !exceeds(box.x.precision, x.precision));
  if (fits && across?.isolated) return { pieces: [{ x: box.x, y }], settled: true };
  if (!folded && !fits && !across?.folded) return { pieces: [], settled: false };
  throw new PrecisionError(
    `The digits of (${box.x}, ${box.y}) do not single out a branch of the curve. Give more, or one exact coordinate.`,
  );
}

/** A polynomial in x and y, with every digit right throughout the box. */
export const evaluateOnBox = (f: Bivariate, { x, y }: Box): Padic =>
  f.reduceRight((sum, c) => sum.mul(y).add(evaluateAt(c, x)), x.field.zero());
