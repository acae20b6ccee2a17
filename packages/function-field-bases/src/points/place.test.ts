import { Rational } from 'padic-numbers';
import { seededRandom } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { AWKWARD_MODELS, randomPolynomial, samplePlaces } from '../../test/awkward-models.js';
import { Curve } from '../curve/curve.js';
import { parseDivisor } from '../spelling/parse-divisor.js';
import { parsePoint } from '../spelling/parse-point.js';
import { placesAbove, placesVanishing, smoothRationalPlace } from './places-above.js';

describe.each(AWKWARD_MODELS)('the places of %s', (text) => {
  const curve = Curve.parse(text);

  it('fill each fibre', () => {
    for (const below of [
      'inf',
      QPoly.X,
      QPoly.from([-1, 1]),
      QPoly.from([1, 0, 1]),
      QPoly.from([2, 0, 0, 1]),
    ] as const) {
      const total = placesAbove(curve, below).reduce((sum, place) => sum + place.degree * place.ramificationIndex, 0);
      expect(total).toBe(curve.degree * (below === 'inf' ? 1 : below.degree));
    }
  });

  it('are the same from the plane model as from the multiplication table', () => {
    for (let x = -2; x <= 2; x++) {
      const prime = QPoly.from([-x, 1]);
      const general = placesVanishing(curve, prime, []);
      expect(
        placesAbove(curve, prime)
          .map(({ key }) => key)
          .sort(),
      ).toEqual(general.map(({ key }) => key).sort());
      for (const place of general.filter(({ degree, y }) => degree === 1 && y)) {
        const quick = smoothRationalPlace(curve, Rational.from(x), place.y?.coefficient(0) ?? Rational.ZERO);
        expect(quick && [quick.b, quick.ramificationIndex]).toEqual(
          place.isSmoothAffine ? [place.b, place.ramificationIndex] : undefined,
        );
      }
    }
  });

  it('give valuations and values that respect products, sums and quotients', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 4; trial++) {
      const [f, g] = [randomPolynomial(curve, random), randomPolynomial(curve, random)];
      const quotient = f.div(g);
      for (const place of samplePlaces(curve)) {
        const [a, b] = [place.valuation(f), place.valuation(g)];
        expect(place.valuation(f.mul(g))).toBe(a + b);
        expect(place.valuation(quotient)).toBe(a - b);
        if (a !== b) expect(place.valuation(f.add(g))).toBe(Math.min(a, b));
        if (a !== 0) expect(place.valuation(f.differential())).toBe(a - 1);
        expect(place.isPoleOf(f.differential())).toBe(a < 0);
        const value = place.evaluate(quotient);
        expect(place.evaluateQuotient(f, g)).toEqual(value);
        expect(value === undefined).toBe(a < b);
        if (value && place.degree === 1) expect(place.valuation(quotient.sub(value.coefficient(0)))).toBeGreaterThan(0);
      }
    }
  });

  it('print as text that parses back', () => {
    for (const place of samplePlaces(curve)) {
      const terms =
        place.degree === 1
          ? [{ place: parsePoint(curve, `${place}`).place, multiplicity: 1 }]
          : parseDivisor(curve, `${place}`).terms;
      expect(
        terms.map((term) => [term.place?.key, term.multiplicity]),
        `${place}`,
      ).toEqual([[place.key, 1]]);
    }
  });
});

it.each([
  ['y^2 = x^5 + 1', 'inf', 'inf'],
  ['y^2 + (x^3 + 1)*y = x^2 + x', 'inf', 'inf where y/x^3 = -1; inf where y/x^3 = 0'],
  ['(y - 1)^2 = x^2*(x^3 + 4)', 0, '0,1 where (y - 1)/x = -2; 0,1 where (y - 1)/x = 2'],
  ['x^2*y^2 = x^4 + x + 1', 0, '0,inf where y*x = -1; 0,inf where y*x = 1'],
  ['y^2 = 2*x^6 + x + 1', 'inf', '[inf]'],
] as const)('spells the places of %s above %s', (text, x, expected) => {
  const places = placesAbove(Curve.parse(text), x === 'inf' ? x : QPoly.X);
  expect(places.map(String).sort().join('; ')).toBe(expected);
});

it('refuses a function from another curve', () => {
  const [place] = placesAbove(Curve.parse('y^2 = x^3 + 1'), 'inf');
  expect(() => place.valuation(Curve.parse('y^2 = x^3 + 2').y)).toThrow(/different curves/);
});
