/** Curves given by coefficients, as the LMFDB and the constructors of SageMath, Magma and PARI give them. */
import { type Bivariate, QPoly } from 'poly-series';
import { checkLimit, expandRational, type Parser } from 'poly-series/internal';
import { toUnivariate } from './polynomials.js';

/** One entry of a list: a polynomial in x, typed out or as its own list. */
interface Entry {
  readonly value: QPoly;
  readonly isNumber: boolean;
}

/** y^2 + h y - f. */
const hyperelliptic = (f: QPoly, h = QPoly.ZERO): Bivariate => [f.neg(), h, QPoly.ONE];

function readItems<T>(parser: Parser, closing: string, read: () => T): T[] {
  const items: T[] = [];
  if (parser.accept(closing)) return items;
  do items.push(read());
  while (parser.accept(','));
  parser.expect(closing);
  return items;
}

/** Braces are a list only inside a list in braces. Anywhere else they are LaTeX's. */
const opensBracedList = (parser: Parser): boolean =>
  parser.peek().text === '{' && parser.tokens.find(({ text }) => '([{'.includes(text))?.text === '{';

/** `[c0, c1, …]`, also as Magma's `R![…]` and SageMath's `R([…])`, or a polynomial in x. */
function readEntry(parser: Parser): Entry {
  const cast = parser.peek().kind === 'word' && parser.peek(2).text === '[' ? parser.peek(1).text : '';
  if (cast === '!' || cast === '(') parser.index += 2;
  const closing = parser.accept('[') ? ']' : opensBracedList(parser) && parser.accept('{') ? '}' : undefined;
  if (closing === undefined) {
    const value = toUnivariate(parser, parser.expression(), 'x');
    return { value, isNumber: value.degree <= 0 };
  }
  const coefficients = readItems(parser, closing, () => expandRational(parser, parser.expression()));
  checkLimit('degree', coefficients.length - 1);
  if (cast === '(') parser.expect(')');
  return { value: QPoly.from(coefficients), isNumber: false };
}

/** `[a1, a2, a3, a4, a6]`, `[a4, a6]`, or `[f, h]` for y^2 + h y = f. */
export function readList(parser: Parser): Bivariate {
  const { position, text: opening } = parser.tokens[parser.index++];
  const entries = readItems(parser, { '(': ')', '{': '}' }[opening] ?? ']', () => readEntry(parser));
  const values = entries.map(({ value }) => value);
  const numbers = entries.every(({ isNumber }) => isNumber);
  if (!numbers && entries.length <= 2) return hyperelliptic(values[0], values[1]);
  // Two numbers in round brackets are likelier a point than a curve.
  if (!numbers || !(entries.length === 5 || (entries.length === 2 && opening === '[')))
    parser.fail(position, 'a list must be [a1, a2, a3, a4, a6], [a4, a6], or [[f], [h]] with constant terms first.');
  const invariants = values.map((value) => value.coefficient(0));
  const [a1, a2, a3, a4, a6] = entries.length === 2 ? [0, 0, 0, ...invariants] : invariants;
  return hyperelliptic(QPoly.from([a6, a4, a2, 1]), QPoly.from([a3, a1]));
}

/** The arguments `f` or `f, h` of HyperellipticCurve, or one list of both. */
export function readHyperellipticArguments(parser: Parser): Bivariate {
  const inside = parser.tokens.slice(parser.index + 1);
  const isPair = inside[0]?.text === '[' || inside[0]?.kind === 'word' || inside.some(({ text }) => text === 'x');
  if (parser.peek().text === '[' && isPair) return readList(parser);
  const f = readEntry(parser).value;
  return hyperelliptic(f, parser.accept(',') ? readEntry(parser).value : undefined);
}
