import { MathError } from './errors.js';
import { bitLength, mod, powerMod } from './integers.js';

const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

/** Testing a larger number would take seconds. */
const MAX_PRIME_BITS = 4096;

/** The Baillie–PSW test. It is proved below 2^64, and no composite is known to pass it. */
export function isPrime(value: bigint | number): boolean {
  if (typeof value === 'number' && !Number.isSafeInteger(value)) return false;
  const n = BigInt(value);
  if (n < 2n) return false;
  for (const q of SMALL_PRIMES) if (n % q === 0n) return n === q;
  return n < 41n * 41n || (isStrongProbablePrime(n) && !isSquare(n) && isStrongLucasProbablePrime(n));
}

/** The least prime above n. */
export function nextPrime(n: bigint | number): bigint {
  let candidate = n < 2 ? 2n : BigInt(n) + 1n;
  while (!isPrime(candidate)) candidate += 1n;
  return candidate;
}

/** p as a bigint, or a NOT_PRIME error. */
export function checkedPrime(p: bigint | number): bigint {
  if (typeof p !== 'bigint' && !Number.isSafeInteger(p))
    throw new MathError(
      'NOT_PRIME',
      `p = ${String(p)} is not an exact integer. Give a prime, as a bigint if it is large.`,
    );
  const n = BigInt(p);
  if (bitLength(n) > MAX_PRIME_BITS)
    throw new MathError('LIMIT_EXCEEDED', `p has more than ${MAX_PRIME_BITS} bits. Choose a smaller prime.`);
  if (isPrime(n)) return n;
  const hint = n < 1n << 128n ? `, such as ${nextPrime(n)}` : '';
  throw new MathError('NOT_PRIME', `p = ${n} is not prime. Choose a prime${hint}.`);
}

/** The floor of the square root of n >= 0. */
export function integerSqrt(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt((bitLength(n) + 1) >> 1);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}

const isSquare = (n: bigint): boolean => integerSqrt(n) ** 2n === n;

function splitTwos(n: bigint): { odd: bigint; twos: number } {
  const twos = bitLength(n & -n) - 1;
  return { odd: n >> BigInt(twos), twos };
}

/** Miller–Rabin to base 2. */
function isStrongProbablePrime(n: bigint): boolean {
  const { odd, twos } = splitTwos(n - 1n);
  let x = powerMod(2n, odd, n);
  if (x === 1n) return true;
  for (let i = 0; i < twos; i++) {
    if (x === n - 1n) return true;
    x = (x * x) % n;
  }
  return false;
}

function jacobi(top: bigint, bottom: bigint): number {
  let [a, n, sign] = [mod(top, bottom), bottom, 1];
  while (a !== 0n) {
    for (; a % 2n === 0n; a /= 2n) if (n % 8n === 3n || n % 8n === 5n) sign = -sign;
    if (a % 4n === 3n && n % 4n === 3n) sign = -sign;
    [a, n] = [n % a, a];
  }
  return n === 1n ? sign : 0;
}

/** The strong Lucas test with Selfridge's parameters. Assumes that n is odd and not a square. */
function isStrongLucasProbablePrime(n: bigint): boolean {
  let d = 5n;
  while (jacobi(d, n) !== -1) d = d > 0n ? -d - 2n : 2n - d;
  const q = (1n - d) / 4n;
  const half = (a: bigint): bigint => mod((a % 2n === 0n ? a : a + n) / 2n, n);
  const { odd, twos } = splitTwos(n + 1n);
  let [u, v, qPower] = [0n, 2n, 1n];
  for (const bit of odd.toString(2)) {
    [u, v, qPower] = [(u * v) % n, mod(v * v - 2n * qPower, n), (qPower * qPower) % n];
    if (bit === '1') [u, v, qPower] = [half(u + v), half(d * u + v), mod(qPower * q, n)];
  }
  if (u === 0n) return true;
  for (let i = 0; i < twos; i++) {
    if (v === 0n) return true;
    [v, qPower] = [mod(v * v - 2n * qPower, n), (qPower * qPower) % n];
  }
  return false;
}
