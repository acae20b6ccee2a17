import { type Completion, MathError, type Padic, PadicField } from 'padic-numbers';
import type { NumberField } from 'poly-series';
import { requireSameCurve } from '../curve/checks.js';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import { type Box, evaluateOnBox } from './ball.js';
import { type Embedding, embed, evaluateAt } from './embedding.js';
import type { Place } from './place.js';
import { spellEmbedded } from './spell.js';

/** @internal Either a place, with an embedding unless it is rational, or a box. */
export interface PointData {
  readonly place?: Place;
  readonly embedding?: Embedding;
  readonly box?: Box;
  readonly numberField?: NumberField;
  readonly completion?: Completion;
  readonly spelling?: string;
}

/** The digits that a p-adic coordinate is printed with, unless more are asked for or needed. */
const PRINTED_DIGITS = 10;

/**
 * A point of the smooth curve over Q or over a p-adic field. It is exact if it has a {@link Place}: then its
 * coordinates lift to any precision, and poles are decided exactly. Otherwise it is a small ball.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^4 + 1');
 * curve.point('1, 3 + O(7)').evaluate(curve.y, 7, 5); // => 4567 + O(7^5)
 * curve.point('inf where y/x^2 = 1').evaluate(curve.y, 7, 5); // => undefined
 * ```
 */
export class Point {
  readonly curve: Curve;
  /** The closed point under this one. Undefined when both coordinates are inexact. */
  readonly place: Place | undefined;
  /** Whether the point is exact, with coordinates in Q. */
  readonly isRational: boolean;
  /** The prime that the point belongs to. Undefined for a rational point that serves at every prime. */
  readonly p: bigint | undefined;
  /** The field Q(a) in which the coordinates were given, if any. */
  readonly numberField: NumberField | undefined;
  /** Its completion, whose `express` writes a result as a polynomial in a. */
  readonly completion: Completion | undefined;
  readonly #data: PointData;

  /** @internal */
  constructor(curve: Curve, data: PointData) {
    this.curve = curve;
    this.place = data.place;
    this.isRational = data.place?.degree === 1;
    this.p = (data.embedding ?? data.box?.x)?.field.p;
    this.numberField = data.numberField;
    this.completion = data.completion;
    this.#data = data;
  }

  /** The point at a place. Unless the place is rational, pick one of the `completions` of its field's modulus. */
  static fromPlace(place: Place, completion?: Completion): Point {
    if (place.degree === 1) return new Point(place.curve, { place });
    if (!completion || !evaluateAt(place.field.modulus, completion.root(PRINTED_DIGITS)).isZero())
      throw new MathError(
        'INVALID_ARGUMENT',
        `The place ${place} is not rational. Give a completion of its field, defined by ${place.field.modulus.toString('a')}.`,
      );
    const named = completion.field.degree > 1 ? { numberField: place.field, completion } : {};
    return new Point(place.curve, { place, embedding: completion, ...named });
  }

  /** The p-adic field that the point lives in. @throws MathError `INVALID_ARGUMENT` if it belongs to another prime. */
  field(p: bigint | number): PadicField {
    const own = (this.#data.embedding ?? this.#data.box?.x)?.field;
    if (!own) return PadicField.Qp(p);
    if (`${own.p}` === `${p}`) return own;
    throw new MathError(
      'INVALID_ARGUMENT',
      `The point ${this} is ${own.p}-adic, but the prime is ${p}. Use p = ${own.p}, or give a ${p}-adic point.`,
    );
  }

  /**
   * The value of f to this absolute precision, or undefined at a pole. An inexact point may give fewer digits.
   * @throws PrecisionError if an inexact point cannot be told from a pole.
   */
  evaluate(f: CurveFunction, p: bigint | number, precision: number): Padic | undefined {
    const field = this.field(p);
    const { place, embedding, box } = this.#data;
    if (box) {
      requireSameCurve(this.curve, f.curve);
      const { numerator, denominator } = f.inPowersOfY();
      return evaluateOnBox(numerator, box).div(evaluateAt(denominator, box.x)).truncate(precision);
    }
    const value = place?.evaluate(f);
    return value && (embedding ? embed(embedding, value, precision) : field.from(value.coefficient(0), precision));
  }

  /** Text that parses back to this point, given the same field and embedding. */
  toString(digits: number = PRINTED_DIGITS): string {
    const { place, embedding, spelling } = this.#data;
    if (spelling !== undefined) return spelling;
    return place && embedding && place.degree > 1 ? spellEmbedded(place, embedding, digits) : `${place}`;
  }

  toJSON(): string {
    return this.toString();
  }
}
