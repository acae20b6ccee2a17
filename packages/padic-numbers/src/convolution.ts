import { bitLength } from './integers.js';

/** Packing and unpacking cost about as much as this many small products for each coefficient. */
const KRONECKER_OVERHEAD = 10;

const countNonzero = (a: readonly bigint[]): number => a.reduce((count, c) => (c === 0n ? count : count + 1), 0);

/** The product of two polynomials over Z with non-negative coefficients. */
export function convolve(a: readonly bigint[], b: readonly bigint[]): bigint[] {
  if (a.length === 0 || b.length === 0) return [];
  const [termsA, termsB] = [countNonzero(a), countNonzero(b)];
  if (termsA * termsB > KRONECKER_OVERHEAD * (a.length + b.length)) return convolveKronecker(a, b);
  return termsA <= termsB ? convolveSchoolbook(a, b) : convolveSchoolbook(b, a);
}

/** Quickest when the sparser factor comes first. */
export function convolveSchoolbook(a: readonly bigint[], b: readonly bigint[]): bigint[] {
  const product = new Array<bigint>(a.length + b.length - 1).fill(0n);
  for (let i = 0; i < a.length; i++) {
    const c = a[i];
    if (c === 0n) continue;
    for (let j = 0; j < b.length; j++) if (b[j] !== 0n) product[i + j] += c * b[j];
  }
  return product;
}

export function convolveKronecker(a: readonly bigint[], b: readonly bigint[]): bigint[] {
  const width = bitLength(bound(a) * bound(b) * BigInt(Math.min(a.length, b.length)));
  const packed = pack(a, width);
  return unpack(packed * (a === b ? packed : pack(b, width)), width, a.length + b.length - 1);
}

/** A bound on the entries with the bit length of the largest. */
const bound = (a: readonly bigint[]): bigint => a.reduce((bits, c) => bits | c, 1n);

/** The sum of a_i 2^(i * width), for a_i >= 0. Halving keeps the cost near linear. */
export function pack(a: readonly bigint[], width: number, from = 0, to = a.length): bigint {
  if (to - from <= 1) return to > from ? a[from] : 0n;
  const middle = (from + to) >> 1;
  return pack(a, width, from, middle) + (pack(a, width, middle, to) << BigInt(width * (middle - from)));
}

/** The inverse of {@link pack}. */
export function unpack(value: bigint, width: number, count: number, into: bigint[] = []): bigint[] {
  if (count <= 1) {
    if (count === 1) into.push(value);
    return into;
  }
  const low = count >> 1;
  unpack(BigInt.asUintN(width * low, value), width, low, into);
  return unpack(value >> BigInt(width * low), width, count - low, into);
}
