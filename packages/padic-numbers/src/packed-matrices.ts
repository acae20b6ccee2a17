/** Matrices over Z/p^n with each row packed into one bigint, so that a row operation is one product and one sum. */
import { pack, unpack } from './convolution.js';
import { swap } from './elimination.js';
import { bitLength, mod, valuation } from './integers.js';
import type { TowerRing } from './tower-ring.js';

type IntegerRows = readonly (readonly bigint[])[];

/** The bits in which a residue plus this many products of residues cannot overflow. */
const slotWidth = (modulus: bigint, products: number): number => bitLength(modulus * modulus * BigInt(products + 1));

/** a b, not reduced. Assumes entries in [0, modulus), and that b has a row. */
export function packedProduct(a: IntegerRows, b: IntegerRows, modulus: bigint): bigint[][] {
  const width = slotWidth(modulus, b.length);
  const packed = b.map((row) => pack(row, width));
  return a.map((row) =>
    unpack(
      row.reduce((sum, c, k) => (c === 0n ? sum : sum + c * packed[k]), 0n),
      width,
      b[0].length,
    ),
  );
}

export interface PackedInverse {
  /** p^loss times the inverse. */
  readonly rows: bigint[][];
  /** The valuation of the largest elementary divisor. */
  readonly loss: number;
  readonly determinant: bigint;
}

/**
 * The inverse modulo p^digits of some matrix that is congruent to this one modulo p^digits, or undefined if one such
 * matrix is singular. Full pivoting writes it as L D U with L and U unimodular, so only D^-1 divides.
 */
export function packedInverse(ring: TowerRing, matrix: IntegerRows, digits: number): PackedInverse | undefined {
  const n = matrix.length;
  const modulus = ring.power(digits);
  const width = slotWidth(modulus, n);
  const entry = (row: bigint, j: number): bigint => BigInt.asUintN(width, row >> BigInt(j * width)) % modulus;
  const rows = matrix.map((row, i) => pack(row, width) + (1n << BigInt((n + i) * width)));
  const columns = matrix.map((_, j) => j);
  const upper: bigint[][] = [];
  const levels: number[] = [];
  let determinant = 1n;
  let level = 0;
  // Columns with no entry of the current valuation. Row operations cannot give them one, so each is searched once.
  const spent = new Set<number>();

  const findPivot = (k: number): [number, number] | undefined => {
    while (level < digits) {
      let next = digits;
      for (let j = k; j < n; j++) {
        if (spent.has(columns[j])) continue;
        for (let i = k; i < n; i++) {
          const order = valuation(entry(rows[i], columns[j]), ring.p);
          if (order === level) return [i, j];
          next = Math.min(next, order);
        }
        spent.add(columns[j]);
      }
      // If this search skipped no column, it has seen the least valuation that is left.
      level = levels.at(-1) === level ? level + 1 : next;
      spent.clear();
    }
    return undefined;
  };

  for (let k = 0; k < n; k++) {
    const position = findPivot(k);
    if (!position) return undefined;
    swap(rows, k, position[0]);
    swap(columns, k, position[1]);
    const divisor = ring.power(level);
    const pivot = entry(rows[k], columns[k]);
    determinant *= (position[0] !== k) !== (position[1] !== k) ? -pivot : pivot;
    const scale = ring.inverseScalar(pivot / divisor, digits);
    const scaled = unpack(rows[k], width, 2 * n).map((c) => (c * scale) % modulus);
    upper.push(scaled.map((c, j) => (j < n ? c / divisor : c)));
    levels.push(level);
    const packed = pack(scaled, width);
    for (let i = k + 1; i < n; i++) {
      const multiplier = entry(rows[i], columns[k]) / divisor;
      if (multiplier !== 0n) rows[i] += (modulus - multiplier) * packed;
    }
  }

  const inverse = new Array<bigint[]>(n);
  const solved = new Array<bigint>(n);
  for (let k = n - 1; k >= 0; k--) {
    let row = pack(upper[k].slice(n), width) * ring.power(level - levels[k]);
    for (let j = k + 1; j < n; j++) row += mod(-upper[k][columns[j]], modulus) * solved[j];
    inverse[columns[k]] = unpack(row, width, n).map((c) => c % modulus);
    solved[k] = pack(inverse[columns[k]], width);
  }
  return { rows: inverse, loss: level, determinant };
}
