// Arithmetic modulo a prime q < 2^30, four lanes at a time. Values are reduced lazily, as in Harvey's butterflies.
import { lowWords } from './limbs';

function highWords(low: v128, high: v128): v128 {
  return v128.shuffle<u32>(low, high, 1, 3, 5, 7);
}

function multiplyHigh(a: v128, b: v128): v128 {
  return highWords(i64x2.extmul_low_i32x4_u(a, b), i64x2.extmul_high_i32x4_u(a, b));
}

/** From [0, 2 bound) to [0, bound). */
export function fold(a: v128, bound: v128): v128 {
  return i32x4.min_u(a, i32x4.sub(a, bound));
}

/** ⌊2^32 w / q⌋, which makes products by w cheap. */
export function shoupQuotient(w: u32, q: u32): u32 {
  return <u32>(((<u64>w) << 32) / q);
}

/** a w mod q, in [0, 2q), for any a. */
export function shoupProduct(a: v128, w: v128, quotient: v128, q: v128): v128 {
  return i32x4.sub(i32x4.mul(a, w), i32x4.mul(multiplyHigh(a, quotient), q));
}

/** 1/q modulo 2^32, by Newton's iteration from the three bits that q itself gets right. */
export function wordInverse(q: u32): u32 {
  let inverse = q;
  for (let bits = 3; bits < 32; bits *= 2) inverse *= 2 - q * inverse;
  return inverse;
}

/** sum / 2^32 mod q, in [0, 2q), for four 64-bit sums below 2^33 q. */
export function montgomeryReduce(low: v128, high: v128, q: v128, qInverse: v128): v128 {
  const difference = i32x4.sub(highWords(low, high), multiplyHigh(i32x4.mul(lowWords(low, high), qInverse), q));
  return fold(i32x4.add(difference, q), i32x4.add(q, q));
}
