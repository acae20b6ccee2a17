import { expect, it } from 'vitest';
import { newtonPolygon } from './newton-polygon.js';

it('joins collinear points and skips those above the hull', () => {
  expect(newtonPolygon([Infinity, 4, 2, 0, 5, 0, 1])).toEqual([
    { start: 1, length: 2, slope: -2 },
    { start: 3, length: 2, slope: 0 },
    { start: 5, length: 1, slope: 1 },
  ]);
});

it('has no side for a monomial or for zero', () => {
  expect(newtonPolygon([Infinity, 3])).toEqual([]);
  expect(newtonPolygon([])).toEqual([]);
});
