import type { GoodReduction } from 'function-field-bases';

/** A product's transforms take about this many times the space of one factor, for each word of its coefficients. */
const SERIES_IN_A_PRODUCT = 16;

/**
 * An estimate of the memory that the residue engine needs, in MiB. A series on a bad disk has about p·n·e terms over
 * Z_q. One disk at a time holds a few series for each basis function and form, and every disk keeps d for later.
 */
export function estimatedMemory({ curve, p, badDisks }: GoodReduction, digits: number): number {
  const coefficientBytes = 4 * Math.ceil((digits * Math.log2(Number(p))) / 29);
  const sizes = badDisks.map(({ chart, degree, ramificationIndex: e }) => {
    const terms = chart === 'finite' ? digits : Math.max(...curve.basisDegrees);
    return Number(p) * terms * e * degree * coefficientBytes;
  });
  const working = Math.max(...sizes) * (SERIES_IN_A_PRODUCT + 3 * curve.degree + 4 * curve.genus);
  const binomials = Number(p) * digits * digits * coefficientBytes;
  return (working + binomials + curve.degree * sizes.reduce((a, b) => a + b)) / 2 ** 20;
}
