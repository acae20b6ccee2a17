import { Curve, type Form } from 'function-field-bases';
import { checkedPrime } from 'padic-numbers/internal';
import { bivariate, checkLimit } from 'poly-series/internal';
import { reading } from './errors.js';
import { type CheckedJob, type CommandName, DEFAULT_PRECISION, invalid } from './job.js';
import type { Variables } from './systems.js';

/** How to run a job. */
export interface RunOptions {
  /** Called now and then during long work, with the steps done and the steps in all of the current stage. */
  onProgress?: (progress: { stage: string; done: number; total: number }) => void;
}

/** What every result starts with. */
export interface ResultHeader<Name extends CommandName = CommandName> {
  command: Name;
  /** The curve, in the spelling that the command reads. */
  curve: string;
  /** The same curve as a primitive polynomial over Z. */
  polynomial: string;
  genus: number;
  /** The curve and, where the result has `forms`, each of them. */
  latex: { curve: string; forms?: string[] };
}

/** One command: how to compute its result, and how to write that result from its plain data alone. */
export interface Command<Result extends ResultHeader> {
  run(job: CheckedJob, options: RunOptions): Result;
  text(result: Result): string[];
  latex(result: Result): string[];
  /** What SageMath, Magma and gp are given after `curve`, `genus` and `p`. No name may be a keyword or function of theirs. */
  variables(result: Result): Variables;
}

export const readCurve = (job: CheckedJob): Curve => reading('curve', () => Curve.parse(job.curve));

export const readForms = (job: CheckedJob, curve: Curve): Form[] | undefined =>
  job.forms?.map((text, index) => reading('forms', () => curve.form(text), index));

export function readPrime({ command, p }: CheckedJob): bigint {
  if (p === undefined)
    throw invalid(`The ${command} command needs a prime. Give one with -p; the curve command lists good ones.`);
  checkLimit('prime', p);
  return checkedPrime(p);
}

export function readPrecision({ precision = DEFAULT_PRECISION }: CheckedJob): number {
  checkLimit('precision', precision);
  return precision;
}

export function header<Name extends CommandName>(command: Name, curve: Curve): ResultHeader<Name> {
  const polynomial = bivariate.format(curve.polynomial);
  return { command, curve: `${curve}`, polynomial, genus: curve.genus, latex: { curve: curve.toLatex() } };
}

/** The header of a result that lists forms. */
export function headerWithForms<Name extends CommandName>(
  command: Name,
  curve: Curve,
  forms: readonly Form[],
): ResultHeader<Name> & { forms: string[]; latex: { forms: string[] } } {
  const { latex, ...rest } = header(command, curve);
  return {
    ...rest,
    forms: forms.map(String),
    latex: { ...latex, forms: forms.map((form) => form.toLatex()) },
  };
}
