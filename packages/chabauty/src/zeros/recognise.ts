/** From a small ball to the algebraic points that may lie in it. A guess is always checked on the curve. */
import { type Curve, type GoodModel, type LocalPoint, type Place, placesAbove } from 'function-field-bases';
import { type Padic, PrecisionError } from 'padic-numbers';
import { factorOverQ, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { GREATEST_RECOGNISED_DEGREE } from '../method/budgets.js';

/** A polynomial in x of degree n has a fibre of degree n·d, which is split only up to here. */
const GREATEST_FIBRE_DEGREE = 64;

const valueAt = (f: QPoly, x: Padic): Padic =>
  f.coefficients().reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());

const branchFactors = new WeakMap<Curve, QPoly[]>();

/** The minimal polynomials of x where y has a multiple value. Lattice reduction would miss those of high degree. */
function branchPolynomials(curve: Curve): QPoly[] {
  const factors =
    branchFactors.get(curve) ??
    factorOverQ(bivariate.discriminant(curve.polynomial)).map(({ factor }) => factor.primitive());
  branchFactors.set(curve, factors);
  return factors;
}

/** Guesses at the minimal polynomial of x on the model, the cheapest first. */
function* abscissaGuesses(curve: Curve, { chart, v }: LocalPoint): Generator<QPoly | 'inf'> {
  const toggled = (f: QPoly): QPoly => (chart === 'finite' ? f : f.reverse(f.degree));
  if (chart === 'infinite' && v.isZero()) return yield 'inf';
  const most = Math.max(1, Math.floor(GREATEST_FIBRE_DEGREE / curve.degree));
  yield* branchPolynomials(curve).filter((f) => f.degree <= most && valueAt(toggled(f), v).isZero());
  const relation = v.recognize(Math.min(most, GREATEST_RECOGNISED_DEGREE));
  if (relation) yield toggled(QPoly.from(relation));
}

/** Groups of places of the user's curve, among which may be one with a point at these digits. */
export function* placeGuesses(model: GoodModel, point: LocalPoint): Generator<Place[]> {
  const { curve } = model.reduction;
  for (const f of abscissaGuesses(curve, point)) {
    const places = placesAbove(curve, f);
    if (model.isIdentity) yield places;
    else
      for (const place of places) {
        const x = place.evaluate(model.functionToModel(model.curve.x));
        yield placesAbove(model.curve, x ? place.field.minimalPolynomial(x) : 'inf');
      }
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
