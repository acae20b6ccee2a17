/** Places of degree 2 and 3, whose classes may raise the rank that rational points give. */
import { type Curve, type Place, placesAbove } from 'function-field-bases';
import { factorOverQ, QPoly } from 'poly-series';
import { sievePolynomials, wordGcd } from './sieve.js';

/** The degree of the minimal polynomial of x, and the bound on its coefficients. */
type Stage = readonly [degree: number, height: number];

export interface PlaceBudget {
  /** In the order of their cost. */
  readonly stages: readonly Stage[];
  /** The most places to give. Each costs an integral over an extension field. */
  readonly places: number;
}

/** For when no rank is given, so that nothing is known to be missing. */
export const QUICK_SEARCH: PlaceBudget = {
  stages: [
    [1, 3],
    [2, 20],
    [3, 6],
  ],
  places: 10,
};

/** For when the known classes fall short of the rank. */
export const THOROUGH_SEARCH: PlaceBudget = {
  stages: [...QUICK_SEARCH.stages, [1, 16], [2, 150], [3, 16], [3, 40]],
  places: 200,
};

const GREATEST_DEGREE = 3;
/** The places at infinity give the class of a fibre of x. They are worth a larger field than others are. */
const GREATEST_DEGREE_AT_INFINITY = 6;

function* polynomials(curve: Curve, [degree, height]: Stage, skipped: number): Generator<QPoly> {
  if (degree > 1) {
    for (const coefficients of sievePolynomials(curve.polynomial, degree, height, skipped)) {
      const f = QPoly.from(coefficients);
      if (factorOverQ(f)[0].factor.degree === degree) yield f;
    }
    return;
  }
  // In degree up to 3, a fibre that splits has a rational point, whose complement adds nothing to the class of a fibre.
  for (let b = 1; b <= height && curve.degree > GREATEST_DEGREE; b++)
    for (let a = -height; a <= height; a++)
      if (Math.max(Math.abs(a), b) > skipped && wordGcd(a, b) === 1) yield QPoly.from([-a, b]);
}

function* allSmallPlaces(curve: Curve, stages: readonly Stage[]): Generator<Place> {
  yield* placesAbove(curve, 'inf').filter(({ degree }) => degree > 1 && degree <= GREATEST_DEGREE_AT_INFINITY);
  const searched = new Map<number, number>();
  for (const stage of stages) {
    for (const f of polynomials(curve, stage, searched.get(stage[0]) ?? 0)) {
      // All fibres are equivalent, so the largest place of each is redundant.
      const places = placesAbove(curve, f).sort((a, b) => a.degree - b.degree);
      yield* places.slice(0, -1).filter(({ degree }) => degree > 1 && degree <= GREATEST_DEGREE);
    }
    searched.set(...stage);
  }
}

/** Irrational places of small degree and height. The search goes on only as far as they are read. */
export function* smallPlaces(curve: Curve, budget: PlaceBudget): Generator<Place> {
  let count = 0;
  for (const place of allSmallPlaces(curve, budget.stages)) {
    yield place;
    if (++count === budget.places) return;
  }
}

/** A place of low degree, to be the base on a curve with no known rational point. */
export function basePlace(curve: Curve): Place {
  const fibres = ['inf' as const, ...[0, -1, 1].map((a) => QPoly.from([a, 1]))];
  return fibres.flatMap((f) => placesAbove(curve, f)).reduce((a, b) => (b.degree < a.degree ? b : a));
}
