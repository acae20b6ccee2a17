import { type Padic, PadicField, Rational } from 'padic-numbers';

/** A p-adic number in a result. */
export interface PadicValue {
  /** A rational or, over an extension, a polynomial in `a`. */
  value: string;
  /** The absolute precision in powers of p. It may be fractional over a ramified extension. */
  precision: number;
  /** Over an extension: the coefficients of 1, a, a², … as numbers of Q_p, each with the precision that it has. */
  coefficients?: PadicValue[];
}

/** A number of Q_p as data, with at most the given precision. */
export function padicValue(x: Padic, precision: number = x.precision): PadicValue {
  const known = x.truncate(precision);
  return { value: `${known.lift()}`, precision: Math.min(x.precision, precision) };
}

/** A precision is a multiple of 1/e, stored as a double: this finds the fraction again. */
function fraction(precision: number): string {
  let e = 1;
  while (Math.abs(precision * e - Math.round(precision * e)) > 1e-7) e += 1;
  return e === 1 ? `${Math.round(precision)}` : `${Math.round(precision * e)}/${e}`;
}

/** Text made of integers, letters, +, -, * and powers, as LaTeX. A slash stays a slash. */
export const expressionToLatex = (text: string): string =>
  text
    .replace(/\^(?:\(([^()]*)\)|(-?\d+))/g, '^{$1$2}')
    .replace(/\*(?=\d)/g, ' \\cdot ')
    .replaceAll('*', ' ');

/**
 * A number of a result, with its error term.
 *
 * @example
 * ```ts
 * import { formatPadicValue } from 'chabauty';
 *
 * formatPadicValue({ value: '35', precision: 2 }, 7); // => 5*7 + O(7^2)
 * formatPadicValue({ value: '35', precision: 2 }, 7, 'latex'); // => 5 \cdot 7 + O(7^{2})
 * ```
 */
export function formatPadicValue(x: PadicValue, p: number, format: 'text' | 'latex' = 'text'): string {
  const inQp = x.coefficients === undefined && Number.isInteger(x.precision) && !x.value.includes('a');
  const text = inQp ? `${PadicField.Qp(p).from(Rational.from(x.value), x.precision)}` : withErrorTerm(x, p);
  return format === 'latex' ? expressionToLatex(text) : text;
}

function withErrorTerm({ value, precision }: PadicValue, p: number): string {
  const exponent = fraction(precision);
  const error = `O(${p}^${exponent.includes('/') ? `(${exponent})` : exponent})`;
  return value === '0' ? error : `${value} + ${error}`;
}
