import { seededRandom } from 'padic-numbers/internal';
import { describe, expect, it } from 'vitest';
import { ExtensionField, invertModulo } from './extension-field.js';
import { factorOverFq, rootsOverFq } from './factor.js';
import type { FiniteField } from './finite-field.js';
import { PolynomialRing } from './polynomial-ring.js';
import { LargePrimeField, primeField, SmallPrimeField } from './prime-field.js';

function extension<T>(base: FiniteField<T>, degree: number): ExtensionField<T> {
  const ring = new PolynomialRing(base);
  const source = seededRandom(degree);
  for (;;) {
    const h = ring.random(degree + 1, source);
    const factor = h.length > degree ? factorOverFq(ring, h)[0].factor : [];
    if (factor.length > degree) return new ExtensionField(base, factor);
  }
}

/** Rabin's criterion, by plain powering. */
function isIrreducible<T>(ring: PolynomialRing<T>, f: T[]): boolean {
  let image = ring.x;
  for (let k = 1; 2 * k < f.length; k++) {
    image = ring.powerMod(image, ring.field.order, f);
    if (ring.gcd(ring.sub(image, ring.x), f).length > 1) return false;
  }
  return true;
}

const fields: [string, FiniteField<unknown>][] = [
  ...[2n, 3n, 7n, 67108859n, 2n ** 61n - 1n].map((p): [string, FiniteField<unknown>] => [`F_${p}`, primeField(p)]),
  ['F_8', extension(primeField(2n), 3)],
  ['F_25', extension(primeField(5n), 2)],
  ['F_81 over F_9', extension(extension(primeField(3n), 2), 2)],
];

describe.each(fields)('polynomials over %s', (_, field) => {
  const ring = new PolynomialRing(field);
  const source = seededRandom(1);

  it('factor into irreducibles that multiply back', () => {
    for (let trial = 0; trial < 12; trial++) {
      const [a, b] = [ring.random(6, source), ring.random(3, source)];
      const f = ring.mul(ring.mul(a, b), ring.mul(b, trial % 2 ? a : b));
      if (f.length === 0) continue;
      let product = ring.one;
      for (const { factor, multiplicity } of factorOverFq(ring, f)) {
        expect(isIrreducible(ring, factor)).toBe(true);
        for (let i = 0; i < multiplicity; i++) product = ring.mul(product, factor);
      }
      expect(product).toEqual(ring.monic(f));
    }
  });

  it('have the roots that they were built from', () => {
    const roots = Array.from({ length: 6 }, () => field.random(source)).sort((a, b) => field.compare(a, b));
    const f = roots.reduce<unknown[]>((g, a) => ring.mul(g, [field.neg(a), field.one]), ring.one);
    expect(rootsOverFq(ring, f)).toEqual(roots.filter((a, i) => i === 0 || field.compare(a, roots[i - 1]) !== 0));
  });
});

it.each([2n, 7n, 16777213n, 67108859n])('plain numbers agree with bigints modulo %s', (p) => {
  const [small, large] = [new SmallPrimeField(p), new LargePrimeField(p)];
  const source = seededRandom(2);
  const [a, b] = [90, 40].map((length) => new PolynomialRing(large).random(length, source));
  const [x, y] = [a.map(Number), b.map(Number)];
  expect(small.multiplyPolynomials(x, y).map(BigInt)).toEqual(large.multiplyPolynomials(a, b));
  expect(small.dividePolynomials(x, y).map((f) => f.map(BigInt))).toEqual(large.dividePolynomials(a, b));
  const copies = <T>(f: T): T[] => Array(90).fill(f);
  expect(small.combinePolynomials(x, copies(y)).map(BigInt)).toEqual(large.combinePolynomials(a, copies(b)));
});

it('inverts modulo a polynomial, and refuses a non-unit', () => {
  expect(invertModulo([0n, 1n], [1n, 0n, 1n], 7n)).toEqual([0n, 6n]);
  expect(invertModulo([10n], [1n, 0n, 1n], 7n)).toEqual([5n, 0n]);
  expect(() => invertModulo([7n], [0n, 1n], 7n)).toThrow('no inverse');
});
