import { DivisionByZeroError, MathError } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import type { Curve } from './curve.js';

export function requireSameCurve(a: Curve, b: Curve): void {
  if (!a.equals(b))
    throw new MathError(
      'INVALID_ARGUMENT',
      `The operands lie on different curves, ${a} and ${b}. Build both from one.`,
    );
}

export function requireCoordinates(curve: Curve, coordinates: readonly QPoly[], denominator: QPoly): void {
  if (denominator.isZero()) throw new DivisionByZeroError();
  if (coordinates.length !== curve.degree)
    throw new MathError(
      'INVALID_ARGUMENT',
      `Got ${coordinates.length} coordinates. Give ${curve.degree}, one for each element of the integral basis.`,
    );
}
