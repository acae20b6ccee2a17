import { MathError } from './errors.js';

/** The digits of one number may fill 4 MiB. */
export const MAX_BITS = 2 ** 25;
/** Sums of valuations stay exact in a double, and fractional ones can still be told apart. */
export const MAX_ORDER = 2 ** 36;
export const MAX_RESIDUE_DEGREE = 1024;
export const MAX_DEGREE = 2 ** 20;
/** The largest prime l dividing q - 1 for which an l-th root is taken in F_q, by splitting x^l - a. */
export const MAX_RADICAL_DEGREE = 256;
export const MAX_RELATION_DEGREE = 64;
export const MAX_NESTING = 100;
export const MAX_PRODUCT_TERMS = 10_000;

export function checkBits(bits: number): void {
  if (bits > MAX_BITS)
    throw new MathError(
      'LIMIT_EXCEEDED',
      `This number would need about ${bits.toPrecision(3)} bits, and the limit is ${MAX_BITS}. ` +
        'Lower the precision or the exponent.',
    );
}

export function checkOrder(order: number): void {
  if (Math.abs(order) > MAX_ORDER)
    throw new MathError(
      'LIMIT_EXCEEDED',
      `A valuation or precision of ${order} is past the limit of ${MAX_ORDER}. Lower the precision or the exponent.`,
    );
}

export function checkDegree(degree: number, limit: number): void {
  if (degree > limit)
    throw new MathError('LIMIT_EXCEEDED', `Degree ${degree} is past the limit of ${limit}. Choose a smaller degree.`);
}
