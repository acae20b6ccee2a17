/**
 * Conversions for callers whose integers are JSBI values. The arithmetic itself uses native `bigint`.
 *
 * @example
 * ```ts
 * import { PadicField } from 'padic-numbers';
 * import { fromJSBI, rationalToJSBI, toJSBI } from 'padic-numbers/jsbi';
 *
 * const x = PadicField.Qp(7).from(fromJSBI(toJSBI(-1n)), 3);
 * rationalToJSBI(x.lift()).numerator; // => 342
 * ```
 * @module
 */
import jsbi from 'jsbi';
import { MathError } from './errors.js';
import { Rational } from './rational.js';

// The default export is always the class, but under Node's resolution jsbi's types put it one level deeper.
type JSBIClass = typeof jsbi extends { default: infer Class } ? Class : typeof jsbi;
const JSBI = jsbi as unknown as JSBIClass;

/** An integer of the `jsbi` package. */
export type JSBI = ReturnType<JSBIClass['BigInt']>;

/** The same integer as a `bigint`. It goes through hexadecimal, which takes linear time. */
export function fromJSBI(value: JSBI): bigint {
  // `instanceof` would refuse values from another copy of the library.
  const parts = typeof value === 'object' && value !== null && /^(-?)([\da-f]+)$/.exec(value.toString(16));
  if (!parts || !('sign' in value))
    throw new MathError('INVALID_ARGUMENT', 'This is not a JSBI value. Make one with JSBI.BigInt().');
  return parts[1] ? -BigInt(`0x${parts[2]}`) : BigInt(`0x${parts[2]}`);
}

/** The same integer as a JSBI value. */
export function toJSBI(value: bigint): JSBI {
  if (typeof value !== 'bigint')
    throw new MathError('INVALID_ARGUMENT', `${value} is not a bigint. Convert it with BigInt().`);
  return value < 0n ? JSBI.unaryMinus(toJSBI(-value)) : JSBI.BigInt(`0x${value.toString(16)}`);
}

/** The fraction, in lowest terms. */
export function rationalFromJSBI(numerator: JSBI, denominator: JSBI): Rational {
  return Rational.of(fromJSBI(numerator), fromJSBI(denominator));
}

/** The numerator and the positive denominator. */
export function rationalToJSBI(value: Rational): { numerator: JSBI; denominator: JSBI } {
  return { numerator: toJSBI(value.numerator), denominator: toJSBI(value.denominator) };
}
