import { DivisionByZeroError } from './errors.js';

export const abs = (a: bigint): bigint => (a < 0n ? -a : a);

/** The representative of a in [0, modulus). */
export function mod(a: bigint, modulus: bigint): bigint {
  const rest = a % modulus;
  return rest < 0n ? rest + modulus : rest;
}

export function gcd(a: bigint, b: bigint): bigint {
  let x = abs(a);
  let y = abs(b);
  while (y !== 0n) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return x;
}

export const lcm = (a: bigint, b: bigint): bigint => (a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b));

export function inverseMod(a: bigint, modulus: bigint): bigint {
  let r = modulus;
  let nextR = mod(a, modulus);
  let s = 0n;
  let nextS = 1n;
  while (nextR !== 0n) {
    const quotient = r / nextR;
    const rest = r - quotient * nextR;
    const cofactor = s - quotient * nextS;
    r = nextR;
    s = nextS;
    nextR = rest;
    nextS = cofactor;
  }
  if (r !== 1n) throw new DivisionByZeroError(`${a} has no inverse modulo ${modulus}. Use a unit.`);
  return mod(s, modulus);
}

/** The inverse of a unit modulo p^digits. Each Newton step doubles the right digits, which is quicker than Euclid. */
export function inverseModPower(a: bigint, p: bigint, digits: number): bigint {
  if (digits <= 1) return inverseMod(a, p);
  const modulus = p ** BigInt(digits);
  const reduced = a % modulus;
  const w = inverseModPower(reduced, p, Math.ceil(digits / 2));
  return mod(w * (2n - reduced * w), modulus);
}

export function powerMod(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n % modulus;
  let square = mod(base, modulus);
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = (result * square) % modulus;
    square = (square * square) % modulus;
  }
  return result;
}

/** The exponent of p in a; Infinity for 0. */
export function valuation(a: bigint, p: bigint): number {
  if (a === 0n) return Infinity;
  if (a % p !== 0n) return 0;
  const pairs = valuation(a, p * p);
  return 2 * pairs + ((a / p ** BigInt(2 * pairs)) % p === 0n ? 1 : 0);
}

/** The largest k with p^k <= n, and 0 for n < 1. */
export function floorLog(p: bigint, n: number): number {
  const base = Number(p);
  let k = 0;
  for (let power = base; power <= n; power *= base) k += 1;
  return k;
}

export function bitLength(a: bigint): number {
  if (a === 0n) return 0;
  const hex = abs(a).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}
