// A process that runs one job after another. Being a process, it can run out of memory or be killed, and harm no other.
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { describeError, type Job, runJob } from 'chabauty';
import { OUT_OF_MEMORY_MARK, type WorkerMessage } from './protocol.js';
import type { Outcome } from './record.js';

/**
 * A job never yields, so another thread must watch it. V8's own limit misses WebAssembly's memory,
 * and a worker whose batch was killed would otherwise compute on for nobody.
 */
const WATCHDOG = `
  const { parent, bytes, mark } = require('node:worker_threads').workerData;
  const stop = () => process.kill(process.pid, 'SIGKILL');
  setInterval(() => {
    if (process.ppid !== parent) stop();
    if (process.memoryUsage.rss() <= bytes) return;
    require('node:fs').writeSync(2, mark);
    stop();
  }, 50);
`;

// Left alone, V8 lets garbage reach several times the live heap, and a long batch takes more memory than a short one.
setFlagsFromString('--heap-growing-percent=30');
// Every worker compiles the library anew, with no spare core to do it on. Less inlining shortens that by seconds.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
setFlagsFromString('--no-turbo-inline-array-builtins');

const [parent, bytes] = process.argv.slice(2).map(Number);
const watchdog = new Worker(WATCHDOG, { eval: true, workerData: { parent, bytes, mark: OUT_OF_MEMORY_MARK } });

function attempt(job: Job): Outcome {
  try {
    return { json: JSON.stringify(runJob(job)) };
  } catch (cause) {
    const error = describeError(cause);
    // The engine's own refusal to allocate, as opposed to one of our stated limits.
    const isExhausted = error.code === 'LIMIT_EXCEEDED' && cause instanceof RangeError;
    return { error: isExhausted ? { ...error, code: 'OUT_OF_MEMORY' } : error };
  }
}

const send = (message: WorkerMessage): Promise<unknown> => new Promise((sent) => process.send?.(message, sent));
// A job waits until the whole of the last result has left. Otherwise its time and memory could be blamed on that one.
let lastResult: Promise<unknown> = Promise.resolve();
process.on('message', (job: Job) => {
  lastResult = lastResult.then(() => send({ outcome: attempt(job), rss: process.memoryUsage.rss() }));
});
process.on('disconnect', () => process.exit());
watchdog.once('online', () => send('ready'));
