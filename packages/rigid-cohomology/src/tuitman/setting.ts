import type { Curve, GoodReduction } from 'function-field-bases';
import type { Rational } from 'padic-numbers';
import type { QPoly } from 'poly-series';
import { checkLimit, padded, Series, UnramifiedRing } from 'poly-series/internal';
import {
  blockCount,
  denominatorDigits,
  levelCount,
  ramificationIndices,
  ringDigits,
  type Shape,
  shapeOf,
} from './bounds.js';
import { estimatedMemory } from './memory.js';
import { exponents, largestDivision } from './resolvent.js';
import { TuitmanData } from './tuitman-data.js';

/**
 * The ring and the sizes of one run of the algorithm.
 *
 * All 2g forms go through it together. A vector of d polynomials for each of them is a matrix with a row for each
 * power of x, and column j·width + i for entry j of form i. Reshaped, it has a row k·d + j and a column for each form.
 */
export class Setting {
  readonly curve: Curve;
  readonly data: TuitmanData;
  readonly shape: Shape;
  /** The precision of Φ and of the coefficients of the f_i. */
  readonly digits: number;
  readonly blocks: number;
  readonly levels: number;
  /** Forms and functions are held times p^scale. */
  readonly scale: number;
  readonly ring: UnramifiedRing;
  readonly eigenvalues: Record<'finite' | 'infinite', Rational[]>;
  /** 2g, rounded up to whole vectors. */
  readonly width: number;
  /** The largest d_j, which is -ord_0(W). */
  readonly topDegree: number;

  constructor(reduction: GoodReduction, digits: number) {
    const { curve, p } = reduction;
    this.curve = curve;
    this.data = TuitmanData.of(curve);
    this.shape = shapeOf(reduction);
    checkLimit('memory', estimatedMemory(curve, this.data.r.degree, this.shape, digits));
    this.digits = digits;
    this.blocks = blockCount(this.shape, digits);
    this.levels = levelCount(this.shape, digits);
    this.scale = denominatorDigits(this.shape);
    this.eigenvalues = {
      finite: exponents(ramificationIndices(reduction, 'finite')),
      infinite: exponents(ramificationIndices(reduction, 'infinite')),
    };
    const division = Math.max(
      largestDivision(p, this.eigenvalues.finite, this.levels),
      largestDivision(p, this.eigenvalues.infinite, this.shape.weight),
    );
    this.ring = new UnramifiedRing(p, ringDigits(this.shape, digits, division));
    this.width = padded(2 * curve.genus);
    this.topDegree = Math.max(...curve.basisDegrees);
  }

  /** A p-integral polynomial, as a series in x. */
  inX(f: QPoly): Series {
    return f.isZero() ? Series.zero(this.ring) : Series.of(this.ring, f.reduce(this.ring.base.modulus));
  }

  /** The same as a Laurent series in v = 1/x. */
  inV(f: QPoly): Series {
    return this.inX(f).reverse();
  }
}
