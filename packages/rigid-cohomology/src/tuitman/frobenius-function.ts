import type { LocalPoint } from 'function-field-bases';
import { MathError, Padic, PadicField } from 'padic-numbers';
import { type ResidueMatrix, scope } from 'poly-series/internal';
import { type Coefficients, evaluate, obstacle } from './evaluation.js';
import type { Setting } from './setting.js';

/**
 * One f_i = f_i,0 + f_i,∞ + f_i,end. In each list of coefficients, entry [j][k] is that of x^k b_j, for the integral
 * basis b. It has the precision of Φ.
 */
export interface FrobeniusFunction {
  /** The last power of 1/r that is kept in f_i,0. Later coefficients are 0 to this precision. */
  readonly poleOrder: number;
  /** The numerator of 1/r^level in f_i,0, of degree below deg r, for 1 <= level <= `poleOrder`. */
  finitePart(level: number): Padic[][];
  /** f_i,∞. */
  infinitePart(): Padic[][];
  /** f_i,end. */
  finalPart(): Padic[][];
  /** False at a very infinite point, and at a finite one unless ord r(x) < 1/p. */
  convergesAt(point: LocalPoint): boolean;
  /** The value, with the precision that is proved. @throws MathError `INVALID_ARGUMENT` where it does not converge. */
  evaluate(point: LocalPoint): Padic;
}

/** The entries of a matrix that holds p^scale times them. */
export function numbers({ shape, scale, digits }: Setting, matrix: ResidueMatrix): Padic[][] {
  const field = PadicField.Qp(shape.p);
  return scope(() => matrix.toRows()).map((row) => row.map((c) => Padic.ofInteger(field, c, -scale, digits)));
}

/** The function whose coefficients are a single column. */
export function frobeniusFunction(setting: Setting, coefficients: Coefficients): FrobeniusFunction {
  const { curve, data, levels, shape, topDegree } = setting;
  const d = curve.degree;
  const zero = PadicField.Qp(shape.p).zero();
  const byWeight = (first: number, last: number): Padic[][] => {
    const column = numbers(setting, coefficients.polynomial);
    return curve.basisDegrees.map((degree, j) =>
      Array.from({ length: last - degree + 1 }, (_, k) =>
        k + degree < first ? zero : column[(k + degree) * d + j][0],
      ),
    );
  };
  return {
    poleOrder: levels,
    finitePart(level) {
      if (!Number.isInteger(level) || level < 1 || level > levels)
        throw new MathError('INVALID_ARGUMENT', `There is no level ${level}. Give an integer from 1 to ${levels}.`);
      const size = d * data.r.degree;
      const column = numbers(setting, coefficients.finite.window((level - 1) * size, size, 0, 1)).flat();
      return curve.basisDegrees.map((_, j) => column.filter((_, row) => row % d === j));
    },
    infinitePart: () => byWeight(topDegree, shape.weight),
    finalPart: () => byWeight(1, topDegree - 1),
    convergesAt: (point) => obstacle(setting, point) === undefined,
    evaluate: (point) => evaluate(setting, coefficients, point)[0],
  };
}
