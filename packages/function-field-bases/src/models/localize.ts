import { type Padic, PrecisionError } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import type { LocalPoint } from '../points/local-point.js';
import type { Point } from '../points/point.js';
import type { Coordinate, Isomorphism } from './isomorphism.js';

/** Undefined when the digits at hand do not settle the value. */
function unlessImprecise(evaluate: () => Padic | undefined): Padic | undefined {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof PrecisionError) return undefined;
    throw error;
  }
}

/** The point's chart on the model, and its v and b there. */
export function localize(isomorphism: Isomorphism, point: Point, p: bigint, precision: number): LocalPoint {
  const { fromModel, isIdentity } = isomorphism;
  // The first digit names the residue disk, so it is always needed.
  const digits = Math.max(precision, 1);

  const inField = (coordinate: Coordinate): Padic | undefined => {
    coordinate.onCurve ??= fromModel.function(coordinate.onModel);
    return point.evaluate(coordinate.onCurve, p, digits);
  };

  // In the function field a denominator is replaced by its norm, which may be small where the denominator is not.
  const asQuotient = ({ onModel }: Coordinate): Padic | undefined => {
    const [above, below] = fromModel
      .quotient(onModel)
      .map((f) => point.evaluate(point.curve.functionFromPolynomials(f), p, Infinity));
    return above && below && above.div(below).truncate(digits);
  };

  const onBall = (coordinate: Coordinate): Padic => {
    const first = unlessImprecise(() => inField(coordinate));
    const second = isIdentity ? undefined : unlessImprecise(() => asQuotient(coordinate));
    const best = first && (!second || first.precision >= second.precision) ? first : second;
    if (best && (best.precision > 0 || (!best.isZero() && best.valuation < 0))) return best;
    throw new PrecisionError(`The point ${point} has too few digits to fix its residue disk at ${p}. Give more.`);
  };

  const evaluate = point.place ? inField : onBall;
  const x = evaluate(isomorphism.coordinates('finite')[0]);
  const chart = x && x.valuation >= 0 ? 'finite' : 'infinite';
  const [v, ...b] = isomorphism.coordinates(chart).map((coordinate, i) => {
    const value = i === 0 && chart === 'finite' ? x : evaluate(coordinate);
    invariant(value && value.valuation >= 0, "a chart's coordinates are integral on it");
    return value;
  });
  return { chart, v, b };
}
