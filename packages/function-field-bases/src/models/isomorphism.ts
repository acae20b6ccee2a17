import { QPoly } from 'poly-series';
import type { Chart } from '../bases/function-field.js';
import { unitVector } from '../bases/table.js';
import type { Curve } from '../curve/curve.js';
import { CurveFunction } from '../curve/function.js';
import type { PlaneModel } from './coordinate-change.js';
import { Pullback } from './pullback.js';

/** One of the model's coordinates: the function there, and on first use the same function on the user's curve. */
export interface Coordinate {
  readonly onModel: CurveFunction;
  onCurve?: CurveFunction;
}

/** The user's curve and a model of it. Nothing is computed until a function or a form has to cross. */
export class Isomorphism {
  readonly model: Curve;
  readonly isIdentity: boolean;
  readonly toModel: Pullback;
  readonly fromModel: Pullback;
  private readonly charts: Partial<Record<Chart, Coordinate[]>> = {};

  constructor(curve: Curve, model: Curve, { changes, equation }: PlaneModel) {
    const after = (i: number): QPoly[] => changes[i + 1]?.before ?? equation;
    this.model = model;
    this.isIdentity = changes.length === 0;
    this.toModel = new Pullback(
      model,
      changes.map(({ before, backward }, i) => ({ from: before, to: after(i), map: backward })),
    );
    this.fromModel = new Pullback(
      curve,
      changes.map(({ before, forward }, i) => ({ from: after(i), to: before, map: forward })).reverse(),
    );
  }

  /** The model's v, b_0, b_1, … on one chart. */
  coordinates(chart: Chart): Coordinate[] {
    const { model } = this;
    this.charts[chart] ??= [
      unitVector(model.degree, 0, QPoly.X),
      ...model.basisDegrees.map((_, i) => unitVector(model.degree, i)),
    ].map((row) => ({ onModel: CurveFunction.fromChart(model, chart, row) }));
    return this.charts[chart];
  }
}
