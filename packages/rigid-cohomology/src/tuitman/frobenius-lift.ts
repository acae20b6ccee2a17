import { invariant } from 'padic-numbers/internal';
import { inverse, lowestStart, newtonLengths, PolynomialMatrix, Series, scope } from 'poly-series/internal';
import type { ProgressListener } from '../progress.js';
import { type MonicModel, monicModel } from './monic-model.js';
import { type Element, SeriesAlgebra } from './series-algebra.js';
import type { Setting } from './setting.js';

/**
 * Step 1 of the paper's Algorithm on cohomology: the lift with F(x) = x^p, and F(y) by Hensel's lemma.
 *
 * The leading coefficient of r is a unit, so Z_p[x, 1/r] lies in the Laurent series in v = 1/x, and the first l·deg r
 * terms of an element fix its first l levels. The work is done there, where F(1/r) is the inverse of a series, and
 * with z = y/x^ω, whose equation has polynomials in v for coefficients.
 */
export class FrobeniusLift {
  private readonly setting: Setting;
  private readonly model: MonicModel;
  private readonly p: number;
  private readonly equation: Series[];
  private readonly algebra: SeriesAlgebra;
  /** 1/Q_z in the powers of z, over a power series whose constant term is a unit. */
  private readonly inverseSlope: { numerators: Series[]; denominator: Series };

  constructor(setting: Setting) {
    const d = setting.curve.degree;
    this.setting = setting;
    this.model = monicModel(setting.curve);
    this.p = Number(setting.shape.p);
    const { slope, inverseSlope } = this.model;
    const { numerators, denominator } = inverseSlope;
    this.equation = setting.data.monicPolynomial.map((c, j) => setting.inV(c).shift(slope * (d - j)));
    this.algebra = new SeriesAlgebra(this.equation);
    this.inverseSlope = {
      numerators: numerators.map((c, j) => setting.inV(c).shift(denominator.degree - slope * (j + d - 1))),
      denominator: setting.inV(denominator).shift(denominator.degree),
    };
  }

  /**
   * The terms in v lost by one step of Newton's iteration, or by forming F(z^j/Q_z).
   * Why: either has fewer than 2d factors F(z), each with a pole of at most the index at infinity, and one F(1/Q_z).
   */
  private get stepLoss(): number {
    const pole = Math.max(0, -lowestStart(this.inverseSlope.numerators));
    return 2 * this.setting.curve.degree * this.model.indexAtInfinity + this.p * pole;
  }

  /** F(1/Q_z), from the powers of F(z). */
  private imageOfInverseSlope(powers: readonly Element[], length: number): Element {
    const { numerators, denominator } = this.inverseSlope;
    const reach = Math.ceil(length / this.p);
    const reciprocal = inverse(denominator, reach);
    const weights = numerators.map((c) => c.mul(reciprocal).inflate(this.p));
    return this.algebra.combine(weights, powers);
  }

  /** F(z) modulo p^digits, up to O(v^length). */
  private imageOfZ(digits: number, length: number, onStep: () => void): Element {
    const { algebra, p } = this;
    return scope(() => {
      if (digits === 1) return algebra.pow(algebra.monomial(1), p, length).map((c) => c.truncate(length));
      const reach = length + this.stepLoss;
      const guess = this.extended(Math.ceil(digits / 2), reach, onStep);
      const powers = algebra.powers(guess, this.equation.length);
      const value = algebra.combine(
        this.equation.map((c) => c.inflate(p)),
        powers,
      );
      const correction = algebra.mul(value, this.imageOfInverseSlope(powers, reach), length);
      onStep();
      // F(z) is integral at infinity, so terms with a larger pole than the index are 0 modulo p^digits.
      return guess.map((c, j) => c.sub(correction[j]).tail(-this.model.indexAtInfinity));
    });
  }

  /**
   * The same, from as few terms as determine it. Modulo p^digits, F(y) is an integral function over r^(p (digits - 1)),
   * so its coordinates are polynomials in x over that power and the conductor.
   */
  private extended(digits: number, length: number, onStep: () => void): Element {
    const { setting, model, p } = this;
    return scope(() => {
      const power = setting.inV(setting.data.r).pow(p * (digits - 1));
      const denominator = power.mul(setting.inV(model.conductor));
      const unit = denominator.shift(-denominator.start);
      const terms = 1 - denominator.start + p * model.slope;
      const reciprocal = inverse(unit, length + model.indexAtInfinity);
      return this.imageOfZ(digits, terms, onStep).map((c) =>
        scope(() => {
          const numerator = c.mul(unit, terms);
          invariant(numerator.precision >= terms, 'the whole numerator of F(y) is known');
          return numerator.withPrecision(Infinity).mul(reciprocal, length);
        }),
      );
    });
  }

  /**
   * Hands over, for one j after another, the coefficients of b_j dx/r in p^scale·F*ω_i, for all i. They are series in v
   * that fix every level that is kept.
   */
  pullBack(receive: (j: number, coefficients: Series[]) => void, onProgress?: ProgressListener): void {
    const { setting, model, algebra, p } = this;
    const { curve, ring, blocks, data } = setting;
    const d = curve.degree;
    const total = newtonLengths(1, blocks).length + d;
    let done = 0;
    const report = (): void => onProgress?.({ stage: 'Frobenius lift', done: done++, total });
    report();

    // With y^j/Q_y = x^(ω (j - d + 1)) z^j/Q_z and F*dx = p x^(p-1) dx:
    const factor = setting
      .inV(data.r)
      .shift(1 - p)
      .scale(ring.base.p ** BigInt(setting.scale + 1));
    const toBasis = model.powers.map((row, j) =>
      row.map((c) =>
        setting
          .inV(c)
          .shift(model.slope * j)
          .mul(factor),
      ),
    );
    const entries = model.forms.map((row) => row.map((c) => c.reduce(ring.base.modulus)));
    const forms = new PolynomialMatrix(ring.base, entries, d);
    const shift = (j: number): number => model.slope * (d - 1 - j);
    const formPole = Math.max(...model.forms.flatMap((row) => row.map((c, j) => c.degree - shift(j))), 0);
    const length = setting.levels * data.r.degree + 1 + p * formPole - lowestStart(toBasis.flat()) + this.stepLoss;

    const images = scope(() => {
      const z = this.imageOfZ(blocks, length, report);
      const first = scope(() => this.imageOfInverseSlope(algebra.powers(z, d), length));
      return algebra.powers(z, d, first);
    });
    for (let i = 0; i < d; i++) {
      scope(() => {
        const generators = images.map((image, j) =>
          scope(() =>
            image.reduce((sum, c, k) => sum.add(c.mul(toBasis[k][i])), Series.zero(ring)).shift(p * shift(j)),
          ),
        );
        receive(i, forms.apply(Series.one(ring).shift(-p), generators));
      });
      report();
    }
  }
}
