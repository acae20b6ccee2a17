import { Rational } from 'padic-numbers';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, type Notation } from 'poly-series/internal';

const isSum = (text: string): boolean => / [+-] /.test(text);

function formatProduct(factors: readonly string[], notation: Notation): string {
  const kept = factors.filter((factor) => factor !== '1');
  if (kept.length < 2) return kept[0] ?? '1';
  if (notation === 'text') return kept.map((factor) => (isSum(factor) ? `(${factor})` : factor)).join('*');
  return kept.map((factor) => (isSum(factor) ? `\\left(${factor}\\right)` : factor)).join(' \\, ');
}

/** numerator/Π denominators with integer coefficients, and with `dx` after the numerator if it is a form. */
export function formatQuotient(
  numerator: Bivariate,
  denominators: readonly Bivariate[],
  kind: 'function' | 'form',
  notation: Notation,
): string {
  if (numerator.length === 0) return '0';
  const content = bivariate.rationalContent(numerator);
  const scale = denominators.reduce((c, factor) => c.div(bivariate.rationalContent(factor)), content);
  const below = denominators.map(bivariate.primitive).filter((factor) => bivariate.totalDegree(factor) > 0);
  below.push(bivariate.scale(below.pop() ?? [QPoly.ONE], Rational.of(scale.denominator)));
  const print = (f: Bivariate): string => bivariate.format(f, notation);
  const signed = print(bivariate.scale(numerator, Rational.of(scale.numerator).div(content)));
  const sign = signed.startsWith('-') && !isSum(signed) ? '-' : '';
  const top = formatProduct([signed.slice(sign.length), kind === 'form' ? 'dx' : '1'], notation);
  const bottom = formatProduct(below.map(print), notation);
  if (bottom === '1') return sign + top;
  if (notation === 'latex') return `${sign}\\frac{${top}}{${bottom}}`;
  return `${sign}${kind === 'function' && isSum(top) ? `(${top})` : top}/${/[ *]/.test(bottom) ? `(${bottom})` : bottom}`;
}
