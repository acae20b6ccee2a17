import fc from 'fast-check';
import { Rational } from 'padic-numbers';
import { describe, expect, it } from 'vitest';
import { CEILINGS, withLimits } from '../limits.js';
import { expandFraction, type Monomial } from './expand.js';
import { Parser } from './parser.js';

const [X, Y] = [Rational.of(101n, 7n), Rational.of(-53n, 11n)];

/** The value of a text at (X, Y). */
function read(text: string): Rational {
  const parser = new Parser(text, ['x', 'y']);
  const expression = parser.expression();
  parser.finish();
  const at = (terms: Monomial[]): Rational =>
    terms.reduce(
      (sum, { exponents: [i, j], coefficient }) => sum.add(X.pow(i).mul(Y.pow(j)).mul(coefficient)),
      Rational.ZERO,
    );
  const { numerator, denominator } = expandFraction(parser, expression);
  return at(numerator).div(at(denominator));
}

describe('the expression parser', () => {
  it.each([
    ['2x^2y^3', '2*(x^2)*(y^3)'],
    ['xy^2', 'x*(y^2)'],
    ['-x^2', '0-(x^2)'],
    ['2^3^2', '512'],
    ['x^1/2', 'x/2'],
    ['x^-2y', 'y/(x*x)'],
    ['x/2/y*3', '(3*x)/(2*y)'],
    ['x - -y * -2', 'x-2*y'],
    ['x**2 (x+1)(y-1)', 'x^2*(x+1)*(y-1)'],
    ['x¹² − 3·y⁻¹', 'x^12-3/y'],
    ['𝑥² – ２𝑦', 'x^2-2*y'],
    ['\ufeffX\u00a0+\u2009Y;', 'x+y'],
    ['$\\dfrac{x}{2}y + \\frac12 - \\left[x+1\\right]^{2}\\,.$', 'x*y/2+1/2-(x+1)^2'],
    ['x^12 \\\\ &+ 3 \\cdot y', '(x^6)^2+3*y'],
    ['12\\\n34*x', '1234*x'],
    ['(x-1)\n(x-2)', 'x^2-3*x+2'],
    ['(-1)^99999999999999999999 + 1^(10^400)', '0'],
  ])('reads %j as %j', (typed, plain) => expect(read(typed)).toEqual(read(plain)));

  it.each([
    ['1/2x', 3],
    ['1/(x-1)(x-2)', 7],
    ['x2 + 1', 0],
    ['x₂', 1],
    ['x 2', 2],
    ['1 000', 2],
    ['x + 0.5', 4],
    ['1e5', 1],
    ['x^(1/2)', 3],
    ['2^x', 2],
    ['x²^3', 2],
    ['2\\frac{1}{2}', 1],
    ['x + 1\ny', 6],
    ['x -\n- 1', 4],
    ['x + X', 4],
    ['(x + 1]', 6],
    ['3*(x + 1', 2],
    ['x/(y - y)', 3],
    ['𝑥 + 𝑦 + ?', 10],
    ['x\u00ad1', 1],
    ['\\sqrt{x}', 0],
    ['x + O(7)', 4],
    ['', 0],
  ])('refuses %j at index %i', (text, position) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ code: 'PARSE_ERROR', position }));
  });

  it('points at the line and column of the original text', () => {
    expect(() => read('x +\r\n𝑦² + ?')).toThrow(/^At line 2, column 6: .*\n {2}𝑦² \+ \?\n {7}\^$/u);
  });

  it.each([
    ['x^999999999', 'degree'],
    ['x^600*x^600', 'degree'],
    ['9^999999999999', 'coefficientDigits'],
    ['9^9^9^9', 'coefficientDigits'],
    ['2^(10^400)', 'coefficientDigits'],
    ['(x+y+1)^500', 'expansionSteps'],
    ['9^50000+'.repeat(10_000).concat('1'), 'expansionSteps'],
    ['1/9^50000+1/7^50000', 'expansionSteps'],
    ['('.repeat(10_000), 'nesting'],
    ['1^'.repeat(10_000), 'nesting'],
    ['1'.repeat(60_000), 'coefficientDigits'],
    [' '.repeat(600_000), 'textLength'],
  ])('refuses oversized text %#', (text, limit) => {
    expect(() => read(text)).toThrow(
      expect.objectContaining({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(`${limit} =`) }),
    );
  });

  it('reads long and deep text within raised limits', () => {
    expect(read(`${'x+'.repeat(100_000)}0`)).toEqual(X.mul(100_000));
    const { nesting } = CEILINGS;
    expect(withLimits({ nesting }, () => read(`${'(1*'.repeat(nesting)}x${'+0)'.repeat(nesting)}`))).toEqual(X);
    expect(withLimits({ degree: 2000 }, () => read('x^1500'))).toEqual(X.pow(1500));
  });

  it('agrees with rational arithmetic on random expressions', () => {
    type Sample = [text: string, value: Rational];
    const { sample } = fc.letrec<{ sample: Sample }>((tie) => ({
      sample: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(
          fc.constantFrom<Sample>(['x', X], ['y', Y]),
          fc.nat(20).map((n): Sample => [`${n}`, Rational.from(n)]),
        ),
        fc.tuple(tie('sample'), fc.nat(3)).map(([[s, a], n]): Sample => [`(${s})^${n}`, a.pow(n)]),
        fc.tuple(tie('sample'), tie('sample'), fc.nat(3)).map(([[s, a], [t, b], choice]): Sample => {
          if (choice === 0) return [`${s} + ${t}`, a.add(b)];
          if (choice === 1) return [`${s} − (${t})`, a.sub(b)];
          return choice === 2 || b.isZero() ? [`(${s})(${t})`, a.mul(b)] : [`\\frac{${s}}{${t}}`, a.div(b)];
        }),
      ),
    }));
    fc.assert(
      fc.property(sample, ([text, value]) => read(text).equals(value)),
      { seed: 1, numRuns: 500 },
    );
  });
});
