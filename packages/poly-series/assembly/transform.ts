// Polynomial products modulo one prime q, by van der Hoeven's truncated Fourier transform.
//
// Node i of the tree holds a remainder modulo x^n - w_i^2, and its children 2i and 2i + 1 those modulo x^(n/2) ∓ w_i.
// Leaves have four coefficients, so no butterfly crosses lanes. Sizes are in bytes. The table holds the pairs
// (w_i, its Shoup quotient) from i = -1 on, with w_(-1) = -1.
import { fold, montgomeryReduce, shoupProduct, shoupQuotient, wordInverse } from './word';

const LEAF: usize = 16;
/** Below this size a subtree stays in the first-level cache, and goes level by level. */
const CACHED: usize = 16384;

let prime: u32 = 0;
let twiddles: usize = 0;

function twiddle(node: usize): usize {
  return twiddles + 8 * node;
}

/** -1/w_i is in the table too, at the mirror image of i within its level. */
function mirrorTwiddle(node: usize): usize {
  return node === 0 ? twiddles - 8 : twiddle(node ^ (<usize>0x7fffffff >> clz(node)));
}

function times(a: v128, pair: usize, q: v128): v128 {
  return shoupProduct(a, v128.load32_splat(pair), v128.load32_splat(pair, 4), q);
}

/** One level, on values in [0, 4q). */
function splitInTwo(data: usize, half: usize, node: usize): void {
  const q = i32x4.splat(prime);
  const twice = i32x4.add(q, q);
  const w = twiddle(node);
  for (let at = data; at < data + half; at += 16) {
    const x = fold(v128.load(at), twice);
    const y = times(v128.load(at + half), w, q);
    v128.store(at, i32x4.add(x, y));
    v128.store(at + half, i32x4.add(i32x4.sub(x, y), twice));
  }
}

/** Two levels, on `count` adjacent nodes. */
function splitInFour(data: usize, quarter: usize, firstNode: usize, count: usize): void {
  const q = i32x4.splat(prime);
  const twice = i32x4.add(q, q);
  let at = data;
  for (let node = firstNode; node < firstNode + count; node++) {
    const w = twiddle(node);
    const below = twiddle(2 * node);
    for (const end = at + quarter; at < end; at += 16) {
      const a = fold(v128.load(at), twice);
      const b = fold(v128.load(at + quarter), twice);
      const c = times(v128.load(at + 2 * quarter), w, q);
      const d = times(v128.load(at + 3 * quarter), w, q);
      const e = fold(i32x4.add(a, c), twice);
      const f = times(i32x4.add(b, d), below, q);
      const g = fold(i32x4.add(i32x4.sub(a, c), twice), twice);
      const h = times(i32x4.add(i32x4.sub(b, d), twice), below + 8, q);
      v128.store(at, i32x4.add(e, f));
      v128.store(at + quarter, i32x4.add(i32x4.sub(e, f), twice));
      v128.store(at + 2 * quarter, i32x4.add(g, h));
      v128.store(at + 3 * quarter, i32x4.add(i32x4.sub(g, h), twice));
    }
    at += 3 * quarter;
  }
}

/** Undoes one level and doubles, on values in [0, 2q). */
function joinTwo(data: usize, half: usize, node: usize): void {
  const q = i32x4.splat(prime);
  const twice = i32x4.add(q, q);
  const w = mirrorTwiddle(node);
  for (let at = data; at < data + half; at += 16) {
    const x = v128.load(at);
    const y = v128.load(at + half);
    v128.store(at, fold(i32x4.add(x, y), twice));
    v128.store(at + half, times(i32x4.add(i32x4.sub(y, x), twice), w, q));
  }
}

function joinFour(data: usize, quarter: usize, firstNode: usize, count: usize): void {
  const q = i32x4.splat(prime);
  const twice = i32x4.add(q, q);
  let at = data;
  for (let node = firstNode; node < firstNode + count; node++) {
    const w = mirrorTwiddle(node);
    const left = mirrorTwiddle(2 * node);
    const right = mirrorTwiddle(2 * node + 1);
    for (const end = at + quarter; at < end; at += 16) {
      const a = v128.load(at);
      const b = v128.load(at + quarter);
      const c = v128.load(at + 2 * quarter);
      const d = v128.load(at + 3 * quarter);
      const e = fold(i32x4.add(a, b), twice);
      const f = times(i32x4.add(i32x4.sub(b, a), twice), left, q);
      const g = fold(i32x4.add(c, d), twice);
      const h = times(i32x4.add(i32x4.sub(d, c), twice), right, q);
      v128.store(at, fold(i32x4.add(e, g), twice));
      v128.store(at + quarter, fold(i32x4.add(f, h), twice));
      v128.store(at + 2 * quarter, times(i32x4.add(i32x4.sub(g, e), twice), w, q));
      v128.store(at + 3 * quarter, times(i32x4.add(i32x4.sub(h, f), twice), w, q));
    }
    at += 3 * quarter;
  }
}

function hasOddDepth(size: usize): bool {
  return (ctz(size / LEAF) & 1) === 1;
}

/** Gives the first `needed` bytes of the leaves, from coefficients that are zero past `filled`. */
function forward(data: usize, size: usize, node: usize, filled: usize, needed: usize): void {
  if (size === LEAF) return;
  const half = size / 2;
  if (needed < size || filled <= half || hasOddDepth(size)) {
    if (filled > half) splitInTwo(data, half, node);
    else if (needed > half) memory.copy(data + half, data, half);
    forward(data, half, 2 * node, min(filled, half), min(needed, half));
    if (needed > half) forward(data + half, half, 2 * node + 1, min(filled, half), needed - half);
  } else if (size > CACHED) {
    const quarter = size / 4;
    splitInFour(data, quarter, node, 1);
    for (let i: usize = 0; i < 4; i++) forward(data + i * quarter, quarter, 4 * node + i, quarter, quarter);
  } else {
    for (let count: usize = 1; count * LEAF < size; count *= 4)
      splitInFour(data, size / count / 4, node * count, count);
  }
}

/** to = α a + β b. */
function combine(to: usize, a: usize, alpha: u32, b: usize, beta: u32, size: usize): void {
  const q = i32x4.splat(prime);
  const alphaQuotient = i32x4.splat(shoupQuotient(alpha, prime));
  const betaQuotient = i32x4.splat(shoupQuotient(beta, prime));
  for (let i: usize = 0; i < size; i += 16) {
    const x = shoupProduct(v128.load(a + i), i32x4.splat(alpha), alphaQuotient, q);
    const y = shoupProduct(v128.load(b + i), i32x4.splat(beta), betaQuotient, q);
    v128.store(to + i, fold(i32x4.add(x, y), i32x4.add(q, q)));
  }
}

/** From `known` bytes of leaves followed by the remaining coefficients, gives all coefficients, times size / LEAF. */
function inverse(data: usize, size: usize, node: usize, known: usize): void {
  if (size === LEAF || known === 0) return;
  const half = size / 2;
  const w = load<u32>(twiddle(node));
  if (known < half) {
    const oneHalf = (prime + 1) / 2;
    combine(data + known, data + known, oneHalf, data + half + known, <u32>((<u64>w * oneHalf) % prime), half - known);
    inverse(data, half, 2 * node, known);
    combine(data, data, 2, data + half, prime - w, half);
  } else if (known < size || hasOddDepth(size)) {
    inverse(data, half, 2 * node, half);
    if (known < size) combine(data + known, data + known - half, 1, data + known, prime - w, size - known);
    inverse(data + half, half, 2 * node + 1, known - half);
    joinTwo(data, half, node);
  } else if (size > CACHED) {
    const quarter = size / 4;
    for (let i: usize = 0; i < 4; i++) inverse(data + i * quarter, quarter, 4 * node + i, quarter);
    joinFour(data, quarter, node, 1);
  } else {
    for (let count = size / LEAF / 4; count > 0; count /= 4) joinFour(data, size / count / 4, node * count, count);
  }
}

function transposeFour(at: usize): void {
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  const e = v128.shuffle<u32>(a, b, 0, 4, 1, 5);
  const f = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
  const g = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
  const h = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
  v128.store(at, v128.shuffle<u64>(e, g, 0, 2));
  v128.store(at, v128.shuffle<u64>(e, g, 1, 3), 16);
  v128.store(at, v128.shuffle<u64>(f, h, 0, 2), 32);
  v128.store(at, v128.shuffle<u64>(f, h, 1, 3), 48);
}

function reduced(at: usize, q: v128): v128 {
  return fold(fold(v128.load(at), i32x4.add(q, q)), q);
}

/** Σ a_i b_i / 2^32 mod q, in [0, 2q), for a_i < q and b_i < 2q. */
function dot(
  a0: v128,
  a1: v128,
  a2: v128,
  a3: v128,
  b0: v128,
  b1: v128,
  b2: v128,
  b3: v128,
  q: v128,
  qInverse: v128,
): v128 {
  const low = i64x2.add(
    i64x2.add(i64x2.extmul_low_i32x4_u(a0, b0), i64x2.extmul_low_i32x4_u(a1, b1)),
    i64x2.add(i64x2.extmul_low_i32x4_u(a2, b2), i64x2.extmul_low_i32x4_u(a3, b3)),
  );
  const high = i64x2.add(
    i64x2.add(i64x2.extmul_high_i32x4_u(a0, b0), i64x2.extmul_high_i32x4_u(a1, b1)),
    i64x2.add(i64x2.extmul_high_i32x4_u(a2, b2), i64x2.extmul_high_i32x4_u(a3, b3)),
  );
  return montgomeryReduce(low, high, q, qInverse);
}

/** Leaf by leaf, a = a b / 2^32 modulo x^4 ∓ w. Each lane takes one leaf. */
function multiplyLeaves(a: usize, b: usize, size: usize): void {
  const q = i32x4.splat(prime);
  const qInverse = i32x4.splat(wordInverse(prime));
  const oddLanes = i32x4(0, -1, 0, -1);
  for (let i: usize = 0; i < size; i += 64) {
    transposeFour(a + i);
    if (a !== b) transposeFour(b + i);
    const pairs = v128.load(twiddle(i / 32));
    const parents = v128.shuffle<u32>(pairs, pairs, 0, 0, 2, 2);
    const w = v128.bitselect(i32x4.sub(q, parents), parents, oddLanes);
    const quotient = v128.xor(v128.shuffle<u32>(pairs, pairs, 1, 1, 3, 3), oddLanes);
    const a0 = reduced(a + i, q);
    const a1 = reduced(a + i + 16, q);
    const a2 = reduced(a + i + 32, q);
    const a3 = reduced(a + i + 48, q);
    const b0 = reduced(b + i, q);
    const b1 = reduced(b + i + 16, q);
    const b2 = reduced(b + i + 32, q);
    const b3 = reduced(b + i + 48, q);
    const c1 = shoupProduct(b1, w, quotient, q);
    const c2 = shoupProduct(b2, w, quotient, q);
    const c3 = shoupProduct(b3, w, quotient, q);
    v128.store(a + i, dot(a0, a1, a2, a3, b0, c3, c2, c1, q, qInverse));
    v128.store(a + i, dot(a0, a1, a2, a3, b1, b0, c3, c2, q, qInverse), 16);
    v128.store(a + i, dot(a0, a1, a2, a3, b2, b1, b0, c3, q, qInverse), 32);
    v128.store(a + i, dot(a0, a1, a2, a3, b3, b2, b1, b0, q, qInverse), 48);
    transposeFour(a + i);
  }
}

/**
 * a = a b · (size / LEAF) / 2^32 mod q, where a and b may be the same buffer. Both have `size` bytes, a power of two;
 * the product must fit in `needed` bytes, a multiple of 64.
 */
export function convolve(
  a: usize,
  aFilled: usize,
  b: usize,
  bFilled: usize,
  size: usize,
  needed: usize,
  q: u32,
  table: usize,
): void {
  prime = q;
  twiddles = table + 8;
  forward(a, size, 0, aFilled, needed);
  if (a !== b) forward(b, size, 0, bFilled, needed);
  multiplyLeaves(a, b, needed);
  memory.fill(a + needed, 0, size - needed);
  inverse(a, size, 0, needed);
}
