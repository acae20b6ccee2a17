import type { GoodModel, GoodReduction, Point, ResidueDisk } from 'function-field-bases';
import { QPoly } from 'poly-series';
import { factorOverFq, PolynomialRing, primeField } from 'poly-series/internal';
import { TuitmanData } from './tuitman-data.js';

/** A point as the paper classes it. There, every class but `good` counts as bad, and `very infinite` as very bad too. */
export interface PointClass {
  /** `very bad` is r(x) = 0 and `very infinite` is x = ∞. `bad` and `infinite` are the other points of their disks. */
  readonly kind: 'good' | 'bad' | 'very bad' | 'infinite' | 'very infinite';
  /** e_P: the ramification index of x at the very bad point of the disk, and 1 in a good disk. */
  readonly ramificationIndex: number;
}

/** Whether a polynomial in x vanishes modulo p on a finite disk. */
function liesAbove({ reduction, modulus, v }: ResidueDisk, f: readonly bigint[]): boolean {
  const ring = new PolynomialRing(primeField(reduction.p));
  const [h, x] = [ring.fromIntegers(modulus), ring.fromIntegers(v)];
  const value = f.reduceRight(
    (sum, c) => ring.mod(ring.add(ring.mul(sum, x), ring.fromIntegers([c])), h),
    ring.fromIntegers([]),
  );
  return value.length === 0;
}

/** The paper's bad disks are all those above the zeros of r, whether x ramifies there or not. */
export function diskClass(disk: ResidueDisk): 'good' | 'bad' | 'infinite' {
  if (disk.chart === 'infinite') return 'infinite';
  return liesAbove(disk, TuitmanData.of(disk.reduction.curve).r.numerators) ? 'bad' : 'good';
}

/**
 * For each irreducible factor of r modulo p, and then for infinity, the e_P of the geometric points above one of its
 * zeros. The unramified points are only counted, since their residue fields are slow to build.
 */
export function veryBadFibres({ curve, p, badDisks }: GoodReduction): { above: QPoly | 'inf'; indices: number[] }[] {
  const ring = new PolynomialRing(primeField(p));
  const indices = (disks: ResidueDisk[], degree: number): number[] => {
    const listed = disks.flatMap((disk) => Array<number>(disk.degree / degree).fill(disk.ramificationIndex));
    const unramified = listed.reduce((rest, e) => rest - e, curve.degree);
    return [...listed.sort((a, b) => b - a), ...Array<number>(unramified).fill(1)];
  };
  const [finite, infinite] = ['finite', 'infinite'].map((chart) => badDisks.filter((disk) => disk.chart === chart));
  const r = ring.fromIntegers(TuitmanData.of(curve).r.numerators);
  const fibres = (r.length > 1 ? factorOverFq(ring, r) : []).map(({ factor }) => {
    const above = QPoly.from(factor);
    const disks = finite.filter((disk) => liesAbove(disk, above.numerators));
    return { above, indices: indices(disks, above.degree) };
  });
  return [...fibres, { above: 'inf', indices: indices(infinite, 1) }];
}

/**
 * The class of a point of the user's curve, on a model that meets Assumption 1. Only an exact point is ever very bad.
 *
 * @example
 * ```ts
 * import { Curve, GoodModel } from 'function-field-bases';
 * import { pointClass } from 'rigid-cohomology';
 *
 * const curve = Curve.parse('y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x');
 * const model = GoodModel.find(curve, 3);
 * ['0,0', '-3,4'].map((text) => pointClass(model, curve.point(text)).kind); // => very bad,bad
 * ```
 */
export function pointClass(model: GoodModel, point: Point): PointClass {
  const { reduction } = model;
  const { curve } = reduction;
  const disk = reduction.diskOf(model.localize(point, 1));
  const { ramificationIndex } = disk;
  const kind = diskClass(disk);
  if (kind === 'good' || !point.place) return { kind, ramificationIndex };
  const x = point.place.evaluate(model.functionFromModel(curve.x));
  if (!x) return { kind: 'very infinite', ramificationIndex };
  const isZeroOfR = TuitmanData.of(curve).r.mod(point.place.field.minimalPolynomial(x)).isZero();
  return { kind: isZeroOfR ? 'very bad' : kind, ramificationIndex };
}
