import fc from 'fast-check';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { ballContains, isolateZeros } from './isolate.js';

const withRoots = (roots) => roots.reduce((f, r) => f.mul(QPoly.from([-r, 1n])), QPoly.ONE).numerators;
const simple = (z) => ({ z, multiplicity: 1 });

describe('isolateZeros', () => {
  it('keeps every zero, and settles no ball with an unknown one, whatever the errors', () => {
    const root = fc.record({ digits: fc.bigInt(0n, 30n), depth: fc.bigInt(0n, 3n), isKnown: fc.boolean() });
    const noise = fc.array(fc.bigInt(-99n, 99n), { minLength: 8, maxLength: 8 });
    const setting = [fc.constantFrom(2n, 3n, 7n), fc.integer({ min: 0, max: 14 })] as const;
    const law = fc.property(...setting, fc.array(root, { maxLength: 5 }), noise, (p, precision, planted, errors) => {
      const roots = planted.map(({ digits, depth }) => 1n + digits * p ** depth);
      const known = [...new Set(roots.filter((_, i) => planted[i].isKnown))];
      const f = withRoots(roots);
      const polynomials = [errors.map((error, i) => (f[i] ?? 0n) + error * p ** BigInt(precision))];
      const balls = isolateZeros({ p, precision, polynomials }, known.map(simple));
      for (const z of roots) expect(balls.filter((ball) => ballContains(ball, z, p))).toHaveLength(1);
      for (const ball of balls) {
        const inside = roots.filter((z) => ballContains(ball, z, p));
        expect(inside.length).toBeLessThanOrEqual(ball.bound);
        if (ball.settled) expect(inside.toSorted()).toEqual(ball.exact.map(({ z }) => z).toSorted());
      }
    });
    fc.assert(law, { seed: 5, numRuns: 1000 });
  });

  it('settles a double zero only if its multiplicity is given', () => {
    const family = { p: 5n, precision: 20, polynomials: [withRoots([3n, 3n])] };
    expect(isolateZeros(family, [simple(3n)])).toMatchObject([{ settled: false, bound: 2 }]);
    expect(isolateZeros(family, [{ z: 3n, multiplicity: 2 }])).toMatchObject([{ settled: true }]);
  });

  it('keeps only the zeros that all series share', () => {
    const polynomials = [withRoots([1n, 2n]), withRoots([1n, 2n + 5n ** 6n])];
    expect(isolateZeros({ p: 5n, precision: 10, polynomials })).toMatchObject([{ centre: 1n, bound: 1 }]);
  });

  it('notices a supposed zero that is none', () => {
    expect(isolateZeros({ p: 5n, precision: 10, polynomials: [withRoots([1n, 2n])] }, [simple(3n)])).toBeUndefined();
  });
});
