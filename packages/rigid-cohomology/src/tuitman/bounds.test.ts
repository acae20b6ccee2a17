import fc from 'fast-check';
import { floorLog } from 'padic-numbers/internal';
import { expect, test } from 'vitest';
import { denominatorDigits, levelCount, precisionAtFinitePoint } from './bounds.js';

const shapes = fc.record({
  p: fc.constantFrom(2n, 3n, 5n, 11n),
  finiteIndex: fc.integer({ min: 2, max: 7 }),
  infiniteIndex: fc.integer({ min: 1, max: 7 }),
  weight: fc.integer({ min: 2, max: 50 }),
});

test("the bounds are within the paper's, level by level", () => {
  const law = (shape, digits, share) => {
    const p = Number(shape.p);
    const epsilon = share / (10 * p);
    const valuation = (k) => Math.floor(k / p) + 1 - floorLog(shape.p, k * shape.finiteIndex);
    const kept = levelCount(shape, digits);
    const levels = Array.from({ length: 40 * kept }, (_, i) => i + 1);
    const least = (f, ks) => ks.reduce((m, k) => Math.min(m, f(k)), Infinity);
    expect(least(valuation, levels)).toBeGreaterThanOrEqual(-denominatorDigits(shape));
    expect(least(valuation, levels.slice(kept))).toBeGreaterThanOrEqual(digits);
    const proved = least((k) => Math.max(digits, valuation(k)) - k * epsilon, levels);
    expect(precisionAtFinitePoint(shape, digits, epsilon)).toBeLessThanOrEqual(proved + 1e-9);
    expect(precisionAtFinitePoint(shape, digits, 0)).toBe(digits);
  };
  fc.assert(fc.property(shapes, fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 9 }), law), {
    seed: 3,
    numRuns: 60,
  });
});
