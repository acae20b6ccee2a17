import { chooseEngine } from 'coleman-integrals/internal';
import { type Curve, type Divisor, type Place, Point } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { requestedPrecision, requestedPrime } from 'rigid-cohomology/internal';
import { searchPlaces } from '../search/rational-points.js';
import { attemptAt, attemptPrimes, byMerit } from './attempts.js';
import { KnownClasses } from './known-classes.js';
import { cheapPrimes } from './primes.js';
import type { Chabauty, ChabautyOptions } from './types.js';
import { extraZeros } from './verdict.js';

const invalid = (message: string): MathError => new MathError('INVALID_ARGUMENT', message);

export function requireOnCurve(curve: Curve, item: Point | Divisor): void {
  if (!curve.equals(item.curve))
    throw invalid(`${item} lies on ${item.curve}, and not on ${curve}. Use one curve throughout.`);
}

function givenPlace(curve: Curve, point: Point): Place {
  requireOnCurve(curve, point);
  if (point.place && point.isRational) return point.place;
  throw invalid(`The point ${point} is not rational. Give it with its conjugates as a generator, as in [u, y - v].`);
}

/**
 * The rational points of a curve by the method of Chabauty and Coleman. No upper bound for the Mordell–Weil rank is
 * computed: the verdict holds if the rank is at most `rankAssumed`.
 *
 * @throws MathError `INVALID_ARGUMENT` if `rank` is below what the known points and generators prove.
 *
 * @example
 * ```ts
 * import { Curve, chabauty } from 'chabauty';
 *
 * const result = chabauty(Curve.parse('y^2 = x*(x-1)*(x-2)*(x-5)*(x-6)'), { rank: 1 });
 * result.verdict; // => complete
 * result.rationalPoints.length; // => 10
 * ```
 */
export function chabauty(curve: Curve, options: ChabautyOptions = {}): Chabauty {
  const { rank, generators = [], onProgress } = options;
  if (rank !== undefined && !(Number.isInteger(rank) && rank >= 0))
    throw invalid(`The rank is ${rank}. Give a whole number.`);
  const precision = requestedPrecision(options.precision);
  const maxPrecision = options.maxPrecision === undefined ? Infinity : requestedPrecision(options.maxPrecision);
  for (const divisor of generators) requireOnCurve(curve, divisor);
  const given = (options.points ?? []).map((point) => givenPlace(curve, point));
  const choice = options.p === undefined ? undefined : chooseEngine(curve, requestedPrime(options.p), options);
  const { places, height } = searchPlaces(curve, options);
  const known = new KnownClasses(curve, [...places, ...given], generators, rank);

  const request = { rank, precision, maxPrecision, patient: true, onProgress };
  const attempts = choice
    ? [attemptAt(choice, known, request)]
    : attemptPrimes(cheapPrimes(curve, options), known, request);
  const [best] = attempts.toSorted(byMerit);
  const { model, enginesRun, checkNote } = best.choice;
  return {
    curve,
    p: model.reduction.p,
    verdict: best.verdict,
    reason: best.reason,
    rankLowerBound: best.classes.length,
    rankAssumed: rank ?? best.classes.length,
    rankGiven: rank !== undefined,
    rationalPoints: best.rationalPlaces.map((place) => Point.fromPlace(place)),
    extraPoints: extraZeros(best),
    base: curve.genus === 0 ? undefined : known.base,
    generators: best.classes.map(({ divisor }) => known.balanced(divisor)),
    annihilatingForms: best.annihilatingForms,
    disks: best.disks ?? [],
    workingPrecision: best.precision,
    height,
    primesTried: attempts.map((each) => ({ p: each.choice.model.reduction.p, verdict: each.verdict })),
    model,
    enginesRun,
    checkNote,
  };
}
