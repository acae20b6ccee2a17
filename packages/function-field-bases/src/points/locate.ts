/** From a description to the one point that fits it, or to an error that says what would fit. */
import { MathError, Padic, type PadicLike, Rational } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import type { Curve } from '../curve/curve.js';
import { type Box, evaluateOnBox, piecesIn } from './ball.js';
import {
  type Candidate,
  type Condition,
  candidatesAt,
  type Description,
  isBall,
  isRationalValue,
  placesFor,
  type Setting,
  valuesAt,
} from './description.js';
import { evaluateAt } from './embedding.js';
import { constantOf, type Place } from './place.js';
import { smoothRationalPlace } from './places-above.js';
import { Point } from './point.js';
import { spellCandidate, spellValue } from './spell.js';

export interface Request {
  /** The description as it was given. */
  readonly text: string;
  /** Undefined if no prime is known. It is not called when a rational point fits a rational description. */
  readonly setting: () => Setting | undefined;
  /** Whether the point may be irrational although its description is rational, as when a field is named. */
  readonly allowsExtension?: boolean;
  /** Added to the message if no point fits. */
  readonly advice?: string;
}

const listed = (choices: readonly string[]): string => choices.map((choice) => `\n  ${choice}`).join('');

function ambiguous(text: string, choices: readonly string[]): MathError {
  const cause =
    choices.length > 1 ? `${choices.length} points fit "${text}"` : `"${text}" has too few digits to be sure of`;
  return new MathError('AMBIGUOUS_POINT', `${cause}. Choose from:${listed(choices)}`);
}

function notOnCurve(kind: string, { text, advice }: Request, step: string): MathError {
  return new MathError(
    'POINT_NOT_ON_CURVE',
    `No ${kind} of the curve fits "${text}".${advice ? ` ${advice}` : ''} ${step}`,
  );
}

const kindIn = ({ field }: Setting): string => (field.degree === 1 ? `${field}-point` : 'point over this field');

/** Spells p-adic candidates, keeping any coordinate that was given exactly. */
function spellAll(candidates: readonly Candidate[], { x, y }: Description, setting?: Setting): string[] {
  const exact = { x: x instanceof QPoly ? x : undefined, y: y instanceof QPoly ? y : undefined };
  return candidates.map(({ place, embedding }) =>
    embedding && setting ? spellCandidate(place, embedding, setting, 1, exact) : `${place}`,
  );
}

/** The points that share the description's exact coordinate, as a next step. */
function alternatives(places: readonly Place[], { x, y }: Description, setting?: Setting): string {
  const wider = x && !isBall(x) ? { x, conditions: [] } : { y, conditions: [] };
  const choices = spellAll(candidatesAt(places, wider, setting), wider, setting);
  if (choices.length > 0)
    return `With the same ${wider.x ? 'x' : 'y'} there ${choices.length > 1 ? 'are' : 'is'}:${listed(choices)}`;
  return setting
    ? 'Check the coordinates, or name a larger field.'
    : 'Check the coordinates. A p-adic point is written as in 2,3+O(7).';
}

/** The next step when a rational description is right, but all the branches through it are irrational. */
function irrationalBranches(places: readonly Place[], description: Description, setting?: Setting): string | undefined {
  const branches = places.filter((place) => valuesAt(place, description));
  if (branches.length === 0) return undefined;
  const cause = `The curve passes through there, but only with irrational branches, which make up ${branches.join(' + ')}.`;
  const choices = spellAll(setting ? candidatesAt(branches, description, setting) : [], description, setting);
  if (setting && choices.length > 0) return `${cause} As a ${kindIn(setting)}, choose from:${listed(choices)}`;
  return `${cause} Use that as a divisor, or name a field for one branch, as in --field "${branches[0].field.modulus.primitive().toString('a')}".`;
}

export function locate(curve: Curve, description: Description, request: Request): Point {
  const { x, y, conditions } = description;
  const values = [x, y, ...conditions.map(({ value }) => value)];
  if (values.every((value) => !value || value === 'inf' || isRationalValue(value))) {
    const places = placesFor(curve, description) ?? [];
    const found = candidatesAt(places, description);
    if (found.length === 1) return Point.fromPlace(found[0].place);
    if (found.length > 1) throw ambiguous(request.text, spellAll(found, description));
    if (!request.allowsExtension || !request.setting()) {
      const step = irrationalBranches(places, description, request.setting());
      throw notOnCurve('rational point', request, step ?? alternatives(places, description, request.setting()));
    }
  }
  const setting = request.setting();
  if (!setting)
    throw new MathError(
      'INVALID_ARGUMENT',
      `The point "${request.text}" is not rational, so it needs a prime. Give p.`,
    );
  const { numberField, completion } = setting;
  const places = placesFor(curve, description, setting);
  if (!places) {
    const box = locateBox(curve, description, setting, request);
    return new Point(curve, { box, numberField, completion, spelling: request.text });
  }
  const found = candidatesAt(places, description, setting);
  if (found.length === 0) throw notOnCurve(kindIn(setting), request, alternatives(places, description, setting));
  if (found.length > 1) throw ambiguous(request.text, spellAll(found, description, setting));
  const spelling = found[0].place.degree === 1 && !completion ? undefined : request.text;
  return new Point(curve, { ...found[0], numberField, completion, spelling });
}

/** Whether a condition can hold in the box. One with an exact value comes here only if it holds on the whole curve. */
function mayHold({ numerator, denominator, value }: Condition, box: Box): boolean {
  const [above, below] = [numerator, denominator]
    .map((f) => f.inPowersOfY())
    .map((f) => evaluateOnBox(f.numerator, box).div(evaluateAt(f.denominator, box.x)));
  if (value === 'inf') return below.isZero();
  return !isBall(value) || above.agreesWith(below.mul(value));
}

function locateBox(curve: Curve, { x, y, conditions }: Description, setting: Setting, request: Request): Box {
  if (y instanceof QPoly && isBall(x))
    throw new MathError('INVALID_ARGUMENT', `y is constant on this curve, so "${request.text}" needs an exact x.`);
  invariant(isBall(x) && isBall(y), 'a point with no exact equation has two inexact coordinates');
  const { pieces, settled } = piecesIn(curve.polynomial, { x, y });
  const fitting = pieces.filter((box) => conditions.every((condition) => mayHold(condition, box)));
  if (fitting.length === 0) throw notOnCurve(kindIn(setting), request, 'Check the digits of both coordinates.');
  if (settled) return fitting[0];
  const choices = fitting.map((box) => `${spellValue(box.x, setting)},${spellValue(box.y, setting)}`);
  throw ambiguous(request.text, choices);
}

/** The point with these coordinates. If one is exact and the other is not, the other is lifted as far as needed. */
export function pointFromCoordinates(curve: Curve, first: PadicLike, second: PadicLike): Point {
  const given = [first, second];
  const balls = given.filter((c): c is Padic => c instanceof Padic && c.precision < Infinity);
  const field =
    balls.find((ball) => balls.every((other) => ball.field.contains(other.field)))?.field ?? balls[0]?.field;
  const [x, y] = given.map((c) => {
    if (!(c instanceof Padic)) return QPoly.constant(Rational.from(c));
    return c.precision === Infinity ? QPoly.constant(c.lift()) : field.from(c);
  });
  const smooth = isRationalValue(x) && isRationalValue(y) && smoothRationalPlace(curve, constantOf(x), constantOf(y));
  if (smooth) return Point.fromPlace(smooth);
  const text = `${spellValue(x)},${spellValue(y)}`;
  return locate(curve, { x, y, conditions: [] }, { text, setting: () => field && { field } });
}

/** Whether the curve is y^2 + h y = f with the point (x : y : z) on its model where y has weight g + 1. */
export function isOnWeightedModel(curve: Curve, [x, y, z]: readonly Rational[]): boolean {
  const Q = curve.polynomial;
  if (curve.degree !== 2 || Q[2].degree > 0) return false;
  const weight = Math.max(Math.ceil(Q[0].degree / 2), Q[1].degree);
  if (!z.isZero()) return bivariate.evaluate(Q, x.div(z), y.div(z.pow(weight))).isZero();
  const atInfinity = QPoly.from(Q.map((c, j) => c.coefficient((2 - j) * weight)));
  return !x.isZero() && atInfinity.evaluate(y.div(x.pow(weight))).isZero();
}
