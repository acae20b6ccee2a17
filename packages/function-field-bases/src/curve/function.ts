import { DivisionByZeroError, MathError, Rational, type RationalLike } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, type Notation, solvePolynomialRows } from 'poly-series/internal';
import { addFractions, type Fraction, invertVariable, lowestTerms } from '../bases/fraction.js';
import type { Chart } from '../bases/function-field.js';
import { combine, multiplicationMatrix, unitVector } from '../bases/table.js';
import { requireCoordinates, requireSameCurve } from './checks.js';
import type { Curve } from './curve.js';
import { Form } from './form.js';
import { formatQuotient } from './print.js';

/**
 * A rational function on a curve: Σ n_i(x)·b_i over a monic polynomial in x, in lowest terms, for the integral basis b.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 *
 * const { x, y } = Curve.parse('y^2 = x^3 + 1');
 * x.div(y.sub(1)); // => (y + 1)/x^2
 * y.differential(); // => 3*x^2*dx/(2*y)
 * ```
 */
export class CurveFunction {
  readonly curve: Curve;
  readonly numerators: QPoly[];
  readonly denominator: QPoly;

  /** Σ numerators_i·b_i / denominator. */
  constructor(curve: Curve, numerators: readonly QPoly[], denominator: QPoly = QPoly.ONE) {
    requireCoordinates(curve, numerators, denominator);
    const reduced = lowestTerms([...numerators], denominator);
    this.curve = curve;
    this.numerators = reduced.numerators;
    this.denominator = reduced.denominator;
  }

  /** The function with these coordinates in a chart's variable and basis. */
  static fromChart(curve: Curve, chart: Chart, numerators: readonly QPoly[], denominator = QPoly.ONE): CurveFunction {
    if (chart === 'finite') return new CurveFunction(curve, numerators, denominator);
    requireCoordinates(curve, numerators, denominator);
    const finite = invertVariable({ numerators: [...numerators], denominator }, curve.basisDegrees);
    return new CurveFunction(curve, finite.numerators, finite.denominator);
  }

  private operand(other: CurveFunction | RationalLike): CurveFunction {
    if (!(other instanceof CurveFunction)) return this.curve.constant(other);
    requireSameCurve(this.curve, other.curve);
    return other;
  }

  private dependsOnXAlone(): boolean {
    return this.numerators.every((n, i) => i === 0 || n.isZero());
  }

  isZero(): boolean {
    return bivariate.isZero(this.numerators);
  }

  equals(other: CurveFunction | RationalLike): boolean {
    const g = this.operand(other);
    return this.denominator.equals(g.denominator) && bivariate.equals(this.numerators, g.numerators);
  }

  add(other: CurveFunction | RationalLike): CurveFunction {
    const { numerators, denominator } = addFractions(this, this.operand(other));
    return new CurveFunction(this.curve, numerators, denominator);
  }

  sub(other: CurveFunction | RationalLike): CurveFunction {
    return this.add(this.operand(other).neg());
  }

  neg(): CurveFunction {
    return this.scale(-1n);
  }

  /** The product with a number or a polynomial in x. */
  scale(c: RationalLike | QPoly): CurveFunction {
    const factor = c instanceof QPoly ? c : QPoly.constant(c);
    const numerators = this.numerators.map((n) => n.mul(factor));
    return new CurveFunction(this.curve, numerators, this.denominator);
  }

  mul(other: CurveFunction | RationalLike): CurveFunction {
    const g = this.operand(other);
    const table = this.curve.multiplicationTable('finite');
    const rows = g.numerators.map((n, j) => (n.isZero() ? g.numerators : combine(this.numerators, table[j])));
    return new CurveFunction(this.curve, combine(g.numerators, rows), this.denominator.mul(g.denominator));
  }

  /** @throws DivisionByZeroError if the divisor vanishes on the whole curve. */
  div(other: CurveFunction | RationalLike): CurveFunction {
    const { curve } = this;
    const g = this.operand(other);
    if (g.isZero())
      throw new DivisionByZeroError('Cannot divide by a function that is 0 on the whole curve. Check the denominator.');
    const solution = g.dependsOnXAlone()
      ? { rows: [this.numerators], determinant: g.numerators[0] }
      : solvePolynomialRows(multiplicationMatrix(curve.multiplicationTable('finite'), g.numerators), [this.numerators]);
    invariant(solution, 'a non-zero function has an inverse');
    const numerators = solution.rows[0].map((n) => n.mul(g.denominator));
    return new CurveFunction(curve, numerators, solution.determinant.mul(this.denominator));
  }

  inverse(): CurveFunction {
    return this.curve.constant(1n).div(this);
  }

  pow(exponent: number): CurveFunction {
    if (!Number.isSafeInteger(exponent))
      throw new MathError('INVALID_ARGUMENT', `Cannot raise a function to the power ${exponent}. Use an integer.`);
    if (exponent < 0) return this.inverse().pow(-exponent);
    if (exponent < 2) return exponent === 0 ? this.curve.constant(1n) : this;
    const half = this.pow(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  /** The form df. */
  differential(): Form {
    const { curve, numerators, denominator } = this;
    const exact = curve.functionField.differential('finite', numerators);
    if (denominator.degree === 0) return new Form(curve, exact);
    const repeated = denominator.gcd(denominator.derivative());
    const [roots, slope] = [denominator.exactDiv(repeated), denominator.derivative().exactDiv(repeated)];
    const dual = combine([roots, slope.neg()], [exact, combine(numerators, curve.traceMatrix('finite'))]);
    return new Form(curve, dual, denominator.mul(roots));
  }

  /** The coordinates in a chart's variable and basis, in lowest terms over a monic denominator. */
  onChart(chart: Chart): Fraction {
    const finite = { numerators: this.numerators, denominator: this.denominator };
    return chart === 'finite' ? finite : invertVariable(finite, this.curve.basisDegrees);
  }

  /** A polynomial in x and y, of lower degree in y than the curve, over a monic one in x, in lowest terms. */
  inPowersOfY(): { numerator: Bivariate; denominator: QPoly } {
    const { numerators, denominator } = this.curve.functionField.toPowers(this);
    return { numerator: bivariate.trim(numerators), denominator };
  }

  /** The pull-back along a map from another curve, given by two functions there that satisfy this curve's equation. */
  substitute(x: CurveFunction, y: CurveFunction): CurveFunction {
    const { numerator, denominator } = this.inPowersOfY();
    return evaluateAt(numerator, x, y).div(evaluateAt([denominator], x, y));
  }

  private format(notation: Notation): string {
    const { numerator, denominator } = this.inPowersOfY();
    return formatQuotient(numerator, [[denominator]], 'function', notation);
  }

  /** An expression that `curve.function` reads back. */
  toString(): string {
    return this.format('text');
  }

  toLatex(): string {
    return this.format('latex');
  }

  toJSON(): string {
    return this.toString();
  }
}

/** f(x, y) for two functions on one curve. */
export function evaluateAt(f: readonly QPoly[], x: CurveFunction, y: CurveFunction): CurveFunction {
  const { curve } = x;
  const zero = new CurveFunction(curve, unitVector(curve.degree, 0, QPoly.ZERO));
  const powers = [zero.add(Rational.ONE)];
  while (powers.length <= bivariate.degreeInX(f)) powers.push(powers[powers.length - 1].mul(x));
  const inX = (c: QPoly): CurveFunction =>
    c.coefficients().reduce((sum, a, i) => (a.isZero() ? sum : sum.add(powers[i].scale(a))), zero);
  return f.reduceRight((sum, c) => sum.mul(y).add(inX(c)), zero);
}
