import { seededRandom } from 'padic-numbers/internal';
import { describe, expect, it } from 'vitest';
import { AWKWARD_MODELS, randomPolynomial } from '../../test/awkward-models.js';
import { Curve } from '../curve/curve.js';
import { parseDivisor } from '../spelling/parse-divisor.js';
import { Divisor } from './divisor.js';

describe.each(AWKWARD_MODELS)('divisors of functions on %s', (text) => {
  it('have degree 0, add up under products, and parse back', () => {
    const curve = Curve.parse(text);
    const random = seededRandom(2);
    for (let trial = 0; trial < 3; trial++) {
      const [f, g] = [randomPolynomial(curve, random), randomPolynomial(curve, random)];
      const divisor = Divisor.of(f.mul(g).div(curve.x));
      expect(divisor.degree).toBe(0);
      expect(`${divisor.sub(Divisor.of(f)).sub(Divisor.of(g)).add(Divisor.of(curve.x))}`).toBe('0');
      expect(parseDivisor(curve, `${divisor}`).equals(divisor), `${divisor}`).toBe(true);
    }
  });
});

describe('parseDivisor', () => {
  const curve = Curve.parse('y^2 = x^3 + 1');

  it.each([
    ['2*(2,3) - (0,1) - (inf)', '2*(2,3) - (0,1) - (inf)'],
    ['−2∞ + 2(4 : 6 : 2)', '2*(2,3) - 2*(inf)'],
    ['3*((0,1) - (inf where x/y = 0)) + (inf)', '3*(0,1) - 2*(inf)'],
    ['(0,1) - (0,1)', '0'],
    ['0', '0'],
    ['[x^2, y - 1]', '2*(0,1)'],
    ['[x^5, y - 1]', '3*(0,1)'],
    ['[x + 1, y]', '(-1,0)'],
    ['[x + 1]', '2*(-1,0)'],
    ['[(y - 1)/x]', '2*(0,1)'],
    ['[y - 1, y - x - 1]', '(0,1)'],
    ['[x - 1]', '[x - 1]'],
    ['[x^2 - x + 1, 2y] - [inf]', '[x^2 - x + 1, y] - 2*(inf)'],
    ['div(y - 1)', '3*(0,1) - 3*(inf)'],
  ])('reads %s', (text, expected) => expect(`${parseDivisor(curve, text)}`).toBe(expected));

  it.each([
    ['[2, 3] - (inf)', 'PARSE_ERROR'],
    ['2,3', 'PARSE_ERROR'],
    ['(0,1) (2,3)', 'PARSE_ERROR'],
    ['1/2*(0,1)', 'PARSE_ERROR'],
    ['(1,3+O(7))', 'PARSE_ERROR'],
    ['99999999999999999999*(0,1)', 'PARSE_ERROR'],
    ['(0,2)', 'POINT_NOT_ON_CURVE'],
    ['[x^2 + 1, y - 5]', 'POINT_NOT_ON_CURVE'],
    ['[y^2 - x^3 - 1]', 'INVALID_ARGUMENT'],
    ['[x^500 + 2]', 'LIMIT_EXCEEDED'],
    ['('.repeat(5000), 'LIMIT_EXCEEDED'],
  ])('refuses case %#', (text, code) =>
    expect(() => parseDivisor(curve, text)).toThrow(expect.objectContaining({ code })),
  );
});
