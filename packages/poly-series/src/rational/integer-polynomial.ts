/** Polynomials over Z as arrays, constant term first, without leading zeros. */
import { bitLength, gcd } from 'padic-numbers/internal';

export type Integers = readonly bigint[];

/** Drops leading zeros in place. */
export function trim(a: bigint[]): bigint[] {
  while (a.length > 0 && a[a.length - 1] === 0n) a.pop();
  return a;
}

/** The gcd of `start` and the coefficients. */
export function content(a: Integers, start = 0n): bigint {
  let common = start;
  for (let i = a.length - 1; i >= 0 && common !== 1n; i--) if (a[i] !== 0n) common = gcd(a[i], common);
  return common;
}

/** The multiple of a with content 1 and a positive leading coefficient. */
export function primitivePart(a: Integers): Integers {
  if (a.length === 0) return a;
  const common = a[a.length - 1] < 0n ? -content(a) : content(a);
  return common === 1n ? a : a.map((c) => c / common);
}

/** The bit length of the largest coefficient. */
export function heightInBits(a: Integers): number {
  let largest = 0n;
  for (const c of a) {
    const size = c < 0n ? -c : c;
    if (size > largest) largest = size;
  }
  return bitLength(largest);
}

export function schoolbookProduct(a: Integers, b: Integers): bigint[] {
  const product = new Array<bigint>(a.length + b.length - 1).fill(0n);
  for (let i = 0; i < a.length; i++) {
    const c = a[i];
    if (c !== 0n) for (let j = 0; j < b.length; j++) product[i + j] += c * b[j];
  }
  return product;
}

function pack(a: Integers, from: number, to: number, width: number): bigint {
  if (to - from === 1) return a[from];
  const middle = (from + to) >> 1;
  return pack(a, from, middle, width) + (pack(a, middle, to, width) << BigInt(width * (middle - from)));
}

function unpack(value: bigint, count: number, width: number, digits: bigint[]): void {
  if (count === 1) {
    digits.push(value);
    return;
  }
  const half = count >> 1;
  const low = BigInt.asIntN(width * half, value);
  unpack(low, half, width, digits);
  unpack((value - low) >> BigInt(width * half), count - half, width, digits);
}

/** One integer product, at x = 2^width. A coefficient sums at most min(length) products, and needs a sign bit. */
export function kroneckerProduct(a: Integers, b: Integers): bigint[] {
  const width = heightInBits(a) + heightInBits(b) + 32 - Math.clz32(Math.min(a.length, b.length)) + 1;
  const product: bigint[] = [];
  unpack(pack(a, 0, a.length, width) * pack(b, 0, b.length, width), a.length + b.length - 1, width, product);
  return product;
}

const KRONECKER_TERMS = 12;

function termCount(a: Integers): number {
  let count = 0;
  for (const c of a) if (c !== 0n) count++;
  return count;
}

export function integerProduct(a: Integers, b: Integers): bigint[] {
  if (a.length === 0 || b.length === 0) return [];
  const termsOfA = termCount(a);
  const termsOfB = termCount(b);
  if (Math.min(termsOfA, termsOfB) >= KRONECKER_TERMS) return kroneckerProduct(a, b);
  return termsOfA * b.length <= termsOfB * a.length ? schoolbookProduct(a, b) : schoolbookProduct(b, a);
}

/** a/b if that lies in Z[x]. For a primitive b, it does as soon as it lies in Q[x]. */
export function integerQuotient(a: Integers, b: Integers): bigint[] | undefined {
  if (a.length < b.length) return a.length === 0 ? [] : undefined;
  const top = b.length - 1;
  const rest = [...a];
  const quotient = new Array<bigint>(a.length - top).fill(0n);
  for (let i = quotient.length - 1; i >= 0; i--) {
    if (rest[i + top] === 0n) continue;
    const c = rest[i + top] / b[top];
    if (c * b[top] !== rest[i + top]) return undefined;
    quotient[i] = c;
    for (let j = 0; j < top; j++) rest[i + j] -= c * b[j];
  }
  for (let j = 0; j < top; j++) if (rest[j] !== 0n) return undefined;
  return quotient;
}

/** scale·a = quotient·b + remainder, scaling only as each step requires. b has a positive leading coefficient. */
export function pseudoDivide(a: Integers, b: Integers): { quotient: bigint[]; remainder: bigint[]; scale: bigint } {
  const top = b.length - 1;
  // The quotient grows downwards from the top of the array as the remainder shrinks.
  const work = [...a];
  let scale = 1n;
  for (let i = a.length - 1; i >= top; i--) {
    if (work[i] === 0n) continue;
    if (b[top] !== 1n) {
      const missing = b[top] / gcd(work[i], b[top]);
      if (missing !== 1n) {
        scale *= missing;
        for (let j = 0; j < work.length; j++) work[j] *= missing;
      }
      work[i] /= b[top];
    }
    const c = work[i];
    for (let j = 0; j < top; j++) work[i - top + j] -= c * b[j];
  }
  return { quotient: work.slice(top), remainder: work.slice(0, top), scale };
}
