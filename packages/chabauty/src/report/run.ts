import { withLimits } from 'poly-series';
import { chabautyCommand } from './chabauty.js';
import type { Command, ResultHeader, RunOptions } from './command.js';
import { curveCommand } from './curve.js';
import type { ExtensionData } from './extension.js';
import { frobeniusCommand } from './frobenius.js';
import { integrateCommand } from './integrate.js';
import { type CommandName, checkJob, invalid, type Job, quoted } from './job.js';
import { pointsCommand } from './points.js';
import { writeProgram } from './systems.js';
import { torsionCommand } from './torsion.js';
import { zetaCommand } from './zeta.js';

const COMMANDS = {
  curve: curveCommand,
  frobenius: frobeniusCommand,
  zeta: zetaCommand,
  integrate: integrateCommand,
  points: pointsCommand,
  chabauty: chabautyCommand,
  torsion: torsionCommand,
};

/** What the command prints with `--json`: plain data, told apart by `command`. */
export type JobResult<Name extends CommandName = CommandName> = Extract<
  ReturnType<(typeof COMMANDS)[keyof typeof COMMANDS]['run']>,
  { command: Name }
>;

function commandNamed(name: CommandName): Command<ResultHeader> {
  if (!Object.hasOwn(COMMANDS, name)) throw invalid(`There is no command ${quoted(name)}.`);
  return COMMANDS[name as keyof typeof COMMANDS];
}

/**
 * Runs one job on this thread, exactly as the `coleman` command does.
 * @throws MathError for any refusal. {@link describeError} turns it into data.
 *
 * @example
 * ```ts
 * import { runJob } from 'chabauty';
 *
 * const result = runJob({ command: 'zeta', curve: 'y^2 = x^3 - x + 1', p: 7 });
 * result.lPolynomial; // => 1,4,7
 * ```
 */
export function runJob<Name extends CommandName>(job: Job<Name>, options: RunOptions = {}): JobResult<Name> {
  const checked = checkJob(job);
  return withLimits(checked.limits ?? {}, () => commandNamed(checked.command).run(checked, options)) as JobResult<Name>;
}

/** The ways to write a result. */
export type ResultFormat = 'text' | 'sage' | 'magma' | 'gp' | 'latex';

/**
 * Writes a result for a reader, for LaTeX (with amsmath), or as assignments that another system can read.
 *
 * @example
 * ```ts
 * import { formatResult, runJob } from 'chabauty';
 *
 * const result = runJob({ command: 'zeta', curve: 'y^2 = x^3 - x + 1', p: 7 });
 * formatResult(result, 'gp').split('\n')[3]; // => lPolynomial = Polrev([1, 4, 7], 'T);
 * ```
 */
export function formatResult(result: JobResult, format: ResultFormat = 'text'): string {
  const command = commandNamed(result.command);
  if (format === 'text' || format === 'latex') return command[format](result).join('\n');
  if (format !== 'sage' && format !== 'magma' && format !== 'gp')
    throw invalid(`There is no format ${quoted(format)}. Choose from text, sage, magma, gp and latex.`);
  const { p, field } = result as { p?: number | null; field?: ExtensionData };
  const shared = { curve: { expression: result.polynomial }, genus: result.genus, p: p ?? undefined };
  return writeProgram(format, { ...shared, ...command.variables(result) }, p ?? undefined, field).join('\n');
}
