import { expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { isPrime, nextPrime } from './primes.js';

it('counts the primes below 100,000', () => {
  expect(Array.from({ length: 100_000 }, (_, n) => n).filter(isPrime)).toHaveLength(9592);
});

it('rejects strong pseudoprimes, and squares of Wieferich primes', () => {
  const composites = [2047n, 3215031751n, 3825123056546413051n, 318665857834031151167461n, 1093n ** 2n, 3511n ** 2n];
  expect(composites.filter(isPrime)).toEqual([]);
});

it("finds PARI's next primes", () => {
  const starts = Array.from({ length: 60 }, (_, k) => 6n ** BigInt(k + 1));
  expect(starts.map((n) => `${nextPrime(n)}`)).toEqual(gp(starts.map((n) => `nextprime(${n})`)));
});
