export { DivisionByZeroError, type ErrorCode, MathError, PrecisionError } from './errors.js';
export { Rational, type RationalLike } from './rational.js';
