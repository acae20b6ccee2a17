import { DiskExpansion, type GoodReduction, type LocalPoint, type ResidueDisk } from 'function-field-bases';
import type { Padic, PadicMatrix } from 'padic-numbers';
import { type ProgressListener, requireAssumption, TuitmanFrobenius } from 'rigid-cohomology';
import type { Engine, Primitives } from '../engine.js';
import { integralsFromCentre } from '../tiny-integrals.js';
import { type Anchor, chooseAnchor } from './anchor.js';
import { boundaryPoint } from './boundary-point.js';
import { descend, rightSide, solveForConstants, systemMatrix } from './linear-system.js';

/** The settings of the paper's engine. None changes a digit of the result. */
export interface TuitmanOptions {
  /** The e of Q_p(p^(1/e)), over which a bad disk is entered. By default it is chosen with the working precision. */
  readonly ramification?: number;
  /** Whether good disks are entered at their Teichmüller points, which Frobenius fixes, and not at the endpoints. */
  readonly teichmuller?: boolean;
}

/** A primitive is a constant on each disk plus a tiny integral. The paper's linear system gives the constant. */
class TuitmanPrimitives implements Primitives {
  private readonly reduction: GoodReduction;
  private readonly precision: number;
  private readonly options: TuitmanOptions;
  private readonly onProgress: ProgressListener | undefined;
  private readonly constants = new Map<ResidueDisk, Padic[]>();
  private latest: TuitmanFrobenius | undefined;

  constructor(reduction: GoodReduction, precision: number, options: TuitmanOptions, onProgress?: ProgressListener) {
    this.reduction = reduction;
    this.precision = precision;
    this.options = options;
    this.onProgress = onProgress;
  }

  /** A bad disk needs more digits than a good one, so Frobenius waits until it is known which are asked for. */
  private frobenius(digits: number): TuitmanFrobenius {
    if (!this.latest || this.latest.precision < digits) {
      this.latest = undefined;
      this.latest = new TuitmanFrobenius(this.reduction, digits, this.onProgress);
    }
    return this.latest;
  }

  get frobeniusMatrix(): PadicMatrix {
    return this.frobenius(this.precision).matrix;
  }

  valuesAt(point: LocalPoint): Padic[] {
    const disk = this.reduction.diskOf(point);
    const constants = this.constants.get(disk) ?? this.constantsOn(disk, point);
    this.constants.set(disk, constants);
    const embed = DiskExpansion.of(disk, this.precision).embedding(point);
    return integralsFromCentre(disk, point, this.precision).map((value, i) => value.add(embed(constants[i])));
  }

  private constantsOn(disk: ResidueDisk, endpoint: LocalPoint): Padic[] {
    const { ramification } = this.options;
    const { field } = DiskExpansion.of(disk, this.precision);
    const { matrix } = this.latest ?? this.frobenius(chooseAnchor(disk, this.precision, ramification).frobeniusDigits);
    // Solving loses the largest elementary divisor once. It may be lost again where Φ's error meets a constant that is
    // not integral; the values then say so, and the integrator asks for more.
    const digits = this.precision + systemMatrix(matrix, field).largestElementaryDivisor();
    const anchor = chooseAnchor(disk, digits, ramification);
    const frobenius = this.frobenius(anchor.frobeniusDigits);
    const right = this.rightSideAt(anchor, frobenius, disk, endpoint).map((value) => descend(value, field));
    return solveForConstants(frobenius.matrix, field, right);
  }

  private rightSideAt(anchor: Anchor, frobenius: TuitmanFrobenius, disk: ResidueDisk, endpoint: LocalPoint): Padic[] {
    const { e, frobeniusDigits, pointDigits } = anchor;
    const expansion = DiskExpansion.of(disk, pointDigits);
    if (e !== undefined) {
      const { point, integrals } = boundaryPoint(expansion, e, pointDigits);
      return rightSide(frobenius, point, integrals, frobeniusDigits);
    }
    // The centre of a good disk is its Teichmüller point. There F is σ, and both tiny integrals vanish.
    if (this.options.teichmuller || endpoint.v.field.degree > 1) return frobenius.valuesAt(expansion.centre());
    // Any point of the disk gives the same constant, so the digits that the endpoint lacks may be chosen freely.
    const point = expansion.pointAt(expansion.parameter(endpoint).liftTo(pointDigits));
    return rightSide(frobenius, point, integralsFromCentre(disk, point, frobeniusDigits), frobeniusDigits);
  }
}

/** Integration as Balakrishnan and Tuitman do it. It needs their Assumption 1. See docs/paper.md. */
export const tuitmanEngine = (options: TuitmanOptions): Engine => ({
  name: 'tuitman',
  accept: requireAssumption,
  start: (reduction, precision, onProgress) => new TuitmanPrimitives(reduction, precision, options, onProgress),
});
