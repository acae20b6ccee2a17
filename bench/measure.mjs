// Clocks, processes and rows, for every benchmark.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
export const COLEMAN = inRepository('apps/cli/dist/coleman.cjs');

export const fixtures = (name) =>
  readFileSync(inRepository(`fixtures/${name}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

export const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

// A timing in process, a peer's too, is the least mean over several batches of calls. The mean keeps the cost of
// collecting garbage, and the least leaves out the warm-up and other users of the machine.
export const BATCH_SECONDS = 0.1;
export const SAMPLE_SECONDS = 3;
export const LEAST_BATCHES = 4;

/** V8 takes about this many small jobs to optimise the library. */
const WARM_UP_CALLS = 3000;

export function warmUp(work) {
  for (let call = 0; call < WARM_UP_CALLS; call++) work();
}

/** The warm time of `work` in seconds, and its result. `prepare` runs before each call, off the clock. */
export function warmTime(work, prepare = () => {}) {
  let [result, seconds] = [undefined, Infinity];
  for (let batches = 0, spent = 0; batches < LEAST_BATCHES || spent < SAMPLE_SECONDS; batches++) {
    let [calls, total] = [0, 0];
    for (; total < BATCH_SECONDS; calls++) {
      const input = prepare();
      const start = performance.now();
      result = work(input);
      total += (performance.now() - start) / 1000;
    }
    seconds = Math.min(seconds, total / calls);
    spent += total;
  }
  return { seconds, result };
}

/**
 * Runs `node ...args` to its end. The status is null if `timeoutSeconds` ended it. The process reports its own peak
 * resident memory on descriptor 3 as it exits.
 */
export function runProcess(args, { timeoutSeconds } = {}) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ['--require', inRepository('bench/peak.cjs'), ...args], {
    cwd: inRepository(''),
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
    timeout: timeoutSeconds && Math.ceil(1000 * timeoutSeconds),
  });
  const seconds = (performance.now() - start) / 1000;
  return { status, seconds, mebibytes: Number(output[3]) / 1024, stdout: output[1], stderr: output[2] };
}

/** The median of several runs of a process that must succeed. */
export function medianProcess(args, runs) {
  const results = Array.from({ length: runs }, () => runProcess(args));
  const failure = results.find(({ status }) => status !== 0);
  if (failure) throw new Error(`node ${args.join(' ')} failed:\n${failure.stdout}${failure.stderr}`);
  return results.sort((a, b) => a.seconds - b.seconds)[Math.floor(runs / 2)];
}

/** Three significant digits, or all the digits of a larger integer part. */
export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3));

export const duration = (seconds) => (seconds < 1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`);

const row = (name, value, detail, target, met) => ({
  name,
  measured: detail ? `${figure(value)} (${detail})` : figure(value),
  target,
  met,
});

export const atMost = (limit, name, value, detail) => row(name, value, detail, `at most ${limit}`, value <= limit);
export const atLeast = (limit, name, value, detail) => row(name, value, detail, `at least ${limit}`, value >= limit);
export const reported = (name, value, detail) => row(name, value, detail);
