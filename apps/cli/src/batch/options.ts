import { availableParallelism, totalmem } from 'node:os';
import { COMMAND_NAMES, checkedField, type FieldName, invalid, isCommandName, quoted } from 'chabauty/internal';
import type { Arguments } from '../arguments.js';
import { withFilesRead } from '../file-values.js';
import type { Allowance } from './runner.js';
import type { Defaults } from './tasks.js';

export interface BatchOptions {
  path: string;
  defaults: Defaults;
  /** This run takes jobs index, index + count, … */
  shard: { index: number; count: number };
  threads: number;
  allowance: Allowance;
  output?: string;
  retry: boolean;
}

/** The rest is left to the system and to this process. */
const WORKERS_SHARE = 0.85;
/** An idle Node process takes most of this. */
const LEAST_MEBIBYTES = 96;
const MOST_THREADS = 1024;

function readShard(text = '1/1'): BatchOptions['shard'] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw invalid(`--shard takes K/N with K from 1 to N, as in 3/16, not ${quoted(text)}.`);
}

/** A mistake in a flag stops the batch, where it would otherwise become the result of every job. */
function readDefaults({ operand, fields, settings: { command } }: Arguments): Defaults {
  if (command !== undefined && !isCommandName(command))
    throw invalid(`There is no command ${quoted(command)}. Choose from ${COMMAND_NAMES.join(', ')}.`);
  const entries = Object.entries(withFilesRead(fields, operand === '-')) as [FieldName, unknown][];
  return { command, ...Object.fromEntries(entries.map(([name, value]) => [name, checkedField(name, value)])) };
}

export function batchOptions(parsed: Arguments): BatchOptions {
  const { operand: path, settings } = parsed;
  if (path === undefined) throw invalid('The file of jobs is missing. Name one, or - for standard input.');
  if (settings.retry && settings.output === undefined)
    throw invalid('--retry looks for failed jobs in a file of results. Give --output too.');
  const threads = settings.threads ?? availableParallelism();
  if (threads > MOST_THREADS) throw invalid(`--threads can be at most ${MOST_THREADS}. Use --shard across machines.`);
  if (settings.memory !== undefined && settings.memory < LEAST_MEBIBYTES)
    throw invalid(`--memory is in MiB, and a worker needs at least ${LEAST_MEBIBYTES} to start. Raise it.`);
  // A container or a scheduler may allow less than the machine has.
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const share = Math.max(LEAST_MEBIBYTES, Math.floor((WORKERS_SHARE * bytes) / threads / 2 ** 20));
  return {
    path: path.replace(/^@/, ''),
    defaults: readDefaults(parsed),
    shard: readShard(settings.shard),
    threads,
    allowance: { seconds: settings.timeout, mebibytes: settings.memory ?? share },
    output: settings.output === '-' ? undefined : settings.output,
    retry: settings.retry === true,
  };
}
