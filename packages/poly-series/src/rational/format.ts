import type { Rational } from 'padic-numbers';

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
  const times = notation === 'latex' ? ' ' : '*';
  let sum = '';
  for (const { coefficient, factors } of terms) {
    if (coefficient.isZero()) continue;
    const { numerator, denominator } = coefficient;
    const negative = numerator < 0n;
    const size = negative ? -numerator : numerator;
    let product = size === 1n ? '' : `${size}`;
    if (denominator !== 1n)
      product = notation === 'latex' ? `\\frac{${size}}{${denominator}}` : `${size}/${denominator}`;
    for (const factor of factors) if (factor !== '') product += product === '' ? factor : times + factor;
    if (sum !== '') sum += negative ? ' - ' : ' + ';
    else if (negative) sum = '-';
    sum += product === '' ? '1' : product;
  }
  return sum === '' ? '0' : sum;
}
