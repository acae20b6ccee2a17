import { MathError } from 'padic-numbers';
import type { Bivariate } from 'poly-series';
import { bivariate, checkLimit, type Expression, expandPolynomial, type Monomial, Parser } from 'poly-series/internal';
import { readHyperellipticArguments, readList } from './coefficient-lists.js';
import { acceptName, skipLabels } from './labels.js';
import { difference, toBivariate } from './polynomials.js';
import { withoutSurroundings } from './surroundings.js';

/** Reads the equation of a plane curve, in any spelling of docs/input.md, as a polynomial that is to vanish. */
export function parseCurve(text: string): Bivariate {
  const parser = new Parser(text, ['x', 'y', 'z'], withoutSurroundings);
  parser.expectsPolynomial = true;
  skipLabels(parser, atConstructor);
  const polynomial = readCurve(parser);
  parser.finish();
  checkCurveSize(polynomial);
  return polynomial;
}

/** Refuses a curve whose integral basis or genus would be past the limits. */
export function checkCurveSize(polynomial: Bivariate): void {
  const [inX, inY] = [bivariate.degreeInX(polynomial), bivariate.degreeInY(polynomial)];
  checkLimit('degree', inX);
  checkLimit('degreeInY', inY);
  checkLimit('genusBound', Math.max(inX - 1, 0) * Math.max(inY - 1, 0));
}

const CONSTRUCTORS = ['Curve', 'EllipticCurve', 'HyperellipticCurve', 'ellinit'];

const atConstructor = (parser: Parser): boolean =>
  CONSTRUCTORS.includes(parser.peek().text) && parser.peek(1).text === '(';

function readCurve(parser: Parser): Bivariate {
  if (atConstructor(parser)) {
    const name = parser.peek().text;
    parser.index += 2;
    const polynomial = name === 'HyperellipticCurve' ? readHyperellipticArguments(parser) : readBody(parser);
    parser.expect(')');
    return polynomial;
  }
  return readBody(parser);
}

function readBody(parser: Parser): Bivariate {
  const rest = parser.tokens.slice(parser.index);
  const has = (wanted: string): boolean => rest.some(({ text }) => text === wanted);
  // SageMath prints a-invariants in round brackets, and the LMFDB's database prints lists in braces.
  const opensList = rest[0].text === '[' || (['(', '{'].includes(rest[0].text) && has(',') && !has('x'));
  const isList = opensList && !has('y') && !has('=');
  return isList ? readList(parser) : readEquation(parser);
}

function readEquation(parser: Parser): Bivariate {
  let equation: Expression = parser.expression();
  if (parser.accept('=') || parser.accept('eq') || parser.accept(':=')) {
    // y^2 = f(x) = x^5 + 1 names its right side in passing.
    acceptName(parser);
    equation = difference(equation, parser.expression());
  }
  if (parser.peek().text === '=') parser.fail(parser.peek().position, 'a curve has one equation. Remove this "=".');
  if (parser.peek().text !== ')') {
    // A fault in the syntax is reported before any work is spent on multiplying out.
    const end = parser.index;
    parser.finish();
    parser.index = end;
  }
  const { terms, denominator } = expandPolynomial(parser, equation);
  if (terms.some(({ exponents }) => exponents[2] > 0)) checkHomogeneous(parser, terms);
  return toBivariate(terms, denominator);
}

/** Setting z = 1 is right for a form in x, y, z. The LMFDB gives y a higher weight on hyperelliptic curves. */
function checkHomogeneous(parser: Parser, terms: readonly Monomial[]): void {
  const [i0, j0, k0] = terms[0].exponents;
  const other = terms.find(({ exponents }) => exponents[1] !== j0)?.exponents;
  const weight = other ? (i0 + k0 - other[0] - other[2]) / (other[1] - j0) : 1;
  const homogeneous = terms.every(({ exponents: [i, j, k] }) => i + weight * j + k === i0 + weight * j0 + k0);
  const isDoubleCover = terms.every(({ exponents: [i, j, k] }) => j < 2 || (j === 2 && i + k === 0));
  if (!homogeneous || !(weight === 1 || (isDoubleCover && Number.isInteger(weight) && weight > 1)))
    parser.fail(
      parser.tokens.find(({ text }) => text === 'z')?.position ?? 0,
      'an equation with z must be homogeneous in x, y and z. Check the degree of each term, or use x and y alone.',
    );
  if (terms.every(({ exponents }) => exponents[2] > 0))
    throw new MathError('REDUCIBLE_CURVE', 'The equation is divisible by z. Remove that factor.');
}
