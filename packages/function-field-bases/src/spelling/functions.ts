import type { Expression, Parser } from 'poly-series/internal';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import { toFraction } from './parse-fraction.js';

/** An expression in x and y as a quotient of two polynomial functions on the curve. The division is left undone. */
export function toQuotient(
  curve: Curve,
  parser: Parser,
  expression: Expression,
): { numerator: CurveFunction; denominator: CurveFunction } {
  const fraction = toFraction(parser, expression);
  const denominator = curve.functionFromPolynomials(fraction.denominator);
  if (denominator.isZero()) parser.fail(expression.position, 'this denominator is 0 on the whole curve.');
  return { numerator: curve.functionFromPolynomials(fraction.numerator), denominator };
}
