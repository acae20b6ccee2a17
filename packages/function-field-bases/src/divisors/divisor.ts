import { MathError } from 'padic-numbers';
import { requireSameCurve } from '../curve/checks.js';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import type { Place } from '../points/place.js';
import { placesAbove } from '../points/places-above.js';
import type { Point } from '../points/point.js';
import { zerosOfNumerators } from '../points/zeros.js';

export interface DivisorTerm {
  readonly place: Place;
  readonly multiplicity: number;
}

function checkedMultiplicity(n: number): number {
  if (Number.isSafeInteger(n)) return n;
  throw new MathError('INVALID_ARGUMENT', `The multiplicity ${n} is not an integer below 2^53. Use one that is.`);
}

/**
 * An immutable divisor over Q: a sum of places with integer multiplicities.
 *
 * @example
 * ```ts
 * import { Curve, Divisor } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^3 + 1');
 * Divisor.of(curve.y); // => (-1,0) + [x^2 - x + 1, y] - 3*(inf)
 * curve.divisor('[x^2 + 1, y^2 + x - 1]').degree; // => 4
 * ```
 */
export class Divisor {
  readonly curve: Curve;
  /** Distinct places with non-zero multiplicities, in the order in which they first came. */
  readonly terms: readonly DivisorTerm[];
  readonly degree: number;

  /** Terms with the same place are added up. */
  constructor(curve: Curve, terms: readonly DivisorTerm[] = []) {
    const merged = new Map<string, DivisorTerm>();
    for (const { place, multiplicity } of terms) {
      requireSameCurve(curve, place.curve);
      const earlier = merged.get(place.key);
      const sum = checkedMultiplicity(multiplicity) + (earlier?.multiplicity ?? 0);
      merged.set(place.key, { place: earlier?.place ?? place, multiplicity: checkedMultiplicity(sum) });
    }
    this.curve = curve;
    this.terms = [...merged.values()].filter(({ multiplicity }) => multiplicity !== 0);
    this.degree = Number(this.terms.reduce((sum, t) => sum + BigInt(t.multiplicity) * BigInt(t.place.degree), 0n));
  }

  static fromPlace(place: Place, multiplicity = 1): Divisor {
    return new Divisor(place.curve, [{ place, multiplicity }]);
  }

  /** @throws MathError `INVALID_ARGUMENT` unless the point is rational. */
  static fromPoint(point: Point): Divisor {
    if (point.place && point.isRational) return Divisor.fromPlace(point.place);
    throw new MathError(
      'INVALID_ARGUMENT',
      `The point ${point} is not rational. Give its conjugates too, as in [u, y - v].`,
    );
  }

  /** The zeros of a non-zero function, less its poles. */
  static of(f: CurveFunction): Divisor {
    if (f.isZero()) throw new MathError('INVALID_ARGUMENT', 'The function 0 has no divisor. Give another one.');
    const { curve, denominator } = f;
    const zeros = zerosOfNumerators(curve, [f]).filter(({ fibre }) => !denominator.tryDiv(fibre.prime));
    const places = [...zeros, ...placesAbove(curve, denominator), ...placesAbove(curve, 'inf')];
    return new Divisor(
      curve,
      places.map((place) => ({ place, multiplicity: place.valuation(f) })),
    );
  }

  /** The poles of x, with multiplicity. The degree is d. */
  static atInfinity(curve: Curve): Divisor {
    return new Divisor(
      curve,
      placesAbove(curve, 'inf').map((place) => ({ place, multiplicity: place.ramificationIndex })),
    );
  }

  /**
   * The common zeros with x finite, each with the least of the valuations there. Mumford's pair (u, v) is
   * the common zeros of u(x) and y − v(x).
   */
  static commonZeros(curve: Curve, functions: readonly CurveFunction[]): Divisor {
    for (const f of functions) requireSameCurve(curve, f.curve);
    const nonZero = functions.filter((f) => !f.isZero());
    if (nonZero.length === 0)
      throw new MathError('INVALID_ARGUMENT', 'These functions vanish on the whole curve. Add one that does not.');
    const everywhere = zerosOfNumerators(curve, nonZero).map((place) => ({ place, multiplicity: Infinity }));
    return new Divisor(curve, cutByZeros(everywhere, nonZero));
  }

  multiplicity(place: Place): number {
    return this.terms.find((term) => term.place.equals(place))?.multiplicity ?? 0;
  }

  isZero(): boolean {
    return this.terms.length === 0;
  }

  isEffective(): boolean {
    return this.terms.every(({ multiplicity }) => multiplicity > 0);
  }

  /** Equality of divisors, and not of their classes. */
  equals(other: Divisor): boolean {
    return this.sub(other).isZero();
  }

  add(other: Divisor): Divisor {
    requireSameCurve(this.curve, other.curve);
    return new Divisor(this.curve, [...this.terms, ...other.terms]);
  }

  sub(other: Divisor): Divisor {
    return this.add(other.neg());
  }

  neg(): Divisor {
    return this.scale(-1);
  }

  scale(n: number | bigint): Divisor {
    const factor = checkedMultiplicity(Number(n));
    return new Divisor(
      this.curve,
      this.terms.map(({ place, multiplicity }) => ({ place, multiplicity: multiplicity * factor })),
    );
  }

  /** Text that `curve.divisor` reads back. */
  toString(): string {
    const signed = [1, -1].flatMap((sign) => this.terms.filter(({ multiplicity }) => Math.sign(multiplicity) === sign));
    const parts = signed.map(({ place, multiplicity }, i) => {
      const sign = multiplicity > 0 ? (i === 0 ? '' : ' + ') : i === 0 ? '-' : ' - ';
      const count = Math.abs(multiplicity) === 1 ? '' : `${Math.abs(multiplicity)}*`;
      return `${sign}${count}${place.degree === 1 ? `(${place})` : place}`;
    });
    return parts.join('') || '0';
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Lowers each multiplicity to the least order of vanishing of the functions there. */
export function cutByZeros(terms: readonly DivisorTerm[], functions: readonly CurveFunction[]): DivisorTerm[] {
  return terms.map(({ place, multiplicity }) => ({
    place,
    multiplicity: functions.reduce((least, f) => {
      if (least === 0 || !place.evaluate(f)?.isZero()) return 0;
      return least === 1 ? 1 : Math.min(least, place.valuation(f));
    }, multiplicity),
  }));
}
