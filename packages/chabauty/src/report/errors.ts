import { type ErrorCode, MathError } from 'padic-numbers';
import { ParseError } from 'poly-series';
import type { FieldName, Job } from './job.js';

/** An error as plain data, which is what `--json` prints under `error`. */
export interface JobError {
  code: Exclude<ErrorCode, 'DIVISION_BY_ZERO'>;
  message: string;
  /** The field of the job whose text was being read. */
  input?: keyof Job;
  /** Which item of that field, if it is a list, counted from 0. */
  index?: number;
  /** For a `PARSE_ERROR`: the index of the fault in the text, then its line and column counted from 1. */
  position?: number;
  line?: number;
  column?: number;
}

const origins = /* @__PURE__ */ new WeakMap<Error, Pick<JobError, 'input' | 'index'>>();

/** Reads the text of one field, so that an error can say which one was at fault. */
export function reading<T>(input: FieldName, read: () => T, index?: number): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof MathError && !origins.has(error))
      origins.set(error, index === undefined ? { input } : { input, index });
    throw error;
  }
}

/** What JavaScript engines say when a number, an array or a memory would be too large. */
const TOO_LARGE =
  /BigInt (size|too big|is too large)|too large to allocate|allocation failed|out of memory|memory\.grow/i;

/** Describes anything that {@link runJob} throws. Whatever is not a refusal on purpose is `INTERNAL`. */
export function describeError(error: unknown): JobError {
  if (error instanceof MathError) {
    // Only the user's own text can make the library divide by an exact zero.
    const code = error.code === 'DIVISION_BY_ZERO' ? 'INVALID_ARGUMENT' : error.code;
    const place = error instanceof ParseError && { position: error.position, line: error.line, column: error.column };
    return { code, message: error.message, ...origins.get(error), ...place };
  }
  const cause = error instanceof Error ? error.message : String(error);
  return TOO_LARGE.test(cause)
    ? { code: 'LIMIT_EXCEEDED', message: `This job does not fit in memory (${cause}). Lower p or the precision.` }
    : { code: 'INTERNAL', message: `Unexpected failure: ${cause}. Please report this input as a bug.` };
}
