export { invariant } from './errors.js';
export { henselRoot } from './hensel.js';
export * from './integers.js';
export * as modular from './modular-polynomials.js';
export { checkedPrime, integerSqrt, isPrime, nextPrime } from './primes.js';
export { randomBelow, seededRandom } from './random.js';
