/** Polynomials over Z/m, constant term first, with entries in [0, m) and no trailing zero. */
import { convolve } from './convolution.js';
import { invariant } from './errors.js';
import { inverseMod, mod } from './integers.js';

type Polynomial = readonly bigint[];

export function reducePolynomial(a: Polynomial, m: bigint): bigint[] {
  const reduced = a.map((c) => mod(c, m));
  while (reduced.at(-1) === 0n) reduced.pop();
  return reduced;
}

export const padded = (a: Polynomial, length: number): bigint[] => Array.from({ length }, (_, i) => a[i] ?? 0n);

export const subtract = (a: Polynomial, b: Polynomial, m: bigint): bigint[] =>
  reducePolynomial(
    padded(a, Math.max(a.length, b.length)).map((c, i) => c - (b[i] ?? 0n)),
    m,
  );

export const multiply = (a: Polynomial, b: Polynomial, m: bigint): bigint[] => reducePolynomial(convolve(a, b), m);

/** The quotient and remainder. The leading coefficient of b must be a unit. */
export function divide(a: Polynomial, b: Polynomial, m: bigint): [bigint[], bigint[]] {
  const degree = b.length - 1;
  const scale = b[degree] === 1n ? 1n : inverseMod(b[degree], m);
  const rest = [...a];
  const quotient = new Array<bigint>(Math.max(0, a.length - degree)).fill(0n);
  for (let k = quotient.length - 1; k >= 0; k--) {
    const c = mod(rest[k + degree] * scale, m);
    quotient[k] = c;
    if (c !== 0n) for (let i = 0; i < degree; i++) if (b[i] !== 0n) rest[k + i] -= c * b[i];
  }
  return [reducePolynomial(quotient, m), reducePolynomial(rest.slice(0, degree), m)];
}

export function powerModulo(a: Polynomial, exponent: bigint, h: Polynomial, m: bigint): bigint[] {
  let result = [1n];
  for (const bit of exponent.toString(2)) {
    result = divide(convolve(result, result), h, m)[1];
    if (bit === '1') result = divide(convolve(result, a), h, m)[1];
  }
  return result;
}

/** The monic gcd over F_p of a and h != 0, and s with s a = gcd modulo h. */
export function extendedGcd(a: Polynomial, h: Polynomial, p: bigint): { gcd: bigint[]; cofactor: bigint[] } {
  let [r, nextR] = [reducePolynomial(h, p), reducePolynomial(a, p)];
  let [s, nextS]: bigint[][] = [[], [1n]];
  while (nextR.length > 0) {
    const [quotient, rest] = divide(r, nextR, p);
    [r, nextR, s, nextS] = [nextR, rest, nextS, subtract(s, multiply(quotient, nextS, p), p)];
  }
  const scale = [inverseMod(r[r.length - 1], p)];
  return { gcd: multiply(r, scale, p), cofactor: multiply(s, scale, p) };
}

export function inverseModulo(a: Polynomial, h: Polynomial, p: bigint): bigint[] {
  const { gcd, cofactor } = extendedGcd(a, h, p);
  invariant(gcd.length === 1, 'the residue to invert is a unit');
  return cofactor;
}

/** Ben-Or's test: a reducible h has a factor of degree k <= deg h / 2, which divides x^(p^k) - x. */
export function isIrreducible(polynomial: Polynomial, p: bigint): boolean {
  const h = reducePolynomial(polynomial, p);
  let power = [0n, 1n];
  for (let k = 1; 2 * k < h.length; k++) {
    power = powerModulo(power, p, h, p);
    if (extendedGcd(subtract(power, [0n, 1n], p), h, p).gcd.length > 1) return false;
  }
  return h.length > 1;
}

/** The first monic irreducible polynomial over F_p of this degree, with small coefficients tried first. */
export function firstIrreducible(degree: number, p: bigint): bigint[] {
  for (let base = 2n; ; base += 1n) {
    // In high degree the binary candidates never run out, and in low degree each round is short.
    for (let index = 1n; index < base ** BigInt(degree); index += 1n) {
      const h = Array.from({ length: degree }, (_, i) => ((index / base ** BigInt(i)) % base) % p);
      if (isIrreducible([...h, 1n], p)) return [...h, 1n];
    }
  }
}
