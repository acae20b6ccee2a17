import { type ChildProcess, fork } from 'node:child_process';
import { MathError } from 'chabauty/internal';
import { OUT_OF_MEMORY_MARK, type WorkerMessage } from './protocol.js';
import type { BatchError, Outcome } from './record.js';

export interface Allowance {
  seconds?: number;
  mebibytes: number;
}

const MIB = 2 ** 20;
/** WebAssembly's memory never shrinks, so a worker that a large job has swollen past this share is replaced. */
const SWOLLEN = 0.5;
/** No worker is smaller than a few tens of MiB, and replacing it after each job would gain nothing. */
const SMALL_WORKER_BYTES = 128 * MIB;
/** setTimeout fires at once if it is given more. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const KEPT_STDERR = 2 ** 14;
/** After a longer job than this, the wait for the next message is a negligible part of a worker's time. */
const QUICK_JOB_MS = 20;

type Event = WorkerMessage | 'timeout' | { died: string };

/** One worker process, started when first needed and again after each death. */
export class Runner {
  private child?: ChildProcess;
  private stderr = '';
  private listener?: (event: Event) => void;
  /** What this worker said while nobody listened. */
  private unheard: Event[] = [];
  /** The job that this worker was sent ahead of its turn. */
  private ahead?: object;
  /** Whether the last job was so quick that the next but one is worth sending ahead. */
  isQuick = false;

  constructor(private readonly allowance: Allowance) {}

  /** `next`, if given, must be the job of the following call. The worker then starts it without waiting to be asked. */
  async run(job: object, next?: object): Promise<Outcome> {
    const start = performance.now();
    // A scheduler that is ending the whole batch may reach the worker first, and that must not become the job's result.
    // So a death with no known cause counts only the second time.
    const first = await this.attempt(job, next);
    const last = 'died' in first ? await this.attempt(job) : first;
    this.isQuick = performance.now() - start < QUICK_JOB_MS;
    if (!('died' in last)) return last;
    if (last.died === 'SIGKILL')
      return this.outOfMemory('The system killed this job twice, as it does when memory runs out.');
    return {
      error: {
        code: 'INTERNAL',
        message: `The worker crashed twice (${last.died}). Please report this input as a bug.`,
      },
    };
  }

  stop(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private outOfMemory(cause: string): { error: BatchError } {
    return {
      error: { code: 'OUT_OF_MEMORY', message: `${cause} Raise --memory, or lower --threads, p or the precision.` },
    };
  }

  private async attempt(job: object, next?: object): Promise<Outcome | { died: string }> {
    const { seconds, mebibytes } = this.allowance;
    let event: Event = this.child ? 'ready' : await this.start();
    if (event === 'ready') {
      // A failure to send means a death, which is reported on its own.
      if (this.ahead !== job) this.child?.send(job, () => {});
      if (next) this.child?.send(next, () => {});
      this.ahead = next;
      event = await this.nextEvent(seconds);
    } else if (typeof event === 'object' && 'died' in event && /^(exit|error)/.test(event.died))
      throw new MathError(
        'INTERNAL',
        `A worker could not start (${event.died}). ${this.stderr.trim().split('\n', 5).join(' ')}`,
      );
    if (typeof event === 'string') {
      this.stop();
      return {
        error: { code: 'TIMEOUT', message: `No result in ${seconds} s. Raise --timeout, or lower p or the precision.` },
      };
    }
    if ('died' in event)
      return this.stderr.includes(OUT_OF_MEMORY_MARK)
        ? this.outOfMemory(`This job needs more than ${mebibytes} MiB.`)
        : event;
    const isSuspect = 'error' in event.outcome && ['INTERNAL', 'OUT_OF_MEMORY'].includes(event.outcome.error.code);
    if (isSuspect || event.rss > Math.max(SWOLLEN * mebibytes * MIB, SMALL_WORKER_BYTES)) this.stop();
    return event.outcome;
  }

  private nextEvent(seconds?: number): Promise<Event> {
    const early = this.unheard.shift();
    if (early) return Promise.resolve(early);
    return new Promise((resolve) => {
      const timer = seconds && setTimeout(resolve, Math.min(seconds * 1000, LONGEST_TIMER_MS), 'timeout');
      this.listener = (event) => {
        clearTimeout(timer);
        this.listener = undefined;
        resolve(event);
      };
    });
  }

  private hear(event: Event): void {
    if (this.listener) this.listener(event);
    else this.unheard.push(event);
  }

  private start(): Promise<Event> {
    const { mebibytes } = this.allowance;
    const child = fork(`${__dirname}/worker.cjs`, [`${process.pid}`, `${mebibytes * MIB}`], {
      // With a worker on every core, a collector's helper threads only wait for each other.
      execArgv: ['--single-threaded-gc', `--max-old-space-size=${mebibytes}`],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.child = child;
    this.stderr = '';
    this.unheard = [];
    this.ahead = undefined;
    const died = (cause: string): void => {
      if (this.child !== child) return;
      this.child = undefined;
      this.hear({ died: cause });
    };
    child.stderr?.on('data', (data) => {
      if (this.child === child && this.stderr.length < KEPT_STDERR) this.stderr += data;
    });
    child.on('message', (message) => this.child === child && this.hear(message as WorkerMessage));
    child.on('close', (status, signal) => died(signal ?? `exit status ${status}`));
    child.on('error', (error) => died(`error: ${error.message}`));
    return this.nextEvent();
  }
}
