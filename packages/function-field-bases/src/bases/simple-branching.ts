import type { Bivariate } from 'poly-series';
import { evaluateWords, toWords, trimWords, wordEuclid, wordInverse, wordMod, wordPrime } from 'poly-series/internal';

/** The polynomial modulo p that takes these values at 1, 2, 3, …, by Newton's forward differences. */
function interpolate(values: readonly number[], p: number): number[] {
  const divided = [...values];
  for (let k = 1; k < divided.length; k++) {
    const inverse = wordInverse(k, p);
    for (let i = divided.length - 1; i >= k; i--) divided[i] = wordMod((divided[i] - divided[i - 1]) * inverse, p);
  }
  // Horner's rule, in place: entries k and up hold the sum of the terms from the k-th on.
  for (let k = divided.length - 2; k >= 0; k--) {
    for (let i = k; i < divided.length - 1; i++) divided[i] = wordMod(divided[i] - (k + 1) * divided[i + 1], p);
  }
  return trimWords(divided);
}

const slopeOf = (f: readonly number[], p: number): number[] => f.slice(1).map((c, i) => wordMod(c * (i + 1), p));

/**
 * Whether one prime shows that the discriminant of an integral Q, as a binary form of the given degree, has no repeated
 * root, at infinity or elsewhere. Then Horner's order is maximal on both charts. `false` proves nothing.
 */
export function hasSimpleBranching(Q: Bivariate, discriminantDegree: number): boolean {
  const p = wordPrime(0);
  const coefficients = Q.map((c) => toWords(c.numerators, p));
  const values: number[] = [];
  for (let x = 1; x <= discriminantDegree + 1; x++) {
    const fibre = coefficients.map((c) => evaluateWords(c, x, p));
    const lead = fibre[fibre.length - 1];
    if (lead === 0) return false;
    values.push(wordMod(wordEuclid(fibre, slopeOf(fibre, p), p).resultant * wordInverse(lead, p), p));
  }
  const discriminant = interpolate(values, p);
  if (discriminant.length < Math.max(discriminantDegree, 1)) return false;
  return wordEuclid(discriminant, slopeOf(discriminant, p), p).gcd.length === 1;
}
