// The stored form of a result. People keep these files for years: docs/batches.md states what may never change.
import { createHash } from 'node:crypto';
import type { JobError } from 'chabauty';
import type { Task } from './tasks.js';

declare const VERSION: string;

export const FORMAT_VERSION = 1;

/** Every record starts so, which tells a torn one from the end of somebody's other file. */
export const RECORD_START = '{"formatVersion":';

export type BatchError = Omit<JobError, 'code'> & { code: JobError['code'] | 'TIMEOUT' | 'OUT_OF_MEMORY' };

/** How a job ended. A result stays the JSON text that its worker wrote. */
export type Outcome = { json: string } | { error: BatchError };

export interface StoredRecord extends Pick<Task, 'id' | 'input'> {
  formatVersion: number;
  error?: BatchError;
}

const members = (json: string): string => json.slice(1, -1);

export function recordLine({ id, input, extra }: Task, outcome: Outcome): string {
  const parts = [
    JSON.stringify({ formatVersion: FORMAT_VERSION, id }),
    'json' in outcome ? outcome.json : JSON.stringify(outcome),
    JSON.stringify({ input, extra, software: `coleman ${VERSION}` }),
  ];
  return `{${parts.map(members).join(',')}}\n`;
}

/** What makes two jobs the same job. Limits decide only whether there is an answer, never what it is. */
export function jobKey({ id, input }: Pick<Task, 'id' | 'input'>): string {
  const fields = Object.entries(input).filter(([name]) => name !== 'limits');
  const canonical = JSON.stringify([`${id}`, fields.sort(([a], [b]) => (a < b ? -1 : 1))]);
  return createHash('sha256').update(canonical).digest('base64');
}
