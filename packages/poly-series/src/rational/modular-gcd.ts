/** Euclid's algorithm over Z through word-sized primes, so that no intermediate is larger than the result. */
import { gcd } from 'padic-numbers/internal';
import { type Integers, integerProduct, integerQuotient, primitivePart, trim } from './integer-polynomial.js';
import { ChineseRemainder, toWords, wordEuclid, wordMod, wordPrime } from './word-primes.js';

/**
 * The primitive gcd of non-zero polynomials (Brown's algorithm). A prime that keeps both degrees can only overestimate
 * the gcd's degree, so a common divisor of that degree is the gcd.
 */
export function integerGcd(f: Integers, g: Integers): Integers {
  let lifted: ChineseRemainder | undefined;
  let lead: bigint | undefined;
  for (let index = 0; ; index++) {
    const p = wordPrime(index);
    const a = toWords(f, p);
    const b = toWords(g, p);
    if (a.length < f.length || b.length < g.length) continue;
    const image = wordEuclid(a, b, p).gcd;
    if (image.length === 1) return [1n];
    if (image.length === Math.min(f.length, g.length)) {
      const shorter = primitivePart(f.length < g.length ? f : g);
      if (integerQuotient(f.length < g.length ? g : f, shorter)) return shorter;
      continue;
    }
    if (lifted && image.length > lifted.values.length) continue;
    if (!lifted || image.length < lifted.values.length) lifted = new ChineseRemainder(image.length);
    lead ??= gcd(f[f.length - 1], g[g.length - 1]);
    const scale = Number(lead % BigInt(p));
    const scaled = image.map((c) => wordMod(c * scale, p));
    if (!lifted.include(scaled, p)) continue;
    const candidate = primitivePart(lifted.values);
    if (integerQuotient(f, candidate) && integerQuotient(g, candidate)) return candidate;
  }
}

/** cofactor·g = scale mod f, with scale a non-zero integer. f is primitive, and prime to g, of lower degree. */
export function integerInverse(g: Integers, f: Integers): { cofactor: bigint[]; scale: bigint } {
  // The resultant times the inverse is integral: its coefficients are minors of Sylvester's matrix.
  const lifted = new ChineseRemainder(f.length);
  for (let index = 0; ; index++) {
    const p = wordPrime(index);
    const a = toWords(f, p);
    const b = toWords(g, p);
    if (a.length < f.length || b.length < g.length) continue;
    const { resultant, cofactor: image } = wordEuclid(a, b, p, true);
    if (resultant === 0 || !lifted.include([resultant, ...image.map((c) => wordMod(c * resultant, p))], p)) continue;
    const [scale, ...cofactor] = lifted.values;
    const error = integerProduct(trim(cofactor), g);
    error[0] -= scale;
    if (integerQuotient(trim(error), f)) return { cofactor, scale };
  }
}
