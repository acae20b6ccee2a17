import { completions, PadicField } from 'padic-numbers';
import { describe, expect, it } from 'vitest';
import { AWKWARD_MODELS, samplePlaces } from '../../test/awkward-models.js';
import { Curve } from '../curve/curve.js';
import { parsePoint } from '../spelling/parse-point.js';
import { pointFromCoordinates } from './locate.js';
import { Point } from './point.js';

describe.each(AWKWARD_MODELS)('the p-adic points of %s', (text) => {
  const curve = Curve.parse(text);

  it.each([2, 5])('print as text that parses back to the same point, at p = %i', (p) => {
    const functions = [curve.x, ...curve.integralBasis, ...curve.polarParts];
    for (const place of samplePlaces(curve).filter(({ degree }) => degree > 1 && degree <= 4)) {
      completions(place.field.modulus.coefficients(), p).forEach((completion, index) => {
        const point = Point.fromPlace(place, completion);
        const field = point.numberField && { field: point.numberField.modulus.toString('a'), embedding: index + 1 };
        const again = parsePoint(curve, point.toString(1), { p, ...field });
        expect(again.place?.equals(place), `${point}`).toBe(true);
        for (const f of functions) {
          const value = point.evaluate(f, p, 30);
          expect(value?.precision ?? 30).toBe(30);
          expect(`${again.evaluate(f, p, 30)}`, `${f} at ${point}`).toBe(`${value}`);
        }
      });
    }
  });
});

describe('a point from coordinates', () => {
  const curve = Curve.parse('y^2 = x^4 + 1');
  const Q7 = PadicField.Qp(7);

  it('takes rationals and p-adic numbers', () => {
    expect(`${pointFromCoordinates(curve, 0, '-1')}`).toBe('0,-1');
    const y = pointFromCoordinates(curve, Q7.one(), Q7.from(3, 1)).evaluate(curve.y, 7, 200);
    expect(y?.pow(2).isIdenticalTo(Q7.from(2, 200))).toBe(true);
    expect(pointFromCoordinates(curve, Q7.from(1, 4), Q7.from(3, 1)).evaluate(curve.y, 7, 10)?.precision).toBe(4);
  });

  it('lives in the field of its coordinates', () => {
    const K = Q7.eisenstein([-7, 0, 1]);
    const point = pointFromCoordinates(curve, K.uniformizer(6), Q7.from(1, 1));
    expect(point.field(7)).toBe(K);
    expect(point.evaluate(curve.y, 7, 5)?.pow(2).isIdenticalTo(K.from(50, 5))).toBe(true);
  });

  it('refuses another prime', () => {
    expect(() => pointFromCoordinates(curve, 1, Q7.from(3, 1)).evaluate(curve.x, 5, 3)).toThrow(
      /7-adic, but the prime is 5/,
    );
  });
});
