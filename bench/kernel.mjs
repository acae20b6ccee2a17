// One product of series in the SIMD kernel, against Kronecker substitution on bigint.
import { randomBelow, seededRandom } from 'padic-numbers/internal';
import { Series, scope, UnramifiedRing } from 'poly-series/internal';
import { atLeast, duration, warmTime } from './measure.mjs';

const TERMS = 4096;

/** Packs through hexadecimal text, which takes linear time, where shifting term by term would take quadratic time. */
function kroneckerProduct(a, b, modulus) {
  const width = (BigInt(TERMS) * modulus * modulus).toString(16).length;
  const pack = (f) =>
    BigInt(
      `0x${f
        .map((c) => c.toString(16).padStart(width, '0'))
        .reverse()
        .join('')}`,
    );
  const length = a.length + b.length - 1;
  const text = (pack(a) * pack(b)).toString(16).padStart(length * width, '0');
  return Array.from({ length }, (_, k) => BigInt(`0x${text.substr((length - 1 - k) * width, width)}`) % modulus);
}

export function kernelRows() {
  return [7n, 101n].map((p) => {
    const ring = new UnramifiedRing(p, 10);
    const { modulus } = ring.base;
    const random = seededRandom(1);
    const [a, b] = [0, 1].map(() => Array.from({ length: TERMS }, () => randomBelow(random, modulus)));
    const plain = warmTime(() => kroneckerProduct(a, b, modulus));
    const kernel = scope(() => {
      const [f, g] = [a, b].map((coefficients) => Series.of(ring, coefficients));
      const [product] = f
        .mul(g)
        .window(0, 2 * TERMS - 1)
        .toRows();
      if (`${product}` !== `${plain.result}`) throw new Error('The two products differ.');
      return warmTime(() => scope(() => f.mul(g).length));
    });
    const name = `Kronecker substitution over the kernel: ${TERMS} terms modulo ${p}^10`;
    return atLeast(
      4,
      name,
      plain.seconds / kernel.seconds,
      `${duration(kernel.seconds)}, bigint ${duration(plain.seconds)}`,
    );
  });
}
