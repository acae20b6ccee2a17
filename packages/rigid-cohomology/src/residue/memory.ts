import type { GoodReduction, ResidueDisk } from 'function-field-bases';

type DiskSize = Pick<ResidueDisk, 'chart' | 'degree' | 'ramificationIndex'>;

/** A product's transforms take about this many times the space of one factor, for each word of its coefficients. */
const SERIES_IN_A_PRODUCT = 16;

/**
 * An estimate of the memory that the residue engine needs, in MiB. A series on a bad disk has about p·n·e terms over
 * Z_q. One disk at a time holds a few series for each basis function and form, and every disk keeps d for later.
 */
export function estimatedMemory(
  reduction: GoodReduction,
  digits: number,
  badDisks: readonly DiskSize[] = reduction.badDisks,
): number {
  const { curve, p } = reduction;
  const coefficientBytes = 4 * Math.ceil((digits * Math.log2(Number(p))) / 29);
  const sizes = badDisks.map(({ chart, degree, ramificationIndex: e }) => {
    const terms = chart === 'finite' ? digits : Math.max(...curve.basisDegrees);
    return Number(p) * terms * e * degree * coefficientBytes;
  });
  const working = Math.max(...sizes) * (SERIES_IN_A_PRODUCT + 3 * curve.degree + 4 * curve.genus);
  const binomials = Number(p) * digits * digits * coefficientBytes;
  return (working + binomials + curve.degree * sizes.reduce((a, b) => a + b)) / 2 ** 20;
}

/** At most that estimate, since some disk lies at infinity. It needs no factoring, which takes seconds on a large curve. */
export const leastMemory = (reduction: GoodReduction, digits: number): number =>
  estimatedMemory(reduction, digits, [{ chart: 'infinite', degree: 1, ramificationIndex: 1 }]);
