import { MathError } from 'padic-numbers';
import { checkedPrime } from 'padic-numbers/internal';
import { checkLimit } from 'poly-series/internal';

export const DEFAULT_PRECISION = 10;

/** The limit comes first, since a huge number is slow to test for primality. */
export function requestedPrime(p: bigint | number): bigint {
  if (typeof p === 'bigint' || Number.isInteger(p)) checkLimit('prime', p);
  return checkedPrime(p);
}

export function requestedPrecision(precision: number = DEFAULT_PRECISION): number {
  if (!Number.isInteger(precision) || precision < 1) {
    throw new MathError('INVALID_ARGUMENT', `The precision is ${precision}. Give a positive whole number of digits.`);
  }
  checkLimit('precision', precision);
  return precision;
}
