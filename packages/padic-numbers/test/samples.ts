import { expect } from 'vitest';
import { type Padic, PadicField } from '../src/index.js';
import { randomBelow, seededRandom } from '../src/random.js';

const Qp = PadicField.Qp;

/** Every kind of field: small and large p, unramified, tame, wild, towers, and fractions in the polynomial. */
export const FIELDS: PadicField[] = [
  Qp(2),
  Qp(3),
  Qp(7),
  Qp(2n ** 61n - 1n),
  Qp(2).unramified(3),
  Qp(5).unramified(2),
  Qp(7).eisenstein([-7, 0, 0, 1]),
  Qp(2).eisenstein([2, 2, 1]),
  Qp(2).eisenstein([-2, 4, 0, 2, 1]),
  Qp(3).eisenstein([3, -6, 0, 2]),
  Qp(2)
    .unramified(2)
    .eisenstein([[0, 2], [2, 4], 1]),
  Qp(3).unramified(2).eisenstein([3, '3/2', 0, 1]),
];

/** Seeded random numbers of a field. */
export class Sampler {
  readonly field: PadicField;
  private readonly random: () => number;

  constructor(field: PadicField, seed: number) {
    this.field = field;
    this.random = seededRandom(seed);
  }

  /** An integer from low to high, both included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  /** A multiple of π^order, known modulo π^cap. */
  number(order: number, cap: number): Padic {
    const { field } = this;
    const digits = Math.max(0, cap - order) + 2;
    const coefficients = Array.from({ length: field.degree }, () =>
      randomBelow(this.random, field.p ** BigInt(digits)),
    );
    const scale = field.uniformizer(digits).pow(order);
    return field
      .fromCoefficients(coefficients, digits)
      .mul(scale)
      .truncate(cap / field.ramificationIndex);
  }

  /** A number with few digits, sometimes none, and a valuation of either sign. */
  any(): Padic {
    const order = this.between(-3, 4);
    return this.number(order, order + this.between(0, 8));
  }

  /** One of the values that x stands for, with many more digits. */
  refine(x: Padic, extra = 30): Padic {
    if (x.exact) return x;
    return x.withCap(x.cap + extra).add(this.number(x.cap, x.cap + extra));
  }
}

/** The law of precision: a finer input gives a finer result, with the same digits. */
export function expectRefines(fine: Padic, coarse: Padic, context = ''): void {
  const holds = fine.agreesWith(coarse) && fine.precision >= coarse.precision;
  expect(holds, holds ? '' : `${fine} should refine ${coarse} in ${coarse.field}. ${context}`).toBe(true);
}

export const errorWith = (code: string): Error => expect.objectContaining({ code });
