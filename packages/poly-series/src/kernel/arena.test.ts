import { expect, test } from 'vitest';
import { kernelMemory, persist, scope } from './arena.js';
import { ResidueMatrix } from './residue-matrix.js';
import { ResidueRing } from './residue-ring.js';

const ring = ResidueRing.of(7n, 20);
const row = (...entries) => ResidueMatrix.fromRows(ring, [entries]);

test('a scope keeps what it returns and frees the rest', () => {
  scope(() => {
    let lost: ResidueMatrix;
    const { kept } = scope(() => {
      lost = ResidueMatrix.zeros(ring, 100, 100);
      return { kept: [row(1n, 2n)] };
    });
    expect(kernelMemory().used).toBeLessThan(100);
    expect(kept[0].toRows()).toEqual([[1n, 2n]]);
    expect(() => lost.get(0, 0)).toThrow(/after its scope/);
  });
  expect(kernelMemory().used).toBe(0);
});

test('a persisted matrix survives the loss of the whole memory', () => {
  let saved: ResidueMatrix;
  scope(() => {
    saved = persist(row(5n));
    ResidueMatrix.zeros(ring, 4000, 4000);
  });
  expect(kernelMemory().reserved).toBe(0);
  expect(scope(() => saved.get(0, 0))).toBe(5n);
});

test('an error frees the scope, and a request past the memory is a typed refusal', () => {
  expect(() => scope(() => [row(1n), ResidueMatrix.allocate(ring, 2 ** 16, 2 ** 16)])).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
  );
  expect(kernelMemory().used).toBe(0);
});
