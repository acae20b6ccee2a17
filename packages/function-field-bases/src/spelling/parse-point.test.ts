import { MathError } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { Curve } from '../curve/curve.js';
import { type PointOptions, parsePoint } from './parse-point.js';

const QUINTIC = 'y^2 = x^5 - x + 1';
const SEXTIC = 'y^2 = 2*x^6 + x + 1';
const CUBIC = 'y^2 = x^3 - 10*x + 9';
const POLES = 'x*y^3 + (x - 1)*y + x^3 - x';

function refusal(curve: string, text: string, options?: PointOptions): MathError {
  try {
    parsePoint(Curve.parse(curve), text, options);
  } catch (error) {
    if (error instanceof MathError) return error;
    throw error;
  }
  throw new Error(`"${text}" was accepted`);
}

const choicesIn = (error: MathError): string[] => error.message.split('\n  ').slice(1);

function valueAt(curveText: string, text: string, f: string, precision: number, options?: PointOptions): string {
  const curve = Curve.parse(curveText);
  const point = parsePoint(curve, text, options);
  return `${point.evaluate(curve.function(f), point.p ?? 7, precision)}`;
}

it('says why a singular point with irrational branches is no rational point', () => {
  const curve = Curve.parse('y^2 = x^2*(x^3 + 2)');
  expect(() => parsePoint(curve, 'P = (0,0)', { p: 7 })).toThrow(/irrational branches.*0,0 where y\/x = 3\+O\(7\)/s);
  expect(() => parsePoint(curve, '0,0', { p: 5 })).toThrow(/irrational branches.*--field "a\^2 - 2"/);
});

describe('rational points', () => {
  it.each([
    [
      QUINTIC,
      [
        '-1,1',
        '(-1, 1)',
        '[-1, 1]',
        '(−2 : 2 : 2)',
        '[1:-1:-1]',
        '(-2/2),1',
        '$\\left(-1,\\frac{2}{2}\\right)$.',
        '-1,1+O(7)',
      ],
    ],
    [QUINTIC, ['inf', '(inf)', '∞', '\\infty', 'Infinity', '+oo', '(0 : 1 : 0)', 'inf,inf', 'inf where x^5/y^2 = 1']],
    [
      'y^2 = x^6 + 1',
      ['inf where y/x^3 = -1', '(inf) WHERE x^3/y == -1', 'inf where y + x^3 = 0', 'inf where y - x^3 = inf'],
    ],
    ['y^2 = x^2*(x^3 + 1)', ['0,0 where y/x = 1', '(0,0 where y/x = 1 and y^2/x = 0)', '(0:0:1) where x/y = 8+O(7)']],
    [POLES, ['0,inf', '(0 : 1 : 0)', 'O(7),inf']],
    ['x^3 - y^3*8 = 1', ['inf', '(2 : 1 : 0)', '(1 : 4 + O(7) : 0)']],
  ])('on %s, reads %j as one point', (text, spellings) => {
    const curve = Curve.parse(text);
    for (const spelling of spellings) expect(`${parsePoint(curve, spelling)}`, spelling).toBe(spellings[0]);
  });

  it('need no completion when a field is named', () => {
    expect(parsePoint(Curve.parse(QUINTIC), '0,1', { p: 7, field: 'a^2 - 2' }).field(7).degree).toBe(1);
  });
});

describe('p-adic points', () => {
  it.each([
    ['y^2 = x^4 + 1', '1,3+O(7)', 'y^2', 40, '2 + O(7^40)'],
    ['y^2 = x^4 + 1', '1, 3 + 7 + 2*7^2 + O(7^3)', 'y', 4, '2166 + O(7^4)'],
    ['y^2 = x^4 + 1', '1,3+O(49/7)', '(y^2 - 2)/(x - 1)', 3, '4 + O(7^3)'],
    ['y^2 = x^4 + 1', '1,3+O(7)', 'y/(x - 1)', 3, 'undefined'],
    ['y^2 = x*(x^2 - 2)', '3+O(7),0', 'x^2', 50, '2 + O(7^50)'],
    ['y^2 = x*(x^2 - 2)', '3+O(7),0', 'y^2/(x^2 - 2)', 2, '10 + O(7^2)'],
    [QUINTIC, '1/49,1/16807+O(7^-4)', 'x^2/y', 3, '7 + O(7^3)'],
    [SEXTIC, 'inf where y/x^3 = 3+O(7)', 'y/x^3', 2, '10 + O(7^2)'],
    [CUBIC, 'O(5^3), 3+O(5)', 'y', 10, '3 + O(5^4)'],
    [CUBIC, '(O(5^3) : 3 + O(5^3) : 1 + O(5^3))', 'x + 1', 10, '1 + O(5^3)'],
    [CUBIC, '1+O(5^8), O(5)', 'y', 10, 'O(5^4)'],
    ['y^2 + 2*y = x', '-1+O(5^8), 4+O(5)', 'y + 1', 10, 'O(5^4)'],
  ])('on %s at %s, %s has a proved value', (curve, text, f, precision, expected) => {
    expect(valueAt(curve, text, f, precision)).toBe(expected);
  });

  it('cannot tell an inexact point from a pole', () => {
    expect(() => valueAt(CUBIC, 'O(5^3), 3+O(5)', '1/x', 5)).toThrow(
      expect.objectContaining({ code: 'INSUFFICIENT_PRECISION' }),
    );
  });
});

describe('points over a field', () => {
  it.each([
    ['a,1+O(a)', { field: 'a^2 - 7' }, 2, 1],
    ['a,1+O(7^(1/2))', { field: 'x^2 = 7' }, 2, 1],
    ['a,1+O(7)', { field: 'a^4 - a - 7', embedding: 'a = O(7)' }, 1, 1],
    ['2,a', { field: 'a^2 - 31', p: 7 }, 1, 2],
    ['2,-a', { field: 'a^2 - 31', p: 2 }, 2, 1],
    ['0,1+O(7)', { field: 'a^2 + 1' }, 1, 2],
    ['a+O(a^9),1+O(a)', { field: 'a^3 - 7' }, 3, 1],
  ])('%s with %j lies on the curve, in the completion', (text, options, e, f) => {
    const curve = Curve.parse(QUINTIC);
    const point = parsePoint(curve, text, options);
    const p = point.p ?? 0n;
    expect([point.field(p).ramificationIndex, point.field(p).residueDegree]).toEqual([e, f]);
    expect(point.completion?.field).toBe(point.field(p));
    const [x, y] = [curve.x, curve.y].map((coordinate) => point.evaluate(coordinate, p, 3));
    expect(x && y?.pow(2).sub(x.pow(5).sub(x).add(1)).valuation).toBeGreaterThanOrEqual(3);
  });

  it('tells conjugates apart that agree to many digits', () => {
    const curve = Curve.parse('y^2 = x');
    const point = parsePoint(curve, '(1 + 7^30*a)^2, 1 + 7^30*a', { field: 'a^2 + 1', p: 7 });
    const value = point.evaluate(curve.y, 7, 32);
    expect(value && `${QPoly.from(point.completion?.express(value) ?? [])}`).toBe(`${7n ** 30n}*x + 1`);
  });

  it('lists the embeddings, and takes each by number or by digits', () => {
    const options = { field: 'a^2 - 2', p: 7 };
    expect(choicesIn(refusal('y^2 = x', '2,a', options))).toEqual([
      '--embedding 1   (a = 3+O(7))',
      '--embedding 2   (a = 4+O(7))',
    ]);
    for (const embedding of [2, '2', '4+O(7)', 'a = 4+O(7)', 'a + 3 + O(7)'])
      expect(valueAt('y^2 = x', '2,a', 'y', 1, { ...options, embedding })).toBe('4 + O(7)');
  });
});

describe('refusals', () => {
  it.each<[string, string, PointOptions]>([
    ['y^2 = x^6 + x + 1', 'inf', {}],
    ['y^2 = x^6 + x + 1', '(0:1:0)', {}],
    ['y^2 = x^4*(x^3 + 1)', '0,0', {}],
    [QUINTIC, 'O(1),1', { p: 5 }],
    ['y^2 = x^4 + 1', '2,1+O(2)', {}],
    [SEXTIC, 'inf where y/x^3 = O(7^0)', {}],
    [SEXTIC, 'inf', { p: 5, field: 'a^2 - 2' }],
    [QUINTIC, 'a,O(7^0)', { field: 'a^2 - 7' }],
    [CUBIC, '51+O(5^8),O(5)', {}],
  ])('on %s, %s is ambiguous, and each choice can be pasted', (text, point, options) => {
    const error = refusal(text, point, options);
    expect(error.code).toBe('AMBIGUOUS_POINT');
    const points = choicesIn(error).map((choice) => `${parsePoint(Curve.parse(text), choice, options)}`);
    expect(new Set(points).size).toBeGreaterThan(1);
    expect(points).toEqual(choicesIn(error));
  });

  it.each<[string, string, PointOptions, string]>([
    [QUINTIC, '0,2', {}, 'POINT_NOT_ON_CURVE'],
    [QUINTIC, '2,1+O(7)', {}, 'POINT_NOT_ON_CURVE'],
    [QUINTIC, '0,8+O(7^2)', {}, 'POINT_NOT_ON_CURVE'],
    [QUINTIC, '0,inf', {}, 'POINT_NOT_ON_CURVE'],
    [QUINTIC, '(1:0:0)', {}, 'POINT_NOT_ON_CURVE'],
    [QUINTIC, '0,1 where y = 2', {}, 'POINT_NOT_ON_CURVE'],
    [QUINTIC, 'a,a', { field: 'a^2 - 7', p: 7 }, 'POINT_NOT_ON_CURVE'],
    [SEXTIC, 'inf', { p: 7 }, 'POINT_NOT_ON_CURVE'],
    [CUBIC, '26+O(5^8),O(5)', {}, 'POINT_NOT_ON_CURVE'],
    ['y^2 = x^2*(x^3 + 1)', 'O(7^3),O(7^3)', {}, 'INSUFFICIENT_PRECISION'],
    [QUINTIC, '0,1+O(7)', { p: 5 }, 'INVALID_ARGUMENT'],
    [QUINTIC, 'O(5),1+O(7)', {}, 'INVALID_ARGUMENT'],
    [QUINTIC, '2,a', { field: 'a^2 - 31' }, 'INVALID_ARGUMENT'],
    [QUINTIC, '0,1', { field: 'a^2 - 1' }, 'INVALID_ARGUMENT'],
    [QUINTIC, 'a,1+O(7)', { field: 'a^2 - 2', embedding: 3 }, 'INVALID_ARGUMENT'],
    [QUINTIC, '0,1+O(6)', {}, 'NOT_PRIME'],
    [QUINTIC, '0,1+O(7^99999999)', {}, 'LIMIT_EXCEEDED'],
    [QUINTIC, '0,1+O(2^127 - 1)', {}, 'LIMIT_EXCEEDED'],
    [QUINTIC, 'a,1+O(a)', { field: 'a^2 + 1', p: 7 }, 'PARSE_ERROR'],
    ...[
      '0',
      '0,1,1',
      '(0:0:0)',
      '0,x',
      'a,1',
      '0 1',
      '(0,1',
      '0,2*O(7)',
      '0,1 where',
      '0,1 where 1/(y^2 - x^5 + x - 1) = 0',
    ].map((text): [string, string, PointOptions, string] => [QUINTIC, text, {}, 'PARSE_ERROR']),
  ])('on %s, refuses %s with %j', (curve, text, options, code) =>
    expect(refusal(curve, text, options).code).toBe(code),
  );
});
