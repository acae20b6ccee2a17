/** Linear dependence over a number field, through word-sized primes. Elimination in the field itself swells badly. */
import { Rational } from 'padic-numbers';
import { abs, integerSqrt, mod } from 'padic-numbers/internal';
import { type NumberField, QPoly } from 'poly-series';
import { ChineseRemainder, matrices, toWords, wordInverse, wordMod, wordPrime } from 'poly-series/internal';

type Rows = readonly (readonly QPoly[])[];

/** The first n coefficients modulo a prime, unless it divides the denominator. */
function reduce({ numerators, denominator }: QPoly, n: number, prime: number): number[] | undefined {
  const below = Number(denominator % BigInt(prime));
  if (below === 0) return undefined;
  const [words, scale] = [toWords(numerators, prime), wordInverse(below, prime)];
  return Array.from({ length: n }, (_, i) => wordMod((words[i] ?? 0) * scale, prime));
}

/** Each row times 1, a, a², …, in coordinates over Q and modulo a prime. Undefined if a denominator vanishes. */
function flatten({ modulus, degree }: NumberField, rows: Rows, prime: number): number[][] | undefined {
  const relation = reduce(modulus, degree, prime);
  const images = rows.map((row) => row.map((entry) => reduce(entry, degree, prime)));
  if (!relation || images.flat().includes(undefined)) return undefined;
  const timesGenerator = (c: number[]): number[] =>
    relation.map((r, i) => wordMod((i > 0 ? c[i - 1] : 0) - c[degree - 1] * r, prime));
  return (images as number[][][]).flatMap((row) => {
    const multiples = [row];
    while (multiples.length < degree) multiples.push(multiples[multiples.length - 1].map(timesGenerator));
    return multiples.map((multiple) => multiple.flat());
  });
}

/** The weights, ending in 1, of the relation among the fewest leading rows. Undefined if the rows are independent. */
function firstRelation(rows: readonly number[][], prime: number): number[] | undefined {
  const echelon: { pivot: number; entries: Float64Array }[] = [];
  for (const [i, row] of rows.entries()) {
    // The entries past the row's own record how it was combined.
    const entries = new Float64Array(row.length + i + 1);
    entries.set(row);
    entries[row.length + i] = 1;
    for (const { pivot, entries: earlier } of echelon) {
      const c = entries[pivot];
      if (c !== 0)
        for (let k = pivot; k < earlier.length; k++) entries[k] = wordMod(entries[k] - c * earlier[k], prime);
    }
    const pivot = entries.findIndex((c) => c !== 0);
    if (pivot >= row.length) return [...entries.subarray(row.length)];
    const scale = wordInverse(entries[pivot], prime);
    echelon.push({ pivot, entries: entries.map((c) => wordMod(c * scale, prime)) });
  }
  return undefined;
}

/** The small fractions with these residues, if there are such. */
function reconstruct({ values, modulus }: ChineseRemainder): Rational[] | undefined {
  const bound = integerSqrt(modulus / 2n);
  const fractions: Rational[] = [];
  let common = 1n;
  for (const value of values) {
    let [r, a, s, b] = [modulus, mod(value * common, modulus), 0n, 1n];
    while (a > bound) [r, a, s, b] = [a, r % a, b, s - (r / a) * b];
    fractions.push(Rational.of(a, b * common));
    common *= abs(b);
    if (common > bound) return undefined;
  }
  return fractions;
}

function isRelation(field: NumberField, rows: Rows, weights: readonly Rational[]): boolean {
  const { degree } = field;
  const elements = rows.map((_, i) => QPoly.from(weights.slice(i * degree, (i + 1) * degree)));
  return matrices.transpose(rows).every((column) => matrices.dot(field, elements, column).isZero());
}

/**
 * Whether the rows are dependent. Exact: independence modulo one prime proves independence, and a relation is checked
 * in the field. A prime can only make the first relation shorter, and all but finitely many give the true one.
 */
export function areDependent(field: NumberField, rows: Rows): boolean {
  let lifted = new ChineseRemainder(0);
  for (let index = 0, nextTry = 1; ; index++) {
    const prime = wordPrime(index);
    const flat = flatten(field, rows, prime);
    if (!flat) continue;
    const relation = firstRelation(flat, prime);
    if (!relation) return false;
    if (relation.length < lifted.values.length) continue;
    if (relation.length > lifted.values.length) lifted = new ChineseRemainder(relation.length);
    lifted.include(relation, prime);
    if (index < nextTry) continue;
    nextTry = index * 1.5;
    const weights = reconstruct(lifted);
    if (weights && !weights[weights.length - 1].isZero() && isRelation(field, rows, weights)) return true;
  }
}
