import type { Arguments } from '../arguments.js';
import { onFile, reportFailure } from '../failure.js';
import { ProgressBar } from '../progress.js';
import type { Streams } from '../streams.js';
import { type BatchOptions, batchOptions } from './options.js';
import { jobKey, recordLine } from './record.js';
import { ResultFile } from './result-file.js';
import { readRows } from './rows.js';
import { Runner } from './runner.js';
import { type Task, taskOf } from './tasks.js';
import { TextFile } from './text-file.js';

const TICK_MS = 250;
const UNUSED_NAMES_SHOWN = 20;

/** The jobs of this shard, in order. They are read as they are needed, so memory does not grow with the file. */
async function* tasksOf(
  file: TextFile,
  { defaults, shard }: BatchOptions,
  note: (text: string) => void,
): AsyncGenerator<Task> {
  let place = 0;
  for await (const row of readRows(file, note))
    if (place++ % shard.count === shard.index - 1) yield taskOf(row, place, defaults);
}

/** A first reading counts the jobs, and finds any fault of the whole file before work is spent on it. */
async function survey(file: TextFile, options: BatchOptions, note: (text: string) => void): Promise<number> {
  let total = 0;
  const unused = new Set<string>();
  for await (const { extra } of tasksOf(file, options, note)) {
    total += 1;
    for (const name of Object.keys(extra ?? {})) if (unused.size < UNUSED_NAMES_SHOWN) unused.add(JSON.stringify(name));
  }
  if (unused.size > 0) note(`Not used by the jobs, and copied to "extra": ${[...unused].join(', ')}.`);
  if (total === 0) note(`${file.name} holds no jobs${options.shard.count > 1 ? ' for this shard' : ''}.`);
  return total;
}

/** Standard output keeps the order of the input, so a line waits for those before it. */
function inOrder(write: (line: string) => void): (line: string, turn: number) => void {
  const waiting = new Map<number, string>();
  let next = 0;
  return (line, turn) => {
    waiting.set(turn, line);
    for (; waiting.has(next); waiting.delete(next++)) write(waiting.get(next) as string);
  };
}

async function runBatch(options: BatchOptions, streams: Streams): Promise<void> {
  const note = (text: string): void => streams.err(`coleman: ${text}\n`);
  const file = new TextFile(options.path);
  const total = await survey(file, options, note);
  const { output, retry } = options;
  const results = output === undefined ? undefined : onFile(`write to ${output}`, () => new ResultFile(output, retry));
  const store = results
    ? (line: string) => results.append(line)
    : inOrder((line) => onFile('write the results', () => streams.out(line)));

  const tasks = tasksOf(file, options, () => {});
  const counts = { taken: 0, done: 0, stored: 0, failed: 0 };
  const bar = new ProgressBar(streams);
  const draw = (): void =>
    bar.update(counts.failed > 0 ? `jobs, ${counts.failed} with an error` : 'jobs', counts.done, total);
  // On a shared terminal, results and the bar would overwrite each other.
  const sharesTerminal = !results && streams.isTerminal() && process.stdout.isTTY;

  /** The next job that has no stored result. */
  async function take(): Promise<{ task: Task; turn: number } | undefined> {
    for (let next = await tasks.next(); !next.done; next = await tasks.next()) {
      const [task, turn] = [next.value, counts.taken++];
      if (!results?.claim(jobKey(task))) return { task, turn };
      counts.stored += 1;
      counts.done += 1;
    }
    return undefined;
  }

  async function work(runner: Runner): Promise<void> {
    for (let taken = await take(); taken; ) {
      const { task, turn } = taken;
      // A job is taken ahead only after a quick one, since behind a slow one it could have had another core.
      const next = runner.isQuick ? await take() : undefined;
      const ahead = next?.task.error ? undefined : next?.task.input;
      const outcome = task.error ? { error: task.error } : await runner.run(task.input, ahead);
      if ('error' in outcome) counts.failed += 1;
      if (sharesTerminal) bar.clear();
      store(recordLine(task, outcome), turn);
      counts.done += 1;
      taken = next ?? (await take());
    }
    runner.stop();
  }

  const runners = Array.from({ length: options.threads }, () => new Runner(options.allowance));
  const ticker = setInterval(draw, TICK_MS);
  try {
    await Promise.all(runners.map(work));
  } finally {
    clearInterval(ticker);
    bar.clear();
    for (const runner of runners) runner.stop();
  }
  file.close();
  results?.close();

  const { done, stored, failed } = counts;
  if (results?.unclaimedCount)
    note(`${output} also holds ${results.unclaimedCount} result(s) of other jobs or other flags.`);
  if (failed > 0 || streams.isTerminal())
    note(
      `${done - stored} job(s) run, ${failed} with an error${stored > 0 ? `; ${stored} already in ${output}` : ''}.`,
    );
}

/** The exit status is 0 once every job has its line, even if that line is an error. */
export async function batchCommand(parsed: Arguments, streams: Streams): Promise<number> {
  try {
    await runBatch(batchOptions(parsed), streams);
    return 0;
  } catch (error) {
    // This bundle has its own copy of the error classes, so it must describe its own errors.
    return reportFailure(error, parsed.settings.json === true, streams);
  }
}
