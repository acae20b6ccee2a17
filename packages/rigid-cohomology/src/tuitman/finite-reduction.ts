import { inverseMod } from 'padic-numbers/internal';
import { invertModulo, newtonLengths, padded, ResidueMatrix, Series, scope } from 'poly-series/internal';
import type { ProgressListener } from '../progress.js';
import { type RAdicForms, toeplitz } from './r-adic.js';
import { Resolvent } from './resolvent.js';
import type { Setting } from './setting.js';

/** Division by r as two matrices, on polynomials with `length` terms. */
function divisionByR({ ring, data }: Setting, length: number): Record<'quotient' | 'remainder', ResidueMatrix> {
  const { modulus } = ring.base;
  const r = data.r.reduce(modulus);
  const R = r.length - 1;
  const scale = inverseMod(r[R], modulus);
  const remainders = [r.slice(0, R).map((_, k): bigint => (k === 0 ? 1n : 0n))];
  const quotients: bigint[][] = [[]];
  for (let k = 1; k < length; k++) {
    const last = remainders[k - 1];
    const top = (last[R - 1] * scale) % modulus;
    remainders.push(last.map((_, i) => ((last[i - 1] ?? 0n) - top * r[i]) % modulus));
    quotients.push(k < R ? [] : [top, ...quotients[k - 1]]);
  }
  return {
    quotient: ResidueMatrix.fromRows(ring.base, quotients, length - R).transpose(),
    remainder: ResidueMatrix.fromRows(ring.base, remainders).transpose(),
  };
}

/** The map f → f/r′ modulo r, by Newton's iteration. r′ is a unit there by condition 1 of the assumption. */
function divisionBySlope(setting: Setting, remainder: ResidueMatrix): ResidueMatrix {
  const { ring, data } = setting;
  const { p, precision } = ring.base;
  const times = (f: Series): ResidueMatrix => remainder.mul(toeplitz(f, remainder.columns, remainder.rows));
  const slope = data.r.derivative();
  const timesSlope = times(setting.inX(slope));
  let inverse = Series.of(ring, invertModulo(slope.reduce(p), data.r.monic().reduce(p), p));
  for (const _ of newtonLengths(1, precision)) {
    const column = inverse.window(0, remainder.rows).transpose();
    inverse = inverse.scale(2n).sub(new Series(ring, times(inverse).mul(timesSlope.mul(column)).transpose()));
  }
  return times(inverse).mul(remainder);
}

/** The map u → after(u·M) on vectors of d polynomials of degree below deg r, for a linear map `after` of polynomials. */
function throughConnection({ curve, data }: Setting, M: readonly Series[][], after: ResidueMatrix): ResidueMatrix {
  const d = curve.degree;
  const R = data.r.degree;
  const pitch = padded(d * R);
  const matrix = ResidueMatrix.zeros(after.ring, after.rows, d * pitch);
  for (let i = 0; i < d; i++) {
    for (let j = 0; j < d; j++) {
      if (M[i][j].isZero()) continue;
      scope(() => matrix.copyColumns(after.mul(toeplitz(M[i][j], after.columns, R)), j * pitch + i, 0, R, d));
    }
  }
  return matrix.reshape(d * after.rows).slice(0, d * R);
}

/**
 * Step 2: removes the poles at the zeros of r, from the last level down. For a term w/r^l, it solves
 * u (M - l r′) ≡ w mod r and subtracts d(u·b/r^l), which leaves (w - u (M - l r′))/r - u′ one level lower.
 * Each u takes the place of its level's digit, so `forms.digits` ends as f_i,0.
 */
export function reduceFinitePoles(
  setting: Setting,
  M: readonly Series[][],
  forms: RAdicForms,
  onProgress?: ProgressListener,
): void {
  const { curve, data, ring, levels, width } = setting;
  const d = curve.degree;
  const R = data.r.degree;
  // What is carried to the next level has weight below deg r + max d_j.
  const terms = R + setting.topDegree;
  scope(() => {
    const { quotient, remainder } = divisionByR(setting, R + terms);
    const overSlope = scope(() => divisionBySlope(setting, remainder));
    const resolvent = new Resolvent(throughConnection(setting, M, overSlope), setting.eigenvalues.finite);
    const carryOfM = throughConnection(setting, M, quotient);
    const carryOfSlope = quotient.mul(toeplitz(setting.inX(data.r.derivative()), R + terms, R));
    const derivative = ResidueMatrix.fromRows(
      ring.base,
      Array.from({ length: terms }, (_, k) => Array.from({ length: R }, (_, i) => BigInt(i === k + 1 ? i : 0))),
    );
    const w = ResidueMatrix.zeros(ring.base, terms, d * width);
    const excess = setting.topDegree;
    for (let l = levels; l >= 1; l--) {
      onProgress?.({ stage: 'Finite poles', done: levels - l, total: levels });
      scope(() => {
        const digit = forms.digits.window((l - 1) * R, R, 0, d * width);
        w.window(0, R, 0, d * width).accumulate(digit);
        const u = resolvent.solve(
          l,
          overSlope
            .slice(0, terms)
            .mul(w)
            .reshape(d * R),
        );
        digit.copyColumns(u.reshape(R), 0);
        const next = carryOfSlope.scale(BigInt(l)).accumulate(derivative, 0, true).mul(digit);
        next.accumulate(carryOfM.mul(u).reshape(terms), 0, true);
        next.window(0, excess, 0, d * width).accumulate(quotient.window(0, excess, 0, terms).mul(w));
        w.copyColumns(next, 0);
      });
    }
    curve.basisDegrees.forEach((degree, j) => {
      const count = terms - degree;
      forms.polynomial.window(degree, count, j * width, width).accumulate(w.window(0, count, j * width, width));
    });
  });
}
