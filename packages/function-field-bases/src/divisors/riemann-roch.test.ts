import { seededRandom } from 'padic-numbers/internal';
import { describe, expect, it } from 'vitest';
import { AWKWARD_MODELS, randomPolynomial, samplePlaces, X0_44 } from '../../test/awkward-models.js';
import { Curve } from '../curve/curve.js';
import { parseDivisor } from '../spelling/parse-divisor.js';
import { Divisor } from './divisor.js';
import { isPrincipal, riemannRochSpace } from './riemann-roch.js';

describe.each(AWKWARD_MODELS)('on %s', (text) => {
  const curve = Curve.parse(text);

  it('spaces have the poles allowed and the dimensions of Riemann and Roch', () => {
    const random = seededRandom(3);
    const places = samplePlaces(curve).filter(({ degree }) => degree <= 4);
    for (let trial = 0; trial < 3; trial++) {
      const terms = places.map((place) => ({ place, multiplicity: Math.floor(5 * random()) - 2 }));
      const base = new Divisor(curve, terms);
      const shift = Math.ceil((2 * curve.genus - 1 - base.degree) / curve.degree);
      const divisor = base.add(Divisor.atInfinity(curve).scale(shift));
      const space = riemannRochSpace(divisor);
      expect(space.length, `${divisor}`).toBe(divisor.degree + 1 - curve.genus);
      for (const f of space)
        for (const place of places) expect(place.valuation(f) + divisor.multiplicity(place)).toBeGreaterThanOrEqual(0);
    }
  });

  it('the divisor of a function is principal, and determines the function', () => {
    const f = randomPolynomial(curve, seededRandom(4)).div(curve.x.sub(1));
    const divisor = Divisor.of(f);
    expect(isPrincipal(divisor.scale(-6))).toBe(true);
    expect(riemannRochSpace(divisor).map((g) => g.mul(f).differential().isZero())).toEqual([true]);
  });
});

it('finds the special divisors of a hyperelliptic curve', () => {
  const curve = Curve.parse('y^2 = x^7 + x + 1');
  const dimension = (text: string): number => riemannRochSpace(parseDivisor(curve, text)).length;
  expect([-1, 0, 1, 2, 3, 4, 5, 6, 7].map((n) => dimension(`${n}*(inf)`))).toEqual([0, 1, 1, 2, 2, 3, 3, 4, 5]);
  expect(['(0,1) + (0,-1)', '2*(0,1)'].map(dimension)).toEqual([2, 1]);
  expect(() => dimension('1000000*(inf)')).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});

it.each([
  [X0_44, '(0,0) - (1,1)', 15],
  ['y^2 + y = x^3 - x^2 - 10*x - 20', '(5,5) - (inf)', 5],
  ['y^2 = (2*x - 1)*(2*x^5 - x^4 - 4*x^2 + 8*x - 4)', '(inf where y/x^3 = 2) - (inf where y/x^3 = -2)', 29],
  ['y^2 = x^9 + 1', '(0,1) + (-1,0) - 2*(inf)', 18],
])('on %s, %s has order %i', (text, spelling, order) => {
  const divisor = parseDivisor(Curve.parse(text), spelling);
  for (let n = 1; n <= order; n++) expect(isPrincipal(divisor.scale(n)), `n = ${n}`).toBe(n === order);
  expect(isPrincipal(divisor.scale(order * 1001))).toBe(true);
  expect(riemannRochSpace(divisor.scale(order))).toHaveLength(1);
});

it('finds no principal multiple of a class of infinite order', () => {
  const divisor = parseDivisor(Curve.parse('y^2 + y = x^3 - x'), '(0,0) - (inf)');
  for (let n = 1; n <= 12; n++) expect(isPrincipal(divisor.scale(n))).toBe(false);
});
