import fc from 'fast-check';
import { MathError } from 'padic-numbers';
import { ParseError, QPoly, withLimits } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { Curve } from '../curve/curve.js';
import { parseCurve } from './parse-curve.js';
import { parseDivisor } from './parse-divisor.js';
import { parseFraction } from './parse-fraction.js';
import { parsePoint } from './parse-point.js';

const PIECES = [
  ...'xyzaXQ0012379+-*/^()[]{},:;=.$&_!\\ \n²⁻−∞𝑥',
  ...[
    '**',
    ':=',
    'dx',
    'inf',
    ' where ',
    ' and ',
    'O(7)',
    'O(a)',
    'O(',
    '^-',
    '\\frac',
    '\\left(',
    '\\mathrm{',
    'div',
    'Curve(',
    'constructor',
    '99999999999',
  ],
];

/** Raw Unicode, soup made of tokens, and valid texts with a few edits, which reach furthest. */
function texts(valid: readonly string[]): fc.Arbitrary<string> {
  const piece = fc.constantFrom('', ...PIECES);
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(2), piece), { minLength: 1, maxLength: 2 });
  const edited = fc.tuple(fc.constantFrom(...valid), edits).map(([text, changes]) =>
    changes.reduce((rest, [at, cut, added]) => {
      const index = at % (rest.length + 1);
      return rest.slice(0, index) + added + rest.slice(index + cut);
    }, text),
  );
  const soup = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(''));
  return fc.oneof(fc.string({ unit: 'binary' }), soup, { arbitrary: edited, weight: 6 });
}

const curve = Curve.parse('x*y^2 + y = x^4 - x^2 + 2');
const POINTS = [
  '1,1',
  '(2 : 2 : 2)',
  '(0 : 1 : 0) where x = 0',
  'inf where y^2/x^3 = 1+O(7)',
  '1+O(7^3), 1+O(7)',
  'O(7),2',
  '0,inf',
  '(7+O(7^4):2:1+O(7^3))',
];

describe('any text gives a value or a typed error', () => {
  it.each<[string, (text: string) => unknown, string[]]>([
    [
      'a curve',
      parseCurve,
      [
        'Q(x,y) = y^2 - (x^5 - 2x + 1) = 0',
        'C_1: y^{2}z = \\frac{1}{2}x^3 + z^3',
        '[[1,0,0,1],[1]]',
        'EllipticCurve([0,0,1,-1,0])',
      ],
    ],
    [
      'a form',
      (text) => parseFraction(text, { allowDx: true }),
      ['x*dx/(2*y)', '\\frac{x^2 dx}{y} - dx/2y', '(x + 1)^-2 y'],
    ],
    ['a point', (text) => `${parsePoint(curve, text)}`, POINTS],
    [
      'a point over a field',
      (text) => `${parsePoint(curve, text, { field: 'a^2 - 7' })}`,
      ['a,2+O(a)', 'a+O(a^5),2+O(7^(1/2))', '(a:2+O(a):1)', ...POINTS],
    ],
    ['a field', (field) => parsePoint(curve, '7*a,2+O(7)', { field }), ['a^2 - 7', 'x^3 = 2', '2a^2 + a + 7']],
    [
      'an embedding',
      (embedding) => parsePoint(curve, '7*a,2+O(7)', { field: 'a^2 - 2', embedding }),
      ['1', 'a = 3+O(7)'],
    ],
    [
      'a divisor',
      (text) => `${parseDivisor(curve, text)}`,
      ['2*(1,1) - (0,2) - (inf)', '[x^2 + 1, x*y^2 + y - 4] - 2*[inf]', '3((0,inf) - div(y/x))'],
    ],
  ])('as %s', (_, parse, valid) => {
    let accepted = 0;
    const property = fc.property(texts(valid), (text) => {
      try {
        withLimits({ degree: 12, precision: 40, prime: 100 }, () => parse(text));
        accepted += 1;
      } catch (error) {
        if (!(error instanceof MathError) || error.code === 'INTERNAL') throw error;
        if (error instanceof ParseError) expect(error.position).toBeLessThanOrEqual(text.length);
      }
    });
    fc.assert(property, { seed: 8, numRuns: 1500 });
    expect(accepted).toBeGreaterThan(10);
  });
});

it('reads back any polynomial that it prints, as text or as LaTeX', () => {
  const coefficient = fc
    .tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: 1, max: 3 }))
    .map(([a, b]) => `${a}/${b}`);
  const polynomial = fc
    .array(fc.array(coefficient, { maxLength: 12 }).map(QPoly.from), { maxLength: 4 })
    .map(bivariate.trim);
  const property = fc.property(polynomial, fc.constantFrom('text', 'latex'), (f, notation) =>
    bivariate.equals(parseCurve(bivariate.format(f, notation)), f),
  );
  fc.assert(property, { seed: 8, numRuns: 200 });
});
