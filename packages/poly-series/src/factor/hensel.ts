import { inverseMod, modular } from 'padic-numbers/internal';

const { divide, extendedGcd, multiply, subtract } = modular;

/**
 * Lifts f = g h modulo p, with f, g and h monic and g prime to h, to a factorisation modulo p^digits.
 * Each pass doubles the digits of h and of s = 1/g modulo h.
 */
function liftPair(f: bigint[], g: bigint[], h: bigint[], p: bigint, digits: number): [bigint[], bigint[]] {
  let factor = h;
  let s = extendedGcd(g, h, p).cofactor;
  for (let known = 1; ; known *= 2) {
    const modulus = p ** BigInt(Math.min(2 * known, digits));
    const [cofactor, error] = divide(f, factor, modulus);
    if (known >= digits) return [cofactor, factor];
    const times = (a: bigint[], b: bigint[]): bigint[] => divide(multiply(a, b, modulus), factor, modulus)[1];
    s = times(s, subtract([2n], times(s, cofactor), modulus));
    factor = subtract(factor, subtract([], times(s, error), modulus), modulus);
  }
}

/** The monic factors of f modulo p^digits above its pairwise coprime monic factors modulo p. */
export function liftFactors(f: readonly bigint[], factors: bigint[][], p: bigint, digits: number): bigint[][] {
  const modulus = p ** BigInt(digits);
  const monic = multiply(f, [inverseMod(f[f.length - 1], modulus)], modulus);
  if (factors.length === 1) return [monic];
  const halves = [factors.slice(0, factors.length >> 1), factors.slice(factors.length >> 1)];
  const [g, h] = halves.map((half) => half.reduce((a, b) => multiply(a, b, p)));
  return liftPair(monic, g, h, p, digits).flatMap((lifted, i) => liftFactors(lifted, halves[i], p, digits));
}

/** The root of f modulo some p^n > bound above a simple root modulo p, by Newton's iteration. */
export function liftRoot(
  f: readonly bigint[],
  residue: bigint,
  p: bigint,
  bound: bigint,
): { root: bigint; modulus: bigint } {
  let root = residue;
  let modulus = p;
  while (modulus <= bound) {
    modulus *= modulus;
    let value = 0n;
    let slope = 0n;
    for (let i = f.length - 1; i >= 0; i--) {
      slope = (slope * root + value) % modulus;
      value = (value * root + f[i]) % modulus;
    }
    root = (root - value * inverseMod(slope, modulus)) % modulus;
  }
  return { root, modulus };
}
