import type { Outcome } from './record.js';

/** A worker says `ready` once, then answers each job that it is sent. `rss` is its memory in bytes. */
export type WorkerMessage = 'ready' | { outcome: Outcome; rss: number };

/** What a worker's watchdog writes on standard error before it ends the worker. V8's own report ends the same way. */
export const OUT_OF_MEMORY_MARK = 'out of memory';
