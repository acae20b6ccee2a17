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
  /** Twice the valuation of an invariant of the form, per unit of its degree, up to a constant. */
  readonly height: number;
}

/** When ramification is wild, the good disk can be next to the most balanced one. This many are tried in all. */
const ZOOMS_TRIED = 4;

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
  const inward = squarefreeFactors(ring, reduced)
    .filter(({ multiplicity }) => multiplicity >= count)
    .flatMap(({ factor }) => rootsOverFq(ring, factor))
    .map((root) => move(nearZero(root, p), 1));
  return n - (reduced.length - 1) >= count ? [...inward, move(0n, -1)] : inward;
}

const nearZero = (a: Residue, p: bigint): bigint => (2n * BigInt(a) > p ? BigInt(a) - p : BigInt(a));

/**
 * The model with x moved to each disk over which a good fibre may lie, the likeliest first. `branch` is det T, as a form
 * of degree n. A tame x with good reduction has a stable branch form, so the lowest disk is the only one. Otherwise the
 * direction towards the good fibre still holds 2g branch points, by the Riemann–Hurwitz formula on a residue disk.
 */
export function zoomedModels(model: PlaneModel, branch: QPoly, genus: number, p: bigint): PlaneModel[] {
  const n = 2 * (genus + model.equation.length - 2);
  const start: Zoom = { centre: Rational.ZERO, radius: Rational.ONE, form: branch.primitive(), height: 0 };
  let lowest = start;
  for (;;) {
    const [next] = neighbours(lowest, n, n / 2 + 1, p);
    if (!next || next.height >= lowest.height) break;
    lowest = next;
  }

  const isSame = (a: Zoom, b: Zoom): boolean =>
    a.radius.equals(b.radius) && a.centre.sub(b.centre).valuation(p) >= a.radius.valuation(p);
  const zooms = [lowest];
  for (let i = 0; i < zooms.length && zooms.length < ZOOMS_TRIED; i++)
    for (const next of neighbours(zooms[i], n, Math.max(2 * genus, 2), p))
      if (!zooms.some((zoom) => isSame(zoom, next))) zooms.push(next);
  if (!zooms.some((zoom) => isSame(zoom, start))) zooms.push(start);

  return zooms.map((zoom) =>
    isSame(zoom, start)
      ? model
      : changeProjectively(model, [
          [zoom.radius, 0n, zoom.centre],
          [0n, 1n, 0n],
          [0n, 0n, 1n],
        ]),
  );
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
  const field = new ExtensionField(ring.field, ring.fromIntegers(modular.firstIrreducible(length, p)));
  const fibre = new PolynomialRing(field);
  const majority = squarefreeFactors(fibre, fibre.from(reduced)).find(({ multiplicity }) => 2 * multiplicity > d);
  if (!majority) return undefined;
  let [previous, numerator] = [field.modulus, field.neg(majority.factor[0])];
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
