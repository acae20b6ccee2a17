// Sums of products modulo m = p^n, four residues at a time.
//
// A residue is `limbs` words of 29 bits, in Montgomery form with R = 2^(29 (limbs + 1)), or R = 1 when p = 2.
// A modulus record holds: limbs, -1/m mod 2^29 (0 when p = 2), then the limbs of m (of m - 1 when p = 2).
// An accumulator is a list of columns, each four 64-bit lanes; column c has weight 2^(29 c).

export const LIMB_BITS: i32 = 29;
export const LIMB_MASK: u32 = (1 << LIMB_BITS) - 1;
const COLUMN: usize = 32;
/** Products are below 2^59, so this many fit in 64 bits beside a carry. */
const PRODUCTS_BETWEEN_CARRIES: usize = 30;

export function limbCount(modulus: usize): usize {
  return load<u32>(modulus);
}

export function accumulatorBytes(limbs: usize): usize {
  return (2 * limbs + 3) * COLUMN;
}

export function clearAccumulator(sum: usize, columns: usize): void {
  const zero = i32x4.splat(0);
  for (let at = sum, end = sum + columns * COLUMN; at < end; at += COLUMN) {
    v128.store(at, zero);
    v128.store(at, zero, 16);
  }
}

export function lowWords(low: v128, high: v128): v128 {
  return v128.shuffle<u32>(low, high, 0, 2, 4, 6);
}

/** All ones in the first `count` lanes. */
export function laneMask(count: usize): v128 {
  return i32x4.lt_u(i32x4(0, 1, 2, 3), i32x4.splat(<i32>count));
}

function addToColumn(column: usize, low: v128, high: v128): void {
  v128.store(column, i64x2.add(v128.load(column), low));
  v128.store(column, i64x2.add(v128.load(column, 16), high), 16);
}

function spill(column: usize, low: v128, high: v128): void {
  const mask = i64x2.splat(LIMB_MASK);
  addToColumn(column, v128.and(low, mask), v128.and(high, mask));
  addToColumn(column + COLUMN, i64x2.shr_u(low, LIMB_BITS), i64x2.shr_u(high, LIMB_BITS));
}

/** Adds Σ a_i b_i, i < terms. Each b_i is a vector; each a_i is one word for all lanes if `shared`, else a vector. */
export function addProducts(
  sum: usize,
  a: usize,
  aLimbStep: usize,
  aLimbs: usize,
  b: usize,
  bLimbStep: usize,
  bLimbs: usize,
  terms: usize,
  shared: bool,
): void {
  const aTermStep: usize = shared ? 4 : 16;
  for (let c: usize = 0; c < aLimbs + bLimbs - 1; c++) {
    const first: usize = c < bLimbs ? 0 : c - bLimbs + 1;
    const pairs = min(c, aLimbs - 1) + 1 - first;
    // Column c sums over terms and over pairs of limbs. The longer of the two goes in the inner loop.
    const byTerm = terms >= pairs;
    const xStep = byTerm ? aTermStep : aLimbStep;
    const yStep = byTerm ? <usize>16 : <usize>0 - bLimbStep;
    let xLine = a + first * aLimbStep;
    let yLine = b + (c - first) * bLimbStep;
    let low = i64x2.splat(0);
    let high = low;
    let room = PRODUCTS_BETWEEN_CARRIES;
    for (let lines = byTerm ? pairs : terms; lines > 0; lines--) {
      let x = xLine;
      let y = yLine;
      for (let left = byTerm ? terms : pairs; left > 0; ) {
        const run = min(left, room);
        const end = y + run * yStep;
        if (shared) {
          do {
            const u = v128.load32_splat(x);
            const v = v128.load(y);
            low = i64x2.add(low, i64x2.extmul_low_i32x4_u(u, v));
            high = i64x2.add(high, i64x2.extmul_high_i32x4_u(u, v));
            x += xStep;
            y += yStep;
          } while (y !== end);
        } else {
          do {
            const u = v128.load(x);
            const v = v128.load(y);
            low = i64x2.add(low, i64x2.extmul_low_i32x4_u(u, v));
            high = i64x2.add(high, i64x2.extmul_high_i32x4_u(u, v));
            x += xStep;
            y += yStep;
          } while (y !== end);
        }
        left -= run;
        room -= run;
        if (room === 0) {
          spill(sum + c * COLUMN, low, high);
          low = i64x2.splat(0);
          high = low;
          room = PRODUCTS_BETWEEN_CARRIES;
        }
      }
      xLine += byTerm ? aLimbStep : aTermStep;
      yLine += byTerm ? <usize>0 - bLimbStep : <usize>16;
    }
    spill(sum + c * COLUMN, low, high);
  }
}

function carryUp(column: usize): void {
  addToColumn(
    column + COLUMN,
    i64x2.shr_u(v128.load(column), LIMB_BITS),
    i64x2.shr_u(v128.load(column, 16), LIMB_BITS),
  );
}

function columnWords(column: usize): v128 {
  return lowWords(v128.load(column), v128.load(column, 16));
}

/** Writes the limbs skip, …, skip + limbs - 1 of the accumulator. */
export function extractLimbs(out: usize, limbStep: usize, sum: usize, skip: usize, limbs: usize): void {
  for (let c: usize = 0; c < skip + limbs; c++) {
    const column = sum + c * COLUMN;
    carryUp(column);
    if (c >= skip) v128.store(out + (c - skip) * limbStep, v128.and(columnWords(column), i32x4.splat(LIMB_MASK)));
  }
}

/** Brings a value below 2m, whose top limb may have 30 bits, into [0, m). The modulus is odd. */
export function subtractIfLarge(value: usize, limbStep: usize, modulus: usize): void {
  const limbs = limbCount(modulus);
  let borrow = i32x4.splat(0);
  for (let j: usize = 0; j < limbs; j++) {
    const difference = i32x4.sub(v128.load(value + j * limbStep), v128.load32_splat(modulus + 4 * j, 8));
    borrow = i32x4.shr_s(i32x4.add(difference, borrow), 31);
  }
  const small = borrow;
  borrow = i32x4.splat(0);
  for (let j: usize = 0; j < limbs; j++) {
    const limb = v128.andnot(v128.load32_splat(modulus + 4 * j, 8), small);
    const difference = i32x4.add(i32x4.sub(v128.load(value + j * limbStep), limb), borrow);
    borrow = i32x4.shr_s(difference, 31);
    v128.store(value + j * limbStep, v128.and(difference, i32x4.splat(LIMB_MASK)));
  }
}

/** Writes sum / 2^(29 steps) mod m, or sum mod m when p = 2. Assumes sum < m 2^(29 steps). */
export function reduceAccumulator(out: usize, limbStep: usize, sum: usize, steps: usize, modulus: usize): void {
  const limbs = limbCount(modulus);
  const inverse = load<u32>(modulus, 4);
  if (inverse === 0) {
    extractLimbs(out, limbStep, sum, 0, limbs);
    const top = out + (limbs - 1) * limbStep;
    v128.store(top, v128.and(v128.load(top), v128.load32_splat(modulus + 4 * limbs, 4)));
    return;
  }
  for (let i: usize = 0; i < steps; i++) {
    const column = sum + i * COLUMN;
    const quotient = v128.and(i32x4.mul(columnWords(column), i32x4.splat(inverse)), i32x4.splat(LIMB_MASK));
    for (let j: usize = 0; j < limbs; j++) {
      const limb = v128.load32_splat(modulus + 4 * j, 8);
      addToColumn(
        column + j * COLUMN,
        i64x2.extmul_low_i32x4_u(quotient, limb),
        i64x2.extmul_high_i32x4_u(quotient, limb),
      );
    }
    carryUp(column);
    if ((i & 31) === 31) {
      for (let at = column + (limbs - 1) * COLUMN; at > column; at -= COLUMN) {
        const low = v128.load(at);
        const high = v128.load(at, 16);
        clearAccumulator(at, 1);
        spill(at, low, high);
      }
    }
  }
  const result = sum + steps * COLUMN;
  extractLimbs(out, limbStep, result, 0, limbs);
  const top = out + (limbs - 1) * limbStep;
  v128.store(top, v128.or(v128.load(top), i32x4.shl(columnWords(result + limbs * COLUMN), LIMB_BITS)));
  subtractIfLarge(out, limbStep, modulus);
}
