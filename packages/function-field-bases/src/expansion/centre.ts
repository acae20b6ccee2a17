import { constantInverse, horner, newtonLengths, persist, Series, scope, UnramifiedRing } from 'poly-series/internal';
import type { ResidueDisk } from '../reduction/residue-disk.js';
import { PlaneSeries } from './plane-series.js';

/**
 * The point t = 0 of a disk, modulo p^n. It is the reduction of one point over Z_q, whatever n is:
 * - where x is unramified, v is its own Teichmüller lift, so that x → x^p moves the centre only by σ;
 * - where x is tamely ramified of index e, ∂^(e-1)χ/∂w^(e-1) vanishes, as it does at a branch point of index e;
 * - where it is wildly ramified, w is the lift with coefficients in [0, p).
 */
export interface Centre {
  readonly disk: ResidueDisk;
  readonly ring: UnramifiedRing;
  readonly plane: PlaneSeries;
  readonly v: Series;
  readonly w: Series;
  /** κ, if x ramifies at the centre alone and tamely: there is then a parameter with v = v_0 + κ t^e modulo p^n. */
  readonly branchCoefficient: Series | undefined;
}

type Coordinates = Pick<Centre, 'v' | 'w'>;

/** The coefficients of (1/m!) d^m/dw^m. */
function dividedDerivative(coefficients: readonly Series[], m: number): Series[] {
  let binomial = 1n;
  return coefficients.slice(m).map((c, j) => {
    if (j > 0) binomial = (binomial * BigInt(m + j)) / BigInt(j);
    return c.scale(binomial);
  });
}

/** 1/c from an approximation that is right to half the digits wanted, or from nothing. */
function updatedInverse(c: Series, previous: Series | undefined): Series {
  if (!previous || c.ring.degree === 1) return constantInverse(c);
  return new Series(c.ring, c.ring.refineInverse(c.window(0, 1), previous.window(0, 1)));
}

/** The root near `start` of a function that gives its value and its derivative, a unit. */
function liftRoot(start: Series, evaluate: (x: Series) => [Series, Series]): Series {
  let root = start;
  let inverse: Series | undefined;
  for (const _ of newtonLengths(1, start.ring.base.precision)) {
    const [value, slope] = evaluate(root);
    if (value.isZero()) break;
    inverse = updatedInverse(slope, inverse);
    root = root.sub(value.mul(inverse));
  }
  return root;
}

function teichmuller(residue: Series): Series {
  if (residue.isZero()) return residue;
  const { ring } = residue;
  const q = ring.base.p ** BigInt(ring.degree);
  const one = Series.one(ring);
  return liftRoot(residue, (x) => {
    const power = new Series(ring, ring.power(x.window(0, 1), q - 1n));
    return [power.sub(one).mul(x), power.scale(q).sub(one)];
  });
}

function unramifiedCentre(plane: PlaneSeries, start: Coordinates): Coordinates {
  const v = teichmuller(start.v);
  const chi = plane.coefficients(v);
  const chiW = dividedDerivative(chi, 1);
  return { v, w: liftRoot(start.w, (w) => [horner(chi, w), horner(chiW, w)]) };
}

function centreAtGivenW(plane: PlaneSeries, start: Coordinates): Coordinates {
  const v = liftRoot(start.v, (x) => {
    const { chi, chiV } = plane.coefficientsAndSlopes(x);
    return [horner(chi, start.w), horner(chiV, start.w)];
  });
  return { v, w: start.w };
}

/** Newton's method on (χ, ψ), with ψ the (e-1)-th divided w-derivative. Modulo p the Jacobian is χ_v · e χ_e. */
function tameCentre(plane: PlaneSeries, start: Coordinates, e: number): Coordinates {
  let { v, w } = start;
  let inverse: Series | undefined;
  for (const _ of newtonLengths(1, v.ring.base.precision)) {
    const { chi, chiV } = plane.coefficientsAndSlopes(v);
    const psi = dividedDerivative(chi, e - 1);
    const equations = [
      chi,
      chiV,
      dividedDerivative(chi, 1),
      psi,
      dividedDerivative(chiV, e - 1),
      dividedDerivative(psi, 1),
    ];
    const [f, fV, fW, g, gV, gW] = equations.map((coefficients) => horner(coefficients, w));
    inverse = updatedInverse(fV.mul(gW).sub(fW.mul(gV)), inverse);
    v = v.sub(f.mul(gW).sub(g.mul(fW)).mul(inverse));
    w = w.sub(g.mul(fV).sub(f.mul(gV)).mul(inverse));
  }
  return { v, w };
}

function branchCoefficient(plane: PlaneSeries, { v, w }: Coordinates, e: number): Series | undefined {
  const { chi, chiV } = plane.coefficientsAndSlopes(v);
  for (let m = 1; m < e - 1; m++) if (!horner(dividedDerivative(chi, m), w).isZero()) return undefined;
  return horner(dividedDerivative(chi, e), w)
    .mul(constantInverse(horner(chiV, w)))
    .neg();
}

const centres = new WeakMap<ResidueDisk, Centre>();

/** The centre of a disk modulo p^digits. */
export function centreOf(disk: ResidueDisk, digits: number): Centre {
  const known = centres.get(disk);
  if (known?.ring.base.precision === digits) return known;
  const { p } = disk.reduction;
  const e = disk.ramificationIndex;
  const centre = scope(() => {
    const ring = new UnramifiedRing(p, digits, disk.modulus);
    const plane = PlaneSeries.of(disk.plane, ring.base);
    const start = { v: Series.of(ring, [disk.v]), w: Series.of(ring, [disk.w]) };
    const tame = e > 1 && BigInt(e) % p !== 0n;
    // If ψ is a multiple of w, as on a cyclic cover, the centre keeps w = 0 and one unknown is left.
    const chi = disk.plane.characteristicPolynomial;
    const keepsW = !tame || (chi.length === e + 1 && chi[e - 1].isZero());
    const point =
      e === 1 ? unramifiedCentre(plane, start) : keepsW ? centreAtGivenW(plane, start) : tameCentre(plane, start, e);
    return persist({
      disk,
      ring,
      plane,
      ...point,
      branchCoefficient: tame ? branchCoefficient(plane, point, e) : undefined,
    });
  });
  centres.set(disk, centre);
  return centre;
}
