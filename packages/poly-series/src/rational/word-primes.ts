/** Polynomials modulo primes below 2^26, whose products are exact in a double. */
import type { Integers } from './integer-polynomial.js';

const found: number[] = [2 ** 26 - 5];

/** The primes below 2^26, from the largest down. */
export function wordPrime(index: number): number {
  for (let candidate = found[found.length - 1] - 2; found.length <= index; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) found.push(candidate);
  }
  return found[index];
}

/** a mod p in [0, p), for |a| < 2^53. The % operator is far slower on doubles. */
export function wordMod(a: number, p: number): number {
  const rest = a - Math.floor(a / p) * p;
  return rest < 0 ? rest + p : rest;
}

export function wordInverse(a: number, p: number): number {
  let r = p;
  let nextR = a;
  let s = 0;
  let nextS = 1;
  while (nextR !== 0) {
    const quotient = Math.floor(r / nextR);
    const rest = r - quotient * nextR;
    const cofactor = s - quotient * nextS;
    r = nextR;
    s = nextS;
    nextR = rest;
    nextS = cofactor;
  }
  return s < 0 ? s + p : s;
}

export function trimWords(a: number[]): number[] {
  while (a.length > 0 && a[a.length - 1] === 0) a.pop();
  return a;
}

export function toWords(a: Integers, p: number): number[] {
  const modulus = BigInt(p);
  const words: number[] = [];
  for (const c of a) {
    const rest = Number(c % modulus);
    words.push(rest < 0 ? rest + p : rest);
  }
  return trimWords(words);
}

export function evaluateWords(a: readonly number[], x: number, p: number): number {
  let value = 0;
  for (let i = a.length - 1; i >= 0; i--) value = wordMod(value * x + a[i], p);
  return value;
}

/** a -= c·x^shift·b, in place. */
function subtractMultiple(a: number[], c: number, shift: number, b: readonly number[], p: number): void {
  while (a.length < b.length + shift) a.push(0);
  for (let j = 0; j < b.length; j++) a[shift + j] = wordMod(a[shift + j] - c * b[j], p);
  trimWords(a);
}

/**
 * Euclid's algorithm on f and g, which it consumes. The gcd is monic. With `wantCofactor`, cofactor·g = gcd mod f.
 */
export function wordEuclid(
  f: number[],
  g: number[],
  p: number,
  wantCofactor = false,
): { gcd: number[]; resultant: number; cofactor: number[] } {
  let [a, b] = [f, g];
  let [s, t]: number[][] = [[], [1]];
  let resultant = 1;
  while (b.length > 0) {
    const lead = b[b.length - 1];
    const inverse = wordInverse(lead, p);
    const degree = a.length - 1;
    while (a.length >= b.length) {
      const c = wordMod(a[a.length - 1] * inverse, p);
      if (wantCofactor) subtractMultiple(s, c, a.length - b.length, t, p);
      subtractMultiple(a, c, a.length - b.length, b, p);
    }
    // Res(a, b) = (−1)^(deg a · deg b) · lead^(deg a − deg r) · Res(b, r), for r = a mod b.
    if (degree & (b.length - 1) & 1) resultant = p - resultant;
    for (let k = Math.max(a.length - 1, 0); k < degree; k++) resultant = wordMod(resultant * lead, p);
    [a, b, s, t] = [b, a, t, s];
  }
  const inverse = a.length > 0 ? wordInverse(a[a.length - 1], p) : 0;
  const monic = (c: number): number => wordMod(c * inverse, p);
  return { gcd: a.map(monic), resultant: a.length === 1 ? resultant : 0, cofactor: s.map(monic) };
}

/** A vector of integers, recovered from its residues as the representatives nearest to zero. */
export class ChineseRemainder {
  readonly values: bigint[];
  modulus = 1n;

  constructor(length: number) {
    this.values = new Array<bigint>(length).fill(0n);
  }

  /** Takes in one more prime, and tells whether the values already fitted it. */
  include(residues: readonly number[], p: number): boolean {
    const prime = BigInt(p);
    const inverse = wordInverse(Number(this.modulus % prime), p);
    let stable = true;
    for (let i = 0; i < this.values.length; i++) {
      const gap = wordMod((residues[i] ?? 0) - Number(this.values[i] % prime), p);
      if (gap === 0) continue;
      const digit = wordMod(gap * inverse, p);
      this.values[i] += this.modulus * BigInt(2 * digit > p ? digit - p : digit);
      stable = false;
    }
    this.modulus *= prime;
    return stable;
  }
}
