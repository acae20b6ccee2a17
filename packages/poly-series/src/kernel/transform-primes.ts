import { inverseMod, mod } from 'padic-numbers/internal';
import { Block, kernel } from './arena.js';
import { LIMB_BITS, type ResidueRing, toLimbs } from './residue-ring.js';

/** A prime between 2^29 and 2^30 that is 1 modulo `order`, a power of two. */
export interface TransformPrime {
  readonly q: number;
  readonly order: number;
  readonly nonResidue: number;
  /** The sum of log2 q over this prime and those before it. */
  readonly totalBits: number;
  readonly twiddles: Map<number, Block>;
}

/** The bound on rounding errors in `reconstruct` (assembly/multimodular.ts) holds for this many. */
const MOST_PRIMES = 1024;
const PROTH_BASES = [3, 5, 7, 11, 13, 17, 19, 23];

/** By Proth's theorem, a base with a^((q-1)/2) = -1 proves q prime, since order^2 > q. Large orders come first. */
function* provedPrimes(): Generator<TransformPrime, never> {
  let totalBits = 0;
  for (let order = 2 ** 23; ; order /= 2) {
    for (let q = 2 ** 30 - order + 1; q > 2 ** 29; q -= 2 * order) {
      const nonResidue = PROTH_BASES.find((a) => kernel().powerModPrime(a, (q - 1) / 2, q) === q - 1);
      if (nonResidue === undefined) continue;
      totalBits += Math.log2(q);
      yield { q, order, nonResidue, totalBits, twiddles: new Map() };
    }
  }
}

const source = provedPrimes();
const primes: TransformPrime[] = [];

export function transformPrime(index: number): TransformPrime {
  while (primes.length <= index) primes.push(source.next().value);
  return primes[index];
}

/**
 * How many primes recover a sum of `terms` products of residues; Infinity if there are too few.
 * Why: the sum is below terms · p^(2n), and `reconstruct` wants it below half their product.
 */
export function primeCount(ring: ResidueRing, terms: number): number {
  const roundingSlack = 1e-6;
  const bits = 2 * ring.precision * Math.log2(Number(ring.p)) + Math.log2(terms) + 1 + roundingSlack;
  for (let count = Math.ceil(bits / 30); count <= MOST_PRIMES; count++) {
    if (transformPrime(count - 1).totalBits > bits) return count;
  }
  return Infinity;
}

/** The table for a transform of `size` words. A table also serves all smaller sizes. */
export function twiddleTable(prime: TransformPrime, size: number): Block {
  const count = size / 8;
  for (const [length, table] of prime.twiddles) if (length >= count && table.at >= 0) return table;
  const table = new Block(8 * (count + 1), (address) =>
    kernel().fillTwiddles(address, count, prime.q, prime.nonResidue),
  );
  prime.twiddles.set(count, table);
  return table;
}

const remainderTables = new WeakMap<ResidueRing, Block[]>();

/** The constants that `reconstruct` reads. */
export function remainderTable(ring: ResidueRing, count: number): Block {
  const tables = remainderTables.get(ring) ?? [];
  remainderTables.set(ring, tables);
  if (tables[count]) return tables[count];
  const moduli = Array.from({ length: count }, (_, i) => BigInt(transformPrime(i).q));
  const product = moduli.reduce((a, b) => a * b);
  const cofactors = moduli.map((q) => product / q);
  const scale = ring.p === 2n ? 1n : ring.inverseRadix << (2n * LIMB_BITS);
  const weights = [...cofactors, -product].map((c) => toLimbs(mod(c * scale, ring.modulus), ring.limbs));
  tables[count] = Block.holding([
    ...moduli.map(Number),
    ...cofactors.map((c, i) => Number(inverseMod(c, moduli[i]))),
    ...weights[0].flatMap((_, limb) => weights.map((weight) => weight[limb])),
  ]);
  return tables[count];
}
