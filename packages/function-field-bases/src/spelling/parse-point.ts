import { MathError, PadicField } from 'padic-numbers';
import { NumberField, QPoly } from 'poly-series';
import { type Expression, Parser } from 'poly-series/internal';
import type { Curve } from '../curve/curve.js';
import {
  type Condition,
  type Description,
  isBall,
  isRationalValue,
  type Setting,
  type Value,
} from '../points/description.js';
import { isOnWeightedModel, locate } from '../points/locate.js';
import { constantOf } from '../points/place.js';
import type { Point } from '../points/point.js';
import { toQuotient } from './functions.js';
import { acceptName } from './labels.js';
import {
  ballOf,
  exactValuation,
  limitedPrime,
  mentionsGenerator,
  primeOf,
  type TypedValue,
  toBall,
  toTypedValue,
} from './padic-values.js';
import { chooseCompletion, parseNumberField } from './parse-field.js';

export interface PointOptions {
  /** The prime. Without it, a p-adic point takes its prime from its O(…) terms. */
  readonly p?: bigint | number;
  /** An irreducible polynomial in a, in which the coordinates may then be written. */
  readonly field?: string;
  /** Which factor of `field` over Q_p: its number from 1, or digits such as `a = 3 + O(7)`. */
  readonly embedding?: string | number;
}

type Typed = TypedValue | 'inf';

/** One coordinate means `inf`, two are affine, and three are projective. */
export interface PointSyntax {
  readonly coordinates: readonly Typed[];
  readonly clauses: readonly { readonly left: Expression; readonly value: Typed }[];
  readonly text: string;
  readonly position: number;
  /** Added to the message if no point fits. */
  readonly advice?: string;
}

const INFINITY = ['inf', 'infinity', 'infty', 'oo'];
const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']' };

export const isInfinity = (text: string): boolean => INFINITY.includes(text.toLowerCase());

/**
 * Reads a point in any spelling of docs/input.md. `curve.point(text)` calls this.
 *
 * @throws MathError `POINT_NOT_ON_CURVE`, or `AMBIGUOUS_POINT` with the choices ready to paste.
 *
 * @example
 * ```ts
 * import { Curve, parsePoint } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^5 - x + 1');
 * parsePoint(curve, '(2 : -2 : 2)'); // => 1,-1
 * parsePoint(curve, 'a,1+O(a)', { field: 'a^2 - 7' }).field(7).ramificationIndex; // => 2
 * ```
 */
export function parsePoint(curve: Curve, text: string, options: PointOptions = {}): Point {
  const parser = new Parser(text, ['x', 'y', 'a']);
  // `inf` would pass for a name in `inf = 1`, which is no point.
  if (!isInfinity(parser.peek().text)) acceptName(parser);
  const syntax = readPoint(parser);
  parser.finish();
  return resolvePoint(curve, parser, syntax, options);
}

/** The texts of the tokens directly inside the bracket that is next. */
export function bracketContents(parser: Parser): string[] {
  const contents: string[] = [];
  for (let k = 1, depth = 1; depth > 0 && parser.peek(k).kind !== 'end'; k++) {
    const { text } = parser.peek(k);
    if (['(', '[', '{'].includes(text)) depth += 1;
    else if ([')', ']', '}'].includes(text)) depth -= 1;
    else if (depth === 1) contents.push(text);
  }
  return contents;
}

/** Whether the next bracket holds a point, and is not the start of a coordinate as in `(1/2),3`. */
function opensPoint(parser: Parser): boolean {
  if (parser.peek().text !== '(' && parser.peek().text !== '[') return false;
  return bracketContents(parser).some((text) => text === ',' || text === ':' || isInfinity(text));
}

function readValue(parser: Parser): Typed {
  if (parser.peek().text === '+' && isInfinity(parser.peek(1).text)) parser.index += 1;
  if (parser.peek().text === 'x' || parser.peek().text === 'y')
    parser.fail(parser.peek().position, 'a value is needed here, not a variable. Write a point as 3,-2 or (3, -2).');
  if (!isInfinity(parser.peek().text)) return toTypedValue(parser, parser.expression());
  parser.index += 1;
  return 'inf';
}

function readCoordinates(parser: Parser): Typed[] {
  const { position } = parser.peek();
  const coordinates = [readValue(parser)];
  if (parser.accept(':')) {
    coordinates.push(readValue(parser));
    parser.expect(':');
    coordinates.push(readValue(parser));
    if (coordinates.includes('inf')) parser.fail(position, 'projective coordinates are finite. Write inf on its own.');
  } else if (parser.accept(',')) {
    coordinates.push(readValue(parser));
    if (parser.peek().text === ',' && parser.peek(1).kind !== 'end')
      parser.fail(parser.peek().position, 'a point has two coordinates. Write a projective one as (x : y : z).');
  } else if (coordinates[0] !== 'inf') parser.unexpected('"," and the coordinate y');
  return coordinates;
}

/** The `where` clauses may stand inside the brackets or, unless `bracketedOnly`, after them. */
export function readPoint(parser: Parser, bracketedOnly = false): PointSyntax {
  const { position, text: opening } = parser.peek();
  const clauses: { left: Expression; value: Typed }[] = [];
  const readClauses = (): void => {
    if (!parser.accept('where') && !(clauses.length > 0 && parser.accept('and'))) return;
    do {
      const left = parser.expression();
      parser.expect('=');
      clauses.push({ left, value: readValue(parser) });
    } while (parser.accept('and'));
  };
  const bracketed = opensPoint(parser);
  if (bracketed) parser.index += 1;
  const doubled = bracketed && opensPoint(parser) ? parser.tokens[parser.index++].text : undefined;
  const coordinates = readCoordinates(parser);
  if (doubled) parser.expect(CLOSING[doubled]);
  readClauses();
  if (bracketed) parser.expect(CLOSING[opening]);
  if (bracketed && !bracketedOnly) readClauses();
  const text = parser.text.slice(position, parser.peek().position).trim().replace(/\s+/g, ' ');
  return { coordinates, clauses, text, position };
}

export const typedValues = ({ coordinates, clauses }: PointSyntax): TypedValue[] =>
  [...coordinates, ...clauses.map(({ value }) => value)].filter((value) => value !== 'inf');

export function resolvePoint(curve: Curve, parser: Parser, syntax: PointSyntax, options: PointOptions): Point {
  const typed = typedValues(syntax);
  const numberField = options.field === undefined ? undefined : parseNumberField(options.field);
  if (!numberField && typed.some(mentionsGenerator))
    parser.fail(
      parser.tokens.find(({ text }) => text === 'a')?.position ?? 0,
      'a is not defined. Name its field, as in --field "a^2 - 7".',
    );
  if (!numberField && options.embedding !== undefined)
    throw new MathError('INVALID_ARGUMENT', 'An embedding picks a factor of a field. Give the field too.');
  const p = primeOf(parser, typed, options.p === undefined ? undefined : limitedPrime(options.p), numberField);

  let known: Setting | undefined;
  const setting = (): Setting | undefined => {
    if (known || !p) return known;
    const completion = numberField && chooseCompletion(numberField, p, options.embedding);
    known = { field: completion?.field ?? PadicField.Qp(p), numberField, completion };
    return known;
  };
  const neededSetting = (): Setting => {
    const found = setting();
    if (found) return found;
    throw new MathError(
      'INVALID_ARGUMENT',
      `"${syntax.text}" does not say which prime it means. Give p, or write O(p^n).`,
    );
  };
  const resolve = (value: Typed): Value => {
    if (value === 'inf') return value;
    if (value.errors.length > 0) return ballOf(parser, value, neededSetting());
    return numberField?.from(value.centre) ?? value.centre;
  };

  const conditions = syntax.clauses.map(
    ({ left, value }): Condition => ({ ...toQuotient(curve, parser, left), value: resolve(value) }),
  );
  const values = syntax.coordinates.map(resolve);
  const request = { text: syntax.text, advice: syntax.advice, setting, allowsExtension: numberField !== undefined };
  if (values.length < 3) return locate(curve, { x: values[0], y: values[1], conditions }, request);

  const finite = values.filter((value) => value !== 'inf');
  if (finite.every(isExactZero)) parser.fail(syntax.position, '(0 : 0 : 0) is not a point. Check the coordinates.');
  const divide = (a: Finite, b: Finite): Value => quotient(a, b, numberField, neededSetting);
  const plane = fromProjective(curve, finite, divide);
  const weighted = finite.every(isRationalValue) && isOnWeightedModel(curve, finite.map(constantOf));
  const advice = weighted
    ? 'Here (x : y : z) lies in the plane, with no weight on y: write x,y or inf instead.'
    : undefined;
  return locate(curve, { ...plane, conditions: [...plane.conditions, ...conditions] }, { ...request, advice });
}

type Finite = Exclude<Value, 'inf'>;

const isExactZero = (value: Finite): boolean => value instanceof QPoly && value.isZero();

function fromProjective(
  curve: Curve,
  [x, y, z]: readonly Finite[],
  divide: (a: Finite, b: Finite) => Value,
): Description {
  if (!isExactZero(z)) return { x: divide(x, z), y: divide(y, z), conditions: [] };
  if (!isExactZero(x))
    return { x: 'inf', conditions: [{ numerator: curve.y, denominator: curve.x, value: divide(y, x) }] };
  // Above (0 : 1 : 0), x may be finite or not.
  return { y: 'inf', conditions: [{ numerator: curve.x, denominator: curve.y, value: divide(x, y) }] };
}

/** a/b, exact if it can be. An exact operand is given one more significant digit than the other, so it loses nothing. */
function quotient(a: Finite, b: Finite, numberField: NumberField | undefined, setting: () => Setting): Value {
  if (!isBall(a) && !isBall(b)) return (numberField ?? new NumberField(QPoly.X)).div(a, b);
  if (isExactZero(a) && !b.isZero()) return a;
  const digits = Math.max(...[a, b].filter(isBall).map((ball) => ball.relativePrecision)) + 1;
  const [above, below] = [a, b].map((value) => {
    if (isBall(value)) return value;
    return value.isZero()
      ? setting().field.zero()
      : toBall(value, exactValuation(value, setting()) + digits, setting());
  });
  return above.div(below);
}
