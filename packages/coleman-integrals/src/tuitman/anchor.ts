import type { ResidueDisk } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { checkLimit } from 'poly-series/internal';
import { TuitmanData } from 'rigid-cohomology';
import {
  denominatorDigits,
  diskClass,
  precisionAtFinitePoint,
  precisionAtInfinitePoint,
  shapeOf,
} from 'rigid-cohomology/internal';
import { tinyIntegralLoss } from '../tiny-integrals.js';

/** How the linear system is set up in one disk: at a point P′ where the f_i converge, and to what precision. */
export interface Anchor {
  /** In a bad disk, P′ has the parameter t = p^(1/e). Undefined in a good one. */
  readonly e: number | undefined;
  /** The precision of Φ and the f_i. */
  readonly frobeniusDigits: number;
  /** The precision of P′. */
  readonly pointDigits: number;
}

/** The share of its digits that f_i keeps is 1 - 1/m at e = m·p·e_P. Past this m there is little left to gain. */
const LARGEST_MULTIPLE = 8;
/** Beside its digits, a number of Q_p takes about this much as an object, and as one coordinate of a larger number. */
const BYTES_PER_NUMBER = 200;
const BYTES_PER_COORDINATE = 60;

/**
 * The default e, a multiple m >= 2 of p·e_P. A larger m makes Frobenius cheaper, by a lower working precision, and the
 * evaluation dearer. They cost about the same when e is a few times d·deg r, the number of coefficients in a level.
 */
function defaultRamification({ reduction: { curve, p }, ramificationIndex }: ResidueDisk): number {
  const least = Number(p) * ramificationIndex;
  const multiple = Math.round((4 * curve.degree * TuitmanData.of(curve).r.degree) / least);
  return least * Math.min(Math.max(multiple, 2), LARGEST_MULTIPLE);
}

/**
 * An estimate of the memory that P′ needs, in MiB. The local series have e·digits terms. The table that evaluates the
 * f_i holds numbers of the extension, about the square root of as many as the f_i have coefficients.
 */
function boundaryMemory({ reduction: { curve, p }, degree }: ResidueDisk, e: number, digits: number): number {
  const digitBytes = (digits * Math.log2(Number(p))) / 8;
  const series = digits * (2 * curve.genus + curve.degree + 1);
  const table = Math.sqrt(2 * curve.genus * Number(p) * digits * curve.degree * TuitmanData.of(curve).r.degree);
  return (
    (e * degree * (series * (BYTES_PER_NUMBER + digitBytes) + table * (BYTES_PER_COORDINATE + 2 * digitBytes))) /
    2 ** 20
  );
}

/** Chooses e and the working precision together, so that the right side of the linear system has `digits` digits. */
export function chooseAnchor(disk: ResidueDisk, digits: number, ramification: number | undefined): Anchor {
  const { p } = disk.reduction;
  const shape = shapeOf(disk.reduction);
  const kind = diskClass(disk);
  if (kind === 'good') return { e: undefined, frobeniusDigits: digits, pointDigits: digits + denominatorDigits(shape) };

  const e = ramification ?? defaultRamification(disk);
  const bound = Number(p) * disk.ramificationIndex;
  if (kind === 'bad' && e <= bound) {
    throw new MathError(
      'INVALID_ARGUMENT',
      `With ramification ${e}, the functions f_i do not converge in the bad disk ${disk}: it must be above ` +
        `p*e_P = ${bound}. Give ${2 * bound} or so, or leave it out.`,
    );
  }
  const epsilon = disk.ramificationIndex / e;
  const precisionAt = kind === 'bad' ? precisionAtFinitePoint : precisionAtInfinitePoint;
  let frobeniusDigits = digits;
  for (let short = 1; short > 0; frobeniusDigits += Math.max(0, Math.ceil(short))) {
    checkLimit('precision', frobeniusDigits - digits, 'The extra working precision that this ramification needs');
    short = digits - precisionAt(shape, frobeniusDigits, epsilon);
  }
  // Finding F(P′) divides by χ_w, of valuation below pε. At infinity, the polar parts there lose as much as the f_i.
  const imageLoss = Math.ceil(2 * Number(p) * epsilon);
  const pointDigits = frobeniusDigits + denominatorDigits(shape) + tinyIntegralLoss(p, 1 / e) + imageLoss;
  checkLimit('memory', boundaryMemory(disk, e, pointDigits));
  return { e, frobeniusDigits, pointDigits };
}
