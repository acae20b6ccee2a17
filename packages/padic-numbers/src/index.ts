export { type Completion, completions } from './completions.js';
export { DivisionByZeroError, type ErrorCode, MathError, PrecisionError } from './errors.js';
export { PadicField } from './field.js';
export type { PadicFormat } from './format.js';
export type { PadicJson } from './json.js';
export { PadicMatrix } from './matrix.js';
export { Padic, type PadicLike } from './padic.js';
export { Rational, type RationalLike } from './rational.js';
