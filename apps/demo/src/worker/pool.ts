/** Each request has a worker to itself, so that ending the worker ends that request and no other. */
import type { Outcome, Progress, Reply, Request } from './protocol.js';
import { startWorker } from './start.js';

/** A worker that has run before is kept for its compiled code. */
const MOST_IDLE = 2;
/** After longer work than this it is not: WebAssembly memory is only given back with the worker. */
const LONG_WORK_MS = 5000;

const idle: Worker[] = [];

const BROKEN: Outcome = {
  error: {
    code: 'INTERNAL',
    message: 'The library could not be loaded, or the browser stopped it. Try again, or reload the page.',
  },
};

/** Starts a request, and returns the function that stops it. After that, neither listener is called. */
export function submit(
  request: Request,
  onProgress: (progress: Progress) => void,
  onOutcome: (outcome: Outcome) => void,
): () => void {
  const start = performance.now();
  let worker: Worker | undefined;
  let isOver = false;

  function release(isSound: boolean): void {
    isOver = true;
    if (!worker) return;
    worker.onmessage = worker.onerror = null;
    if (isSound && idle.length < MOST_IDLE && performance.now() - start < LONG_WORK_MS) idle.push(worker);
    else worker.terminate();
    worker = undefined;
  }

  function finish(outcome: Outcome): void {
    if (isOver) return;
    release(!('error' in outcome) || !['INTERNAL', 'LIMIT_EXCEEDED'].includes(outcome.error.code));
    onOutcome(outcome);
  }

  function use(ready: Worker): void {
    worker = ready;
    if (isOver) {
      release(true);
      return;
    }
    ready.onmessage = ({ data }: MessageEvent<Reply>) =>
      'progress' in data ? onProgress(data.progress) : finish(data);
    ready.onerror = () => finish(BROKEN);
    ready.postMessage(request);
  }

  Promise.resolve(idle.pop() ?? startWorker()).then(use, () => finish(BROKEN));
  return () => release(false);
}
