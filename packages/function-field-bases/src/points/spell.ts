/** Short spellings of places and points that parse back to them. */
import type { Completion, Padic } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { unitVector } from '../bases/table.js';
import { CurveFunction } from '../curve/function.js';
import {
  type Candidate,
  candidatesAt,
  type Description,
  fits,
  isBall,
  isRationalValue,
  placesFor,
  type Setting,
  type Value,
} from './description.js';
import { type Embedding, embed } from './embedding.js';
import type { Place } from './place.js';
import { placesAbove } from './places-above.js';

/** A function that may tell apart points with the same x and y. */
interface Separator {
  readonly text: string;
  readonly f: CurveFunction;
}

/** A ball in a completion is written in the generator a of the number field, and not in that of the p-adic tower. */
function spellBall(ball: Padic, completion?: Completion): string {
  const { p, ramificationIndex: e, degree } = ball.field;
  if (degree > 1 && !completion) return `${ball}`;
  const centre = QPoly.from(completion ? completion.express(ball) : [ball.lift()]).toString('a');
  const n = ball.precision;
  const error = n === 1 ? `O(${p})` : Number.isInteger(n) ? `O(${p}^${n})` : `O(${p}^(${Math.round(n * e)}/${e}))`;
  return centre === '0' ? error : `${centre}+${error}`;
}

export function spellValue(value: Value, setting?: Setting): string {
  return value === 'inf' ? value : isBall(value) ? spellBall(value, setting?.completion) : value.toString('a');
}

/** The slopes (y − y_0)/(x − x_0)^k or y/x^k that are finite on these places, then the chart's basis, which always suffices. */
function* separators(place: Place, rivals: readonly Place[]): Generator<Separator> {
  const { curve, chart, x } = place;
  const y = chart === 'finite' ? place.y : undefined;
  if (!x || (x.degree <= 0 && (!y || y.degree <= 0))) {
    const [across, up] = [QPoly.X.sub(x ?? QPoly.ZERO), QPoly.X.sub(y ?? QPoly.ZERO)];
    const rise = curve.y.add(up.coefficient(0));
    const run = curve.x.add(across.coefficient(0));
    const slopes = rise.isZero()
      ? []
      : [place, ...rivals].map((at) => Math.floor(at.valuation(rise) / at.ramificationIndex));
    for (const slope of slopes.length > 0 ? new Set([Math.min(...slopes), slopes[0]]) : []) {
      const k = chart === 'finite' ? slope : -slope;
      const bracketed = (f: QPoly, name: string): string => (f.equals(QPoly.X) ? name : `(${f.toString(name)})`);
      const power = `${k > 0 ? '/' : '*'}${bracketed(across, 'x')}${Math.abs(k) === 1 ? '' : `^${Math.abs(k)}`}`;
      yield { text: `${bracketed(up, 'y')}${k === 0 ? '' : power}`, f: rise.mul(run.pow(-k)) };
    }
  }
  for (let i = 1; i < curve.degree; i++) {
    const f = CurveFunction.fromChart(curve, chart, unitVector(curve.degree, i));
    yield { text: `${f}`, f };
  }
}

/**
 * A description that only the target fits, if this precision allows one. `say` turns an exact value in the target's
 * field into what will be printed, and `coordinates` may replace that for x and y.
 */
function describe(
  { place, embedding }: Candidate,
  say: (actual: QPoly | undefined) => Value,
  setting?: Setting,
  coordinates: Pick<Description, 'x' | 'y'> = {},
): string | undefined {
  const { curve } = place;
  const x = coordinates.x ?? say(place.x);
  const y = x === 'inf' ? undefined : (coordinates.y ?? say(place.y));
  const head = [x, ...(y ? [y] : [])].map((value) => spellValue(value, setting)).join(',');
  if (!embedding && place.isSmoothAffine) return head;
  // Two balls alone would describe a ball. The minimal polynomial of x makes the point exact.
  const anchor = isBall(x) && isBall(y) ? place.fibre.prime : undefined;
  const clauses = anchor ? [`${anchor.primitive()} = 0`] : [];
  const places = anchor ? placesAbove(curve, anchor) : placesFor(curve, { x, y, conditions: [] }, setting);
  let fitting = candidatesAt(places ?? [], { x, y, conditions: [] }, setting);
  // A description with only rational values is read as that of a rational point.
  let readsAsMeant = !embedding || [x, y].some((value) => value && value !== 'inf' && !isRationalValue(value));
  const isDone = (): boolean => fitting.length === 1 && readsAsMeant;
  if (!isDone() && !place.isSmoothAffine) {
    for (const { text, f } of separators(
      place,
      fitting.map((rival) => rival.place),
    )) {
      const value = say(place.evaluate(f));
      const remaining = fitting.filter((rival) => fits(rival, rival.place.evaluate(f), value, setting));
      if (remaining.length === fitting.length && (readsAsMeant || isRationalValue(value))) continue;
      clauses.push(`${text} = ${spellValue(value, setting)}`);
      fitting = remaining;
      readsAsMeant ||= !isRationalValue(value);
      if (isDone()) break;
    }
  }
  if (!isDone()) return undefined;
  return clauses.length === 0 ? head : `${head} where ${clauses.join(' and ')}`;
}

/** A rational place as a point; any other by generators of its ideal, where `inf` stands for 1/x. */
export function spellPlace(place: Place): string {
  if (place.degree === 1) return `${describe({ place }, (actual) => actual ?? 'inf')}`;
  const { curve, chart, fibre, localRing } = place;
  const generators = localRing.generators.map((element) => {
    const f = CurveFunction.fromChart(curve, chart, element);
    const { numerator, denominator } = f.inPowersOfY();
    return denominator.isOne() ? bivariate.format(numerator) : f;
  });
  return `[${[chart === 'finite' ? fibre.prime : 'inf', ...generators].join(', ')}]`;
}

/** A p-adic point, with at least this many digits. Coordinates that are already known exactly in Q(a) can be given. */
export function spellCandidate(
  place: Place,
  embedding: Embedding,
  setting: Setting,
  digits: number,
  coordinates?: Pick<Description, 'x' | 'y'>,
): string {
  if (place.degree === 1) return `${place}`;
  // Distinct points differ in x or in the basis, so some precision separates them.
  for (let shown = Math.max(digits, 1); ; shown *= 2) {
    const say = (actual: QPoly | undefined): Value =>
      !actual || actual.degree <= 0 ? (actual ?? 'inf') : embed(embedding, actual, shown);
    const text = describe({ place, embedding }, say, setting, coordinates);
    if (text) return text;
  }
}

/** A point of Q_p by its digits, and a point of an extension exactly, in the generator a of its place's field. */
export function spellEmbedded(place: Place, embedding: Embedding | Completion, digits: number): string {
  const { field } = embedding;
  if (field.degree === 1 || !('express' in embedding)) return spellCandidate(place, embedding, { field }, digits);
  const setting = { field, numberField: place.field, completion: embedding };
  return `${describe({ place, embedding }, (actual) => actual ?? 'inf', setting)}`;
}
