import { MathError } from 'padic-numbers';
import { checkLimit, Parser } from 'poly-series/internal';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import { cutByZeros, Divisor, type DivisorTerm } from '../divisors/divisor.js';
import { toQuotient } from './functions.js';
import { acceptName } from './labels.js';
import { bracketContents, isInfinity, readPoint, resolvePoint, typedValues } from './parse-point.js';

/** Reads a divisor over Q in any spelling of docs/input.md. `curve.divisor(text)` calls this. */
export function parseDivisor(curve: Curve, text: string): Divisor {
  const parser = new Parser(text, ['x', 'y']);
  acceptName(parser);
  const divisor = readSum(curve, parser, 0);
  parser.finish();
  return divisor;
}

function readSum(curve: Curve, parser: Parser, depth: number): Divisor {
  checkLimit('nesting', depth);
  const terms: DivisorTerm[] = [];
  do {
    const sign = parser.signs() ? -1 : 1;
    const { kind, text, position } = parser.peek();
    if (kind === 'number') parser.index += 1;
    const count = kind === 'number' ? Number(text) : 1;
    if (!Number.isSafeInteger(count)) parser.fail(position, 'this multiplicity is too large. Keep it below 2^53.');
    const isBareZero = count === 0 && ['', '+', '-', ')'].includes(parser.peek().text);
    if (kind === 'number') parser.accept('*');
    if (!isBareZero) terms.push(...readPart(curve, parser, depth).scale(sign * count).terms);
  } while (parser.peek().text === '+' || parser.peek().text === '-');
  return new Divisor(curve, terms);
}

function readPart(curve: Curve, parser: Parser, depth: number): Divisor {
  const { text, position } = parser.peek();
  if (text === '[') return readCommonZeros(curve, parser);
  if (parser.accept('div')) {
    parser.expect('(');
    const f = readFunction(curve, parser);
    parser.expect(')');
    return Divisor.of(f);
  }
  const isPoint = text === '(' && bracketContents(parser).some((inner) => /^(?:,|:|where)$/i.test(inner));
  if (isPoint || (isInfinity(text) && parser.peek(1).text !== ',' && parser.peek(1).kind !== 'word')) {
    const syntax = readPoint(parser, true);
    if (typedValues(syntax).some((value) => value.errors.length > 0))
      parser.fail(position, 'a divisor is defined over Q. Give conjugate points together, as in [x^2 + 1, y - x].');
    const advice = syntax.coordinates.length === 1 ? 'In a divisor, [inf] is the whole fibre above x = ∞.' : undefined;
    return Divisor.fromPoint(resolvePoint(curve, parser, { ...syntax, advice }, {}));
  }
  if (!parser.accept('(')) parser.unexpected('a point in round brackets, or [functions]');
  const group = readSum(curve, parser, depth + 1);
  parser.expect(')');
  return group;
}

function readFunction(curve: Curve, parser: Parser): CurveFunction {
  const { numerator, denominator } = toQuotient(curve, parser, parser.expression());
  return numerator.div(denominator);
}

/** `[f, g]` is the finite common zeros, and `[inf, f, g]` the common zeros of 1/x, f and g. */
function readCommonZeros(curve: Curve, parser: Parser): Divisor {
  const { position } = parser.peek();
  const start = ++parser.index;
  const atInfinity = isInfinity(parser.peek().text);
  if (atInfinity) parser.index += 1;
  const functions = atInfinity ? [] : [readFunction(curve, parser)];
  while (parser.accept(',')) functions.push(readFunction(curve, parser));
  if (functions.length > 0 && parser.tokens.slice(start, parser.index).every(({ kind }) => kind !== 'variable'))
    parser.fail(position, 'inside a divisor a point takes round brackets. Square ones hold functions of x and y.');
  const text = parser.text.slice(position, parser.peek().position + 1);
  parser.expect(']');
  const divisor = atInfinity
    ? new Divisor(curve, cutByZeros(Divisor.atInfinity(curve).terms, functions))
    : Divisor.commonZeros(curve, functions);
  if (divisor.isZero())
    throw new MathError(
      'POINT_NOT_ON_CURVE',
      `${text} has no common zero on the curve. Mumford's pair (u, v) is written [u, y - (v)].`,
    );
  return divisor;
}
