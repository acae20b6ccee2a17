/** Other maps to the line. Projecting a plane curve of degree D from a point of multiplicity m has degree D − m. */
import { Rational } from 'padic-numbers';
import { abs, gcd, lcm } from 'padic-numbers/internal';
import { type Bivariate, QPoly, rationalRoots } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import { changeProjectively, type PlaneModel } from './coordinate-change.js';

/** A point (x : y : z) of the projective plane, in coprime integers. */
export type Centre = readonly [bigint, bigint, bigint];

/** Projecting from here exchanges x and y. */
export const EXCHANGE: Centre = [1n, 0n, 0n];
export const ORIGIN: Centre = [0n, 0n, 1n];

/** Centres up to this height cover the plane over F_p for p ≤ 5, where there is least to choose from. */
const CENTRE_HEIGHT = 2n;

/**
 * A model whose x is the projection from the centre: its point (0 : 1 : 0) is the centre. The matrix is invertible
 * over Z, so the plane curve keeps its reduction at every prime.
 */
export function projectFrom(model: PlaneModel, centre: Centre): PlaneModel {
  // Euclid's algorithm on the centre's coordinates, mirrored on the columns so that Σ rest_i · columns_i is the centre.
  const rest = [...centre];
  const columns = [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? 1n : 0n) as bigint));
  const live = (): number[] =>
    [1, 0, 2].filter((i) => rest[i] !== 0n).sort((i, j) => Number(abs(rest[i]) - abs(rest[j])));
  for (let [least, other] = live(); other !== undefined; [least, other] = live()) {
    const quotient = rest[other] / rest[least];
    rest[other] -= quotient * rest[least];
    columns[least] = columns[least].map((c, k) => c + quotient * columns[other][k]);
  }
  const [pivot] = live();
  [columns[1], columns[pivot]] = [columns[pivot], columns[1]];
  return changeProjectively(
    model,
    [0, 1, 2].map((k) => columns.map((column) => column[k])),
  );
}

/** The value of the homogenised Q, which has integer coefficients. */
export function valueAtCentre(Q: Bivariate, [x, y, z]: Centre): bigint {
  const degree = bivariate.totalDegree(Q);
  let sum = 0n;
  Q.forEach(({ numerators }, j) => {
    for (const [i, c] of numerators.entries()) sum += c * x ** BigInt(i) * y ** BigInt(j) * z ** BigInt(degree - i - j);
  });
  return sum;
}

/** The points of small height other than (0 : 1 : 0), the simplest first. */
export function smallCentres(): Centre[] {
  const centres: Centre[] = [];
  for (let z = 0n; z <= CENTRE_HEIGHT; z++)
    for (let x = z === 0n ? 1n : -CENTRE_HEIGHT; x <= CENTRE_HEIGHT; x++)
      for (let y = -CENTRE_HEIGHT; y <= CENTRE_HEIGHT; y++) if (gcd(gcd(x, y), z) === 1n) centres.push([x, y, z]);
  const size = ([x, y, z]: Centre): number => Number(abs(x) + abs(y) + 2n * z);
  return centres.sort((a, b) => size(a) - size(b));
}

/** The rational points (1 : y : 0) whose multiplicity on Q = 0 may be m or more. */
export function centresAtInfinity(Q: Bivariate, m: number): Centre[] {
  const degree = bivariate.totalDegree(Q);
  const top = QPoly.from(Q.map((c, j) => c.coefficient(degree - j)));
  if (top.degree < m) return [];
  return top
    .squarefreeFactors()
    .filter(({ multiplicity }) => multiplicity >= m)
    .flatMap(({ factor }) => rationalRoots(factor))
    .map((y) => [y.denominator, y.numerator, 0n]);
}

/** The affine rational points whose multiplicity on Q = 0 may be m or more, for m ≥ 2. It costs a resultant. */
export function affineCentres(Q: Bivariate, m: number): Centre[] {
  if (m >= Q.length) return [];
  let partial = Q;
  for (let k = 1; k < m; k++) partial = bivariate.derivativeY(partial);
  const resultant = bivariate.resultant(Q, partial);
  const inX = bivariate.derivativeX(Q);
  // Two curves meet at least twice where one of them is singular.
  return rationalRoots(resultant.gcd(resultant.derivative())).flatMap((x) =>
    rationalRoots([partial, inX].reduce((common, f) => common.gcd(bivariate.atX(f, x)), bivariate.atX(Q, x))).map(
      (y): Centre => {
        const z = Rational.of(lcm(x.denominator, y.denominator));
        return [x.mul(z).numerator, y.mul(z).numerator, z.numerator];
      },
    ),
  );
}

/** The multiplicity of Q = 0 at the origin. */
export function multiplicityAtOrigin(Q: Bivariate): number {
  return Math.min(...Q.map((c, j) => c.order() + j));
}
