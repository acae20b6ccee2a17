import { type GoodModel, type LocalPoint, type Place, Point } from 'function-field-bases';
import { completions, type Padic, PrecisionError } from 'padic-numbers';
import type { ProgressListener } from 'rigid-cohomology';
import { Involution } from '../exact/involution.js';
import { LOW_DEGREE, MOST_FULL_SEARCHES } from '../method/budgets.js';
import type { Logarithm } from '../method/logarithm.js';
import { DiskSeries } from './disk-series.js';
import { guessAction, type Hypothesis } from './guess-involution.js';
import { ballContains, type ExactZero, isolateZeros, type ZeroBall } from './isolate.js';
import { coordinatesAt, placeGuesses } from './recognise.js';
import type { DiskZeros, Zero, ZeroKind, ZeroProof } from './types.js';

/** A place with all its points over Q_p. A proof is defined over its field, so it serves them all. */
interface Orbit {
  readonly place: Place;
  readonly points: readonly Point[];
  proof?: ZeroProof;
}

interface Located extends ExactZero {
  readonly orbit: Orbit;
  readonly point: Point;
  readonly local: LocalPoint;
}

/** The primitives whose common zeros are wanted, at one precision. */
export interface ZeroProblem {
  readonly logarithm: Logarithm;
  /** A basis of the forms that annihilate J(Q), or of all holomorphic forms, as rows in the model's basis. */
  readonly forms: readonly Padic[][];
  /** An exact reason why a place's points are zeros, given the logarithm of one of them. */
  prove(place: Place, logarithm: readonly Padic[]): ZeroProof | undefined;
  /** The digits of the coordinates in a label. */
  readonly shownDigits: number;
  readonly onProgress?: ProgressListener;
}

/** Finds and explains common zeros at one prime. What it has proved is kept when the precision rises. */
export class ZeroFinder {
  private readonly model: GoodModel;
  /** Pairwise different places, so that no zero is counted twice. */
  private readonly orbits: Orbit[] = [];
  /** These, and the proofs that they give, hold for one space of forms only. */
  private involutions: Involution[] = [];
  private formCount = 0;
  /** The rest hold for one precision only. */
  private localPoints = new Map<Point, LocalPoint>();
  private examined = new Set<string>();
  private failedSearches = 0;

  constructor(model: GoodModel) {
    this.model = model;
  }

  /** Records that the points of a place are zeros. */
  assume(place: Place, proof: ZeroProof): void {
    this.orbitOf(place).proof = proof;
  }

  /** Every rational point that has come up, whether or not it is a zero. */
  get rationalPlaces(): Place[] {
    return this.orbits.map(({ place }) => place).filter(({ degree }) => degree === 1);
  }

  /** @throws PrecisionError if the digits contradict the exact zeros: the forms then kill too small a space. */
  find(problem: ZeroProblem): DiskZeros[] {
    this.localPoints = new Map();
    this.examined = new Set();
    this.failedSearches = 0;
    if (this.formCount !== problem.forms.length) {
      [this.formCount, this.involutions] = [problem.forms.length, []];
      for (const orbit of this.orbits) if (orbit.proof?.reason === 'involution') orbit.proof = undefined;
    }
    const disks = this.model.reduction.rationalDisks();
    return disks.map((disk, done) => {
      problem.onProgress?.({ stage: `Zeros at p = ${problem.logarithm.p}`, done, total: disks.length });
      const series = new DiskSeries(problem.logarithm, problem.forms, disk);
      const zeros = this.explainedBalls(problem, series).flatMap((ball) => this.describe(problem, series, ball));
      const status = zeros.length === 0 ? 'empty' : zeros.every(({ proved }) => proved) ? 'settled' : 'open';
      return { disk, status, zeros };
    });
  }

  private orbitOf(place: Place): Orbit {
    let orbit = this.orbits.find((known) => known.place.equals(place));
    if (!orbit) {
      const primes =
        place.degree === 1 ? [undefined] : completions(place.field.modulus.coefficients(), this.model.reduction.p);
      const points = primes
        .filter((prime) => !prime || prime.field.degree === 1)
        .map((prime) => Point.fromPlace(place, prime));
      orbit = { place, points };
      this.orbits.push(orbit);
    }
    return orbit;
  }

  private localize({ logarithm }: ZeroProblem, point: Point): LocalPoint {
    const local = this.localPoints.get(point) ?? logarithm.localize(point);
    this.localPoints.set(point, local);
    return local;
  }

  /** The points of some orbits that lie in a disk. */
  private locate(problem: ZeroProblem, series: DiskSeries, orbits: readonly Orbit[]): Located[] {
    return orbits.flatMap((orbit) =>
      orbit.points.flatMap((point) => {
        const local = this.localize(problem, point);
        if (this.model.reduction.diskOf(local) !== series.disk) return [];
        // A primitive vanishes to one order more than its form does.
        const order = Math.max(0, ...this.involutions.map((sigma) => sigma.forcedOrder(orbit.place)));
        return [{ orbit, point, local, z: series.coordinate(local), multiplicity: 1 + order }];
      }),
    );
  }

  private knownIn(problem: ZeroProblem, series: DiskSeries, ball: ZeroBall, orbits = this.orbits): Located | undefined {
    return this.locate(problem, series, orbits).find(({ z }) => ballContains(ball, z, series.family.p));
  }

  /** Isolates the zeros, again after each new proof. */
  private explainedBalls(problem: ZeroProblem, series: DiskSeries): ZeroBall<Located>[] {
    for (;;) {
      const proved = this.orbits.filter(({ proof }) => proof);
      const balls = isolateZeros(series.family, this.locate(problem, series, proved));
      if (!balls)
        throw new PrecisionError('The integrals do not vanish at a point that must be a zero. Raise the precision.');
      if (!balls.some((ball) => !ball.settled && this.learnFrom(problem, series, ball))) return balls;
    }
  }

  /** Whether an open ball gives a new exact zero, or a symmetry. Each state of a ball is looked at once. */
  private learnFrom(problem: ZeroProblem, series: DiskSeries, ball: ZeroBall<Located>): boolean {
    const key = `${series.disk} ${ball.centre} ${ball.exact.length}`;
    if (this.examined.has(key) || ball.bound === Infinity) return false;
    this.examined.add(key);
    if (ball.exact.length > 0) return this.findInvolution(problem, ball, ball.exact[0]) !== undefined;
    const found = this.recognise(problem, series, ball);
    if (!found) return false;
    const { orbit, local } = found;
    orbit.proof = problem.prove(orbit.place, problem.logarithm.at(local));
    for (const sigma of this.involutions) orbit.proof ??= sigma.prove(orbit.place);
    if (ball.bound % 2 === 1) orbit.proof ??= this.findInvolution(problem, ball, found)?.prove(orbit.place);
    return orbit.proof !== undefined;
  }

  /** Looks for an involution that would explain a zero: one that fixes it, or takes it to its conjugate. */
  private findInvolution(
    problem: ZeroProblem,
    ball: ZeroBall,
    { orbit, point, local }: Located,
  ): Involution | undefined {
    const { forms, logarithm } = problem;
    if (forms.length === logarithm.genus) return undefined;
    const near = { from: local, depth: ball.boundDepth + Math.min(2, ball.bound) };
    // At a fixed point σ negates the parameter, and the primitives start with its power `bound`.
    const hypotheses: Hypothesis[] = [{ ...near, to: local, sign: ball.bound % 2 === 0 ? 1 : -1 }];
    const conjugate = orbit.place.degree === 2 && ball.bound === 1 && orbit.points.find((other) => other !== point);
    if (conjugate) hypotheses.push({ ...near, to: this.localize(problem, conjugate), sign: 1 });
    for (const hypothesis of hypotheses)
      for (const form of forms) {
        const action = guessAction(this.model.reduction, logarithm.precision, hypothesis, form);
        const sigma = action && Involution.proved(this.model, action, hypothesis.sign, forms);
        if (!sigma) continue;
        this.involutions.push(sigma);
        return sigma;
      }
    return undefined;
  }

  /** An algebraic point in the ball. */
  private recognise(problem: ZeroProblem, series: DiskSeries, ball: ZeroBall): Located | undefined {
    const known = this.knownIn(problem, series, ball);
    if (known) return known;
    const local = series.expansion.pointAt(series.parameter(ball));
    const isFull = this.failedSearches < MOST_FULL_SEARCHES || looksTorsion(problem, local);
    for (const places of placeGuesses(this.model, local, isFull ? Infinity : LOW_DEGREE)) {
      for (const place of places.toSorted((a, b) => a.degree - b.degree)) {
        const found = this.knownIn(problem, series, ball, [this.orbitOf(place)]);
        if (found) return found;
      }
    }
    this.failedSearches += 1;
    return undefined;
  }

  private describe(problem: ZeroProblem, series: DiskSeries, ball: ZeroBall<Located>): Zero[] {
    const { shownDigits } = problem;
    const zeroAt = (
      { orbit: { place, proof }, point, local }: Located,
      proved: boolean,
      multiplicity: number,
    ): Zero => {
      const torsion = looksTorsion(problem, local);
      const t = series.expansion.parameter(local).truncate(shownDigits);
      const label = point.toString(shownDigits);
      return { kind: kindOf(place, torsion), point, label, t, proof, proved, looksTorsion: torsion, multiplicity };
    };
    if (ball.settled) return ball.exact.map((zero) => zeroAt(zero, true, zero.multiplicity));
    // An irrational point can stand for its whole ball. A rational one is listed apart from what else may be there.
    const rational = ball.exact.filter(({ point }) => point.isRational).map((zero) => zeroAt(zero, false, ball.bound));
    const known = this.knownIn(problem, series, ball);
    if (known && rational.length === 0) return [zeroAt(known, false, ball.bound)];
    const t = series.parameter(ball);
    const local = series.expansion.pointAt(t);
    const label =
      coordinatesAt(this.model, local)
        ?.map((value) => `${value.truncate(shownDigits)}`.replaceAll(' ', ''))
        .join(',') ?? `t = ${t.truncate(shownDigits)} in the disk ${series.disk}`;
    const torsion = ball.bound < Infinity && looksTorsion(problem, local);
    const kind = ball.bound > 1 ? 'unresolved' : torsion ? 'torsion' : 'unrecognised';
    const rest = { label, t: t.truncate(shownDigits), proved: false, looksTorsion: torsion, multiplicity: ball.bound };
    return [...rational, { kind, ...rest }];
  }
}

const looksTorsion = ({ logarithm }: ZeroProblem, local: LocalPoint): boolean =>
  logarithm.at(local).every((value) => value.isZero());

function kindOf(place: Place, isTorsion: boolean): ZeroKind {
  if (place.degree === 1) return 'rational';
  return place.ramificationIndex > 1 ? 'branch' : isTorsion ? 'torsion' : 'algebraic';
}
