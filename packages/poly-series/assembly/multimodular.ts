// The way from residues modulo p^n to words modulo the transform primes, and back.
import {
  accumulatorBytes,
  addProducts,
  clearAccumulator,
  LIMB_BITS,
  laneMask,
  limbCount,
  reduceAccumulator,
} from './limbs';
import { fold, montgomeryReduce, shoupProduct, shoupQuotient, wordInverse } from './word';

/** This many products of a limb and a word stay within the range of one Montgomery reduction. */
const LIMBS_PER_REDUCTION: usize = 16;

function productModPrime(a: u32, b: u32, q: u32): u32 {
  return <u32>((<u64>a * b) % q);
}

export function powerModPrime(base: u32, exponent: u32, q: u32): u32 {
  let result: u32 = 1;
  for (let rest = exponent, square = base; rest > 0; rest >>= 1) {
    if (rest & 1) result = productModPrime(result, square, q);
    square = productModPrime(square, square, q);
  }
  return result;
}

function storeWithQuotient(at: usize, w: u32, q: u32): void {
  store<u32>(at, w);
  store<u32>(at, shoupQuotient(w, q), 4);
}

/** The roots of unity w_(-1), …, w_(count - 1) in bit-reversed order, from a quadratic non-residue. */
export function fillTwiddles(table: usize, count: u32, q: u32, nonResidue: u32): void {
  storeWithQuotient(table, q - 1, q);
  storeWithQuotient(table + 8, 1, q);
  for (let level: u32 = 1; level < count; level *= 2) {
    const root = powerModPrime(nonResidue, (q - 1) / (4 * level), q);
    for (let j: u32 = 0; j < level; j++) {
      storeWithQuotient(table + 8 * (1 + level + j), productModPrime(load<u32>(table + 8 * (1 + j)), root, q), q);
    }
  }
}

/** Lays the rows of a matrix out `pitch` bytes apart, modulo q, in a buffer of `size` bytes that is otherwise zero. */
export function loadResidues(
  to: usize,
  size: usize,
  pitch: usize,
  from: usize,
  limbStep: usize,
  rowStep: usize,
  limbs: usize,
  rows: usize,
  columns: usize,
  prime: u32,
  work: usize,
): void {
  memory.fill(to, 0, size);
  if (limbs === 1) {
    for (let r: usize = 0; r < rows; r++) memory.copy(to + r * pitch, from + r * rowStep, 4 * columns);
    return;
  }
  let weight = <u32>(((<u64>1) << 32) % prime);
  for (let l: usize = 0; l < limbs; l++) {
    store<u32>(work + 4 * l, weight);
    weight = productModPrime(weight, 1 << LIMB_BITS, prime);
  }
  const q = i32x4.splat(prime);
  const qInverse = i32x4.splat(wordInverse(prime));
  for (let r: usize = 0; r < rows; r++) {
    for (let c: usize = 0; c < columns; c += 4) {
      const source = from + r * rowStep + 4 * c;
      let residue = i32x4.splat(0);
      for (let l: usize = 0; l < limbs; ) {
        let low = i64x2.splat(0);
        let high = low;
        for (const end = min(limbs, l + LIMBS_PER_REDUCTION); l < end; l++) {
          const limb = v128.load(source + l * limbStep);
          const w = v128.load32_splat(work + 4 * l);
          low = i64x2.add(low, i64x2.extmul_low_i32x4_u(limb, w));
          high = i64x2.add(high, i64x2.extmul_high_i32x4_u(limb, w));
        }
        residue = fold(i32x4.add(residue, montgomeryReduce(low, high, q, qInverse)), i32x4.add(q, q));
      }
      v128.store(to + r * pitch + 4 * c, v128.and(residue, laneMask(columns - c)));
    }
  }
}

/**
 * The explicit Chinese remainder theorem. With M = Π q_i and y_i = x (M/q_i)^(-1) mod q_i, an integer x in [0, M/2) is
 * Σ y_i M/q_i - M ⌊Σ y_i/q_i + 1/4⌋, and single precision errs by less than 1/4 in that sum for up to 1,024 primes.
 *
 * `table` holds the q_i, then the (M/q_i)^(-1) mod q_i, then limb by limb the M/q_i and -M, modulo p^n and scaled
 * to cancel the Montgomery factors. `leaves` is the factor that the inverse transform left in.
 */
export function reconstruct(
  out: usize,
  outLimbStep: usize,
  outRowStep: usize,
  rows: usize,
  columns: usize,
  residues: usize,
  primeStep: usize,
  pitch: usize,
  leaves: u32,
  primes: usize,
  table: usize,
  modulus: usize,
  work: usize,
): void {
  const limbs = limbCount(modulus);
  const digits = work + accumulatorBytes(limbs);
  const factors = digits + 16 * (primes + 1);
  for (let i: usize = 0; i < primes; i++) {
    const q = load<u32>(table + 4 * i);
    const unscale = <u32>(((<u64>(q - (q - 1) / leaves)) << 32) % q);
    storeWithQuotient(factors + 16 * i, productModPrime(unscale, load<u32>(table + 4 * (primes + i)), q), q);
    store<u32>(factors + 16 * i, q, 8);
    store<f32>(factors + 16 * i, <f32>1 / <f32>q, 12);
  }
  for (let r: usize = 0; r < rows; r++) {
    for (let c: usize = 0; c < columns; c += 4) {
      let fraction = f32x4.splat(0.25);
      for (let i: usize = 0; i < primes; i++) {
        const at = factors + 16 * i;
        const q = v128.load32_splat(at, 8);
        const residue = v128.load(residues + i * primeStep + r * pitch + 4 * c);
        const digit = fold(shoupProduct(residue, v128.load32_splat(at), v128.load32_splat(at, 4), q), q);
        v128.store(digits + 16 * i, digit);
        fraction = f32x4.add(fraction, f32x4.mul(f32x4.convert_i32x4_s(digit), v128.load32_splat(at, 12)));
      }
      v128.store(digits + 16 * primes, i32x4.trunc_sat_f32x4_s(fraction));
      clearAccumulator(work, limbs + 3);
      addProducts(work, table + 8 * primes, 4 * (primes + 1), limbs, digits, 0, 1, primes + 1, true);
      reduceAccumulator(out + r * outRowStep + 4 * c, outLimbStep, work, 2, modulus);
    }
  }
}
