import { bitLength, inverseMod, mod } from 'padic-numbers/internal';
import { Block, words } from './arena.js';

export const LIMB_BITS = 29n;
const LIMB_MASK = (1n << LIMB_BITS) - 1n;
/** Rings are small and jobs reuse a few of them, but a batch must not keep them all. */
const CACHED_RINGS = 64;
const rings = new Map<string, ResidueRing>();

export function toLimbs(value: bigint, count: number): number[] {
  return Array.from({ length: count }, (_, i) => Number((value >> (LIMB_BITS * BigInt(i))) & LIMB_MASK));
}

/** Z/p^n as the kernel stores it: see assembly/limbs.ts. */
export class ResidueRing {
  readonly p: bigint;
  readonly precision: number;
  readonly modulus: bigint;
  readonly limbs: number;
  readonly record: Block;
  /** The Montgomery factor R, and its inverse, modulo p^n. */
  readonly radix: bigint;
  readonly inverseRadix: bigint;
  readonly accumulatorBytes: number;

  private constructor(p: bigint, precision: number) {
    this.p = p;
    this.precision = precision;
    this.modulus = p ** BigInt(precision);
    const even = p === 2n;
    const bound = even ? this.modulus - 1n : this.modulus;
    this.limbs = Math.ceil(bitLength(bound) / Number(LIMB_BITS));
    this.radix = even ? 1n : (1n << (LIMB_BITS * BigInt(this.limbs + 1))) % this.modulus;
    this.inverseRadix = inverseMod(this.radix, this.modulus);
    const inverse = even ? 0 : Number(inverseMod(-this.modulus, 1n << LIMB_BITS));
    this.record = Block.holding([this.limbs, inverse, ...toLimbs(bound, this.limbs)]);
    this.accumulatorBytes = 32 * (2 * this.limbs + 3);
  }

  static of(p: bigint, precision: number): ResidueRing {
    const key = `${p}^${precision}`;
    let ring = rings.get(key);
    if (!ring) {
      if (rings.size >= CACHED_RINGS) rings.clear();
      ring = new ResidueRing(p, precision);
      rings.set(key, ring);
    }
    return ring;
  }

  write(address: number, limbStep: number, value: bigint): void {
    const memory = words();
    let rest = mod(value * this.radix, this.modulus);
    for (let l = 0, at = address / 4; l < this.limbs; l++, at += limbStep / 4) {
      memory[at] = Number(rest & LIMB_MASK);
      rest >>= LIMB_BITS;
    }
  }

  read(address: number, limbStep: number): bigint {
    const memory = words();
    let value = 0n;
    for (let l = this.limbs - 1; l >= 0; l--)
      value = (value << LIMB_BITS) | BigInt(memory[(address + l * limbStep) / 4]);
    return (value * this.inverseRadix) % this.modulus;
  }
}
