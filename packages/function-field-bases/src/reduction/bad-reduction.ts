import { MathError } from 'padic-numbers';
import { isPrime } from 'padic-numbers/internal';

const PRIMES_SUGGESTED = 3;
/** Bounds the cost of a refusal when a stricter condition than good reduction never holds. */
const PRIMES_EXAMINED = 40;

/** The primes nearest to p, other than p, that pass a test. */
export function nearestPrimes(p: bigint, works: (prime: bigint) => boolean): bigint[] {
  const found: bigint[] = [];
  const isDone = (examined: number): boolean => found.length === PRIMES_SUGGESTED || examined === PRIMES_EXAMINED;
  for (let step = 1n, examined = 0; !isDone(examined); step = step > 0n ? -step : 1n - step) {
    if (p + step < 2n || !isPrime(p + step)) continue;
    examined += 1;
    if (works(p + step)) found.push(p + step);
  }
  return found.sort((a, b) => Number(a - b));
}

/** A BAD_REDUCTION error: its cause in whole sentences, then the nearest primes that work. */
export function badReduction(cause: string, p: bigint, works: (prime: bigint) => boolean): MathError {
  const primes = nearestPrimes(p, works);
  const step = primes.length > 0 ? `Use another prime: the nearest that work are ${primes.join(', ')}.` : '';
  return new MathError('BAD_REDUCTION', `${cause} ${step || 'No prime nearby works either, so try another model.'}`);
}
