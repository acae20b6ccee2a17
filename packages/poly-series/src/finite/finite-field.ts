/**
 * A finite field with elements of type T. Polynomials over it are arrays, constant term first, with no trailing zero.
 * Each field brings its own inner loops, so that the algorithms above them are written once and still run fast.
 */
export interface FiniteField<T> {
  readonly p: bigint;
  readonly order: bigint;
  readonly zero: T;
  readonly one: T;
  fromInteger(a: bigint): T;
  random(source: () => number): T;
  isZero(a: T): boolean;
  /** A total order, which makes the order of factors and roots repeatable. */
  compare(a: T, b: T): number;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  mul(a: T, b: T): T;
  inverse(a: T): T;
  multiplyPolynomials(a: readonly T[], b: readonly T[]): T[];
  /** The quotient and the remainder, for b other than 0. */
  dividePolynomials(a: readonly T[], b: readonly T[]): [T[], T[]];
  /** The sum of weights[i] * polynomials[i], over the indices of weights. */
  combinePolynomials(weights: readonly T[], polynomials: readonly (readonly T[])[]): T[];
}

/** An element of F_p, in [0, p). Its field decides which of the two types it has. */
export type Residue = number | bigint;

export function power<T>(field: FiniteField<T>, a: T, exponent: bigint): T {
  let result = field.one;
  for (const bit of exponent.toString(2)) {
    result = field.mul(result, result);
    if (bit === '1') result = field.mul(result, a);
  }
  return result;
}
