import type { Divisor, Place } from 'function-field-bases';
import { type Padic, PadicMatrix, Rational } from 'padic-numbers';
import { abs, lcm } from 'padic-numbers/internal';
import { matrices } from 'poly-series/internal';
import { zetaFunction } from 'rigid-cohomology';
import { GREATEST_RELATION_DEGREE, GREATEST_RELATION_WEIGHT } from '../method/budgets.js';
import { divisorOf } from '../method/logarithm.js';
import type { ZeroProof } from '../zeros/types.js';
import { isEquivalentToMultiple } from './equivalence.js';

/** A divisor D over Q, with the logarithm of D − deg(D)·base. */
export interface KnownClass {
  readonly divisor: Divisor;
  readonly logarithm: readonly Padic[];
}

/** A false relation makes the exact test slow, so a fraction is believed only if chance gives it this seldom. */
const ODDS_AGAINST_CHANCE = 1000n;

function convincingFraction(x: Padic): Rational | undefined {
  const guess = x.rationalReconstruction();
  if (!guess || x.precision === Infinity) return guess;
  const size = (abs(guess.numerator) + 1n) * guess.denominator;
  const digits = x.isZero() ? x.precision : x.relativePrecision;
  return digits > 0 && size * ODDS_AGAINST_CHANCE <= x.field.p ** BigInt(digits) ? guess : undefined;
}

/** The fractions λ_i with logarithm = Σ λ_i·(logarithm of class i), if the digits suggest any. */
function guessCoefficients(classes: readonly KnownClass[], logarithm: readonly Padic[]): Rational[] | undefined {
  const columns = [...classes.map((known) => known.logarithm), logarithm];
  const kernel = PadicMatrix.fromRows(matrices.transpose(columns)).kernel();
  const last = kernel[0]?.[classes.length];
  if (kernel.length !== 1 || last.isZero()) return undefined;
  const guesses = kernel[0].slice(0, -1).map((c) => convincingFraction(c.div(last).neg()));
  return guesses.includes(undefined) ? undefined : (guesses as Rational[]);
}

export const isTotallyRamified = (place: Place): boolean => place.ramificationIndex === place.curve.degree;

/** Proves that a multiple of P − base is a combination of known classes, within the budget for relations. */
export class RelationProver {
  private readonly base: Place;
  private readonly p: bigint;
  private readonly refuted = new Set<string>();
  private exponent: bigint | undefined;

  constructor(base: Place, p: bigint) {
    this.base = base;
    this.p = p;
  }

  /** `logarithm` belongs to one point of the place over Q_p. With no classes, the multiple found is the least. */
  prove(place: Place, logarithm: readonly Padic[], classes: readonly KnownClass[]): ZeroProof | undefined {
    const divisor = this.guessDivisor(logarithm, classes);
    if (!divisor) return undefined;
    const key = `${place} ${divisor}`;
    if (this.refuted.has(key)) return undefined;
    const size = divisor.terms.reduce((sum, t) => sum + Math.max(0, t.multiplicity) * t.place.degree, 0);
    for (let k = 1; k * size <= GREATEST_RELATION_DEGREE; k++) {
      const multiple = k * divisor.degree;
      if (k > 1 && k * size * place.degree * place.curve.degree > GREATEST_RELATION_WEIGHT) break;
      if (k > 1 && this.torsionExponent() % BigInt(k) !== 0n) continue;
      const scaled = divisor.scale(k);
      if (isEquivalentToMultiple(place, scaled)) return { reason: 'principal', multiple, divisor: `${scaled}` };
    }
    this.refuted.add(key);
    return undefined;
  }

  /** A divisor D over Q such that deg(D)·P − D looks torsion. */
  private guessDivisor(logarithm: readonly Padic[], classes: readonly KnownClass[]): Divisor | undefined {
    const lambdas = guessCoefficients(classes, logarithm);
    if (!lambdas) return undefined;
    const { base } = this;
    const share = lambdas
      .reduce((rest, lambda, i) => rest.sub(lambda.mul(classes[i].divisor.degree)), Rational.ONE)
      .div(base.degree);
    const weights = [...lambdas, share];
    const n = weights.reduce((common, { denominator }) => lcm(common, denominator), 1n);
    const counts = weights.map((weight) => weight.mul(n).numerator);
    if ([n, ...counts].some((count) => abs(count) > GREATEST_RELATION_DEGREE)) return undefined;
    return [...classes.map(({ divisor }) => divisor), divisorOf(base)]
      .map((divisor, i) => divisor.scale(counts[i]))
      .reduce((sum, term) => sum.add(term));
  }

  /** Kills the torsion of J(Q_p), which injects into J(F_p), up to points of order 2 when p = 2. */
  private torsionExponent(): bigint {
    const { p } = this;
    this.exponent ??= zetaFunction(this.base.curve, { p }).lPolynomial.reduce((a, b) => a + b) * (p === 2n ? 2n : 1n);
    return this.exponent;
  }
}
