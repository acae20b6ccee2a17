import { type CheckedJob, checkJob, DEFAULT_PRECISION, FIELDS, type FieldName, type Job } from './job.js';

/** Single quotes are the only ones inside which a POSIX shell expands nothing. */
const shellWord = (word: string): string => (/^[\w.,/=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The command would read `@name` and `-` as a file, and `--name` as a flag. After a space they are only text. */
const literal = (text: string): string => (/^(@|--|-$|-[a-zA-Z]$)/.test(text) ? ` ${text}` : text);

function argumentsOf(name: FieldName, value: unknown): string[] {
  const { kind, flag } = FIELDS[name];
  if (name === 'curve') return [literal(`${value}`)];
  if (kind === 'switch') return [flag];
  if (kind === 'limits') return Object.entries(value as object).flatMap((limit) => [flag, limit.join('=')]);
  return [value].flat().flatMap((item) => [flag, literal(`${item}`)]);
}

/**
 * The command line that runs a job, quoted for a POSIX shell.
 *
 * @example
 * ```ts
 * import { jobToCommand } from 'chabauty';
 *
 * jobToCommand({ command: 'zeta', curve: 'y^2 = x^3 + 1', p: 7 }); // => coleman zeta 'y^2 = x^3 + 1' -p 7
 * ```
 */
export function jobToCommand(job: Job): string {
  const { command, ...fields } = checkJob(job);
  const words = Object.entries(fields).flatMap(([name, value]) => argumentsOf(name as FieldName, value));
  return ['coleman', command, ...words].map(shellWord).join(' ');
}

const code = (value: unknown): string => JSON.stringify(value).replaceAll('","', '", "');

const properties = (record: object): string[] =>
  Object.entries(record).flatMap(([name, value]) => (value === undefined ? [] : [`${name}: ${code(value)}`]));

/** An integral over Q_p reads best as calls on the library. */
function integralProgram(job: CheckedJob): string[] {
  const { p, precision = DEFAULT_PRECISION, engine, check, ramification } = job;
  const path = job.divisor === undefined ? 'from, to' : 'divisor';
  const [ofForms, ofBasis] =
    job.divisor === undefined ? ['integrals', 'basisIntegrals'] : ['divisorIntegrals', 'divisorBasisIntegrals'];
  const point = (text?: string): string => `curve.point(${code(text)}, { p: ${p} })`;
  return [
    'import { ColemanIntegrator, Curve } from "chabauty";',
    '',
    `const curve = Curve.parse(${code(job.curve)});`,
    `const coleman = new ColemanIntegrator(curve, { ${properties({ p, precision, engine, check, ramification }).join(', ')} });`,
    ...(job.divisor === undefined
      ? [`const from = ${point(job.from)};`, `const to = ${point(job.to)};`]
      : [`const divisor = curve.divisor(${code(job.divisor)});`]),
    ...(job.forms ? [`const forms = ${code(job.forms)}.map((f) => curve.form(f));`] : []),
    job.forms
      ? `const integrals = coleman.${ofForms}(forms, ${path});`
      : `const integrals = coleman.${ofBasis}(${path}, ${code(job.basis ?? 'holomorphic')});`,
    'for (const integral of integrals) console.log(String(integral));',
  ];
}

/** A program that repeats a job and prints its result. It imports `chabauty` only, and is valid JavaScript too. */
export function jobToTypeScript(job: Job): string {
  const checked = checkJob(job);
  const { command, p, from, to, divisor, field, limits } = checked;
  const hasPath = divisor !== undefined || (from !== undefined && to !== undefined);
  if (command === 'integrate' && p !== undefined && hasPath && !field && !limits)
    return integralProgram(checked).join('\n');
  return [
    'import { formatResult, runJob } from "chabauty";',
    '',
    'const result = runJob({',
    ...properties(checked).map((property) => `  ${property},`),
    '});',
    'console.log(formatResult(result));',
  ].join('\n');
}
