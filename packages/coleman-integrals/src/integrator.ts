import type { Curve, Divisor, Form, GoodModel, LocalPoint, Point } from 'function-field-bases';
import {
  MathError,
  type Padic,
  PadicField,
  type PadicLike,
  type PadicMatrix,
  PrecisionError,
  Rational,
} from 'padic-numbers';
import type { ProgressListener, ZetaFunction } from 'rigid-cohomology';
import { frobeniusInBasis, requestedPrecision, requestedPrime, zetaFromFrobenius } from 'rigid-cohomology/internal';
import { divisorEndpoints, type Endpoint, pathEndpoints, staysWithinDisks } from './endpoints.js';
import type { Engine, Primitives } from './engine.js';
import { chooseEngine, type EngineOptions } from './engine-choice.js';
import { ReducedForm } from './reduced-form.js';
import { integralsFromCentre, tinyIntegralLoss } from './tiny-integrals.js';
import { jacobianOrderBound, leastPrecision, withEnoughPrecision } from './working-precision.js';

export interface IntegratorOptions extends EngineOptions {
  readonly p: bigint | number;
  /** The absolute precision of the results; 10 by default. The working precision is derived from it. */
  readonly precision?: number;
  readonly onProgress?: ProgressListener;
}

/** A form of the second kind, or a p-adic combination of such forms. */
export type Integrand = Form | readonly { readonly coefficient: PadicLike; readonly form: Form }[];

/**
 * Coleman integrals on one curve at one prime. Frobenius is computed when an integral first needs it, then reused.
 * Results have the precision asked for, unless an inexact endpoint or coefficient allows less.
 *
 * @example
 * ```ts
 * import { ColemanIntegrator } from 'coleman-integrals';
 * import { Curve } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x');
 * const coleman = new ColemanIntegrator(curve, { p: 7, precision: 10 });
 * coleman.integral(curve.form('dx/y^2'), curve.point(1, -2), curve.point(0, 0)); // => 12586493*7 + O(7^10)
 * ```
 */
export class ColemanIntegrator {
  readonly curve: Curve;
  readonly p: bigint;
  readonly precision: number;
  /** The model with good reduction on which the work is done. Points and forms stay in the curve's own coordinates. */
  readonly model: GoodModel;
  /** The names of the engines that every result goes through. */
  readonly enginesRun: readonly string[];
  /** Why only one engine runs, if a check was asked for and cannot be made. */
  readonly checkNote: string | undefined;
  readonly #engine: Engine;
  readonly #onProgress: ProgressListener | undefined;
  readonly #reduced = new WeakMap<Form, ReducedForm>();
  #started: { precision: number; primitives: Primitives } | undefined;

  /** @throws MathError `BAD_REDUCTION` if no model with good reduction at p is found. */
  constructor(curve: Curve, options: IntegratorOptions) {
    this.curve = curve;
    this.p = requestedPrime(options.p);
    this.precision = requestedPrecision(options.precision);
    const choice = chooseEngine(curve, this.p, options);
    this.model = choice.model;
    this.enginesRun = choice.enginesRun;
    this.checkNote = choice.checkNote;
    this.#engine = choice.engine;
    this.#onProgress = options.onProgress;
  }

  /** @throws MathError `NOT_SECOND_KIND` if the form has a residue, and `POLE_AT_ENDPOINT` if it has a pole at an end. */
  integral(form: Integrand, from: Point, to: Point): Padic {
    return this.integrals([form], from, to)[0];
  }

  integrals(forms: readonly Integrand[], from: Point, to: Point): Padic[] {
    return this.#combinations(forms, pathEndpoints(this.curve, this.p, from, to));
  }

  /** The integrals of `curve.holomorphicForms` or `curve.cohomologyBasis`; null for a form with a pole at an end. */
  basisIntegrals(from: Point, to: Point, basis: 'holomorphic' | 'full' = 'holomorphic'): (Padic | null)[] {
    return this.#integrate(this.#basis(basis), pathEndpoints(this.curve, this.p, from, to), this.precision, true);
  }

  /** The integrals over a divisor of degree 0 that is defined over Q. They lie in Q_p. */
  divisorIntegrals(forms: readonly Integrand[], divisor: Divisor): Padic[] {
    return this.#combinations(forms, this.#support(divisor));
  }

  /** As {@link basisIntegrals}, over a divisor of degree 0. */
  divisorBasisIntegrals(divisor: Divisor, basis: 'holomorphic' | 'full' = 'holomorphic'): (Padic | null)[] {
    return this.#integrate(this.#basis(basis), this.#support(divisor), this.precision, true);
  }

  /** Φ, acting on rows, in the basis `curve.cohomologyBasis` or in the 2g forms given. */
  frobeniusMatrix(forms?: readonly Form[]): PadicMatrix {
    return frobeniusInBasis(this.model, forms, this.precision, (digits) => this.#frobenius(digits));
  }

  /** The zeta function modulo p, from this integrator's engine. It is exact, whatever the precision. */
  zetaFunction(): ZetaFunction {
    return zetaFromFrobenius(this.model.reduction, (digits) => this.#frobenius(digits));
  }

  /** A check runs both engines even where neither is needed, so that `enginesRun` is true of every result. */
  get #isChecking(): boolean {
    return this.enginesRun.length > 1;
  }

  #basis(basis: 'holomorphic' | 'full'): readonly Form[] {
    if (basis === 'holomorphic') return this.curve.holomorphicForms;
    if (basis === 'full') return this.curve.cohomologyBasis;
    throw new MathError('INVALID_ARGUMENT', `There is no basis "${basis}". Choose holomorphic or full.`);
  }

  #support(divisor: Divisor): Endpoint[] {
    if (divisor.curve !== this.curve) {
      throw new MathError(
        'INVALID_ARGUMENT',
        "The divisor belongs to another Curve object. Make it with this curve's divisor().",
      );
    }
    if (Number(divisor.degree) !== 0) {
      throw new MathError(
        'INVALID_ARGUMENT',
        `The divisor has degree ${divisor.degree}, and an integral needs degree 0. Subtract a multiple of a base point.`,
      );
    }
    return divisorEndpoints(divisor, this.p);
  }

  #primitives(precision: number): Primitives {
    if (!this.#started || this.#started.precision < precision) {
      this.#started = undefined;
      this.#started = { precision, primitives: this.#engine.start(this.model.reduction, precision, this.#onProgress) };
    }
    return this.#started.primitives;
  }

  #frobenius(digits: number): PadicMatrix {
    const entries = withEnoughPrecision(
      { wanted: digits, first: digits, singularUpTo: 0, stallsUpTo: 2 * digits },
      (precision) => this.#primitives(precision).frobeniusMatrix.rows.flat(),
    );
    this.#demand(entries, digits);
    return this.#primitives(digits).frobeniusMatrix;
  }

  #demand(values: readonly (Padic | null)[], digits: number): void {
    if (leastPrecision(values) >= digits) return;
    throw new PrecisionError(
      `The engine "${this.#engine.name}" gives only ${leastPrecision(values)} digits, however many it is asked for. ` +
        'Ask for fewer, or change its settings.',
    );
  }

  #combinations(integrands: readonly Integrand[], endpoints: readonly Endpoint[]): Padic[] {
    const field = PadicField.Qp(this.p);
    const sums = integrands.map((integrand) =>
      'curve' in integrand ? [{ coefficient: 1, form: integrand }] : integrand,
    );
    const terms = sums.flat();
    const order = (c: PadicLike): number =>
      (typeof c === 'object' && !(c instanceof Rational) ? c : field.from(c)).valuation;
    const loss = terms.reduce((most, { coefficient }) => Math.max(most, Math.ceil(-order(coefficient))), 0);
    const forms = terms.map(({ form }) => form);
    const values = this.#integrate(forms, endpoints, this.precision + loss, false) as Padic[];
    let next = 0;
    return sums.map((sum) =>
      sum.reduce((total, { coefficient }) => total.add(values[next++].mul(coefficient)), field.bigO(this.precision)),
    );
  }

  #integrate(
    forms: readonly Form[],
    endpoints: readonly Endpoint[],
    digits: number,
    allowPoles: boolean,
  ): (Padic | null)[] {
    const reduced = forms.map((form) => {
      const known = this.#reduced.get(form) ?? new ReducedForm(this.model, form);
      this.#reduced.set(form, known);
      return known;
    });
    const degree = Math.max(1, ...endpoints.map(({ point }) => point.field(this.p).residueDegree));
    const first = Math.max(digits + Math.max(0, ...reduced.map(({ loss }) => loss)), this.#started?.precision ?? 0);
    const singularUpTo = jacobianOrderBound(this.p, this.model.reduction.curve.genus, degree);
    const exact = endpoints.every(({ point }) => point.place);
    const plan = { wanted: digits, first, singularUpTo, stallsUpTo: exact ? first + singularUpTo : 0 };
    const values = withEnoughPrecision(plan, (precision) => this.#evaluate(reduced, endpoints, precision, allowPoles));
    if (exact) this.#demand(values, digits);
    return values.map((value) => value?.truncate(digits) ?? null);
  }

  /** Σ multiplicity · (f + Σ c_i ∫ω_i) over the endpoints, for each form df + Σ c_i ω_i: the paper's last algorithm. */
  #evaluate(
    forms: readonly ReducedForm[],
    endpoints: readonly Endpoint[],
    precision: number,
    allowPoles: boolean,
  ): (Padic | null)[] {
    const { p, model } = this;
    const points = endpoints.map(({ point }) =>
      model.localize(point, precision + tinyIntegralLoss(p, 1 / point.field(p).ramificationIndex)),
    );
    // Poles are looked for first, so that a refusal does not wait for Frobenius.
    const exactValues = forms.map((form) =>
      endpoints.map(({ point }, k) => {
        const f = form.exactPart(points[k].chart);
        const value = f ? point.evaluate(f, p, precision) : point.field(p).zero();
        if (value || allowPoles) return value;
        throw new MathError(
          'POLE_AT_ENDPOINT',
          `The form ${form.form} has a pole at ${point}, so the integral diverges. Choose another endpoint, or a form that is regular there.`,
        );
      }),
    );
    const needsBasis = this.#isChecking || forms.some(({ terms }) => terms.length > 0);
    const basisValues = needsBasis ? this.#basisValues(endpoints, points, precision) : [];
    return forms.map(({ terms }, j) => {
      let total = PadicField.Qp(p).zero();
      for (const [k, { multiplicity, traced }] of endpoints.entries()) {
        const exact = exactValues[j][k];
        if (!exact) return null;
        const value = terms.reduce((sum, [i, c]) => sum.add(basisValues[k][i].mul(c)), exact);
        total = total.add((traced ? value.trace() : value).mul(multiplicity));
      }
      return total;
    });
  }

  #basisValues(endpoints: readonly Endpoint[], points: readonly LocalPoint[], precision: number): Padic[][] {
    const { reduction } = this.model;
    if (!this.#isChecking && staysWithinDisks(reduction, endpoints, points)) {
      return points.map((point) => integralsFromCentre(reduction.diskOf(point), point, precision));
    }
    const primitives = this.#primitives(precision);
    return points.map((point, done) => {
      this.#onProgress?.({ stage: 'Endpoints', done, total: points.length });
      return primitives.valuesAt(point);
    });
  }
}
