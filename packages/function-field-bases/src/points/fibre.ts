import { NumberField, type QPoly } from 'poly-series';
import { checkLimit, matrices } from 'poly-series/internal';
import { radical } from '../bases/round-two.js';
import type { Chart, Curve } from '../curve/curve.js';

/** An element of a chart's order, or of a fibre, by its coordinates in the chart's basis. */
export type Coordinates = readonly QPoly[];

/** A chart's order modulo a prime π of Q[v]: an algebra of dimension d over the field Q[v]/(π). */
export class Fibre {
  readonly curve: Curve;
  readonly chart: Chart;
  /** π, monic and irreducible. */
  readonly prime: QPoly;
  readonly base: NumberField;
  #table: QPoly[][][] | undefined;
  #radical: QPoly[][] | undefined;

  constructor(curve: Curve, chart: Chart, prime: QPoly) {
    checkLimit('fieldDegree', prime.degree, 'The degree of a place');
    this.curve = curve;
    this.chart = chart;
    this.prime = prime;
    this.base = new NumberField(prime);
  }

  reduce(a: Coordinates): QPoly[] {
    return a.map((c) => c.mod(this.prime));
  }

  /** The products a·b_i, which span the ideal of a. Assumes that a is reduced. */
  multiples(a: Coordinates): QPoly[][] {
    this.#table ??= this.curve.multiplicationTable(this.chart).map((rows) => rows.map((row) => this.reduce(row)));
    return this.#table.map((products) => matrices.combineRows(this.base, a, products));
  }

  /** A basis of the nilpotent elements. */
  get radical(): QPoly[][] {
    this.#radical ??= radical(this.base, this.curve.traceMatrix(this.chart));
    return this.#radical;
  }
}
