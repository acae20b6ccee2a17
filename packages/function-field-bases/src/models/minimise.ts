/**
 * Scaling and translating by powers of p. Both coordinates follow one rule from geometric invariant theory: while more
 * than half of the roots of a polynomial lie in one residue disk, move into that disk.
 */
import { Rational } from 'padic-numbers';
import { modular } from 'padic-numbers/internal';
import { type Bivariate, QPoly } from 'poly-series';
import {
  bivariate,
  ExtensionField,
  PolynomialRing,
  primeField,
  type Residue,
  rootsOverFq,
  squarefreeFactors,
} from 'poly-series/internal';
import {
  changeProjectively,
  changeY,
  type PlaneModel,
  type SubstitutionForY,
  substituteForY,
} from './coordinate-change.js';

/** The disk x = centre + radius · x' of the x-line, with the branch form written in x'. */
interface Zoom {
  readonly centre: Rational;
  readonly radius: Rational;
  /** Primitive. */
  readonly form: QPoly;
  /** The valuation of any invariant of the form, up to scale and a constant. */
  readonly height: number;
}

/** How many disks are tried by following the branch points, and how many in all when x may be inseparable. */
const GUIDED_ZOOMS = 4;
const BLIND_ZOOMS = 10;

/** The disks next to this one, in the directions that hold at least `count` roots of a binary form of degree n. */
function neighbours({ centre, radius, form, height }: Zoom, n: number, count: number, p: bigint): Zoom[] {
  const ring = new PolynomialRing(primeField(p));
  const reduced = ring.fromIntegers(form.numerators);
  const move = (shift: bigint, step: number): Zoom => {
    const scale = Rational.of(p).pow(step);
    const moved = form.compose(QPoly.from([shift, scale]));
    return {
      centre: centre.add(radius.mul(shift)),
      radius: radius.mul(scale),
      form: moved.primitive(),
      height: height + n * step - 2 * moved.valuation(p),
    };
  };
  const directions =
    count === 0
      ? Array.from({ length: Number(p) }, (_, a) => a)
      : squarefreeFactors(ring, reduced)
          .filter(({ multiplicity }) => multiplicity >= count)
          .flatMap(({ factor }) => rootsOverFq(ring, factor));
  const inward = directions.map((a) => move(nearZero(a, p), 1));
  return n - (reduced.length - 1) >= count ? [...inward, move(0n, -1)] : inward;
}

const nearZero = (a: Residue, p: bigint): bigint => (2n * BigInt(a) > p ? BigInt(a) - p : BigInt(a));

const isSame = (a: Zoom, b: Zoom, p: bigint): boolean =>
  a.radius.equals(b.radius) && a.centre.sub(b.centre).valuation(p) >= a.radius.valuation(p);

/**
 * The disks over which a good fibre may lie, the likeliest first. A tame x with good reduction has a stable branch form,
 * so the lowest disk is the only one. If x is merely separable on the good fibre, the direction towards it still holds
 * 2g branch points, by the Riemann–Hurwitz formula on a residue disk. If x may be inseparable there, the branch points
 * are only a rough guide, and the nearest disks are tried in every direction.
 */
function* likelyZooms(start: Zoom, genus: number, d: number, p: bigint): Generator<Zoom> {
  const n = 2 * (genus + d - 1);
  let lowest = start;
  for (;;) {
    const [next] = neighbours(lowest, n, n / 2 + 1, p);
    if (!next || next.height >= lowest.height) break;
    lowest = next;
  }
  yield lowest;

  const zooms = [lowest];
  const isNew = (zoom: Zoom): boolean => !zooms.some((other) => isSame(zoom, other, p));
  const rounds = [{ count: Math.max(2 * genus, 2), limit: GUIDED_ZOOMS }];
  if (p <= d) rounds.push({ count: 0, limit: BLIND_ZOOMS });
  for (const { count, limit } of rounds) {
    for (let i = 0; i < zooms.length && zooms.length < limit; i++) {
      const found = neighbours(zooms[i], n, count, p).filter(isNew);
      zooms.push(...found);
      yield* found;
    }
  }
  if (isNew(start)) yield start;
}

/** The model with x moved to each likely disk. `branch` is det T, a form of degree 2g + 2d − 2. */
export function* zoomedModels(model: PlaneModel, branch: QPoly, genus: number, p: bigint): Generator<PlaneModel> {
  const start: Zoom = { centre: Rational.ZERO, radius: Rational.ONE, form: branch.primitive(), height: 0 };
  for (const zoom of likelyZooms(start, genus, model.equation.length - 1, p)) {
    const matrix = [
      [zoom.radius, 0n, zoom.centre],
      [0n, 1n, 0n],
      [0n, 0n, 1n],
    ];
    yield isSame(zoom, start, p) ? model : changeProjectively(model, matrix);
  }
}

/** A field of this degree is cheap to find, and large enough that few fibres over it are special. */
const PROBE_DEGREE = 7;

/** The fibre of a polynomial in y at a generator of F_(p^degree), with its root of multiplicity above d/2 if it has one. */
function majorityAt(
  ring: PolynomialRing<Residue>,
  reduced: Residue[][],
  degree: number,
  p: bigint,
): { field: ExtensionField<Residue>; keepsDegree: boolean; root?: Residue[] } {
  const field = new ExtensionField(ring.field, ring.fromIntegers(modular.firstIrreducible(degree, p)));
  const fibres = new PolynomialRing(field);
  const specialise = (f: Residue[][]): Residue[][] => fibres.from(f.map((c) => ring.mod(c, field.modulus)));
  const fibre = specialise(reduced);
  const factors = fibre.length > 1 ? squarefreeFactors(fibres, fibre) : [];
  const majority = factors.find(({ multiplicity }) => 2 * multiplicity > reduced.length - 1);
  const root = majority && field.neg(majority.factor[0]);
  // A multiple factor over F_p(x) divides the derivative in x too. An inseparable one, such as y^p − f(x), does not.
  const isMultiple = root && field.isZero(fibres.evaluate(specialise(reduced.map((c) => ring.derivative(c))), root));
  const keepsDegree = fibre.length === reduced.findLastIndex((c) => c.length > 0) + 1;
  return { field, keepsDegree, root: isMultiple ? root : undefined };
}

/** The step towards the residue disk, over F_p(x), that holds more than half of the roots y of Q, if one does. */
function majorityStep(Q: Bivariate, p: bigint): SubstitutionForY | undefined {
  const ring = new PolynomialRing(primeField(p));
  const reduced = Q.map((c) => ring.fromIntegers(c.numerators));
  const d = Q.length - 1;
  if (2 * reduced.findLastIndex((c) => c.length > 0) < d)
    return { shift: QPoly.ZERO, scale: Rational.of(1n, p), denominator: QPoly.ONE };

  // A multiple root is a fraction of at most half the degree of Q in x, so one value at a point of higher degree fixes it.
  const length = Math.max(2, ...reduced.map((c) => c.length));
  // That field takes seconds to find when the degree is in the hundreds, and a small one usually shows that there is no root.
  const probe = length > PROBE_DEGREE ? majorityAt(ring, reduced, PROBE_DEGREE, p) : undefined;
  if (probe?.keepsDegree && !probe.root) return undefined;
  const { field, root } = majorityAt(ring, reduced, length, p);
  if (!root) return undefined;
  let [previous, numerator] = [field.modulus, root];
  let [previousCofactor, denominator]: Residue[][] = [[], ring.one];
  while (2 * (numerator.length - 1) >= length) {
    const [quotient, rest] = ring.field.dividePolynomials(previous, numerator);
    [previous, numerator] = [numerator, rest];
    [previousCofactor, denominator] = [denominator, ring.sub(previousCofactor, ring.mul(quotient, denominator))];
  }
  const unit = ring.field.inverse(denominator[denominator.length - 1]);
  const lift = (f: Residue[]): QPoly => QPoly.from(ring.scale(f, unit).map((c) => nearZero(c, p)));
  return { shift: lift(numerator), scale: Rational.of(p), denominator: lift(denominator) };
}

/** Keeps x, and moves y until its roots are balanced. Each step lowers the valuation of the discriminant in y. */
export function balanceY(model: PlaneModel, p: bigint): PlaneModel {
  const d = model.equation.length - 1;
  let Q = model.equation;
  let total: SubstitutionForY | undefined;
  for (let step = d > 1 && majorityStep(Q, p); step; step = majorityStep(Q, p)) {
    const moved = substituteForY(Q, step);
    if (2 * bivariate.rationalContent(moved).valuation(p) <= d * step.scale.valuation(p)) break;
    Q = bivariate.primitive(moved);
    total = total
      ? {
          shift: total.shift.mul(step.denominator).add(step.shift.scale(total.scale)),
          scale: total.scale.mul(step.scale),
          denominator: total.denominator.mul(step.denominator),
        }
      : step;
  }
  return total ? changeY(model, total) : model;
}
