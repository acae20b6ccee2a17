import { abs, bitLength } from 'padic-numbers/internal';

type Integers = readonly bigint[];

/** 2^(bits·deg f)·f(n/2^bits), which is an integer with the sign of f there. */
export function atDyadic(f: Integers, n: bigint, bits: number, degree: number = f.length - 1): bigint {
  let value = 0n;
  for (let i = f.length - 1; i >= 0; i--) value = value * n + (f[i] << BigInt(bits * (degree - i)));
  return value;
}

/** f(t + 1). */
function shifted(f: Integers): bigint[] {
  const g = [...f];
  for (let i = 0; i < g.length - 1; i++) for (let j = g.length - 2; j >= i; j--) g[j] += g[j + 1];
  return g;
}

/** Descartes' bound for the roots of f in (0, 1). It is exact when it is 0 or 1. */
function descartesBound(f: Integers): number {
  const signs = shifted(f.toReversed()).flatMap((c) => (c === 0n ? [] : [c > 0n]));
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/**
 * A b ≥ 0 with all roots of f less than 2^b in absolute value. Fujiwara's bound is 2·max |f_(n−k)/f_n|^(1/k), and
 * each quotient is less than 2 to the power of one more than the difference in bit length.
 */
function rootBits(f: Integers): number {
  const n = f.length - 1;
  const lead = bitLength(abs(f[n]));
  return 1 + Math.max(-1, ...f.slice(0, n).map((c, i) => Math.ceil((bitLength(abs(c)) - lead + 1) / (n - i))));
}

/** floor(2^bits·t) for the only root t of f in (0, 1), by bisection. Assumes f(0) ≠ 0. */
function refine(f: Integers, bits: number): bigint {
  let n = 0n;
  for (let k = 1; k <= bits; k++) {
    const value = atDyadic(f, 2n * n + 1n, k);
    n = 2n * n + (value === 0n || value > 0n === f[0] > 0n ? 1n : 0n);
  }
  return n;
}

/** floor(2^bits·t) for each root t of f in [0, 1), by the bisection of Collins and Akritas. */
function rootsInUnitInterval(f: Integers, bits: number): bigint[] {
  const roots: bigint[] = [];
  // The roots of g in [0, 1) are those of f in [start, start + 1)/2^depth.
  const pending = [{ g: f, start: 0n, depth: 0 }];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { start, depth } = node;
    const corner = start << BigInt(bits - depth);
    if (node.g[0] === 0n) roots.push(corner);
    const g = node.g[0] === 0n ? node.g.slice(1) : node.g;
    const bound = descartesBound(g);
    if (bound === 1) roots.push(corner + refine(g, bits - depth));
    if (bound <= 1) continue;
    const left = g.map((c, i) => c << BigInt(g.length - 1 - i));
    pending.push({ g: shifted(left), start: 2n * start + 1n, depth: depth + 1 });
    pending.push({ g: left, start: 2n * start, depth: depth + 1 });
  }
  return roots;
}

/**
 * Each real root t of f, in increasing order, as an integer within 1 of 2^bits·t. Roots that agree in all these bits
 * are still listed one by one. Assumes that f is squarefree, with its constant term first and its last term not 0.
 */
export function realRoots(f: Integers, bits: number): bigint[] {
  const size = rootBits(f);
  const scaled = f.map((c, i) => c << BigInt(size * i));
  const reflected = scaled.map((c, i) => (i % 2 === 0 ? c : -c));
  const negative = rootsInUnitInterval(f[0] === 0n ? reflected.slice(1) : reflected, size + bits);
  return [...negative.map((n) => -n).reverse(), ...rootsInUnitInterval(scaled, size + bits)];
}
