import type { Bivariate } from 'poly-series';
import { type Expression, expandFraction, Parser } from 'poly-series/internal';
import { acceptName } from './labels.js';
import { toBivariate } from './polynomials.js';

/** A quotient of polynomials in x and y, not in lowest terms. The denominator is not the zero polynomial. */
export interface Fraction {
  readonly numerator: Bivariate;
  readonly denominator: Bivariate;
}

/** Reads a rational function f of x and y. With `allowDx`, the form f dx gives f too. */
export function parseFraction(text: string, { allowDx = false }: { allowDx?: boolean } = {}): Fraction {
  const parser = new Parser(text, allowDx ? ['x', 'y', 'dx'] : ['x', 'y']);
  const dy = parser.tokens.find(({ kind, text }) => kind === 'word' && /^[xy]*dy$/i.test(text));
  if (allowDx && dy) parser.fail(dy.position, 'forms are written with dx. Replace dy by -(Q_x/Q_y)*dx.');
  acceptName(parser);
  const expression = parser.expression();
  parser.finish();
  return toFraction(parser, expression);
}

/** Assumes that the parser's variables are x, y and perhaps one more, which may appear only if it is dx. */
export function toFraction(parser: Parser, expression: Expression): Fraction {
  const { numerator, denominator } = expandFraction(parser, expression);
  const third = parser.variables[2];
  const power = numerator[0]?.exponents[2] ?? 0;
  if (
    power > (third === 'dx' ? 1 : 0) ||
    numerator.some(({ exponents }) => exponents[2] !== power) ||
    denominator.some(({ exponents }) => exponents[2] !== 0)
  ) {
    const culprit = parser.tokens.find(({ text, position }) => text === third && position >= expression.position);
    parser.fail(
      (culprit ?? expression).position,
      third === 'dx'
        ? 'dx must multiply every term once, or be left out. Write f*dx, or just f.'
        : `this must be a function of x and y over Q, without ${third}.`,
    );
  }
  return { numerator: toBivariate(numerator), denominator: toBivariate(denominator) };
}
