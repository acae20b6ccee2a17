import { MathError } from 'padic-numbers';

/** The sizes past which input is refused with `LIMIT_EXCEEDED`, before any work is spent on it. */
export interface Limits {
  /** Characters in one curve, form, point or divisor. */
  readonly textLength: number;
  /** Depth of brackets and exponents. */
  readonly nesting: number;
  /** Degree of an expression in any one variable. */
  readonly degree: number;
  /** Degree of a curve in y, which is the degree of the map x. */
  readonly degreeInY: number;
  /** (deg_x - 1)(deg_y - 1) for a curve, which bounds its genus. */
  readonly genusBound: number;
  /** Decimal digits of a coefficient, once multiplied out. */
  readonly coefficientDigits: number;
  /** Products of short coefficients that it takes to multiply out one text. */
  readonly expansionSteps: number;
  /** Degree of the field of a point or a place. */
  readonly fieldDegree: number;
  /** Degree of the positive or negative part of a divisor whose Riemann–Roch space is wanted. */
  readonly divisorDegree: number;
  /** The prime p. */
  readonly prime: number;
  /** The precision N, in powers of p. */
  readonly precision: number;
  /** Estimated memory of one computation, in MiB. */
  readonly memory: number;
}

export type LimitName = keyof Limits;

export const DEFAULT_LIMITS: Limits = /* @__PURE__ */ Object.freeze({
  textLength: 500_000,
  nesting: 200,
  degree: 1000,
  degreeInY: 64,
  genusBound: 2500,
  coefficientDigits: 50_000,
  expansionSteps: 2_000_000,
  fieldDegree: 128,
  divisorDegree: 2000,
  prime: 20_000_000,
  precision: 10_000,
  memory: 4096,
});

const SUBJECTS: Record<LimitName, string> = {
  textLength: 'The length of the text',
  nesting: 'The depth of nesting',
  degree: 'The degree',
  degreeInY: 'The degree of the curve in y',
  genusBound: 'The genus bound (deg_x - 1)(deg_y - 1)',
  coefficientDigits: 'The number of digits in a coefficient',
  expansionSteps: 'The number of steps to multiply out the expression',
  fieldDegree: 'The degree of the field',
  divisorDegree: 'The degree of the divisor',
  prime: 'The prime',
  precision: 'The precision',
  memory: 'The estimated memory in MiB',
};

/** The parser recurses on nesting and packs three degrees into one double, so these two cannot rise for ever. */
export const CEILINGS: { readonly nesting: number; readonly degree: number } = { nesting: 800, degree: 2 ** 17 - 1 };

let current = DEFAULT_LIMITS;

/** The limits in force. */
export const getLimits = (): Limits => current;

/**
 * Changes some limits from now on, in this thread.
 * @throws MathError `INVALID_ARGUMENT` for an unknown name, or a value that is not a positive number.
 */
export function setLimits(overrides: Partial<Limits>): void {
  for (const [name, value] of Object.entries(overrides)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      throw invalid(`There is no limit named "${name}". Choose from ${Object.keys(DEFAULT_LIMITS).join(', ')}.`);
    if (typeof value !== 'number' || !(value > 0)) throw invalid(`The limit ${name} must be a positive number.`);
    if ((name === 'nesting' || name === 'degree') && value > CEILINGS[name])
      throw invalid(`The limit ${name} cannot be raised past ${CEILINGS[name]}.`);
  }
  current = Object.freeze({ ...current, ...overrides });
}

/**
 * Runs a synchronous function under other limits, then restores the old ones.
 *
 * @example
 * ```ts
 * import { getLimits, withLimits } from 'poly-series';
 *
 * withLimits({ degree: 5000 }, () => getLimits().degree); // => 5000
 * getLimits().degree; // => 1000
 * ```
 */
export function withLimits<T>(overrides: Partial<Limits>, run: () => T): T {
  const saved = current;
  setLimits(overrides);
  try {
    return run();
  } finally {
    current = saved;
  }
}

/** Refuses a value past its limit. Call it before allocating. `subject` starts the message, as in "The prime". */
export function checkLimit(name: LimitName, value: number | bigint, subject: string = SUBJECTS[name]): void {
  if (value <= current[name]) return;
  const size = Math.ceil(Number(value));
  const shown = size < 1e15 ? `${size}` : Number.isFinite(size) ? `about ${size.toPrecision(2)}` : 'over 1e+308';
  throw new MathError(
    'LIMIT_EXCEEDED',
    `${subject} is ${shown}, past the limit ${name} = ${current[name]}. ` +
      `If that is meant, raise it with --limit ${name}=VALUE, or with setLimits({ ${name}: VALUE }) in a program.`,
  );
}

const invalid = (message: string): MathError => new MathError('INVALID_ARGUMENT', message);
