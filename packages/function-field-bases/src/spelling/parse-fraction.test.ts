import { bivariate } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { parseFraction } from './parse-fraction.js';

describe('parseFraction', () => {
  it.each([
    'x/(2*y)',
    'x*dx/(2*y)',
    'dx*x/(2y)',
    'x dx/2y',
    'xdx/2y',
    'x/(2y) dx',
    '\\frac{x\\,\\mathrm{d}x}{2y}',
    'x/y/2*dx',
  ])('reads %j as x dx/(2y)', (text) => {
    const { numerator, denominator } = parseFraction(text, { allowDx: true });
    expect([numerator, denominator].map((f) => bivariate.format(f))).toEqual(['x', '2*y']);
  });

  it.each(['x*dx + 1', 'dx^2', 'x/dx', 'dx/(y + dx)', 'dy/x', '1/2y dx', 'dx/2 x', 'dx/(2y)x', 'z*dx'])(
    'refuses the form %j',
    (text) =>
      expect(() => parseFraction(text, { allowDx: true })).toThrow(expect.objectContaining({ code: 'PARSE_ERROR' })),
  );

  it('refuses dx in a function', () => expect(() => parseFraction('x*dx')).toThrow(/column 3/));
});
