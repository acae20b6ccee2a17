/** A result with all that the page shows of it, so that the page needs no part of the library. */
import {
  formatPadicValue,
  formatResult,
  frobeniusPolygon,
  frobeniusValuations,
  type Job,
  type JobResult,
  jobToCommand,
  jobToTypeScript,
  PadicField,
  type PadicValue,
  QPoly,
  Rational,
  type RunOptions,
  runJob,
} from 'chabauty';

export type ExportName = 'LaTeX' | 'Sage' | 'Magma' | 'gp' | 'JSON' | 'Command' | 'TypeScript';

const latex = (x: PadicValue, p: number): string => formatPadicValue(x, p, 'latex');

/** In powers of p, digit by digit. */
const series = ({ value, precision }: PadicValue, p: number): string =>
  PadicField.Qp(p).from(Rational.from(value), precision).toString('latex');

function figures(result: JobResult) {
  switch (result.command) {
    case 'integrate': {
      const { command, integrals, p, field } = result;
      const values = integrals.map((x) => x && latex(x, p));
      return { command, result, values, series: field ? undefined : integrals.map((x) => x && series(x, p)) };
    }
    case 'frobenius': {
      const entries = result.matrix.map((row) => row.map((x) => latex(x, result.p)));
      return { command: result.command, result, entries, valuations: frobeniusValuations(result) };
    }
    case 'zeta': {
      const lPolynomial = QPoly.from(result.lPolynomial.map(BigInt)).toLatex('T');
      return { command: result.command, result, lPolynomial, polygon: frobeniusPolygon(result) };
    }
    case 'chabauty': {
      const annihilators = result.annihilatingForms.map((row) => row.map((x) => latex(x, result.p)));
      return { command: result.command, result, annihilators };
    }
    case 'torsion': {
      const witness = 'witness' in result ? result.witness : undefined;
      return { command: result.command, result, witness: witness && latex(witness.integral, witness.p) };
    }
    default:
      throw new Error(`the page has no view of ${result.command}`);
  }
}

export type Answer = ReturnType<typeof figures> & { seconds: number; exports: Record<ExportName, string> };
export type AnswerTo<Name extends Answer['command']> = Extract<Answer, { command: Name }>;

export function answer(job: Job, options: RunOptions): Answer {
  const start = performance.now();
  const result = runJob(job, options);
  const seconds = (performance.now() - start) / 1000;
  // Written now, since some browsers let a page fill the clipboard only during the click itself.
  const exports = {
    LaTeX: formatResult(result, 'latex'),
    Sage: formatResult(result, 'sage'),
    Magma: formatResult(result, 'magma'),
    gp: formatResult(result, 'gp'),
    JSON: JSON.stringify(result),
    Command: jobToCommand(job),
    TypeScript: jobToTypeScript(job),
  };
  return { ...figures(result), seconds, exports };
}
