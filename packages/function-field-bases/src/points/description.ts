/** What people say about a point, and which points fit it. */
import type { Completion, Padic, PadicField } from 'padic-numbers';
import { type NumberField, QPoly } from 'poly-series';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import { type Embedding, embed, embeddingsIn, embeddingsNear, isSameRoot } from './embedding.js';
import { constantOf, type Place } from './place.js';
import { placesAbove, placesVanishing, smoothRationalPlace } from './places-above.js';
import { zerosOfNumerators } from './zeros.js';

/** An exact value, as a reduced polynomial in the generator a; a p-adic ball; or a pole. */
export type Value = QPoly | Padic | 'inf';

/** numerator/denominator takes this value. */
export interface Condition {
  readonly numerator: CurveFunction;
  readonly denominator: CurveFunction;
  readonly value: Value;
}

/** At least one coordinate is given. */
export interface Description {
  readonly x?: Value;
  readonly y?: Value;
  readonly conditions: readonly Condition[];
}

/** Where a p-adic point lives: Q_p, some extension, or a completion of the field Q(a) that its values are written in. */
export interface Setting {
  readonly field: PadicField;
  readonly numberField?: NumberField;
  readonly completion?: Completion;
}

/** A place, with an embedding unless only rational points are in question. */
export interface Candidate {
  readonly place: Place;
  readonly embedding?: Embedding;
}

export const isBall = (value: Value | undefined): value is Padic =>
  typeof value === 'object' && !(value instanceof QPoly);
export const isRationalValue = (value: Value | undefined): value is QPoly =>
  value instanceof QPoly && value.degree <= 0;

const minimalPolynomial = (value: QPoly, setting?: Setting): QPoly =>
  setting?.numberField?.minimalPolynomial(value) ?? QPoly.X.sub(value);

/** Whether a value in a place's field, or a pole, is the one described under some embedding. */
function canFit(place: Place, actual: QPoly | undefined, value: Value, setting?: Setting): boolean {
  if (value === 'inf' || !actual) return value === 'inf' && !actual;
  if (isBall(value)) return true;
  return value.degree <= 0
    ? value.equals(actual)
    : place.field.evaluate(minimalPolynomial(value, setting), actual).isZero();
}

/** Whether it is so under this embedding, given that it is under some. */
function fitsEmbedding(embedding: Embedding, actual: QPoly | undefined, value: Value, setting?: Setting): boolean {
  if (!actual || value === 'inf') return true;
  if (isBall(value)) return embed(embedding, actual, value.precision).agreesWith(value);
  const completion = setting?.completion;
  if (value.degree <= 0 || !completion) return true;
  return isSameRoot(
    minimalPolynomial(value, setting),
    (digits) => embed(embedding, actual, digits),
    (digits) => embed(completion, value, digits),
  );
}

/** Whether a candidate's value, which is undefined at a pole, is the one described. */
export const fits = (
  { place, embedding }: Candidate,
  actual: QPoly | undefined,
  value: Value,
  setting?: Setting,
): boolean => canFit(place, actual, value, setting) && (!embedding || fitsEmbedding(embedding, actual, value, setting));

/** The function g^n·μ(f/g), for the minimal polynomial μ of an exact value. It vanishes where f/g takes the value. */
function equation(f: CurveFunction, g: CurveFunction, value: QPoly, setting?: Setting): CurveFunction {
  const coefficients = minimalPolynomial(value, setting).coefficients().reverse();
  return coefficients.reduce((sum, c, k) => sum.mul(f).add(g.pow(k).scale(c)), f.curve.constant(0));
}

/** Places among which are all that fit, or undefined if nothing exact is said: then the point is a ball. */
export function placesFor(curve: Curve, { x, y, conditions }: Description, setting?: Setting): Place[] | undefined {
  if (x === 'inf') return placesAbove(curve, 'inf');
  if (isRationalValue(x)) {
    const smooth = isRationalValue(y) && smoothRationalPlace(curve, constantOf(x), constantOf(y));
    return smooth ? [smooth] : placesAbove(curve, QPoly.X.sub(x));
  }
  const onY = y instanceof QPoly ? [equation(curve.y, curve.constant(1), y, setting)] : [];
  if (x instanceof QPoly)
    return placesVanishing(
      curve,
      minimalPolynomial(x, setting),
      onY.map(({ numerators }) => numerators),
    );
  if (y === 'inf')
    return [...(x ? [] : placesAbove(curve, 'inf')), ...placesAbove(curve, curve.polynomial[curve.degree])];
  const equations = conditions.flatMap(({ numerator, denominator, value }) =>
    value instanceof QPoly ? [equation(numerator, denominator, value, setting)] : [],
  );
  // A quotient can also take its value where both of its parts have poles, but x and y are finite here.
  const informative = [...onY, ...equations].filter((f) => !f.isZero());
  return informative.length > 0 ? zerosOfNumerators(curve, informative) : undefined;
}

type Check = [actual: QPoly | undefined, value: Value];

/** Each described value beside the place's own, or undefined if no embedding of the place can fit. */
export function valuesAt(place: Place, { x, y, conditions }: Description, setting?: Setting): Check[] | undefined {
  const checks: Check[] = [];
  if (x) checks.push([place.x, x]);
  if (y) checks.push([place.y, y]);
  if (!checks.every(([actual, value]) => canFit(place, actual, value, setting))) return undefined;
  for (const { numerator, denominator, value } of conditions) {
    const actual = place.evaluateQuotient(numerator, denominator);
    if (!canFit(place, actual, value, setting)) return undefined;
    checks.push([actual, value]);
  }
  return checks;
}

/** The points at these places that fit: those in the setting's field, or without a setting the rational ones. */
export function candidatesAt(places: readonly Place[], description: Description, setting?: Setting): Candidate[] {
  return places.flatMap((place): Candidate[] => {
    const checks = (setting || place.degree === 1) && valuesAt(place, description, setting);
    if (!checks) return [];
    if (!setting) return [{ place }];
    const { modulus } = place.field;
    const near = checks.find(([actual, value]) => isBall(value) && actual?.equals(QPoly.X))?.[1];
    return (isBall(near) ? embeddingsNear(setting.field, modulus, near) : embeddingsIn(setting.field, modulus))
      .filter((embedding) => checks.every(([actual, value]) => fitsEmbedding(embedding, actual, value, setting)))
      .map((embedding) => ({ place, embedding }));
  });
}
