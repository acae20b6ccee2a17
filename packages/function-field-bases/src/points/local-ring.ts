/** Valuations at a place P without series: multiply by a function τ with one simple pole, at P, until a unit is left. */
import { invariant } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { matrices, RATIONALS } from 'poly-series/internal';
import { combine, multiplicationMatrix, unitVector } from '../bases/table.js';
import type { Coordinates } from './fibre.js';
import type { Place } from './place.js';

/** A function is coefficient·τ^(-valuation) + higher terms. The coefficient lies in the place's field. */
export interface LeadingTerm {
  readonly valuation: number;
  readonly coefficient: QPoly;
}

/**
 * The basis of P/π in echelon form, which depends on P alone: for each b_i whose value at P is a combination over
 * Q[v]/(π) of the earlier values, that relation.
 */
export function idealBasis({ field, fibre, v, b }: Place): QPoly[][] {
  const n = fibre.prime.degree;
  if (field.degree === 1 || (field.degree === n && v.equals(QPoly.X)))
    return b.slice(1).map((value, i) => unitVector(b.length, 0, value.neg()).with(i + 1, QPoly.ONE));
  const powers = Array.from({ length: n }, (_, k) => field.pow(v, k));
  const values = b.flatMap((value) => powers.map((power) => field.coordinates(field.mul(value, power))));
  return matrices
    .leftKernel(RATIONALS, values)
    .filter((relation) => relation.findLastIndex((c) => !c.isZero()) % n === 0)
    .map((relation) => b.map((_, i) => QPoly.from(relation.slice(i * n, (i + 1) * n))));
}

export class LocalRing {
  /** With π, these generate the ideal P. There is usually one. */
  readonly generators: QPoly[][] = [];
  /** Multiplication by β = π·τ, where β·P lies in π·O and β does not. So τ has no other pole on the chart. */
  readonly beta: QPoly[][];
  readonly #place: Place;
  #termOfPrime: LeadingTerm | undefined;

  /** The fibre is a product of quotients of valuation rings, so ideals with the same annihilator are equal. */
  constructor(place: Place) {
    const { fibre, curve, chart } = place;
    const { base } = fibre;
    let annihilator = matrices.identity(base, curve.degree);
    for (const element of idealBasis(place)) {
      if (annihilator.length * base.degree === place.degree) break;
      const kernel = matrices.leftKernel(base, matrices.multiply(base, annihilator, fibre.multiples(element)));
      if (kernel.length === annihilator.length) continue;
      annihilator = matrices.multiply(base, kernel, annihilator);
      this.generators.push(element);
    }
    invariant(annihilator.length * base.degree === place.degree, 'a place is a maximal ideal of the integral closure');
    this.beta = multiplicationMatrix(curve.multiplicationTable(chart), annihilator[0]);
    this.#place = place;
  }

  /** τ·a, for an element a of the order that vanishes at P. */
  timesTau(a: Coordinates): QPoly[] {
    return combine(a, this.beta).map((c) => c.exactDiv(this.#place.fibre.prime));
  }

  /** Its valuation is the ramification index. */
  get termOfPrime(): LeadingTerm {
    this.#termOfPrime ??= this.#strip(unitVector(this.beta.length, 0, this.#place.fibre.prime));
    return this.#termOfPrime;
  }

  /** Of numerators/denominator, which must not be 0. */
  leadingTerm(numerators: Coordinates, denominator: QPoly): LeadingTerm {
    const { field, fibre, v } = this.#place;
    const above = withoutPrime(numerators, fibre.prime);
    const below = withoutPrime([denominator], fibre.prime);
    const { valuation, coefficient } = this.#strip(above.rest);
    const unit = field.div(coefficient, field.evaluate(below.rest[0], v));
    const exponent = above.exponent - below.exponent;
    if (exponent === 0) return { valuation, coefficient: unit };
    return {
      valuation: valuation + exponent * this.termOfPrime.valuation,
      coefficient: field.mul(unit, field.pow(this.termOfPrime.coefficient, exponent)),
    };
  }

  #strip(element: Coordinates): LeadingTerm {
    for (let valuation = 0, rest = element; ; valuation++, rest = this.timesTau(rest)) {
      const coefficient = this.#place.image(rest);
      if (!coefficient.isZero()) return { valuation, coefficient };
    }
  }
}

function withoutPrime(element: Coordinates, prime: QPoly): { rest: Coordinates; exponent: number } {
  invariant(
    element.some((c) => !c.isZero()),
    'only a non-zero function has a leading term',
  );
  for (let exponent = 0, rest = element; ; exponent++) {
    const quotients = rest.map((c) => c.tryDiv(prime));
    if (!quotients.every((c) => c !== undefined)) return { rest, exponent };
    rest = quotients;
  }
}
