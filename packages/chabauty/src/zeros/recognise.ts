/** From a small ball to the algebraic points that may lie in it. A guess is always checked on the curve. */
import { type Curve, type GoodModel, type LocalPoint, type Place, placesAbove } from 'function-field-bases';
import { type Padic, PrecisionError } from 'padic-numbers';
import { factorOverQ, type QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { GREATEST_FIBRE_DEGREE } from '../method/budgets.js';
import { guessMinimalPolynomial, valueAt } from './minimal-polynomial.js';

/** The minimal polynomial of x at a place, or `inf` at a pole. */
export const abscissaOf = (place: Place): QPoly | 'inf' =>
  place.chart === 'finite' ? place.fibre.prime.primitive() : 'inf';

const branchFactors = new WeakMap<Curve, QPoly[]>();

/** The minimal polynomials of x where y has a multiple value. Lattice reduction would miss those of high degree. */
function branchPolynomials(curve: Curve): QPoly[] {
  const factors =
    branchFactors.get(curve) ??
    factorOverQ(bivariate.discriminant(curve.polynomial)).map(({ factor }) => factor.primitive());
  branchFactors.set(curve, factors);
  return factors;
}

/** Guesses at the fibre of x that holds a point, the cheapest first. v is x or 1/x, by the chart, and is integral. */
function* fibreGuesses(
  curve: Curve,
  { chart, v }: Pick<LocalPoint, 'chart' | 'v'>,
  greatestDegree: number,
): Generator<Place[]> {
  const toggled = (f: QPoly): QPoly => (chart === 'finite' ? f : f.reverse(f.degree));
  if (chart === 'infinite' && v.isZero()) return yield placesAbove(curve, 'inf');
  const most = Math.max(1, Math.floor(GREATEST_FIBRE_DEGREE / curve.degree));
  for (const f of branchPolynomials(curve))
    if (f.degree <= most && valueAt(toggled(f), v).isZero()) yield placesAbove(curve, f);
  const relation = guessMinimalPolynomial(v, Math.min(most, greatestDegree));
  if (relation) yield placesAbove(curve, toggled(relation));
}

/**
 * Groups of places of the user's curve, among which may be one with a point at these digits. A point may be simple in
 * the user's x and not in the model's, or the other way round, so both are tried, up to the given degree.
 */
export function* placeGuesses(model: GoodModel, point: LocalPoint, degree: number): Generator<Place[]> {
  if (model.isIdentity) return yield* fibreGuesses(model.curve, point, degree);
  const x = coordinatesAt(model, point)?.[0];
  if (x && x.valuation >= 0) yield* fibreGuesses(model.curve, { chart: 'finite', v: x }, degree);
  else if (x && !x.isZero()) yield* fibreGuesses(model.curve, { chart: 'infinite', v: x.inverse() }, degree);
  for (const places of fibreGuesses(model.reduction.curve, point, degree))
    for (const place of places) {
      const value = place.evaluate(model.functionToModel(model.curve.x));
      yield placesAbove(model.curve, value ? place.field.minimalPolynomial(value) : 'inf');
    }
}

/** The user's x and y on a ball of the model, or undefined if a denominator may vanish there. */
export function coordinatesAt(model: GoodModel, { chart, v, b }: LocalPoint): Padic[] | undefined {
  try {
    return [model.curve.x, model.curve.y].map((f) => {
      const { numerators, denominator } = model.functionToModel(f).onChart(chart);
      const above = numerators.map((c, i) => valueAt(c, v).mul(b[i])).reduce((sum, term) => sum.add(term));
      return above.div(valueAt(denominator, v));
    });
  } catch (error) {
    if (error instanceof PrecisionError) return undefined;
    throw error;
  }
}
