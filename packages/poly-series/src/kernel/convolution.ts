import { kernel, scope, workspace } from './arena.js';
import { padded, ResidueMatrix } from './residue-matrix.js';
import { primeCount, remainderTable, transformPrime, twiddleTable } from './transform-primes.js';

// A polynomial in t over Z[u]/(p^n, h) is a matrix: entry (i, j) is its coefficient of u^i t^j.
// Column j of `reduction` is u^(deg h + j) modulo h.

/** Larger transforms are split, so that a product's scratch space stays a fraction of what WebAssembly can hold. */
const LARGEST_SCRATCH_BYTES = 2 ** 30;

/** Terms `from` to `length` - 1 of a b, by whichever method is cheaper. Assumes that there is such a term. */
export function convolve(
  a: ResidueMatrix,
  b: ResidueMatrix,
  reduction: ResidueMatrix,
  length: number,
  from = 0,
): ResidueMatrix {
  if (a.columns > length || b.columns > length) {
    const head = a.slice(0, Math.min(a.columns, length));
    return convolve(head, a === b ? head : b.slice(0, Math.min(b.columns, length)), reduction, length, from);
  }
  if (a.columns > b.columns) return convolve(b, a, reduction, length, from);
  const columns = Math.min(length, a.columns + b.columns - 1);
  const wanted = (all: ResidueMatrix): ResidueMatrix => (from > 0 ? all.slice(from, columns - from) : all);
  const primes = a.columns === 1 ? Infinity : primeCount(a.ring, a.columns * a.rows);
  if (isSchoolbookCheaper(a, b, columns, primes)) return wanted(schoolbookProduct(a, b, reduction, columns, false));
  const words = (2 * a.rows - 1) * padded(a.columns + b.columns - 1);
  if (words > 4 * transformPrime(primes - 1).order || 4 * words * (primes + 4) > LARGEST_SCRATCH_BYTES) {
    return wanted(productByHalves(a, b, reduction, columns));
  }
  return transformProduct(a, b, reduction, columns, primes, from);
}

/** Both costs are in multiplications of limbs; the weight of a transform was fitted to measured times. */
function isSchoolbookCheaper(a: ResidueMatrix, b: ResidueMatrix, columns: number, primes: number): boolean {
  const { limbs } = a.ring;
  const words = (2 * a.rows - 1) * padded(a.columns + b.columns - 1);
  const schoolbook = padded(columns) * a.columns * a.rows * limbs * (a.rows * limbs + 1);
  return schoolbook <= primes * (words * (4 * Math.log2(words) + 3 * limbs) + 1000);
}

export function schoolbookProduct(
  a: ResidueMatrix,
  b: ResidueMatrix,
  reduction: ResidueMatrix,
  columns: number,
  termwise: boolean,
): ResidueMatrix {
  const { ring, rows } = a;
  const aLength = termwise ? 1 : a.columns;
  const out = ResidueMatrix.allocate(ring, rows, columns);
  // biome-ignore format: one line for each operand
  kernel().multiplyShort(
    out.address, out.limbStep, out.rowStep,
    a.address, a.limbStep, a.rowStep, aLength,
    b.address, b.limbStep, b.rowStep, b.columns,
    columns, rows, termwise ? 1 : 0,
    reduction.address, reduction.limbStep, reduction.rowStep,
    ring.record.address, workspace(ring.accumulatorBytes + 16 * ring.limbs * rows * (2 * aLength + 1)),
  );
  return out;
}

export function productByHalves(
  a: ResidueMatrix,
  b: ResidueMatrix,
  reduction: ResidueMatrix,
  columns: number,
): ResidueMatrix {
  const out = ResidueMatrix.zeros(a.ring, a.rows, columns);
  const half = Math.ceil(b.columns / 2);
  scope(() => out.accumulate(convolve(a, b.slice(0, half), reduction, columns)));
  return scope(() => out.accumulate(convolve(a, b.slice(half, b.columns - half), reduction, columns - half), half));
}

/**
 * Kronecker substitution u = t^pitch, a transform modulo each prime, and the Chinese remainder theorem.
 * The unwanted high terms of one power of u may fall on the unwanted low terms of the next.
 */
export function transformProduct(
  a: ResidueMatrix,
  b: ResidueMatrix,
  reduction: ResidueMatrix,
  columns: number,
  primes: number,
  from = 0,
): ResidueMatrix {
  const { ring, rows } = a;
  const terms = a.columns + b.columns - 1;
  const pitch = 4 * padded(Math.max(columns, terms - from));
  const used = (2 * rows - 2) * pitch + 4 * padded(terms);
  const size = Math.max(64, 2 ** Math.ceil(Math.log2(used)));
  const granule = Math.max(64, size / 32);
  const needed = Math.ceil(used / granule) * granule;

  const full = ResidueMatrix.allocate(ring, 2 * rows - 1, columns - from);
  const tables: number[] = [];
  for (let i = 0; i < primes; i++) tables.push(twiddleTable(transformPrime(i), size / 4).address);
  const [aAddress, bAddress, remainders, record] = [a, b, remainderTable(ring, primes), ring.record].map(
    (x) => x.address,
  );
  // The buffers overlap: each prime keeps only its product, and the next one starts right after that.
  const buffers = (primes - 1) * used + 2 * size;
  const base = workspace(buffers + ring.accumulatorBytes + 32 * (primes + 1));
  const { loadResidues, convolve: convolveModPrime, reconstruct } = kernel();
  const filled = (x: ResidueMatrix): number => (rows - 1) * pitch + 4 * x.columns;
  for (let i = 0; i < primes; i++) {
    const { q } = transformPrime(i);
    const first = base + i * used;
    const second = a === b ? first : first + size;
    loadResidues(first, size, pitch, aAddress, a.limbStep, a.rowStep, ring.limbs, rows, a.columns, q, base + buffers);
    if (a !== b)
      loadResidues(
        second,
        size,
        pitch,
        bAddress,
        b.limbStep,
        b.rowStep,
        ring.limbs,
        rows,
        b.columns,
        q,
        base + buffers,
      );
    convolveModPrime(first, filled(a), second, filled(b), size, needed, q, tables[i]);
  }
  // biome-ignore format: one line for each operand
  reconstruct(
    full.address, full.limbStep, full.rowStep, full.rows, full.columns,
    base + 4 * from, used, pitch, size / 16, primes, remainders, record, base + buffers,
  );
  if (rows === 1) return full;
  return reduction.mul(full.window(rows, rows - 1, 0, full.columns)).accumulate(full.window(0, rows, 0, full.columns));
}
