import type { Bivariate } from 'poly-series';
import { type FibreTable, fibreTables } from './fibre-table.js';

/** Primes up to here strike out 32 numerators at a time. A prime's patterns cost 32ℓ² steps to make. */
const WORD_PRIME_BOUND = 60;
/** The rest test the survivors one by one. Each removes about a third of them or more, if it removes any. */
const PRIME_BOUND = 500;

export const wordGcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : wordGcd(b, a % b));

/** Bit j of word i says whether (first + 32i + j)/b is admitted. The words repeat with period ℓ. */
function pattern(table: FibreTable, first: number, b: number): Int32Array {
  const { prime } = table;
  const admitted = Uint8Array.from({ length: prime }, (_, i) => (table.admits(first + i, b) ? 1 : 0));
  const words = new Int32Array(prime);
  for (let bit = 0, i = 0; bit < 32 * prime; bit++) {
    words[bit >> 5] |= admitted[i] << (bit & 31);
    if (++i === prime) i = 0;
  }
  return words;
}

function intersect(row: Int32Array, words: Int32Array): void {
  for (let i = 0, k = 0; i < row.length; i++) {
    row[i] &= words[k];
    if (++k === words.length) k = 0;
  }
}

/**
 * The fractions a/b in lowest terms, with |a| and b at most `height`, above which the equation is soluble modulo every
 * small prime. They include the x of every rational point of that height. Undefined if there are more than `most`.
 */
export function sieveAbscissas(
  equation: Bivariate,
  height: number,
  most: number,
  onRow?: (denominator: number) => void,
): [a: number, b: number][] | undefined {
  const tables = fibreTables(equation, PRIME_BOUND);
  const wordTables = tables.filter((table) => table.prime <= WORD_PRIME_BOUND && table.emptyFibres().length > 0);
  const laterTables = tables.filter((table) => table.prime > WORD_PRIME_BOUND);
  const patterns = wordTables.map((): Int32Array[] => []);
  const row = new Int32Array(Math.ceil((2 * height + 1) / 32));
  const survivors: [number, number][] = [];
  for (let b = 1; b <= height; b++) {
    onRow?.(b);
    row.fill(-1);
    for (let k = 0; k < wordTables.length; k++) {
      const residue = b % wordTables[k].prime;
      patterns[k][residue] ??= pattern(wordTables[k], -height, residue);
      intersect(row, patterns[k][residue]);
    }
    for (let i = 0; i < row.length; i++) {
      for (let word = row[i]; word !== 0; word &= word - 1) {
        const a = 32 * i + 31 - Math.clz32(word & -word) - height;
        if (a > height || !laterTables.every((table) => table.admits(a, b)) || wordGcd(a, b) !== 1) continue;
        if (survivors.push([a, b]) > most) return undefined;
      }
    }
  }
  return survivors;
}

/** Primes up to here sieve the polynomials. Only those at which a polynomial has a root say anything about it. */
const POLYNOMIAL_PRIME_BOUND = 200;

/**
 * Primitive polynomials of this degree, with coefficients of size at most `height` and some of size above `skipped`,
 * none of whose simple roots modulo a small prime has an empty fibre. They include the minimal polynomial of x at every
 * point whose field x generates.
 */
export function* sievePolynomials(
  equation: Bivariate,
  degree: number,
  height: number,
  skipped = 0,
): Generator<number[]> {
  const tables = fibreTables(equation, POLYNOMIAL_PRIME_BOUND).map((t) => ({ prime: t.prime, empty: t.emptyFibres() }));
  const width = 2 * height + 1;
  const open = new Uint8Array(width);
  for (let index = 0; index < height * width ** (degree - 1); index++) {
    const upper = Array.from({ length: degree }, (_, i) => {
      const digit = Math.floor(index / width ** i) % width;
      return i === degree - 1 ? digit + 1 : digit - height;
    });
    open.fill(1);
    let remaining = width;
    for (let k = 0; k < tables.length && remaining > 0; k++) {
      const { prime, empty } = tables[k];
      for (const x of empty) {
        let value = 0;
        let slope = 0;
        for (let i = degree - 1; i >= 0; i--) {
          slope = slope * x + (i + 1) * upper[i];
          value = (value + upper[i]) * x;
        }
        // A simple root lifts to Q_ℓ, where the point would then have to lie.
        if (slope % prime === 0) continue;
        for (let c = (((height - value) % prime) + prime) % prime; c < width; c += prime) {
          remaining -= open[c];
          open[c] = 0;
        }
      }
    }
    for (let c = 0; c < width && remaining > 0; c++) {
      if (!open[c]) continue;
      const f = [c - height, ...upper];
      if (f.some((a) => Math.abs(a) > skipped) && f.reduce(wordGcd) === 1) yield f;
    }
  }
}
