import fc from 'fast-check';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { frobeniusPolygon, frobeniusValuations, realLocus } from './pictures.js';
import { realRoots } from './real-roots.js';
import { runJob } from './run.js';

describe('real roots', () => {
  it('are those that a polynomial was built from, whatever complex ones it has', () => {
    const numerators = fc.uniqueArray(fc.bigInt(-400n, 400n), { maxLength: 7 });
    const property = fc.property(numerators, fc.bigInt(1n, 16n), fc.bigInt(1n, 10n ** 6n), (roots, d, c) => {
      const f = roots.reduce((g, n) => g.mul(QPoly.from([-n, d])), QPoly.from([1n, 0n, c]));
      const found = realRoots(f.numerators, 20).map(Number);
      const wanted = roots.map((n) => (2 ** 20 * Number(n)) / Number(d)).sort((a, b) => a - b);
      expect(found.length).toBe(wanted.length);
      for (const [i, root] of wanted.entries()) expect(Math.abs(found[i] - root)).toBeLessThanOrEqual(1);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it('are counted even when they agree in all the bits asked for', () => {
    const f = QPoly.from([-(10n ** 30n), 3n * 10n ** 30n]).mul(QPoly.from([-(10n ** 30n) - 1n, 3n * 10n ** 30n]));
    expect(realRoots(f.numerators, 4)).toEqual([5n, 5n]);
  });
});

describe('the real locus', () => {
  it('closes the circle', () => {
    const { branches, x, y } = realLocus('x^2 + y^2 = 25');
    expect(branches).toHaveLength(2);
    for (const [u, v] of branches.flat()) expect(Math.hypot(u, v)).toBeCloseTo(5, 6);
    for (const branch of branches) {
      expect(branch[0][0]).toBeCloseTo(-5, 9);
      expect(branch.at(-1)[0]).toBeCloseTo(5, 9);
    }
    expect([x[0] < -5, x[1] > 5, y[0] < -5, y[1] > 5]).toEqual([true, true, true, true]);
  });

  it('finds a tiny oval far from the origin, where doubles would cancel', () => {
    const { branches } = realLocus('(x - 10^6)^2 + (y + 10^6)^2 = 1/10^8');
    expect(branches).toHaveLength(2);
    for (const [u, v] of branches.flat()) expect(Math.hypot(u - 1e6, v + 1e6)).toBeCloseTo(1e-4, 8);
  });

  it('does not join branches across a pole', () => {
    const signs = realLocus('x*y = 1').branches.map((branch) => [...new Set(branch.map(([, y]) => Math.sign(y)))]);
    expect(signs).toEqual([[-1], [1]]);
  });

  it('is empty without real points', () => expect(realLocus('x^4 + y^4 = -1').branches).toEqual([]));

  it('passes through its marks, and frames them', () => {
    const { marks, branches, x, y } = realLocus('y^2 = x*(x-1)*(x-2)*(x-5)*(x-6)', ['10,-120', '3,6', 'inf']);
    expect(marks.map(({ point }) => point)).toEqual(['10,-120', '3,6']);
    for (const mark of marks) {
      expect(branches.flat()).toContainEqual([mark.x, mark.y]);
      expect([x[0] < mark.x, mark.x < x[1], y[0] < mark.y, mark.y < y[1]]).toEqual([true, true, true, true]);
    }
  });

  it('keeps a finite window when coefficients overflow a double', () => {
    const { x, y, marks } = realLocus('y^2 = x^3 + 10^320', ['0,10^160']);
    expect([...x, ...y].every(Number.isFinite)).toBe(true);
    expect(marks).toEqual([]);
  });
});

describe('pictures of Frobenius', () => {
  it('give valuations, and none where no digit is known to be non-zero', () => {
    const matrix = [['98', '3/7'].map((value) => ({ value, precision: 5 })), [{ value: '0', precision: 5 }]];
    expect(frobeniusValuations({ matrix, p: 7 })).toEqual([[2, -1], [null]]);
  });

  it.each([
    ['y^2 = x^3 - x', 5, ['0×1', '1×1']],
    ['y^2 = x^3 - x', 7, ['1/2×2']],
    // The Klein quartic is isogenous to the cube of a curve with CM by Q(√−7), in which 5 is inert and 11 splits.
    ['x^3*y + y^3 + x = 0', 5, ['1/2×6']],
    ['x^3*y + y^3 + x = 0', 11, ['0×3', '1×3']],
  ])('give the slopes of %s at %i', (curve, p, slopes) => {
    const { sides } = frobeniusPolygon(runJob({ command: 'zeta', curve, p }));
    expect(sides.map(({ fraction, length }) => `${fraction}×${length}`)).toEqual(slopes);
  });
});
