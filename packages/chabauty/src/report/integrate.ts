import type { ColemanIntegrator } from 'coleman-integrals';
import { type Curve, type Form, parseDivisor, parsePoint } from 'function-field-bases';
import { chooseCompletion, parseNumberField } from 'function-field-bases/internal';
import type { Completion, Padic } from 'padic-numbers';
import type { QPoly } from 'poly-series';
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
import { reading } from './errors.js';
import { type ExtensionData, extensionWriter } from './extension.js';
import { type CheckedJob, invalid } from './job.js';
import { facts, latexAligned, latexPoint, latexText, section, table, WIDEST_ALIGNED } from './layout.js';
import { expressionToLatex, formatPadicValue, type PadicValue, padicValue } from './numbers.js';
import { exportedForms } from './systems.js';

/** The result of `integrate`. It has either `from` and `to`, or `divisor`. */
export interface IntegrateResult extends ResultHeader<'integrate'>, EngineData {
  p: number;
  precision: number;
  from?: string;
  to?: string;
  divisor?: string;
  /** The field of the endpoints and the integrals, if one was given. */
  field?: ExtensionData;
  forms: string[];
  latex: { curve: string; forms: string[] };
  /** One for each form; `null` for a form of the basis that has a pole at an endpoint. */
  integrals: (PadicValue | null)[];
}

function checkCombination({ from, to, divisor, forms, basis, field, embedding }: CheckedJob): void {
  if (divisor === undefined && (from === undefined || to === undefined))
    throw invalid('An integral needs both endpoints. Give --from and --to, or --divisor.');
  if (divisor !== undefined && (from !== undefined || to !== undefined))
    throw invalid('--divisor replaces the endpoints. Leave out either it, or --from and --to.');
  if (divisor !== undefined && field !== undefined)
    throw invalid('A divisor is defined over Q. Leave out --field, and write irrational points as [x^2 - 7, y - 1].');
  if (forms !== undefined && basis !== undefined)
    throw invalid('--form and --basis both choose the forms. Leave out one of them.');
  if (embedding !== undefined && field === undefined)
    throw invalid('--embedding picks a factor of the polynomial of --field. Give --field too.');
}

function readField(
  { field, embedding }: CheckedJob,
  p: bigint,
): { polynomial: QPoly; completion: Completion } | undefined {
  if (field === undefined) return undefined;
  const numberField = reading('field', () => parseNumberField(field));
  const completion = reading('embedding', () => chooseCompletion(numberField, p, embedding));
  return { polynomial: numberField.modulus, completion };
}

type Path = Pick<IntegrateResult, 'from' | 'to' | 'divisor'> & {
  /** That of the endpoints, whose field holds the integrals. */
  completion?: Completion;
  integrals(coleman: ColemanIntegrator, forms: Form[] | undefined): (Padic | null)[];
};

function endpoints(job: CheckedJob, curve: Curve, p: bigint): Path {
  const options = { p, field: job.field, embedding: job.embedding };
  const [from, to] = (['from', 'to'] as const).map((end) =>
    reading(end, () => parsePoint(curve, job[end] as string, options)),
  );
  return {
    from: `${from}`,
    to: `${to}`,
    completion: from.completion ?? to.completion,
    integrals: (coleman, forms) =>
      forms ? coleman.integrals(forms, from, to) : coleman.basisIntegrals(from, to, job.basis),
  };
}

function overDivisor(job: CheckedJob, curve: Curve, text: string): Path {
  const divisor = reading('divisor', () => parseDivisor(curve, text));
  return {
    divisor: `${divisor}`,
    integrals: (coleman, forms) =>
      forms ? coleman.divisorIntegrals(forms, divisor) : coleman.divisorBasisIntegrals(divisor, job.basis),
  };
}

function describeField(field: ExtensionData, p: number): string {
  const { polynomial, factor, root, degree, ramificationIndex, residueDegree } = field;
  if (root) return `Q_${p}, where ${polynomial} has the root a = ${formatPadicValue(root, p)}`;
  const digits = factor.slice(0, -1).flatMap((c) => (typeof c === 'string' ? [] : formatPadicValue(c, p)));
  const choice = digits.length > 0 ? `; the factor's coefficients of 1, a, ... are ${digits.join(', ')}, 1` : '';
  return `Q_${p}(a) with ${polynomial} = 0: degree ${degree}, e = ${ramificationIndex}, f = ${residueDegree}${choice}`;
}

const POLE = 'none: a pole at an endpoint';

export const integrateCommand: Command<IntegrateResult> = {
  run(job, options) {
    const [p, precision] = [readPrime(job), readPrecision(job)];
    const curve = readCurve(job);
    checkCombination(job);
    const forms = readForms(job, curve);
    const chosen = readField(job, p);
    const { integrals, completion, ...path } =
      job.divisor === undefined ? endpoints(job, curve, p) : overDivisor(job, curve, job.divisor);
    const coleman = integratorFor(job, curve, options);
    const values = integrals(coleman, forms);
    const extension = chosen && extensionWriter(chosen.polynomial, completion ?? chosen.completion, precision);
    const basis = (): Form[] => (job.basis === 'full' ? curve.cohomologyBasis : curve.holomorphicForms);
    return {
      ...headerWithForms('integrate', curve, forms ?? basis()),
      p: Number(p),
      precision,
      ...engineData(job, coleman),
      ...path,
      ...(extension && { field: extension.data }),
      integrals: values.map((x) => x && (extension ? extension.write(x) : padicValue(x, precision))),
    };
  },
  text({ p, field, ...result }) {
    const path = result.divisor === undefined ? `from ${result.from} to ${result.to}` : `over ${result.divisor}`;
    // Long forms are listed first, so that the values are not lost at the ends of their lines.
    const areLong = result.forms.some((form) => form.length > WIDEST_ALIGNED);
    const rows = result.integrals.map((x, i) => [
      areLong ? `w${i + 1}` : result.forms[i],
      x ? formatPadicValue(x, p) : POLE,
    ]);
    return [
      ...facts(result, { Prime: p, Field: field && describeField(field, p), ...engineFacts(result) }),
      ...(areLong ? section('Forms', table(result.forms.map((form, i) => [`w${i + 1} =`, form]))) : []),
      ...section(`Integrals ${path}`, table(rows)),
    ];
  },
  latex({ p, from = '', to = '', divisor, field, latex, integrals }) {
    const path = divisor === undefined ? `_{${latexPoint(from)}}^{${latexPoint(to)}}` : '_{D}';
    return latexAligned([
      ...(field ? [`0 &= ${expressionToLatex(field.polynomial)}`] : []),
      ...(divisor === undefined ? [] : [`D &= ${latexPoint(divisor)}`]),
      ...integrals.map(
        (x, i) =>
          `\\int${path} ${latex.forms[i]} &${x ? `= ${formatPadicValue(x, p, 'latex')}` : `\\quad${latexText(POLE)}`}`,
      ),
    ]);
  },
  variables: ({ from, to, divisor, forms, integrals }) => ({
    fromPoint: from,
    toPoint: to,
    divisor,
    forms: exportedForms(forms),
    integrals,
  }),
};
