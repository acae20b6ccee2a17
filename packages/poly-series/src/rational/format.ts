import { Rational } from 'padic-numbers';

/** `text` is what the parser reads back. */
export type Notation = 'text' | 'latex';

/** A rational multiple of a product of printed factors. Empty factors stand for 1. */
export interface Term {
  readonly coefficient: Rational;
  readonly factors: readonly string[];
}

export function formatPower(variable: string, exponent: number, notation: Notation): string {
  if (exponent < 2) return exponent === 0 ? '' : variable;
  return notation === 'latex' ? `${variable}^{${exponent}}` : `${variable}^${exponent}`;
}

/** The sum of the non-zero terms, in the order given. */
export function formatSum(terms: readonly Term[], notation: Notation): string {
  let sum = '';
  for (const { coefficient, factors } of terms) {
    if (coefficient.isZero()) continue;
    const negative = coefficient.numerator < 0n;
    const size = negative ? coefficient.neg() : coefficient;
    const parts = factors.filter((factor) => factor !== '');
    if (notation === 'latex' && size.denominator !== 1n)
      parts.unshift(`\\frac{${size.numerator}}{${size.denominator}}`);
    else if (parts.length === 0 || !size.equals(Rational.ONE)) parts.unshift(size.toString());
    if (sum !== '') sum += negative ? ' - ' : ' + ';
    else if (negative) sum = '-';
    sum += parts.join(notation === 'latex' ? ' ' : '*');
  }
  return sum === '' ? '0' : sum;
}
