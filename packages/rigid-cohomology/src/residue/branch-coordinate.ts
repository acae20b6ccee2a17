import { type Centre, Parametrisation } from 'function-field-bases/internal';
import { inverseMod } from 'padic-numbers/internal';
import {
  constantInverse,
  extendInverseRoot,
  geometricSeries,
  persist,
  powerTable,
  Series,
  scope,
} from 'poly-series/internal';

/**
 * A coordinate z on the x-line at a tame branch point: x = γ (a + z) and t^e = c z, with `a` an integer.
 * Then x^p is γ^p times a polynomial over Z, the same for every disk whose branch point is a unit.
 */
export interface BranchCoordinate {
  readonly centre: Centre;
  readonly gamma: Series;
  readonly a: bigint;
  readonly c: Series;
  /** x, as a polynomial in z. */
  readonly x: Series;
}

/** The coordinate of a finite disk with a single tame branch point that is a unit or lies in Z_p. */
export function branchCoordinate(centre: Centre): BranchCoordinate | undefined {
  const { ring, v, disk, branchCoefficient } = centre;
  if (!branchCoefficient || disk.chart !== 'finite') return undefined;
  const isUnit = v.orderModP() === 0;
  const [constant, ...rest] = v.coefficient(0);
  if (!isUnit && rest.some((c) => c !== 0n)) return undefined;
  const gamma = isUnit ? v : Series.one(ring);
  const a = isUnit ? 1n : constant;
  return persist({ centre, gamma, a, c: gamma.mul(constantInverse(branchCoefficient)), x: v.add(gamma.shift(1)) });
}

/** The series g_(r,j)(z) with g_j = Σ_(r < e) t^(-r) g_(r,j) dz, up to O(z^length). */
export function branchDifferentials(coordinate: BranchCoordinate, length: number): Series[][] {
  return scope(() => (isCyclic(coordinate.centre) ? cyclicDifferentials : expandedDifferentials)(coordinate, length));
}

/** t^l dt = t^(-r) (c/e) (c z)^m dz, where l + 1 = e (m + 1) - r. */
export function expandedDifferentials({ centre, c }: BranchCoordinate, length: number): Series[][] {
  const e = centre.disk.ramificationIndex;
  const differentials = Parametrisation.normal(centre).differentials(e * length);
  const weights = geometricSeries(c, 0, length).mul(c.scale(inverseMod(BigInt(e), centre.ring.base.modulus)));
  return Array.from({ length: e }, (_, r) => differentials.map((g) => g.decimate(e, e - 1 - r).termwise(weights)));
}

/** Whether the disk's plane model is w^d = f(v), with the powers of w as the basis. */
function isCyclic({ disk: { plane } }: Centre): boolean {
  return (
    plane.characteristicPolynomial.slice(1, -1).every((c) => c.isZero()) &&
    plane.powers.every((row, m) =>
      row.every((c, j) => (j === m ? c.degree === 0 && c.leading().equals(1) : c.isZero())),
    )
  );
}

/** On w^e = f = c z h(z), g_j = w^(-j) dx/e and w = t h^(1/e), so each g_j has one component and needs no root of χ. */
function cyclicDifferentials({ centre, gamma, c, x }: BranchCoordinate, length: number): Series[][] {
  const { ring, plane, disk } = centre;
  const e = disk.ramificationIndex;
  const h = plane.coefficients(x)[0].shift(-1).mul(constantInverse(c).neg());
  const root = extendInverseRoot(h, e, Series.of(ring, [1n], 0, 1), length);
  const factor = gamma.scale(inverseMod(BigInt(e), ring.base.modulus));
  const powers = powerTable(root, e, length);
  return powers.map((power, r) => powers.map((_, j) => (j === r ? power.mul(factor) : Series.zero(ring))));
}
