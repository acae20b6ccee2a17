import { MathError, Padic, type PadicLike, Rational, type RationalLike } from 'padic-numbers';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, type Notation } from 'poly-series/internal';
import { formIndices, holomorphicRows, partnerRows } from '../bases/cohomology-basis.js';
import { type Chart, FunctionField } from '../bases/function-field.js';
import { reducibleCurve } from '../bases/reduced-basis.js';
import { combine, unitVector } from '../bases/table.js';
import type { Divisor } from '../divisors/divisor.js';
import { pointFromCoordinates } from '../points/locate.js';
import type { Point } from '../points/point.js';
import { parseCurve } from '../spelling/parse-curve.js';
import { parseDivisor } from '../spelling/parse-divisor.js';
import { parseFraction } from '../spelling/parse-fraction.js';
import { type PointOptions, parsePoint } from '../spelling/parse-point.js';
import { Form } from './form.js';
import { CurveFunction } from './function.js';

export type { Chart };

/**
 * The smooth projective curve over Q with a given plane model Q(x, y) = 0, which may be singular. It is seen as a cover
 * of the x-line. Its invariants are computed on first use, which throws REDUCIBLE_CURVE unless Q is absolutely irreducible.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^2*(x^5 - x + 1)');
 * curve.genus; // => 2
 * curve.integralBasis.join(', '); // => 1, y/x
 * curve.holomorphicForms.join(', '); // => x*dx/(2*y), x^2*dx/(2*y)
 * ```
 */
export class Curve {
  /** Q, with coprime integer coefficients and a positive leading one. */
  readonly polynomial: Bivariate;
  /** The degree d of Q in y, which is that of the function x. */
  readonly degree: number;
  #field?: FunctionField;
  #integralBasis?: CurveFunction[];
  #holomorphicForms?: Form[];
  #cohomologyBasis?: Form[];
  #polarParts?: CurveFunction[];
  #regularBases?: Record<Chart, QPoly[][]>;

  private constructor(polynomial: Bivariate) {
    this.polynomial = polynomial;
    this.degree = polynomial.length - 1;
  }

  /** Reads a polynomial or an equation in x and y over Q. */
  static parse(text: string): Curve {
    return Curve.fromPolynomial(parseCurve(text));
  }

  /** The curve Q = 0, where entry j of Q is the coefficient of y^j. */
  static fromPolynomial(Q: readonly QPoly[]): Curve {
    const polynomial = bivariate.primitive(Q);
    if (polynomial.length < 2) {
      const advice =
        bivariate.degreeInX(polynomial) > 0 ? 'For a vertical line, exchange x and y. Otherwise give' : 'Give';
      throw new MathError(
        'INVALID_ARGUMENT',
        `The equation ${bivariate.format(polynomial)} = 0 does not involve y. ${advice} one that does, such as y^2 = x^3 + 1.`,
      );
    }
    const factor = bivariate.contentInX(polynomial);
    if (factor.degree > 0) throw reducibleCurve(`its equation has the factor ${factor.primitive()}`);
    if (polynomial.length > 2 && polynomial[0].isZero()) throw reducibleCurve('its equation has the factor y');
    return new Curve(polynomial);
  }

  /** The coordinates and tables behind this curve's functions and forms. @internal */
  get functionField(): FunctionField {
    this.#field ??= new FunctionField(this.polynomial);
    return this.#field;
  }

  get genus(): number {
    return this.basisDegrees.reduce((sum, degree) => sum + degree) - this.degree + 1;
  }

  /** 0 = d_0 < d_1 ≤ …, such that the b_i/x^(d_i) are an integral basis at infinity. */
  get basisDegrees(): number[] {
    return this.functionField.degrees;
  }

  /** b_0 = 1, b_1, …: a basis over Q[x] of the functions with no pole where x is finite. It depends on the equation alone. */
  get integralBasis(): CurveFunction[] {
    this.#integralBasis ??= this.basisDegrees.map((_, i) => new CurveFunction(this, unitVector(this.degree, i)));
    return this.#integralBasis;
  }

  /** Entry [i][j][k] is the coefficient of b_k in b_i·b_j, for the chart's basis and in its variable. */
  multiplicationTable(chart: Chart): QPoly[][][] {
    return this.functionField.table(chart);
  }

  /** Tr(b_i·b_j), for the chart's basis and in its variable. */
  traceMatrix(chart: Chart): QPoly[][] {
    return this.functionField.traces(chart);
  }

  get x(): CurveFunction {
    return this.functionFromPolynomials([QPoly.X]);
  }

  get y(): CurveFunction {
    return this.functionFromPolynomials([QPoly.ZERO, QPoly.ONE]);
  }

  constant(c: RationalLike): CurveFunction {
    return new CurveFunction(this, unitVector(this.degree, 0, QPoly.constant(c)));
  }

  /** Reads a rational function of x and y. */
  function(text: string): CurveFunction {
    const { numerator, denominator } = parseFraction(text);
    return this.functionFromPolynomials(numerator, denominator);
  }

  /** Reads a form: `f` stands for f dx, and `dx` may be written as a factor anywhere. */
  form(text: string): Form {
    const { numerator, denominator } = parseFraction(text, { allowDx: true });
    return this.formFromPolynomials(numerator, denominator);
  }

  /** Reads a point, such as `3,-2`, `inf` or `2,3+O(7)`, or takes its two coordinates. */
  point(text: string, options?: PointOptions): Point;
  point(x: PadicLike, y: PadicLike): Point;
  point(first: PadicLike, second?: PadicLike | PointOptions): Point {
    const isCoordinate = second instanceof Rational || second instanceof Padic;
    if (second === undefined || (typeof second === 'object' && !isCoordinate))
      return parsePoint(this, first as string, second);
    return pointFromCoordinates(this, first, second);
  }

  /** Reads a divisor, such as `2*(1,2) - (0,1) - (inf)` or `[x^2 + x + 1, y - 3*x]`. */
  divisor(text: string): Divisor {
    return parseDivisor(this, text);
  }

  /** The function numerator/denominator. */
  functionFromPolynomials(numerator: readonly QPoly[], denominator?: readonly QPoly[]): CurveFunction {
    const coordinates = this.functionField.fromPowers(numerator);
    const above = new CurveFunction(this, coordinates.numerators, coordinates.denominator);
    return denominator ? above.div(this.functionFromPolynomials(denominator)) : above;
  }

  /** The form numerator·dx/denominator. */
  formFromPolynomials(numerator: readonly QPoly[], denominator: readonly QPoly[] = [QPoly.ONE]): Form {
    // Most forms are written over Q_y, up to a power of y and a function of x. Those need no division in the field.
    const derivative = bivariate.derivativeY(this.polynomial);
    const powerOfY = bivariate.monomial(0, Math.max(derivative.length - denominator.length, 0));
    const below = bivariate.mul(denominator, powerOfY);
    const [lead, leadOfDerivative] = [below[below.length - 1], derivative[derivative.length - 1]];
    if (lead && bivariate.equals(bivariate.scale(below, leadOfDerivative), bivariate.scale(derivative, lead))) {
      const above = bivariate.mul(numerator, bivariate.scale(powerOfY, leadOfDerivative));
      const form = this.functionField.formOverDerivative(above);
      return new Form(this, form.numerators, form.denominator.mul(lead));
    }
    const f = this.functionFromPolynomials(numerator, denominator);
    return new Form(this, combine(f.numerators, this.traceMatrix('finite')), f.denominator);
  }

  /** The form Σ w_i·b_i* dx/denominator, where the b_i* are dual to the integral basis under the trace. */
  formFromDual(w: readonly QPoly[], denominator?: QPoly): Form {
    return new Form(this, w, denominator);
  }

  /** The g forms ω_(i,k) = x^k b_i* dx with k ≤ d_i − 2, ordered by i and then k. On y² = f they are x^k dx/(2y). */
  get holomorphicForms(): Form[] {
    this.#holomorphicForms ??= holomorphicRows(this.functionField, 'finite').map((w) => new Form(this, w));
    return this.#holomorphicForms;
  }

  /** A basis of H¹: the holomorphic forms, then their g partners η_(i,k), whose poles lie above x = ∞. */
  get cohomologyBasis(): Form[] {
    if (!this.#cohomologyBasis) {
      const partners = this.regularBasis('finite').slice(this.genus);
      this.#cohomologyBasis = [...this.holomorphicForms, ...partners.map((w) => new Form(this, w))];
    }
    return this.#cohomologyBasis;
  }

  /** For each basis form, an h such that the form less dh is regular above x = ∞: 0, or b_i/x^(k+1) for η_(i,k). */
  get polarParts(): CurveFunction[] {
    this.#polarParts ??= [
      ...new Array<CurveFunction>(this.genus).fill(this.constant(0n)),
      ...formIndices(this.basisDegrees).map(
        ({ i, k }) => new CurveFunction(this, unitVector(this.degree, i), QPoly.monomial(k + 1)),
      ),
    ];
    return this.#polarParts;
  }

  /**
   * 2g rows w(v), each standing for Σ w_j·b_j* dv on the chart. On the finite chart they are the basis of H¹. On the
   * infinite one they are each basis form less the differential of its polar part.
   */
  regularBasis(chart: Chart): QPoly[][] {
    if (!this.#regularBases) {
      const partners = partnerRows(this.functionField);
      this.#regularBases = {
        finite: holomorphicRows(this.functionField, 'finite').concat(partners.finite),
        infinite: holomorphicRows(this.functionField, 'infinite').concat(partners.infinite),
      };
    }
    return this.#regularBases[chart];
  }

  /** Whether the equations are proportional. Functions and forms on equal curves can be mixed. */
  equals(other: Curve): boolean {
    return this === other || bivariate.equals(this.polynomial, other.polynomial);
  }

  private format(notation: Notation): string {
    const [withoutY, ...withY] = this.polynomial;
    const isSolvedForY = this.degree <= 2 || bivariate.isZero(withY.slice(0, -1));
    if (!isSolvedForY) return `${bivariate.format(this.polynomial, notation)} = 0`;
    return `${bivariate.format([QPoly.ZERO, ...withY], notation)} = ${bivariate.format([withoutY.neg()], notation)}`;
  }

  /** An equation that {@link Curve.parse} reads back. */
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
