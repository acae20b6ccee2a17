import { DivisionByZeroError, type Rational } from 'padic-numbers';
import { type NumberField, QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { requireSameCurve } from '../curve/checks.js';
import type { Chart, Curve } from '../curve/curve.js';
import type { Form } from '../curve/form.js';
import type { CurveFunction } from '../curve/function.js';
import type { Coordinates, Fibre } from './fibre.js';
import { idealBasis, LocalRing } from './local-ring.js';
import { spellPlace } from './spell.js';

/** @internal What is known of a place when it is found. */
export interface PlaceData {
  readonly field: NumberField;
  readonly v: QPoly;
  /** Called at most once, so that a point on the plane model can be named before any integral basis exists. */
  readonly b: () => QPoly[];
  /** The value of y, if x is finite and y is known without an integral basis. */
  readonly y?: QPoly;
  readonly ramificationIndex?: number;
}

/**
 * A closed point of the smooth curve over Q: a Galois orbit of points. It is stored as the values of v (x or 1/x) and
 * of the chart's basis in its residue field, so singular points of the plane model need no special care.
 *
 * @example
 * ```ts
 * import { Curve, placesAbove } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^6 + x + 1');
 * const [place] = placesAbove(curve, 'inf');
 * place.toString(); // => inf where y/x^3 = 1
 * place.valuation(curve.function('y - x^3')); // => 2
 * ```
 */
export class Place {
  readonly curve: Curve;
  /** Infinite exactly when x has a pole here. */
  readonly chart: Chart;
  /** The residue field. Equal places may present it differently. */
  readonly field: NumberField;
  readonly degree: number;
  readonly v: QPoly;
  /** @internal */
  readonly fibre: Fibre;
  readonly #data: PlaceData;
  #b: QPoly[] | undefined;
  #localRing: LocalRing | undefined;
  #key: string | undefined;
  #spelling: string | undefined;

  /** @internal */
  constructor(fibre: Fibre, data: PlaceData) {
    this.curve = fibre.curve;
    this.chart = fibre.chart;
    this.field = data.field;
    this.degree = data.field.degree;
    this.v = data.v;
    this.fibre = fibre;
    this.#data = data;
  }

  /** The values of the chart's basis. */
  get b(): QPoly[] {
    this.#b ??= this.#data.b();
    return this.#b;
  }

  /** Of the map x. */
  get ramificationIndex(): number {
    return this.#data.ramificationIndex ?? this.localRing.termOfPrime.valuation;
  }

  /** The value of x, or undefined at a pole. */
  get x(): QPoly | undefined {
    return this.chart === 'finite' ? this.v : undefined;
  }

  /** The value of y, or undefined at a pole. */
  get y(): QPoly | undefined {
    return this.#data.y ?? this.evaluate(this.curve.y);
  }

  /** @internal Whether x and y are finite here, and the plane model is smooth there. Then they name the place. */
  get isSmoothAffine(): boolean {
    const { x, field } = this;
    const y = x && this.y;
    if (!x || !y) return false;
    const { polynomial } = this.curve;
    return [bivariate.derivativeY, bivariate.derivativeX].some(
      (partial) => !evaluateBivariate(field, partial(polynomial), x, y).isZero(),
    );
  }

  /** @internal */
  get localRing(): LocalRing {
    this.#localRing ??= new LocalRing(this);
    return this.#localRing;
  }

  /** @internal Text that two places of one curve share exactly when they are equal. */
  get key(): string {
    this.#key ??=
      this.degree === 1 && this.isSmoothAffine
        ? `${this.x},${this.y}`
        : `${this.chart} ${this.fibre.prime} ${idealBasis(this).join(';')}`;
    return this.#key;
  }

  /** @internal The value of an element of the chart's order. */
  image(element: Coordinates): QPoly {
    let sum = this.#atV(element[0]);
    for (let i = 1; i < element.length; i++) {
      if (!element[i].isZero()) sum = sum.add(this.field.mul(this.#atV(element[i]), this.b[i]));
    }
    return sum;
  }

  /** The order of the zero of a function or a form: negative at a pole, and Infinity for 0. */
  valuation(f: CurveFunction | Form): number {
    requireSameCurve(this.curve, f.curve);
    if (f.isZero()) return Infinity;
    if ('dual' in f) {
      const { curve, ramificationIndex: e } = this;
      const { numerator, denominator } = f.overDerivative();
      const above = this.valuation(curve.functionFromPolynomials(numerator, [denominator]));
      const below = this.valuation(curve.functionFromPolynomials(bivariate.derivativeY(curve.polynomial)));
      return above - below + (this.chart === 'finite' ? e - 1 : -e - 1);
    }
    const { numerators, denominator } = f.onChart(this.chart);
    if (!this.image(numerators).isZero() && !this.#atV(denominator).isZero()) return 0;
    return this.localRing.leadingTerm(numerators, denominator).valuation;
  }

  /** Whether the valuation is negative. This is quick when the denominator does not vanish here. */
  isPoleOf(f: CurveFunction | Form): boolean {
    requireSameCurve(this.curve, f.curve);
    return this.#atV(f.onChart(this.chart).denominator).isZero() && this.valuation(f) < 0;
  }

  /** The value of f in the residue field, or undefined at a pole. */
  evaluate(f: CurveFunction): QPoly | undefined {
    requireSameCurve(this.curve, f.curve);
    const { numerators, denominator } = f.onChart(this.chart);
    const [above, below] = [this.image(numerators), this.#atV(denominator)];
    if (!below.isZero()) return below.isOne() ? above : this.field.div(above, below);
    if (!above.isZero()) return undefined;
    const { valuation, coefficient } = this.localRing.leadingTerm(numerators, denominator);
    return valuation === 0 ? coefficient : valuation > 0 ? QPoly.ZERO : undefined;
  }

  /** @internal The value of f/g, without the cost of dividing in the function field. */
  evaluateQuotient(f: CurveFunction, g: CurveFunction): QPoly | undefined {
    if (g.isZero()) throw new DivisionByZeroError();
    if (f.isZero()) return QPoly.ZERO;
    const below = this.evaluate(g);
    if (below && !below.isZero()) {
      const above = this.evaluate(f);
      return above && this.field.div(above, below);
    }
    const [top, bottom] = [f, g]
      .map((h) => h.onChart(this.chart))
      .map(({ numerators, denominator }) => this.localRing.leadingTerm(numerators, denominator));
    if (top.valuation === bottom.valuation) return this.field.div(top.coefficient, bottom.coefficient);
    return top.valuation > bottom.valuation ? QPoly.ZERO : undefined;
  }

  equals(other: Place): boolean {
    return this === other || (this.degree === other.degree && this.curve.equals(other.curve) && this.key === other.key);
  }

  /** A rational place as a point, such as `1,-2`, and any other as a divisor, such as `[x^2 + 1, y - x]`. */
  toString(): string {
    this.#spelling ??= spellPlace(this);
    return this.#spelling;
  }

  toJSON(): string {
    return this.toString();
  }

  #atV(f: QPoly): QPoly {
    if (f.degree <= 0) return f;
    return this.v.degree <= 0 ? QPoly.constant(f.evaluate(constantOf(this.v))) : this.field.evaluate(f, this.v);
  }
}

export const constantOf = (c: QPoly): Rational => c.coefficient(0);

export const evaluateBivariate = (field: NumberField, f: readonly QPoly[], x: QPoly, y: QPoly): QPoly =>
  f.reduceRight((sum, c) => field.mul(sum, y).add(field.evaluate(c, x)), QPoly.ZERO);
