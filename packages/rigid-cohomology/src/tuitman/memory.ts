import type { Curve } from 'function-field-bases';
import { blockCount, levelCount, reductionLoss, type Shape } from './bounds.js';

/** A product in the algebra, with its transforms, takes about this many times the space of one element. */
const ELEMENTS_IN_A_PRODUCT = 48;

/**
 * An estimate of the memory that the paper's algorithm needs, in MiB. A form or function has d·deg r coefficients at
 * each level. The lift holds some 3d such elements, and the result is 2g of them, in linear memory and in a copy.
 * The finite reduction has two square matrices on one level.
 */
export function estimatedMemory({ degree, genus }: Curve, degreeOfR: number, shape: Shape, digits: number): number {
  const ringDigits = digits + 2 * reductionLoss(shape, blockCount(shape, digits));
  const coefficientBytes = 4 * Math.ceil((ringDigits * Math.log2(Number(shape.p))) / 29);
  const level = degree * degreeOfR;
  const elements = ELEMENTS_IN_A_PRODUCT + 3 * degree + 4 * genus;
  return (coefficientBytes * (levelCount(shape, digits) * level * elements + 2 * level * level)) / 2 ** 20;
}
