import { describeError, type JobError } from 'chabauty';
import { FIELDS, type FieldName, invalid } from 'chabauty/internal';
import { type Streams, systemCode } from './streams.js';

const EXIT_STATUS: Record<JobError['code'], number> = {
  PARSE_ERROR: 2,
  INVALID_ARGUMENT: 2,
  NOT_PRIME: 2,
  REDUCIBLE_CURVE: 2,
  POINT_NOT_ON_CURVE: 2,
  AMBIGUOUS_POINT: 2,
  LIMIT_EXCEEDED: 2,
  BAD_REDUCTION: 3,
  POLE_AT_ENDPOINT: 3,
  NOT_SECOND_KIND: 3,
  INSUFFICIENT_PRECISION: 3,
  INTERNAL: 1,
};

/** What a shell reports for a program whose reader has gone, as in `coleman … | head`. */
const BROKEN_PIPE_STATUS = 141;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its permissions',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space, then run the same command again',
  EDQUOT: 'the disk quota is used up. Free some space, then run the same command again',
  EFBIG: 'the file has reached the largest size allowed. Raise that limit, then run the same command again',
};

/** Runs a file operation, and turns a refusal by the system into one of ours. `action` is as in "read jobs.csv". */
export function onFile<T>(action: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { syscall, code = '', message } = error as NodeJS.ErrnoException;
    if (syscall === undefined || code === 'EPIPE') throw error;
    throw invalid(`Cannot ${action}: ${FILE_FAULTS[code] ?? message}.`);
  }
}

function source({ input, index }: JobError): string {
  if (input === undefined) return '';
  if (input === 'curve') return ' in the curve';
  return ` in ${FIELDS[input as FieldName].flag}${index ? ` number ${index + 1}` : ''}`;
}

/** Tells the user of any error, and gives the exit status. */
export function reportFailure(cause: unknown, json: boolean, streams: Streams): number {
  if (systemCode(cause) === 'EPIPE') return BROKEN_PIPE_STATUS;
  const error = describeError(cause);
  const text = `coleman: ${error.code}${source(error)}: ${error.message}\n`;
  try {
    if (json) streams.out(`${JSON.stringify({ error })}\n`);
    else streams.err(text);
    if (process.env.COLEMAN_DEBUG) streams.err(`${(cause as Error).stack}\n`);
  } catch {
    // Standard output may be the very thing that failed.
    if (json) streams.err(text);
  }
  return EXIT_STATUS[error.code];
}
