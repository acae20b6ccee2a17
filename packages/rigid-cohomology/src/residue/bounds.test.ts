import { floorLog, valuation } from 'padic-numbers/internal';
import { annulusPoleOrder, inverse, Series, scope, UnramifiedRing } from 'poly-series/internal';
import { describe, expect, test } from 'vitest';
import { derivativeLength, frobeniusRootDegree, integrationLoss, poleOrderBound, taylorTermCount } from './bounds.js';

describe.each([2n, 3n, 7n])('at p = %s', (p) => {
  const digits = 6;
  const ring = new UnramifiedRing(p, digits);

  test("no dropped term of Taylor's formula can count", () => {
    for (const n of [1, 2, 5, 30, 100]) {
      const dropped = Array.from({ length: 300 }, (_, k) => taylorTermCount(p, n) + 1 + k);
      expect(Math.min(...dropped.map((m) => m - valuation(BigInt(m), p)))).toBeGreaterThanOrEqual(n);
    }
  });

  test('the loss in integration covers the exponents of the ring that it enlarges', () => {
    const largest = (n) => 5 * n + 3;
    for (let n = 1; n < 60; n++) {
      const s = integrationLoss(p, n, largest);
      expect(floorLog(p, largest(n + s))).toBe(s);
    }
  });

  test('the bounds on poles are reached', () =>
    scope(() => {
      const v = Series.of(ring, [p, 0n, 0n, 1n]);
      expect(-inverse(v, 0).start).toBe(poleOrderBound({ e: 3, delta: 2, poleInV: 0 }, digits));
      const u = Series.of(ring, [1n, ...Array(Number(p) - 1).fill(0n), p]);
      expect(inverse(u, 200).end - 1).toBe(frobeniusRootDegree(p, digits));
    }));

  test('an error past the length for derivatives stays out of the terms that are kept', () =>
    scope(() => {
      const [delta, terms, count] = [2, 3, 4];
      const reciprocal = inverse(Series.of(ring, [p, p, 1n, 1n]), 200);
      const length = derivativeLength(terms, count, delta, annulusPoleOrder(delta, digits));
      let error = Series.of(ring, Array(10).fill(1n), length);
      for (let m = 0; m < count; m++) error = error.derivative().mul(reciprocal);
      expect(error.isZero()).toBe(false);
      expect(error.start).toBeGreaterThanOrEqual(terms);
    }));
});
