import fc from 'fast-check';
import { Curve, placesAbove } from 'function-field-bases';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { published } from '../../test/curves.js';
import { searchPoints } from './rational-points.js';
import { wordGcd } from './sieve.js';
import { QUICK_SEARCH, smallPlaces } from './small-places.js';

/** Splits every fibre. */
function slowSearch(curve, height) {
  const places = placesAbove(curve, 'inf');
  for (let b = 1; b <= height; b++)
    for (let a = -height; a <= height; a++)
      if (wordGcd(a, b) === 1) places.push(...placesAbove(curve, QPoly.from([-a, b])));
  return places.filter(({ degree }) => degree === 1).map(String);
}

const found = (curve, height) => searchPoints(curve, { height }).points.map(String);

describe('searchPoints', () => {
  it('agrees with splitting every fibre, on curves through planted points', () => {
    const small = fc.integer({ min: -6, max: 6 });
    const positive = fc.integer({ min: 1, max: 6 });
    const law = fc.property(small, positive, small, small, fc.constantFrom(2, 3), (a, b, c, e, d) => {
      const curve = Curve.parse(
        `(${b}*x + ${e})*y^${d} + x*y = (${b}*x - (${a}))*(x^4 + (${c})*x + 7)`.replace('+ -', '- '),
      );
      const expected = slowSearch(curve, 6);
      expect(expected.length).toBeGreaterThan(1);
      expect(found(curve, 6).sort()).toEqual(expected.sort());
    });
    fc.assert(law, { seed: 5, numRuns: 12 });
  });

  it('counts branches at singular points, poles of y and points at infinity', () => {
    expect(found(Curve.parse('y^2 = x^2*(x^4 + 1)'), 5)).toEqual([
      '0,0 where y/x = 1',
      '0,0 where y/x = -1',
      'inf where y/x^3 = 1',
      'inf where y/x^3 = -1',
    ]);
    expect(found(Curve.parse('y^2 = x^2*(3*x^4 + 2)'), 5)).toEqual([]);
    expect(found(published('x0-476-star').curve, 5)).toEqual(['0,0', '0,inf']);
  });

  it('reaches exactly the height asked for, which is 1000 by default', () => {
    const curve = Curve.parse('y^2 = (999*x + 1000)*(x^4 + x + 3)');
    expect(searchPoints(curve).points.map(String)).toContain('-1000/999,0');
    expect(found(curve, 999)).not.toContain('-1000/999,0');
  });

  it('lowers the height when there are thousands of points, and refuses a bad one', () => {
    expect(searchPoints(Curve.parse('y = x^2'))).toMatchObject({ height: 31, heightAsked: 1000 });
    for (const [height, code] of [
      [1.5, 'INVALID_ARGUMENT'],
      [1e7, 'LIMIT_EXCEEDED'],
    ])
      expect(() => found(Curve.parse('y = x^2'), height)).toThrow(expect.objectContaining({ code }));
  });
});

describe('smallPlaces', () => {
  it.each(['picard-1047', 'picard-0480'])('finds the published generator of %s', (id) => {
    const { curve, options } = published(id);
    const [{ place }] = options.generators[0].terms;
    const places = [...smallPlaces(curve, { stages: [...QUICK_SEARCH.stages, [3, 12]], places: 200 })];
    expect(places.some((other) => other.equals(place))).toBe(true);
  });
});
