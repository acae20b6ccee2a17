/** A repeatable stream of numbers in [0, 1): a Weyl sequence through MurmurHash3's finaliser. */
export function seededRandom(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    z = Math.imul(z ^ (z >>> 13), 0xc2b2ae35);
    return ((z ^ (z >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** An integer in [0, bound). It draws 32 spare bits, which makes the bias negligible. */
export function randomBelow(random: () => number, bound: bigint): bigint {
  let value = 0n;
  for (let rest = bound << 32n; rest > 0n; rest >>= 32n)
    value = (value << 32n) | BigInt(Math.floor(random() * 2 ** 32));
  return value % bound;
}
