import type { RationalLike } from 'padic-numbers';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { addFractions, type Fraction, lowestTerms } from '../bases/fraction.js';
import type { Chart } from '../bases/function-field.js';
import { apply, multiplicationMatrix } from '../bases/table.js';
import { requireCoordinates, requireSameCurve } from './checks.js';
import type { Curve } from './curve.js';
import { CurveFunction, evaluateAt } from './function.js';
import { formatQuotient } from './print.js';

/** With more branch points than a plane quintic has, form/dx is too costly to compute merely to see if it prints shorter. */
const FEW_BRANCH_POINTS = 20;

const pullBacks = new WeakMap<CurveFunction, { source: Curve; y: CurveFunction; form: Form }>();

/** The pull-back of dx/Q_y. It is kept, since all forms that cross one map share this one costly division. */
function pulledBackOverDerivative(source: Curve, x: CurveFunction, y: CurveFunction): Form {
  const known = pullBacks.get(x);
  if (known?.source === source && known.y === y) return known.form;
  const form = x.differential().times(evaluateAt(bivariate.derivativeY(source.polynomial), x, y).inverse());
  pullBacks.set(x, { source, y, form });
  return form;
}

/**
 * A differential form on a curve: Σ w_i(x)·b_i* dx over a monic polynomial in x, in lowest terms. The b_i* are dual to the
 * integral basis under the trace, so the denominator is 1 exactly when the form has no pole with x finite.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^5 + 1');
 * const form = curve.form('x*y/(x^5 + 1)');
 * form; // => x*dx/y
 * form.isHolomorphic(); // => true
 * ```
 */
export class Form {
  readonly curve: Curve;
  /** The w_i. */
  readonly dual: QPoly[];
  readonly denominator: QPoly;

  constructor(curve: Curve, dual: readonly QPoly[], denominator: QPoly = QPoly.ONE) {
    requireCoordinates(curve, dual, denominator);
    const reduced = lowestTerms([...dual], denominator);
    this.curve = curve;
    this.dual = reduced.numerators;
    this.denominator = reduced.denominator;
  }

  private get fraction(): Fraction {
    return { numerators: this.dual, denominator: this.denominator };
  }

  isZero(): boolean {
    return bivariate.isZero(this.dual);
  }

  isHolomorphic(): boolean {
    const degrees = this.curve.basisDegrees;
    return this.denominator.degree === 0 && this.dual.every((w, i) => w.isZero() || w.degree <= degrees[i] - 2);
  }

  equals(other: Form): boolean {
    requireSameCurve(this.curve, other.curve);
    return this.denominator.equals(other.denominator) && bivariate.equals(this.dual, other.dual);
  }

  add(other: Form): Form {
    requireSameCurve(this.curve, other.curve);
    const { numerators, denominator } = addFractions(this.fraction, other.fraction);
    return new Form(this.curve, numerators, denominator);
  }

  sub(other: Form): Form {
    return this.add(other.neg());
  }

  neg(): Form {
    return this.scale(-1n);
  }

  /** The product with a number or a polynomial in x. */
  scale(c: RationalLike | QPoly): Form {
    const factor = c instanceof QPoly ? c : QPoly.constant(c);
    const dual = this.dual.map((w) => w.mul(factor));
    return new Form(this.curve, dual, this.denominator);
  }

  times(f: CurveFunction): Form {
    requireSameCurve(this.curve, f.curve);
    const matrix = multiplicationMatrix(this.curve.multiplicationTable('finite'), f.numerators);
    return new Form(this.curve, apply(matrix, this.dual), this.denominator.mul(f.denominator));
  }

  /** The function form/dx. On a large curve its denominator is large: prefer {@link overDerivative}. */
  coefficient(): CurveFunction {
    const { numerators, denominator } = this.curve.functionField.coefficientOfForm(this.fraction);
    return new CurveFunction(this.curve, numerators, denominator);
  }

  /** The form as numerator·dx/(denominator·Q_y), in lowest terms, where Q is `curve.polynomial`. */
  overDerivative(): { numerator: Bivariate; denominator: QPoly } {
    const { numerators, denominator } = lowestTerms(
      this.curve.functionField.numeratorOfForm(this.dual),
      this.denominator,
    );
    return { numerator: numerators, denominator };
  }

  /** The pull-back along a map from another curve, given by two functions there that satisfy this curve's equation. */
  substitute(x: CurveFunction, y: CurveFunction): Form {
    const { numerator, denominator } = this.overDerivative();
    const rest = evaluateAt(numerator, x, y).div(evaluateAt([denominator], x, y));
    return pulledBackOverDerivative(this.curve, x, y).times(rest);
  }

  /** The form as Σ dual_i(v)·b_i* dv/denominator in a chart's variable and basis, in lowest terms. */
  onChart(chart: Chart): { dual: QPoly[]; denominator: QPoly } {
    const { numerators, denominator } =
      chart === 'finite' ? this.fraction : this.curve.functionField.formAtInfinity(this.fraction);
    return { dual: numerators, denominator };
  }

  /** A numerator and the factors of a denominator: over Q_y, less what visibly cancels. */
  private overCancelledDerivative(): [Bivariate, Bivariate[]] {
    const { numerator, denominator } = this.overDerivative();
    const derivative = bivariate.derivativeY(this.curve.polynomial);
    const [contentAbove, contentBelow] = [numerator, derivative].map((f) => bivariate.contentInX(f));
    const lowest = (f: Bivariate): number => f.findIndex((c) => !c.isZero());
    const powerOfY = Math.min(lowest(numerator), lowest(derivative));
    const above = numerator.slice(powerOfY).map((c) => c.exactDiv(contentAbove));
    const below = derivative.slice(powerOfY).map((c) => c.exactDiv(contentBelow));
    const inX = lowestTerms([contentAbove], denominator.mul(contentBelow));
    if (!bivariate.equals(bivariate.primitive(above), bivariate.primitive(below)))
      return [bivariate.scale(above, inX.numerators[0]), [[inX.denominator], below]];
    const ratio = bivariate.rationalContent(above).div(bivariate.rationalContent(below));
    return [bivariate.scale(inX.numerators, ratio), [[inX.denominator]]];
  }

  /** The shortest spelling found, as a numerator and the factors of a denominator. */
  private spelling(): [Bivariate, Bivariate[]] {
    if (this.isZero()) return [[], []];
    const overDerivative = this.overCancelledDerivative();
    const { genus, degree } = this.curve;
    if (2 * (genus + degree - 1) > FEW_BRANCH_POINTS || this.isHolomorphic()) return overDerivative;
    const { numerator, denominator } = this.coefficient().inPowersOfY();
    const length = (above: Bivariate, below: Bivariate[]): number =>
      formatQuotient(above, below, 'form', 'text').length;
    return length(numerator, [[denominator]]) < length(...overDerivative)
      ? [numerator, [[denominator]]]
      : overDerivative;
  }

  /** An expression that `curve.form` reads back. */
  toString(): string {
    return formatQuotient(...this.spelling(), 'form', 'text');
  }

  /** The f of f dx, spelled as in {@link toString}. It is far shorter and quicker than printing {@link coefficient}. */
  coefficientText(): string {
    return formatQuotient(...this.spelling(), 'function', 'text');
  }

  toLatex(): string {
    return formatQuotient(...this.spelling(), 'form', 'latex');
  }

  toJSON(): string {
    return this.toString();
  }
}
