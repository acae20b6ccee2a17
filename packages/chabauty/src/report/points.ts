import { searchPoints } from '../search/rational-points.js';
import { type Command, header, type ResultHeader, readCurve } from './command.js';
import { facts, latexAligned, latexPoint, section } from './layout.js';
import type { Exported } from './systems.js';

/** The result of `points`. */
export interface PointsResult extends ResultHeader<'points'> {
  /** Every rational point whose x is infinite, or has numerator and denominator up to this, is listed. */
  height: number;
  /** The height asked for, if it had to be lowered because it gives thousands of points. */
  heightAsked?: number;
  rationalPoints: string[];
}

const POINTS_IN_A_LATEX_ROW = 5;

/** Rows for `latexAligned` that relate a name to a set of points. */
export function latexPointSet(name: string, relation: string, points: readonly string[]): string[] {
  if (points.length === 0) return [`${name} &${relation} \\emptyset`];
  const count = Math.ceil(points.length / POINTS_IN_A_LATEX_ROW);
  return Array.from({ length: count }, (_, k) => {
    const row = points.slice(k * POINTS_IN_A_LATEX_ROW, (k + 1) * POINTS_IN_A_LATEX_ROW).map(latexPoint);
    return `${k === 0 ? `${name} &${relation} \\{` : '&\\qquad'} ${row.join(',\\ ')}${k === count - 1 ? ' \\}' : ','}`;
  });
}

/** The pairs [x, y] of those printed points whose coordinates are both rational numbers, each pair once. */
export function affineCoordinates(points: readonly string[]): Exported[] {
  const pairs = points.flatMap((point) => /^-?[\d/]+,-?[\d/]+(?= |$)/.exec(point) ?? []);
  return [...new Set(pairs)].map((pair) => pair.split(',').map((expression) => ({ expression })));
}

export const pointsCommand: Command<PointsResult> = {
  run(job, { onProgress }) {
    const curve = readCurve(job);
    const { points, height, heightAsked } = searchPoints(curve, { height: job.height, onProgress });
    return {
      ...header('points', curve),
      height,
      ...(height < heightAsked && { heightAsked }),
      rationalPoints: points.map(String),
    };
  },
  text: ({ height, heightAsked, rationalPoints, ...result }) => [
    ...facts(result, {
      Height: heightAsked === undefined ? height : `${height}, as ${heightAsked} gives too many points to list`,
    }),
    ...section(
      `Rational points found (${rationalPoints.length})`,
      rationalPoints.map((point) => `  ${point}`),
    ),
    '',
    `These are all the rational points with x = inf, or x = a/b and |a|, b <= ${height}. There may be others.`,
  ],
  latex: ({ rationalPoints }) => latexAligned(latexPointSet('X(\\mathbb{Q})', '\\supseteq', rationalPoints)),
  variables: ({ height, rationalPoints }) => ({
    searchHeight: height,
    rationalPoints,
    affinePoints: affineCoordinates(rationalPoints),
  }),
};
