/** Why a computation was refused. Programs read the code; people read the message. */
export type ErrorCode =
  | 'PARSE_ERROR'
  | 'INVALID_ARGUMENT'
  | 'NOT_PRIME'
  | 'DIVISION_BY_ZERO'
  | 'REDUCIBLE_CURVE'
  | 'POINT_NOT_ON_CURVE'
  | 'AMBIGUOUS_POINT'
  | 'LIMIT_EXCEEDED'
  | 'BAD_REDUCTION'
  | 'POLE_AT_ENDPOINT'
  | 'NOT_SECOND_KIND'
  | 'INSUFFICIENT_PRECISION'
  | 'INTERNAL';

/** Every error that these packages throw on purpose. Its message names the cause and the next step. */
export class MathError extends Error {
  override readonly name: string = 'MathError';
  readonly code: ErrorCode;
  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** The digits at hand cannot settle the question. */
export class PrecisionError extends MathError {
  override readonly name = 'PrecisionError';
  constructor(message: string) {
    super('INSUFFICIENT_PRECISION', message);
  }
}

/** A division by an exact zero. Dividing by O(p^n) is a {@link PrecisionError}. */
export class DivisionByZeroError extends MathError {
  override readonly name = 'DivisionByZeroError';
  constructor(message = 'Cannot divide by zero. Check the denominator.') {
    super('DIVISION_BY_ZERO', message);
  }
}

/** Stops on a broken invariant, since a refusal is better than a wrong digit. */
export function invariant(condition: unknown, claim: string): asserts condition {
  if (!condition)
    throw new MathError('INTERNAL', `Internal check failed: ${claim}. Please report this input as a bug.`);
}
