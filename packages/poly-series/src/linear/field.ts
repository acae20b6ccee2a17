import { Rational } from 'padic-numbers';

/** The arithmetic of a commutative ring whose elements have type T and are never mutated. */
export interface Ring<T> {
  readonly zero: T;
  readonly one: T;
  isZero(a: T): boolean;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  neg(a: T): T;
  mul(a: T, b: T): T;
}

export interface Field<T> extends Ring<T> {
  inverse(a: T): T;
}

export const RATIONALS: Field<Rational> = {
  zero: Rational.ZERO,
  one: Rational.ONE,
  isZero: (a) => a.isZero(),
  add: (a, b) => a.add(b),
  sub: (a, b) => a.sub(b),
  neg: (a) => a.neg(),
  mul: (a, b) => a.mul(b),
  inverse: (a) => Rational.ONE.div(a),
};
