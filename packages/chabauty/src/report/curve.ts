import { type Curve, GoodModel, goodPrimes } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { type Command, headerWithForms, type ResultHeader, readCurve, readPrime } from './command.js';
import { type DiskData, diskData } from './disks.js';
import { type CheckedJob, invalid } from './job.js';
import { facts, latexAligned, latexText, section, table } from './layout.js';
import { type PaperData, paperData, paperText, paperVariables } from './paper-data.js';
import { exportedForms } from './systems.js';

/** The curve modulo p: its residue disks, or why it has none. */
export type ReductionData =
  | { good: false; reason: string }
  | {
      good: true;
      /** The change of coordinates, if the given model is bad and the disks are those of another. */
      model?: string;
      /** The bad and infinite disks of any degree, and the good ones over F_p. */
      disks: DiskData[];
      /** False when p is so large that the good disks without a given point were left out. */
      allDisksListed: boolean;
    };

/** The result of `curve`. */
export interface CurveResult extends ResultHeader<'curve'> {
  /** `coefficients[j][i]` is that of x^i y^j in `polynomial`. */
  coefficients: string[][];
  /** The degree of the map x. */
  degree: number;
  /** A reduced basis b_i of the functions that are regular where x is finite. */
  integralBasis: string[];
  /** The d_i for which the b_i/x^(d_i) are a basis at infinity. */
  basisDegrees: number[];
  /** The holomorphic forms. */
  forms: string[];
  latex: { curve: string; forms: string[] };
  /** The forms that complete them to the standard basis of H¹. */
  otherForms: string[];
  /** The smallest primes of good reduction. */
  goodPrimes: number[];
  p?: number;
  reduction?: ReductionData;
  /** Left out for a curve much larger than a plane curve of degree 20. */
  paper?: PaperData;
}

const GOOD_PRIMES_SHOWN = 5;

function reductionAt(job: CheckedJob, curve: Curve, p: bigint): ReductionData {
  let model: GoodModel;
  try {
    model = GoodModel.find(curve, p);
  } catch (error) {
    if (error instanceof MathError && error.code === 'BAD_REDUCTION') return { good: false, reason: error.message };
    throw error;
  }
  return { good: true, ...(!model.isIdentity && { model: model.description }), ...diskData(model, job.points ?? []) };
}

function reductionText(reduction: ReductionData, p: number): string[] {
  if (!reduction.good) return section(`Bad reduction at ${p}`, [`  ${reduction.reason}`]);
  const rows = reduction.disks.map(({ label, kind, degree, ramificationIndex, points }) => {
    const notes = [
      ramificationIndex > 1 && `e = ${ramificationIndex}`,
      degree > 1 && `over F_(${p}^${degree})`,
      points.length > 0 && `holds ${points.join(' and ')}`,
    ];
    return [label, [kind, ...notes.filter(Boolean)].join(', ')];
  });
  return section(`Residue disks at ${p}${reduction.model ? `, on the model ${reduction.model}` : ''}`, [
    ...table(rows),
    ...(reduction.allDisksListed ? [] : ['  The other disks are good, and too many to list.']),
  ]);
}

export const curveCommand: Command<CurveResult> = {
  run(job) {
    const p = job.p === undefined ? undefined : readPrime(job);
    if (p === undefined && job.points) throw invalid('--point shows the residue disk of a point. Give -p too.');
    const curve = readCurve(job);
    const paper = paperData(curve, p, job.points ?? []);
    return {
      ...headerWithForms('curve', curve, curve.holomorphicForms),
      coefficients: curve.polynomial.map((row) => row.coefficients().map(String)),
      degree: curve.degree,
      integralBasis: curve.integralBasis.map(String),
      basisDegrees: [...curve.basisDegrees],
      otherForms: curve.cohomologyBasis.slice(curve.genus).map(String),
      goodPrimes: goodPrimes(curve, GOOD_PRIMES_SHOWN).map(Number),
      ...(p !== undefined && { p: Number(p), reduction: reductionAt(job, curve, p) }),
      ...(paper && { paper }),
    };
  },
  text: (result) => [
    ...facts(result, { 'Degree of x': result.degree, 'Good primes': `${result.goodPrimes.join(', ')}, ...` }),
    ...section(
      'Integral basis, with the degree of each at infinity',
      table(result.integralBasis.map((b, i) => [`b${i} =`, b, `${result.basisDegrees[i]}`])),
    ),
    ...section('Holomorphic forms', table(result.forms.map((f) => [f]))),
    ...section('The rest of the basis of H^1', table(result.otherForms.map((f) => [f]))),
    ...(result.reduction ? reductionText(result.reduction, result.p as number) : []),
    ...paperText(result.paper, result.p),
  ],
  latex: ({ latex, genus }) =>
    latexAligned([
      `X &\\colon ${latex.curve}, \\quad ${latexText(`genus ${genus}`)}`,
      ...latex.forms.map((form, i) => `\\omega_{${i + 1}} &= ${form}`),
    ]),
  variables: ({ integralBasis, forms, otherForms, goodPrimes: primes, reduction, paper }) => ({
    integralBasis: integralBasis.map((expression) => ({ expression })),
    forms: exportedForms(forms),
    otherForms: exportedForms(otherForms),
    goodPrimes: primes,
    goodReduction: reduction?.good,
    ...paperVariables(paper),
  }),
};
