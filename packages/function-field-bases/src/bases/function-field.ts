import { invariant } from 'padic-numbers/internal';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, solvePolynomialRows } from 'poly-series/internal';
import { addFractions, asPolynomials, type Fraction, invertVariable, lowestTerms, overOne } from './fraction.js';
import {
  hornerTable,
  hornerToPowers,
  numeratorOverDerivative,
  powersToHorner,
  reduceModulo,
  tracesOverDerivative,
} from './horner-order.js';
import { reducedBasis } from './reduced-basis.js';
import {
  apply,
  combine,
  multiplicationMatrix,
  symmetric,
  type Table,
  tableAtInfinity,
  traceMatrixOf,
  unitVector,
} from './table.js';

/** The part of the curve with x finite, with coordinate v = x and basis b_i; or x ≠ 0, with v = 1/x and b_i/x^(d_i). */
export type Chart = 'finite' | 'infinite';

/** Rows of rational functions over one denominator. */
interface FractionMatrix {
  readonly rows: QPoly[][];
  readonly denominator: QPoly;
}

function overCommonDenominator(fractions: readonly Fraction[]): FractionMatrix {
  const denominator = fractions.reduce((common, fraction) => common.lcm(fraction.denominator), QPoly.ONE);
  const rows = fractions.map((fraction) => {
    const scale = denominator.exactDiv(fraction.denominator);
    return fraction.numerators.map((n) => n.mul(scale));
  });
  return { rows, denominator };
}

/**
 * The function field of Q(x, y) = 0 in coordinates: the reduced basis, its tables on both charts, and the changes
 * between it and the powers of y. A form is held as its traces against the basis. All but the basis is lazy.
 */
export class FunctionField {
  readonly equation: Bivariate;
  readonly degree: number;
  readonly degrees: number[];
  /** The b_i in the powers of y. */
  readonly elements: Fraction[];
  readonly #isPowerBasis: boolean;
  readonly #tables: { [chart in Chart]?: Table } = {};
  readonly #traces: { [chart in Chart]?: QPoly[][] } = {};
  readonly #differentials: { [chart in Chart]?: QPoly[][] } = {};
  #inPowers?: FractionMatrix;
  #inHorner?: Fraction[];
  #inHornerMatrix?: FractionMatrix;
  #hornerInBasis?: QPoly[][];
  #inverseTraces?: FractionMatrix;

  constructor(equation: Bivariate) {
    const { degrees, elements } = reducedBasis(equation);
    this.equation = equation;
    this.degree = degrees.length;
    this.degrees = degrees;
    this.elements = elements;
    this.#isPowerBasis = elements.every(
      ({ numerators, denominator }, i) =>
        denominator.isOne() && numerators.every((c, j) => (j === i ? c.isOne() : c.isZero())),
    );
  }

  /** The b_i in Horner's basis ζ. */
  get #basisInHorner(): Fraction[] {
    this.#inHorner ??= this.elements.map((b) => {
      const { numerators, denominator } = powersToHorner(this.equation, b.numerators);
      return lowestTerms(numerators, denominator.mul(b.denominator));
    });
    return this.#inHorner;
  }

  /** The ζ_i in the basis b. They are integral, so the entries are polynomials. */
  get #horner(): QPoly[][] {
    if (this.#isPowerBasis)
      this.#hornerInBasis ??= this.elements.map((b) => hornerToPowers(this.equation, b.numerators));
    if (!this.#hornerInBasis) {
      const basis = this.#basisInHorner;
      const numerators = basis.map((b) => b.numerators);
      const units = basis.map((_, i) => unitVector(this.degree, i));
      const solution = solvePolynomialRows(numerators, units);
      invariant(solution, 'the integral basis is a basis');
      this.#hornerInBasis = solution.rows.map((row) =>
        row.map((c, j) => c.mul(basis[j].denominator).exactDiv(solution.determinant)),
      );
    }
    return this.#hornerInBasis;
  }

  table(chart: Chart): Table {
    this.#tables[chart] ??=
      chart === 'finite' ? this.#finiteTable() : tableAtInfinity(this.table('finite'), this.degrees);
    return this.#tables[chart];
  }

  #finiteTable(): Table {
    const { equation, degree } = this;
    if (this.#isPowerBasis) {
      const powers = this.elements.map((b) => b.numerators);
      while (powers.length < 2 * degree - 1) {
        powers.push(asPolynomials(reduceModulo(equation, [QPoly.ZERO, ...powers[powers.length - 1]])));
      }
      return symmetric(degree, (i, j) => powers[i + j]);
    }
    const basis = this.#basisInHorner;
    const horner = hornerTable(equation);
    const times = basis.map((b) => multiplicationMatrix(horner, b.numerators));
    return symmetric(degree, (i, j) =>
      asPolynomials({
        numerators: combine(combine(basis[j].numerators, times[i]), this.#horner),
        denominator: basis[i].denominator.mul(basis[j].denominator),
      }),
    );
  }

  /** Tr(b_i·b_j). Row i is also the form b_i dv. */
  traces(chart: Chart): QPoly[][] {
    const { degrees } = this;
    this.#traces[chart] ??=
      chart === 'finite'
        ? traceMatrixOf(this.table(chart))
        : symmetric(this.degree, (i, j) => this.traces('finite')[i][j].reverse(degrees[i] + degrees[j]));
    return this.#traces[chart];
  }

  /** Tr(b_j·db_i/dv). Row i is the form db_i. */
  differentials(chart: Chart): QPoly[][] {
    this.#differentials[chart] ??= this.degrees.map((degree, i) => {
      if (i === 0) return unitVector(this.degree, 0, QPoly.ZERO);
      if (chart === 'finite') return this.#differentialOfElement(i);
      const numerators = this.differentialOverPower(i, degree);
      return asPolynomials(this.formAtInfinity({ numerators, denominator: QPoly.monomial(degree + 1) }));
    });
    return this.#differentials[chart];
  }

  /** For b = N/D, db = (N_x − D′b)/D dx − (N_y Q_x/D) dx/Q_y. */
  #differentialOfElement(i: number): QPoly[] {
    const { numerators, denominator } = this.elements[i];
    const N = bivariate.trim(numerators);
    const slope = denominator.derivative();
    const traces = this.traces('finite');
    const inX = this.fromPowers(bivariate.derivativeX(N));
    inX.numerators[i] = inX.numerators[i].sub(slope.mul(inX.denominator));
    const inY = this.formOverDerivative(bivariate.mul(bivariate.derivativeY(N), bivariate.derivativeX(this.equation)));
    const sum = addFractions(
      { numerators: combine(inX.numerators, traces), denominator: inX.denominator },
      { numerators: inY.numerators.map((c) => c.neg()), denominator: inY.denominator },
    );
    return asPolynomials({ numerators: sum.numerators, denominator: sum.denominator.mul(denominator) });
  }

  /** The form x^(n+1)·d(b_i/x^n). */
  differentialOverPower(i: number, n: number): QPoly[] {
    const traces = this.traces('finite')[i];
    return this.differentials('finite')[i].map((c, j) => c.shift(1).sub(traces[j].scale(n)));
  }

  /** Moves a form to the infinite chart, where x^k b_i* dx = −v^(d_i − 2 − k) b_i* dv; or back again. */
  formAtInfinity(form: Fraction): Fraction {
    const weights = this.degrees.map((degree) => 2 - degree);
    const { numerators, denominator } = invertVariable(form, weights);
    return { numerators: numerators.map((c) => c.neg()), denominator };
  }

  /** The coordinates of a polynomial in x and y, not in lowest terms. */
  fromPowers(f: readonly QPoly[]): Fraction {
    if (this.#isPowerBasis || f.length < 2) return reduceModulo(this.equation, f);
    const { numerators, denominator } = powersToHorner(this.equation, f);
    return { numerators: combine(numerators, this.#horner), denominator };
  }

  /** In the powers of y, in lowest terms. */
  toPowers({ numerators, denominator }: Fraction): Fraction {
    this.#inPowers ??= overCommonDenominator(this.elements);
    return lowestTerms(combine(numerators, this.#inPowers.rows), denominator.mul(this.#inPowers.denominator));
  }

  /** The form g dx/Q_y, not in lowest terms. */
  formOverDerivative(g: readonly QPoly[]): Fraction {
    if (this.#isPowerBasis) return this.#powerTracesOverDerivative(g);
    this.#inHornerMatrix ??= overCommonDenominator(this.#basisInHorner);
    const { numerators, denominator } = tracesOverDerivative(this.equation, g);
    return {
      numerators: apply(this.#inHornerMatrix.rows, numerators),
      denominator: denominator.mul(this.#inHornerMatrix.denominator),
    };
  }

  /** By Euler's formula, Tr(f/Q_y) is the coefficient of y^(d−1) in f over Q's leading one. */
  #powerTracesOverDerivative(g: readonly QPoly[]): Fraction {
    const { degree, equation } = this;
    const { numerators, denominator } = reduceModulo(equation, g);
    const tops = this.table('finite').map((products) => products.map((product) => product[degree - 1]));
    return { numerators: apply(tops, numerators), denominator: denominator.mul(equation[degree]) };
  }

  /** The polynomial g with g dx/Q_y = Σ w_i b_i* dx. */
  numeratorOfForm(w: readonly QPoly[]): Bivariate {
    return numeratorOverDerivative(this.equation, apply(this.#horner, w));
  }

  /** The function form/dx. */
  coefficientOfForm({ numerators, denominator }: Fraction): Fraction {
    if (!this.#inverseTraces) {
      const units = this.degrees.map((_, i) => unitVector(this.degree, i));
      const solution = solvePolynomialRows(this.traces('finite'), units);
      invariant(solution, 'the trace form is non-degenerate');
      this.#inverseTraces = { rows: solution.rows, denominator: solution.determinant };
    }
    return lowestTerms(combine(numerators, this.#inverseTraces.rows), denominator.mul(this.#inverseTraces.denominator));
  }

  /** The form d(Σ u_i b_i), for polynomials u_i in the chart's coordinate. */
  differential(chart: Chart, u: readonly QPoly[]): QPoly[] {
    const slopes = u.map((c) => c.derivative());
    const sum = addFractions(
      overOne(combine(slopes, this.traces(chart))),
      overOne(combine(u, this.differentials(chart))),
    );
    return sum.numerators;
  }
}
