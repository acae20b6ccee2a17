import { type Curve, type Place, Point, placesAbove } from 'function-field-bases';
import { MathError, Rational } from 'padic-numbers';
import { QPoly, rationalRoots } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import type { ProgressListener } from 'rigid-cohomology';
import { sieveAbscissas } from './sieve.js';

export const DEFAULT_HEIGHT = 1000;
/** The time grows like the square of the height, and is some minutes here. */
const GREATEST_HEIGHT = 1_000_000;
/** Only a curve of genus 0 comes near this many values of x. The height is then halved until there are fewer. */
const MOST_ABSCISSAS = 2000;
const ROWS_BETWEEN_REPORTS = 1024;

export interface SearchOptions {
  /** The bound on the numerator and denominator of x; 1000 by default. */
  readonly height?: number;
  readonly onProgress?: ProgressListener;
}

export interface PointSearch {
  /** By the height of x, with those above x = ∞ last. */
  readonly points: Point[];
  /** The height up to which the list is complete. It is the one asked for, unless that gives thousands of points. */
  readonly height: number;
  readonly heightAsked: number;
}

function checkHeight(height: number): void {
  if (!Number.isInteger(height) || height < 0)
    throw new MathError('INVALID_ARGUMENT', `The height is ${height}. Give a whole number, such as 1000.`);
  if (height > GREATEST_HEIGHT)
    throw new MathError('LIMIT_EXCEEDED', `The height ${height} is past ${GREATEST_HEIGHT}. Choose a smaller one.`);
}

/** The places of degree 1 above x. Most fibres that pass the sieve by chance are turned down on the plane model. */
function rationalPlacesAbove(curve: Curve, x: Rational): Place[] {
  const fibre = bivariate.atX(curve.polynomial, x);
  if (fibre.degree === curve.degree && rationalRoots(fibre).length === 0) return [];
  return placesAbove(curve, QPoly.from([x.neg(), 1])).filter((place) => place.degree === 1);
}

const sign = (n: bigint): number => (n < 0n ? -1 : n > 0n ? 1 : 0);
const heightOf = ({ numerator, denominator }: Rational): bigint =>
  [numerator, -numerator, denominator].reduce((a, b) => (a > b ? a : b));

function compareValues(first: QPoly | undefined, second: QPoly | undefined): number {
  if (!first || !second) return Number(!first) - Number(!second);
  const [a, b] = [first.coefficient(0), second.coefficient(0)];
  return sign(heightOf(a) - heightOf(b)) || sign(a.sub(b).numerator);
}

/** The order in which rational points are listed. */
export const compareRationalPlaces = (a: Place, b: Place): number => compareValues(a.x, b.x) || compareValues(a.y, b.y);

/** {@link searchPoints}, as places. */
export function searchPlaces(curve: Curve, options: SearchOptions): { places: Place[]; height: number } {
  const { height: wanted = DEFAULT_HEIGHT, onProgress } = options;
  checkHeight(wanted);
  const atInfinity = placesAbove(curve, 'inf').filter((place) => place.degree === 1);
  for (let height = wanted; ; height >>= 1) {
    const abscissas = sieveAbscissas(curve.polynomial, height, MOST_ABSCISSAS, (done) => {
      if (done % ROWS_BETWEEN_REPORTS === 0) onProgress?.({ stage: 'Point search', done, total: height });
    });
    if (!abscissas) continue;
    const finite = abscissas.flatMap(([a, b]) => rationalPlacesAbove(curve, Rational.of(BigInt(a), BigInt(b))));
    return { places: [...finite, ...atInfinity].sort(compareRationalPlaces), height };
  }
}

/**
 * All rational points of the smooth curve whose x is infinite or of bounded height. Each branch through a singular
 * point counts, and y may have any height.
 *
 * @example
 * ```ts
 * import { Curve, searchPoints } from 'chabauty';
 *
 * searchPoints(Curve.parse('y^2 = x^5 + 1')).points.join('; '); // => -1,0; 0,-1; 0,1; inf
 * ```
 */
export function searchPoints(curve: Curve, options: SearchOptions = {}): PointSearch {
  const { places, height } = searchPlaces(curve, options);
  return {
    points: places.map((place) => Point.fromPlace(place)),
    height,
    heightAsked: options.height ?? DEFAULT_HEIGHT,
  };
}
