import { MathError } from 'padic-numbers';
import { abs, bitLength, gcd, mod, modular, nextPrime } from 'padic-numbers/internal';
import { type DegreePart, distinctDegreeParts, equalDegreeFactors, subproductDegrees } from '../finite/factor.js';
import { PolynomialRing, primeField, type Residue } from '../finite/index.js';
import { liftFactors } from './hensel.js';

/** Each further prime costs a distinct-degree factorisation, and is less likely to rule out a degree. */
const PRIMES_COMPARED = 5;
/** Recombination is exponential on rare polynomials, such as Swinnerton-Dyer's. This is some seconds of it. */
const MAX_SUBSETS = 2 ** 24;

interface Image {
  readonly ring: PolynomialRing<Residue>;
  readonly reduced: Residue[];
}

/** The monic images of a squarefree f at the odd primes that keep its degree and keep it squarefree. */
export function* separableImages(f: readonly bigint[]): Generator<Image, never> {
  for (let p = 3n; ; p = nextPrime(p)) {
    if (f[f.length - 1] % p === 0n) continue;
    const ring = new PolynomialRing(primeField(p));
    const reduced = ring.monic(ring.fromIntegers(f));
    if (ring.gcd(reduced, ring.derivative(reduced)).length === 1) yield { ring, reduced };
  }
}

/** The representative of a that is nearest to 0. */
export function centred(a: bigint, modulus: bigint): bigint {
  const rest = mod(a, modulus);
  return 2n * rest > modulus ? rest - modulus : rest;
}

/**
 * Mignotte's bound, in bits, on the coefficients of lc(f)/lc(g) * g for a factor g of f. The Mahler measure of that
 * polynomial is at most that of f, so at most sqrt(n + 1) |f|, and a coefficient is at most 2^n times the measure.
 */
function factorBits(f: readonly bigint[]): number {
  return f.reduce((bits, c) => Math.max(bits, bitLength(c)), 0) + f.length + Math.log2(f.length) / 2;
}

/** f/g, if g divides f over Z. */
export function exactQuotient(f: readonly bigint[], g: readonly bigint[]): bigint[] | undefined {
  const degree = g.length - 1;
  const rest = [...f];
  const quotient: bigint[] = [];
  for (let k = f.length - g.length; k >= 0; k--) {
    if (rest[k + degree] % g[degree] !== 0n) return undefined;
    const c = rest[k + degree] / g[degree];
    quotient.push(c);
    for (let i = 0; i <= degree; i++) rest[k + i] -= c * g[i];
  }
  return rest.every((c) => c === 0n) ? quotient.reverse() : undefined;
}

/** The subsets of 0, ..., count - 1 of one size. The same array is reused. */
function* subsets(count: number, size: number): Generator<number[]> {
  const chosen = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    yield chosen;
    let i = size - 1;
    while (i >= 0 && chosen[i] === count - size + i) i -= 1;
    if (i < 0) return;
    chosen[i] += 1;
    for (let j = i + 1; j < size; j++) chosen[j] = chosen[j - 1] + 1;
  }
}

/** Finds the factors over Z among the products of p-adic ones. Bit k of `degrees` allows a factor of degree k. */
function recombine(f: readonly bigint[], lifted: bigint[][], modulus: bigint, degrees: bigint): bigint[][] {
  const found: bigint[][] = [];
  let rest = [...f];
  let unused = lifted;
  let tried = 0;

  const splitOff = (subset: number[]): boolean => {
    if (++tried > MAX_SUBSETS)
      throw new MathError(
        'LIMIT_EXCEEDED',
        `A polynomial of degree ${f.length - 1} has too many factors modulo every prime to be factored over Q. ` +
          'Give its factors one at a time.',
      );
    const degree = subset.reduce((sum, i) => sum + unused[i].length - 1, 0);
    if (((degrees >> BigInt(degree)) & 1n) === 0n) return false;
    const leading = rest[rest.length - 1];
    const constant = subset.reduce((c, i) => centred(c * unused[i][0], modulus), leading);
    if (constant === 0n || (leading * rest[0]) % constant !== 0n) return false;
    const product = subset
      .reduce((g, i) => modular.multiply(g, unused[i], modulus), [leading])
      .map((c) => centred(c, modulus));
    const content = product.reduce((a, b) => gcd(a, b));
    const factor = product.map((c) => c / content);
    const quotient = exactQuotient(rest, factor);
    if (!quotient) return false;
    found.push(factor);
    rest = quotient;
    unused = unused.filter((_, i) => !subset.includes(i));
    return true;
  };
  const splitOffAny = (size: number): boolean => {
    for (const subset of subsets(unused.length, size)) if (splitOff(subset)) return true;
    return false;
  };

  for (let size = 1; 2 * size <= unused.length; ) if (!splitOffAny(size)) size += 1;
  return [...found, rest];
}

/** The irreducible factors of a primitive squarefree polynomial over Z of positive degree, by Zassenhaus's method. */
export function factorSquarefree(f: readonly bigint[]): bigint[][] {
  if (f.length === 2) return [[...f]];
  if (f[0] === 0n) return [[0n, 1n], ...factorSquarefree(f.slice(1))];

  const images = separableImages(f);
  const trivial = 1n | (1n << BigInt(f.length - 1));
  let degrees = -1n;
  let best: { ring: PolynomialRing<Residue>; parts: DegreePart<Residue>[]; count: number } | undefined;
  for (let i = 0; !best || i < PRIMES_COMPARED; i++) {
    const { ring, reduced } = images.next().value;
    const parts = distinctDegreeParts(ring, reduced);
    const count = parts.reduce((sum, { product, degree }) => sum + (product.length - 1) / degree, 0);
    degrees &= subproductDegrees(parts);
    if (degrees === trivial) return [[...f]];
    if (!best || count < best.count) best = { ring, parts, count };
  }

  const { ring, parts } = best;
  const { p } = ring.field;
  // One more bit holds the sign.
  const digits = Math.ceil((factorBits(f) + 1) / Math.log2(Number(p)));
  const factors = parts.flatMap((part) => equalDegreeFactors(ring, part)).map((factor) => factor.map(BigInt));
  return recombine(f, liftFactors(f, factors, p, digits), p ** BigInt(digits), degrees);
}

/** A bound on lc(f) times a root of f, a little weaker than Cauchy's. */
export function scaledRootBound(f: readonly bigint[]): bigint {
  return f.reduce((sum, c) => sum + abs(c), 0n);
}
