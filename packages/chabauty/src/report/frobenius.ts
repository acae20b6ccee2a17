import {
  type Command,
  headerWithForms,
  type ResultHeader,
  readCurve,
  readForms,
  readPrecision,
  readPrime,
} from './command.js';
import { type EngineData, engineData, engineFacts, integratorFor } from './engines.js';
import { facts, latexAligned, section, table } from './layout.js';
import { formatPadicValue, type PadicValue, padicValue } from './numbers.js';
import { exportedForms } from './systems.js';

/** The result of `frobenius`. */
export interface FrobeniusResult extends ResultHeader<'frobenius'>, EngineData {
  p: number;
  precision: number;
  /** The basis ω_i of H¹. */
  forms: string[];
  latex: { curve: string; forms: string[] };
  /** Φ by rows: F*ω_i = df_i + Σ_j Φ_ij ω_j. */
  matrix: PadicValue[][];
}

export const frobeniusCommand: Command<FrobeniusResult> = {
  run(job, options) {
    const [p, precision] = [readPrime(job), readPrecision(job)];
    const curve = readCurve(job);
    const forms = readForms(job, curve);
    const coleman = integratorFor(job, curve, options);
    const matrix = coleman.frobeniusMatrix(forms).rows.map((row) => row.map((entry) => padicValue(entry, precision)));
    return {
      ...headerWithForms('frobenius', curve, forms ?? curve.cohomologyBasis),
      p: Number(p),
      precision,
      ...engineData(job, coleman),
      matrix,
    };
  },
  text: (result) => [
    ...facts(result, { Prime: result.p, ...engineFacts(result) }),
    ...section('Basis', table(result.forms.map((f, i) => [`w${i + 1} =`, f]))),
    ...section(
      'Frobenius: row i is the image of wi',
      table(result.matrix.map((row) => row.map((entry) => formatPadicValue(entry, result.p)))),
    ),
  ],
  latex({ matrix, p, latex }) {
    // An array has no limit on its columns, where pmatrix stops at ten.
    const rows = matrix.map((row) => row.map((entry) => formatPadicValue(entry, p, 'latex')).join(' & '));
    const array = `\\begin{array}{${'c'.repeat(rows.length || 1)}}\n    ${rows.join(' \\\\\n    ')}\n  \\end{array}`;
    return latexAligned([
      ...latex.forms.map((form, i) => `\\omega_{${i + 1}} &= ${form}`),
      `\\Phi &= \\left(${array}\\right)`,
    ]);
  },
  variables: ({ forms, matrix }) => ({ forms: exportedForms(forms), Phi: { matrix } }),
};
