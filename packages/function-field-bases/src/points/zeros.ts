import { QPoly } from 'poly-series';
import { polynomialDeterminant } from 'poly-series/internal';
import { multiplicationMatrix } from '../bases/table.js';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import type { Place } from './place.js';
import { placesVanishing, primesOf } from './places-above.js';

const isInX = ({ numerators }: CurveFunction): boolean => numerators.slice(1).every((c) => c.isZero());

/**
 * The finite places where the numerators of all these non-zero functions vanish. They include the common zeros. Only
 * those places are built: their conjugates over Q(x) have fields that may be far larger.
 */
export function zerosOfNumerators(curve: Curve, functions: readonly CurveFunction[]): Place[] {
  const inX = functions.filter(isInX).map(({ numerators }) => numerators[0]);
  const norm = ({ numerators }: CurveFunction): QPoly =>
    polynomialDeterminant(multiplicationMatrix(curve.multiplicationTable('finite'), numerators));
  const below = (inX.length > 0 ? inX : functions.map(norm)).reduce((common, f) => common.gcd(f), QPoly.ZERO);
  const elements = functions.filter((f) => !isInX(f)).map(({ numerators }) => numerators);
  return primesOf(below).flatMap((prime) => placesVanishing(curve, prime, elements));
}
