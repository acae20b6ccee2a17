// Quadratic-time products. Each works on panels of four columns and writes whole vectors, so outputs are padded.
// `work` starts with an accumulator, and the panels follow it.
import {
  accumulatorBytes,
  addProducts,
  clearAccumulator,
  extractLimbs,
  laneMask,
  limbCount,
  reduceAccumulator,
} from './limbs';

function gather(at: usize, columnStep: usize, count: usize): v128 {
  if (columnStep === 4) return v128.and(v128.load(at), laneMask(count));
  return i32x4(
    load<u32>(at),
    count > 1 ? load<u32>(at + columnStep) : 0,
    count > 2 ? load<u32>(at + 2 * columnStep) : 0,
    count > 3 ? load<u32>(at + 3 * columnStep) : 0,
  );
}

/** out = a b. Zero rows at either end of a panel of b are skipped, which halves the cost of a triangular factor. */
export function multiplyMatrices(
  out: usize,
  outLimbStep: usize,
  outRowStep: usize,
  a: usize,
  aLimbStep: usize,
  aRowStep: usize,
  b: usize,
  bLimbStep: usize,
  bRowStep: usize,
  bColumnStep: usize,
  rows: usize,
  inner: usize,
  columns: usize,
  modulus: usize,
  work: usize,
): void {
  const limbs = limbCount(modulus);
  const panel = work + accumulatorBytes(limbs);
  for (let c: usize = 0; c < columns; c += 4) {
    let first = inner;
    let end: usize = 0;
    for (let l: usize = 0; l < limbs; l++) {
      for (let i: usize = 0; i < inner; i++) {
        const entries = gather(b + l * bLimbStep + i * bRowStep + c * bColumnStep, bColumnStep, columns - c);
        v128.store(panel + 16 * (l * inner + i), entries);
        if (v128.any_true(entries)) {
          first = min(first, i);
          end = max(end, i + 1);
        }
      }
    }
    const terms = end > first ? end - first : 0;
    for (let r: usize = 0; r < rows; r++) {
      clearAccumulator(work, 2 * limbs + 2);
      addProducts(
        work,
        a + r * aRowStep + 4 * first,
        aLimbStep,
        limbs,
        panel + 16 * first,
        16 * inner,
        limbs,
        terms,
        true,
      );
      reduceAccumulator(out + r * outRowStep + 4 * c, outLimbStep, work, limbs + 1, modulus);
    }
  }
}

/** Four entries from column `start` on, which may be negative, of a line that is zero outside [0, length). */
function windowOf(line: usize, start: isize, length: usize): v128 {
  if (start <= -4 || start >= <isize>length) return i32x4.splat(0);
  const index = i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat(<i32>start));
  return v128.and(v128.load(line + 4 * <usize>start), i32x4.lt_u(index, i32x4.splat(<i32>length)));
}

/**
 * The product of two series over Z[u]/(m, h), by the schoolbook method; row i holds the coefficients of u^i.
 * If `termwise`, column c of the result is the product of the two columns c, and aLength must be 1.
 * Row i of `reduction` holds the coefficients of u^i in u^degree, …, u^(2 degree - 2).
 */
export function multiplyShort(
  out: usize,
  outLimbStep: usize,
  outRowStep: usize,
  a: usize,
  aLimbStep: usize,
  aRowStep: usize,
  aLength: usize,
  b: usize,
  bLimbStep: usize,
  bRowStep: usize,
  bLength: usize,
  columns: usize,
  degree: usize,
  termwise: bool,
  reduction: usize,
  reductionLimbStep: usize,
  reductionRowStep: usize,
  modulus: usize,
  work: usize,
): void {
  const limbs = limbCount(modulus);
  const run: usize = 16 * aLength;
  const plane = run * degree;
  const left = work + accumulatorBytes(limbs);
  const right = left + plane * limbs;
  const upper = right + plane * limbs;
  for (let c: usize = 0; c < columns; c += 4) {
    for (let l: usize = 0; l < limbs; l++) {
      for (let i: usize = 0; i < degree; i++) {
        // The rows of a are stored in reverse, so that each power of u is one contiguous sum.
        const reversed = left + l * plane + (degree - 1 - i) * run;
        const aLine = a + l * aLimbStep + i * aRowStep;
        const bLine = b + l * bLimbStep + i * bRowStep;
        if (termwise) v128.store(reversed, windowOf(aLine, c, columns));
        else if (c === 0)
          for (let j: usize = 0; j < aLength; j++) v128.store(reversed + 16 * j, v128.load32_splat(aLine + 4 * j));
        for (let j: usize = 0; j < aLength; j++) {
          v128.store(right + l * plane + i * run + 16 * j, windowOf(bLine, <isize>(c - j), bLength));
        }
      }
    }
    for (let i: usize = 1; i < degree; i++) {
      clearAccumulator(work, 2 * limbs + 2);
      addProducts(work, left, plane, limbs, right + i * run, plane, limbs, (degree - i) * aLength, false);
      reduceAccumulator(upper + 16 * (i - 1), 16 * degree, work, limbs + 1, modulus);
    }
    for (let i: usize = 0; i < degree; i++) {
      clearAccumulator(work, 2 * limbs + 2);
      addProducts(work, left + (degree - 1 - i) * run, plane, limbs, right, plane, limbs, (i + 1) * aLength, false);
      if (degree > 1) {
        addProducts(
          work,
          reduction + i * reductionRowStep,
          reductionLimbStep,
          limbs,
          upper,
          16 * degree,
          limbs,
          degree - 1,
          true,
        );
      }
      reduceAccumulator(out + i * outRowStep + 4 * c, outLimbStep, work, limbs + 1, modulus);
    }
  }
}

/** Multiplies column c of a by entry c of the single row `weights`, or by its first entry if `uniform`. */
export function scaleColumns(
  out: usize,
  outLimbStep: usize,
  outRowStep: usize,
  a: usize,
  aLimbStep: usize,
  aRowStep: usize,
  weights: usize,
  weightLimbStep: usize,
  uniform: bool,
  rows: usize,
  columns: usize,
  modulus: usize,
  work: usize,
): void {
  const limbs = limbCount(modulus);
  for (let r: usize = 0; r < rows; r++) {
    for (let c: usize = 0; c < columns; c += 4) {
      clearAccumulator(work, 2 * limbs + 2);
      const weight = uniform ? weights : weights + 4 * c;
      addProducts(work, weight, weightLimbStep, limbs, a + r * aRowStep + 4 * c, aLimbStep, limbs, 1, uniform);
      reduceAccumulator(out + r * outRowStep + 4 * c, outLimbStep, work, limbs + 1, modulus);
    }
  }
}

/**
 * Divides multiples of p by p, as integers: multiply by the limbs at `factor` and drop `skip` limbs.
 * For odd p the factor is 1/p mod 2^(29 limbs); for p = 2 it is 2^28, and one limb is dropped.
 */
export function divideExactly(
  out: usize,
  outLimbStep: usize,
  outRowStep: usize,
  a: usize,
  aLimbStep: usize,
  aRowStep: usize,
  rows: usize,
  columns: usize,
  limbs: usize,
  factor: usize,
  skip: usize,
  work: usize,
): void {
  for (let r: usize = 0; r < rows; r++) {
    for (let c: usize = 0; c < columns; c += 4) {
      clearAccumulator(work, 2 * limbs + 2);
      addProducts(work, factor, 4, limbs, a + r * aRowStep + 4 * c, aLimbStep, limbs, 1, true);
      extractLimbs(out + r * outRowStep + 4 * c, outLimbStep, work, skip, limbs);
    }
  }
}
