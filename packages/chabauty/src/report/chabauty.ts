import { parseDivisor, parsePoint } from 'function-field-bases';
import { chabauty } from '../method/chabauty.js';
import type { ChabautyOptions, Verdict } from '../method/types.js';
import { type Command, headerWithForms, type ResultHeader, readCurve, readPrecision, readPrime } from './command.js';
import { type EngineData, engineData, engineFacts } from './engines.js';
import { reading } from './errors.js';
import { facts, latexAligned, latexText, section, table } from './layout.js';
import { formatPadicValue, type PadicValue, padicValue } from './numbers.js';
import { affineCoordinates, latexPointSet } from './points.js';
import { exportedForms } from './systems.js';
import {
  baseText,
  counted,
  type DiskZerosData,
  diskSection,
  diskZerosData,
  type ZeroData,
  zeroLines,
} from './zeros.js';

/** The result of `chabauty`. */
export interface ChabautyResult extends ResultHeader<'chabauty'>, EngineData {
  verdict: Verdict;
  reason: string;
  /** Proved. */
  rankLowerBound: number;
  /** Never proved here. The verdict holds if the Mordell–Weil rank is at most this. */
  rankAssumed: number;
  /** False if `rankAssumed` is merely the lower bound. */
  rankGiven: boolean;
  rationalPoints: string[];
  /** The other common zeros in X(Q_p). */
  extraPoints: ZeroData[];
  p: number;
  /** That of `annihilatingForms` and of the digits of points. */
  precision: number;
  /** The precision at which the zeros were counted. */
  workingPrecision: number;
  /** The bound of the search for rational points. */
  height: number;
  primesTried: { p: number; verdict: Verdict }[];
  /** Where integrals start: a rational point or, if none is known, a divisor. Absent in genus 0. */
  base?: string;
  /** Divisors of degree 0 with independent classes; `rankLowerBound` of them. */
  generators: string[];
  /** The holomorphic forms. */
  forms: string[];
  latex: { curve: string; forms: string[] };
  /** Each row holds the coefficients of `forms` in one form that annihilates the generators. */
  annihilatingForms: PadicValue[][];
  /** Every point over F_p of the good model. Empty if the verdict is `inapplicable`. */
  disks: DiskZerosData[];
}

function theorem({ verdict, rankAssumed, rationalPoints, extraPoints }: ChabautyResult): string[] {
  const count = rationalPoints.length;
  const condition = `If the Mordell-Weil rank is ${rankAssumed === 0 ? '' : 'at most '}${rankAssumed}`;
  if (verdict === 'inapplicable') return [];
  if (verdict === 'complete')
    return [
      `${condition}, the curve has ${count === 0 ? 'no rational point' : `exactly ${counted(count, 'rational point')}`}.`,
    ];
  const open = extraPoints.filter(({ proved }) => !proved).length;
  const places = `${open === 1 ? 'the zero' : `one of the ${open} zeros`} marked open`;
  return [`${condition}, any rational point ${count === 0 ? '' : 'that is not listed '}lies at ${places}.`];
}

function assumption({ verdict, rankGiven, rankAssumed, rankLowerBound }: ChabautyResult): string[] {
  if (verdict === 'inapplicable') return [];
  return rankGiven
    ? [`The rank ${rankAssumed} was given. This program proves rank >= ${rankLowerBound}, and no upper bound.`]
    : [
        `WARNING: no --rank was given, so the proved lower bound ${rankLowerBound} is ASSUMED to be the rank.`,
        'This program proves no upper bound. If the rank is higher, there may be other rational points.',
      ];
}

/** A row of coefficients as a combination of the holomorphic forms. */
function combination(row: readonly PadicValue[], p: number, format: 'text' | 'latex'): string {
  const name = (j: number): string => (format === 'text' ? `w${j + 1}` : `\\omega_{${j + 1}}`);
  return row
    .map((c, j) => `(${formatPadicValue(c, p, format)})${format === 'text' ? '*' : '\\,'}${name(j)}`)
    .join(' + ');
}

function workingText(result: ChabautyResult): string[] {
  const { p, generators, forms, annihilatingForms } = result;
  const independent = section(
    `Independent classes, which prove rank >= ${result.rankLowerBound}`,
    generators.map((divisor) => `  ${divisor}`),
  );
  if (result.verdict === 'inapplicable') return generators.length > 0 ? independent : [];
  const annihilators =
    generators.length === 0
      ? ['  all the holomorphic forms']
      : table(annihilatingForms.map((row, i) => [`xi${i + 1} = ${combination(row, p, 'text')}`]));
  return [
    ...section(`Other common zeros P over Q_${p} (${result.extraPoints.length})`, zeroLines(result.extraPoints)),
    ...independent,
    ...section('Holomorphic forms', table(forms.map((form, i) => [`w${i + 1} = ${form}`]))),
    ...section('Annihilating forms', annihilators),
    ...diskSection(result.disks, p, result.model),
  ];
}

export const chabautyCommand: Command<ChabautyResult> = {
  run(job, { onProgress }) {
    const p = job.p === undefined ? undefined : readPrime(job);
    const precision = readPrecision(job);
    const curve = readCurve(job);
    const generators = job.generators?.map((text, i) => reading('generators', () => parseDivisor(curve, text), i));
    const points = job.points?.map((text, i) => reading('points', () => parsePoint(curve, text, { p }), i));
    const { rank, height, engine, check } = job;
    const options = { p, precision, rank, generators, points, height, engine, check, onProgress };
    const found = chabauty(curve, options as ChabautyOptions);
    const disks = diskZerosData(found.disks);
    return {
      ...headerWithForms('chabauty', curve, curve.holomorphicForms),
      verdict: found.verdict,
      reason: found.reason,
      rankLowerBound: found.rankLowerBound,
      rankAssumed: found.rankAssumed,
      rankGiven: found.rankGiven,
      rationalPoints: found.rationalPoints.map(String),
      extraPoints: disks.flatMap(({ zeros }) => zeros).filter(({ kind }) => kind !== 'rational'),
      p: Number(found.p),
      precision,
      workingPrecision: found.workingPrecision,
      height: found.height,
      primesTried: found.primesTried.map((tried) => ({ p: Number(tried.p), verdict: tried.verdict })),
      ...engineData(job, found),
      ...(found.base && { base: `${found.base}` }),
      generators: found.generators.map(String),
      annihilatingForms: found.annihilatingForms.map((row) => row.map((c) => padicValue(c, precision))),
      disks,
    };
  },
  text(result) {
    const { p, verdict, rationalPoints, primesTried } = result;
    const tried = primesTried.length > 1 ? ` (tried ${primesTried.map((each) => each.p).join(', ')})` : '';
    const computed = result.genus > 0 && {
      Prime: `${p}${tried}`,
      Precision: `O(${p}^${result.workingPrecision}) in the work, shown to O(${p}^${result.precision})`,
      Base: result.base && baseText(result.base),
      ...engineFacts(result),
    };
    return [
      ...facts(result, { ...computed, Search: `x of height up to ${result.height}` }),
      ...section(
        `Verdict: ${verdict}`,
        [...theorem(result), result.reason, ...assumption(result)].map((line) => `  ${line}`),
      ),
      ...section(
        `Rational points${verdict === 'complete' ? '' : ' found'} (${rationalPoints.length})`,
        rationalPoints.map((point) => `  ${point}`),
      ),
      ...workingText(result),
    ];
  },
  latex(result) {
    const { p, verdict, rationalPoints, generators, latex } = result;
    const open = result.extraPoints.filter(({ proved }) => !proved).map(({ point }) => point);
    const rank = '\\operatorname{rank} J(\\mathbb{Q})';
    const points = 'X(\\mathbb{Q})';
    const forms = [
      ...latex.forms.map((form, i) => `\\omega_{${i + 1}} &= ${form}`),
      ...result.annihilatingForms.map((row, i) => `\\xi_{${i + 1}} &= ${combination(row, p, 'latex')}`),
    ];
    return latexAligned([
      `X &\\colon ${latex.curve}`,
      verdict === 'inapplicable'
        ? `${rank} &\\geq ${result.rankLowerBound} \\quad ${latexText('(the method does not apply)')}`
        : `${rank} &= ${result.rankAssumed} \\quad ${latexText('(assumed; only the lower bound is proved)')}`,
      ...latexPointSet(points, verdict === 'complete' ? '=' : '\\supseteq', rationalPoints),
      ...(verdict === 'candidates' ? latexPointSet(latexText('other candidates'), '=', open) : []),
      ...(verdict !== 'inapplicable' && generators.length > 0 ? forms : []),
    ]);
  },
  variables: (result) => ({
    verdict: result.verdict,
    rankLowerBound: result.rankLowerBound,
    rankAssumed: result.rankAssumed,
    rankGiven: result.rankGiven,
    rationalPoints: result.rationalPoints,
    affinePoints: affineCoordinates(result.rationalPoints),
    extraPoints: result.extraPoints.map(({ point }) => point),
    basePoint: result.base,
    generators: result.generators,
    forms: exportedForms(result.forms),
    annihilatingForms: { matrix: result.annihilatingForms },
  }),
};
