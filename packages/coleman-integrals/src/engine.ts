import type { GoodReduction, LocalPoint } from 'function-field-bases';
import type { Padic, PadicMatrix } from 'padic-numbers';
import type { ProgressListener } from 'rigid-cohomology';

/**
 * A method of Coleman integration, for the 2g basis forms of a curve with good reduction. The integrator does the
 * rest: the choice of a model, other forms, divisors, and the working precision.
 */
export interface Engine {
  readonly name: string;
  /** Throws a `BAD_REDUCTION` error if the method needs more than good reduction, so that another model is tried. */
  accept?(reduction: GoodReduction): void;
  /**
   * Prepares to give about `precision` digits, on a curve of positive genus. Every result must carry the precision that
   * is proved for it. If that falls short, or a `PrecisionError` is thrown, the integrator starts again with more.
   */
  start(reduction: GoodReduction, precision: number, onProgress?: ProgressListener): Primitives;
}

/** Coleman primitives of the forms `reduction.curve.cohomologyBasis`. */
export interface Primitives {
  /** Φ in that basis, acting on rows. */
  readonly frobeniusMatrix: PadicMatrix;
  /**
   * The 2g values at a point. Each primitive may be shifted by a constant of Q_p that is the same for all points.
   * On the infinite chart, each is taken less the form's entry in `curve.polarParts`, so that it is finite.
   */
  valuesAt(point: LocalPoint): Padic[];
}
