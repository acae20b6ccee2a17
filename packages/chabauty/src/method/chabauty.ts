import { chooseEngine } from 'coleman-integrals/internal';
import { type Curve, type Divisor, type Place, Point } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { requestedPrecision, requestedPrime } from 'rigid-cohomology/internal';
import { searchPlaces } from '../search/rational-points.js';
import { type PrimeOutcome, runAtPrime } from './at-prime.js';
import { KnownClasses } from './known-classes.js';
import { cheapPrimes } from './primes.js';
import type { Chabauty, ChabautyOptions } from './types.js';
import { extraZeros, GENUS_ZERO, type Judgement, judge } from './verdict.js';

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

type Attempt = PrimeOutcome & Judgement;

/** A higher proved rank or a further point makes earlier attempts out of date. After that, fewer open zeros win. */
function isBetter(attempt: Attempt, best: Attempt): boolean {
  const merit = (a: Attempt): number[] => [
    a.classes.length,
    a.rationalPlaces.length,
    Number(a.verdict === 'complete'),
    -extraZeros(a).filter(({ proved }) => !proved).length,
  ];
  const difference = merit(attempt).map((value, i) => value - merit(best)[i]);
  return (difference.find((value) => value !== 0) ?? 0) > 0;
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
  const choices =
    options.p === undefined ? cheapPrimes(curve, options) : [chooseEngine(curve, requestedPrime(options.p), options)];
  const { places, height } = searchPlaces(curve, options);
  const known = new KnownClasses(curve, [...places, ...given], generators, rank);

  const attempts: Attempt[] = [];
  for (const choice of choices) {
    if (curve.genus === 0) {
      const { rationalPlaces } = known;
      attempts.push({
        choice,
        precision,
        classes: [],
        rationalPlaces,
        annihilatingForms: [],
        disks: undefined,
        ...GENUS_ZERO,
      });
      break;
    }
    const outcome = runAtPrime(choice, known, { rank, precision, maxPrecision, onProgress });
    const attempt = { ...outcome, ...judge(outcome, rank ?? outcome.classes.length) };
    attempts.push(attempt);
    if (attempt.verdict !== 'candidates') break;
  }
  const best = attempts.reduce((leader, attempt) => (isBetter(attempt, leader) ? attempt : leader));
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
    primesTried: attempts.map(({ choice, verdict }) => ({ p: choice.model.reduction.p, verdict })),
    model,
    enginesRun,
    checkNote,
  };
}
