/** The choice among primes. Each attempt is rigorous by itself, so this decides only which one is reported. */
import type { EngineChoice } from 'coleman-integrals/internal';
import { type PrimeOutcome, type Request, runAtPrime } from './at-prime.js';
import { PRIMES_PURSUED } from './budgets.js';
import type { KnownClasses } from './known-classes.js';
import { type Judgement, judge, openZeroCount } from './verdict.js';

export type Attempt = PrimeOutcome & Judgement;

/** Best first. A higher proved rank or a further point makes other attempts out of date; then fewer open zeros win. */
export const byMerit = (a: Attempt, b: Attempt): number =>
  b.classes.length - a.classes.length ||
  b.rationalPlaces.length - a.rationalPlaces.length ||
  Number(b.verdict === 'complete') - Number(a.verdict === 'complete') ||
  openZeroCount(a) - openZeroCount(b);

export function attemptAt(choice: EngineChoice, known: KnownClasses, request: Request): Attempt {
  const outcome = runAtPrime(choice, known, request);
  return { ...outcome, ...judge(outcome, request.rank ?? outcome.classes.length) };
}

/**
 * Tries primes until one gives a verdict other than `candidates`. A new prime is cheaper than more precision, and
 * usually more use, so the precision rises only afterwards, at the most promising ones.
 */
export function attemptPrimes(choices: Iterable<EngineChoice>, known: KnownClasses, request: Request): Attempt[] {
  const attempts: Attempt[] = [];
  for (const choice of choices) {
    const attempt = attemptAt(choice, known, { ...request, patient: false });
    attempts.push(attempt);
    if (attempt.verdict !== 'candidates') return attempts;
  }
  for (const first of attempts.toSorted(byMerit).slice(0, PRIMES_PURSUED)) {
    const attempt = attemptAt(first.choice, known, request);
    attempts[attempts.indexOf(first)] = attempt;
    if (attempt.verdict !== 'candidates') break;
  }
  return attempts;
}
