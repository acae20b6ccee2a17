import { type Curve, GoodModel, parsePoint } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import {
  type AssumptionCondition,
  assumptionAt,
  type PointClass,
  pointClass,
  type Quotient,
  requireAssumption,
  TuitmanData,
} from 'rigid-cohomology';
import { veryBadFibres } from 'rigid-cohomology/internal';
import { reading } from './errors.js';
import { section, table } from './layout.js';
import type { Variables } from './systems.js';

/** What Balakrishnan and Tuitman attach to the given model. The columns of the matrices are the basis vectors. */
export interface PaperData {
  /** The model after y → a_d·y, if the given one is not monic in y. The rest is in its y. */
  monicPolynomial?: string;
  discriminant: string;
  r: string;
  W0: string[][];
  WInfinity: string[][];
  W: string[][];
  /** With a prime: the four conditions of Assumption 1. */
  assumption?: AssumptionCondition[];
  /** With a prime, if the `tuitman` engine has a model to work on. */
  classes?: {
    /** The change of coordinates, if that model is not the given one. */
    model?: string;
    /**
     * Where the very bad points lie: above each irreducible factor of r modulo p, and above `inf`. With each, the e_P of
     * the points above one of its zeros. All other disks are good.
     */
    fibres: { above: string; ramificationIndices: number[] }[];
    /** The job's `points`. */
    points: ({ point: string } & PointClass)[];
  };
}

/** Of d times the bound on deg Δ. A plane curve of degree 20 is within it; past it, Δ takes seconds and fills pages. */
const LARGEST_SHOWN = 16_000;

function isTooLarge({ degree: d, polynomial }: Curve): boolean {
  const degreeOfDiscriminant = (2 * d - 2) * bivariate.degreeInX(polynomial) + (d - 1) * (d - 2) * polynomial[d].degree;
  return d * degreeOfDiscriminant > LARGEST_SHOWN;
}

const asFactor = (f: QPoly): string => (/ [+-] /.test(`${f}`) ? `(${f})` : `${f}`);

const matrixText = (rows: readonly (readonly Quotient[])[]): string[][] =>
  rows.map((row) =>
    row.map(({ numerator, denominator }) =>
      denominator.isOne() ? `${numerator}` : `${asFactor(numerator)}/${asFactor(denominator)}`,
    ),
  );

function classesAt(curve: Curve, p: bigint, texts: readonly string[]): PaperData['classes'] {
  let model: GoodModel;
  try {
    model = GoodModel.find(curve, p, { accept: requireAssumption });
  } catch (error) {
    if (error instanceof MathError && error.code === 'BAD_REDUCTION') return undefined;
    throw error;
  }
  return {
    ...(!model.isIdentity && { model: model.description }),
    fibres: veryBadFibres(model.reduction).map(({ above, indices }) => ({
      above: `${above}`,
      ramificationIndices: indices,
    })),
    points: texts.map((text, index) => {
      const point = reading('points', () => parsePoint(curve, text, { p }), index);
      return { point: `${point}`, ...pointClass(model, point) };
    }),
  };
}

/** Undefined for a curve so large that the data would be slow to compute and of no use to read. */
export function paperData(curve: Curve, p: bigint | undefined, points: readonly string[]): PaperData | undefined {
  if (isTooLarge(curve)) return undefined;
  const data = TuitmanData.of(curve);
  const classes = p === undefined ? undefined : classesAt(curve, p, points);
  return {
    ...(!curve.polynomial[curve.degree].isOne() && { monicPolynomial: bivariate.format(data.monicPolynomial) }),
    discriminant: `${data.discriminant}`,
    r: `${data.r}`,
    W0: matrixText(data.W0),
    WInfinity: matrixText(data.WInfinity),
    W: matrixText(data.W),
    ...(p !== undefined && { assumption: assumptionAt(curve, p) }),
    ...(classes && { classes }),
  };
}

function matrixLines(name: string, rows: readonly (readonly string[])[]): string[][] {
  if (rows.every((row, i) => row.every((entry, j) => i === j || entry === '0')))
    return [[name, `diag(${rows.map((row, i) => row[i]).join(', ')})`]];
  return table(rows, '').map((line, i) => [i === 0 ? name : '', line]);
}

function classesText({ model, fibres, points }: NonNullable<PaperData['classes']>, p: number): string[] {
  const rows = [
    ...fibres.map(({ above, ramificationIndices }) => [
      above === 'inf' ? 'above x = inf' : `above ${above} = 0`,
      `${above === 'inf' ? 'infinite' : 'bad'} disks, e_P = ${ramificationIndices.join(', ')}`,
    ]),
    ...points.map(({ point, kind, ramificationIndex: e }) => [
      `point ${point}`,
      kind === 'good' ? kind : `${kind}, e_P = ${e}`,
    ]),
  ];
  return section(`The paper's classes of points modulo ${p}${model ? `, on the model ${model}` : ''}`, [
    ...table(rows),
    '  All other disks are good.',
  ]);
}

export function paperText(paper: PaperData | undefined, p: number | undefined): string[] {
  const title = "The paper's data, with the basis vectors as columns";
  if (!paper) return section(title, ['  Too large to show. A program can get it from TuitmanData.']);
  const { monicPolynomial, assumption, classes } = paper;
  const rows = [
    ...(monicPolynomial ? [['Monic model', monicPolynomial]] : []),
    ['Delta', paper.discriminant],
    ['r', paper.r],
    ...matrixLines('W0', paper.W0),
    ...matrixLines('W_inf', paper.WInfinity),
    ...matrixLines('W', paper.W),
  ];
  const conditions = assumption?.flatMap(({ number, status, statement, reason }) => [
    [`${number}.`, status, statement],
    ...(reason ? [['', '', `(${reason})`]] : []),
  ]);
  return [
    ...section(title, table(rows)),
    ...(conditions
      ? section(`The paper's Assumption 1 at ${p}, which the tuitman engine needs`, table(conditions))
      : []),
    ...(classes ? classesText(classes, p as number) : []),
  ];
}

export function paperVariables(paper: PaperData | undefined): Variables {
  if (!paper) return {};
  const matrix = (rows: string[][]): Variables[string] => rows.map((row) => row.map((expression) => ({ expression })));
  return {
    curveDiscriminant: { expression: paper.discriminant },
    r: { expression: paper.r },
    W0: matrix(paper.W0),
    WInfinity: matrix(paper.WInfinity),
    W: matrix(paper.W),
  };
}
