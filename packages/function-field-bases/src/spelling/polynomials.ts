import { type Bivariate, QPoly } from 'poly-series';
import { type Expression, expandPolynomial, type Monomial, type Parser } from 'poly-series/internal';

/** The polynomial in the first two variables, with any third set to 1. No two terms may then coincide. */
export function toBivariate(terms: readonly Monomial[], denominator = 1n): Bivariate {
  const rows: bigint[][] = [];
  for (const { exponents, coefficient } of terms) {
    const [i, j] = exponents;
    while (rows.length <= j) rows.push([]);
    while (rows[j].length <= i) rows[j].push(0n);
    rows[j][i] = coefficient;
  }
  return rows.map((row) => QPoly.fromIntegers(row, denominator));
}

/** An expression as a polynomial in this one of the parser's variables. */
export function toUnivariate(parser: Parser, expression: Expression, variable: string): QPoly {
  const index = parser.variables.indexOf(variable);
  const { terms, denominator } = expandPolynomial(parser, expression);
  const coefficients: bigint[] = [];
  for (const { exponents, coefficient } of terms) {
    if (exponents.some((k, i) => k > 0 && i !== index))
      parser.fail(expression.position, `this must be a ${index < 0 ? 'number' : `polynomial in ${variable} alone`}.`);
    const k = exponents[index] ?? 0;
    while (coefficients.length <= k) coefficients.push(0n);
    coefficients[k] = coefficient;
  }
  return QPoly.fromIntegers(coefficients, denominator);
}

/** left - right. */
export function difference(left: Expression, right: Expression): Expression {
  const terms = [left, right].map((value, k) => ({ inverted: k === 1, value }));
  return { kind: 'sum', terms, position: left.position };
}
