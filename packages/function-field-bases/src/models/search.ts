/** The order in which models are tried. It is deterministic, and each stage is computed only if it is reached. */
import { MathError } from 'padic-numbers';
import { bivariate } from 'poly-series/internal';
import type { Curve } from '../curve/curve.js';
import { GoodReduction } from '../reduction/good-reduction.js';
import { Candidate } from './candidate.js';
import type { PlaneModel } from './coordinate-change.js';
import { genericFibre, genusBound } from './generic-fibre.js';
import type { Isomorphism } from './isomorphism.js';
import { balanceY, zoomedModels } from './minimise.js';
import {
  affineCentres,
  type Centre,
  centresAtInfinity,
  EXCHANGE,
  multiplicityAtOrigin,
  ORIGIN,
  projectFrom,
  smallCentres,
  valueAtCentre,
} from './projections.js';

export interface Found {
  readonly isomorphism: Isomorphism;
  readonly reduction: GoodReduction;
}

/** Moving forms to another model has a cost too, so a good x gives way only to one of at most this share of its degree. */
const WORTHWHILE_SHARE = 2 / 3;

/** How many of the plane curves that minimisation leaves are tried under other projections. */
const PLANES_PROJECTED = 3;

/** How many integral bases a search may compute. Their cost climbs steeply with the degree of the equation. */
function basisBudget(totalDegree: number): number {
  return totalDegree <= 6 ? 16 : totalDegree <= 10 ? 8 : 4;
}

/** A projection may raise the degree of x only this far. Past it, one integral basis can take a minute. */
const highestDegreeTried = (givenDegree: number): number => Math.max(8, givenDegree + 2);

interface Starts {
  readonly identity: Candidate;
  /** Models whose x has a clearly lower degree, lowest first. */
  readonly cheaper: Candidate[];
}

const starts = new WeakMap<Curve, Starts>();

function startsOf(curve: Curve): Starts {
  let known = starts.get(curve);
  if (!known) {
    const identity = new Candidate(curve, { equation: curve.polynomial, changes: [] });
    known = { identity, cheaper: cheaperModels(identity) };
    starts.set(curve, known);
  }
  return known;
}

function cheaperModels({ curve, plane }: Candidate): Candidate[] {
  if (curve.degree <= 2) return [];
  const Q = curve.polynomial;
  const total = bivariate.totalDegree(Q);
  const target = Math.floor(WORTHWHILE_SHARE * curve.degree);
  const multiplicity = total - target;
  const project = (centres: Centre[]): Candidate[] =>
    centres
      .map((centre) => new Candidate(curve, projectFrom(plane, centre)))
      .filter(({ degree }) => degree >= 1 && degree <= target)
      .sort((a, b) => a.degree - b.degree);
  // A cubic is cheap as it stands, so a smooth point is no reason to leave it.
  const isCubic = multiplicity === 1;
  const visible = project([
    ...(bivariate.degreeInX(Q) <= target ? [EXCHANGE] : []),
    ...(isCubic ? [] : centresAtInfinity(Q, multiplicity).filter(([, y]) => y !== 0n)),
    ...(!isCubic && multiplicityAtOrigin(Q) >= multiplicity ? [ORIGIN] : []),
  ]);
  if (visible.length > 0 || isCubic || multiplicity > curve.degree) return visible;
  // A point of multiplicity m lowers the genus by at least m(m − 1)/2, which rules most curves out for free.
  const genusDrop = ((total - 1) * (total - 2)) / 2 - curve.genus;
  return 2 * genusDrop < multiplicity * (multiplicity - 1) ? [] : project(affineCentres(Q, multiplicity));
}

/** One search, for one curve and prime. */
export class ModelSearch {
  /** Why `accept` turned down the first good model that it saw. */
  rejection?: string;
  private readonly curve: Curve;
  private readonly p: bigint;
  private readonly accept?: (reduction: GoodReduction) => void;
  private budget: number;
  private readonly tried: PlaneModel[] = [];
  /** Models that failed, but whose special fibre may be good under another projection. */
  private readonly undecided: PlaneModel[] = [];
  /** Whether a minimised model had an irreducible singular fibre, which is what a truly bad prime looks like. */
  private isSingular = false;

  constructor(curve: Curve, p: bigint, accept?: (reduction: GoodReduction) => void) {
    this.curve = curve;
    this.p = p;
    this.accept = accept;
    this.budget = basisBudget(bivariate.totalDegree(curve.polynomial));
  }

  /** The models that do not depend on p. */
  fixed(): Found | undefined {
    const { identity, cheaper } = startsOf(this.curve);
    for (const candidate of [...cheaper, identity]) {
      const found = this.judge(candidate);
      if (typeof found === 'object') return found;
    }
    return undefined;
  }

  run(): Found | undefined {
    const { identity, cheaper } = startsOf(this.curve);
    for (const start of [...cheaper.slice(0, 1), identity]) {
      const found = this.judge(start);
      if (typeof found === 'object') return found;
      const minimal = this.minimise(start);
      if (minimal) return minimal;
    }
    const found = this.projectUndecided(0);
    if (found) return found;
    if (this.isSingular && this.undecided.length === 0) return undefined;
    // The roots of y may guide where those of x did not.
    const exchanged = new Candidate(this.curve, projectFrom(identity.plane, EXCHANGE));
    if (this.isCostly(exchanged) && genusBound(identity.plane.equation, this.p) < this.curve.genus) return undefined;
    const projected = this.undecided.length;
    return this.budget-- > 0 ? (this.minimise(exchanged) ?? this.projectUndecided(projected)) : undefined;
  }

  private isCostly({ degree }: Candidate): boolean {
    return degree > highestDegreeTried(this.curve.degree);
  }

  private projectUndecided(first: number): Found | undefined {
    for (const plane of this.undecided.slice(first, first + PLANES_PROJECTED)) {
      const found = this.project(plane);
      if (found) return found;
    }
    return undefined;
  }

  private judge({ isomorphism }: Candidate): Found | 'bad' | 'rejected' {
    const reduction = isomorphism && GoodReduction.attempt(isomorphism.model, this.p);
    if (!reduction || typeof reduction === 'string') return 'bad';
    try {
      this.accept?.(reduction);
      return { isomorphism, reduction };
    } catch (error) {
      if (!(error instanceof MathError) || error.code !== 'BAD_REDUCTION') throw error;
      this.rejection ??= error.message;
      return 'rejected';
    }
  }

  /** Like `judge`, within the budget. `singular` means that the plane curve modulo p is irreducible, of lower genus. */
  private examine(candidate: Candidate): Found | 'bad' | 'rejected' | 'degenerate' | 'singular' | 'skipped' {
    const { equation } = candidate.plane;
    if (this.tried.some((plane) => bivariate.equals(plane.equation, equation))) return 'skipped';
    this.tried.push(candidate.plane);
    const fibre = candidate.degree < 1 ? 'degenerate' : genericFibre(equation, this.p);
    if (fibre === 'degenerate') return fibre;
    if (!candidate.isBuilt && this.budget-- <= 0) return 'skipped';
    const verdict = this.judge(candidate);
    return verdict === 'bad' && fibre === 'irreducible' ? 'singular' : verdict;
  }

  /** Keeps the start's map to the line, and looks for the right coordinate on that line. */
  private minimise(start: Candidate): Found | undefined {
    const model = start.isomorphism?.model;
    if (!model) return undefined;
    for (const zoomed of zoomedModels(start.plane, start.branchPolynomial(model), model.genus, this.p)) {
      const plane = balanceY(zoomed, this.p);
      if (genusBound(plane.equation, this.p) < model.genus) continue;
      const verdict = this.examine(plane === start.plane ? start : new Candidate(this.curve, plane));
      if (typeof verdict === 'object') return verdict;
      if (verdict === 'singular') this.isSingular = true;
      else if (verdict !== 'skipped') this.undecided.push(plane);
    }
    return undefined;
  }

  /** Keeps the plane curve, and projects it from its own rational points, then from points off its reduction. */
  private project(plane: PlaneModel): Found | undefined {
    const Q = plane.equation;
    const small = smallCentres().map((centre) => ({ centre, value: valueAtCentre(Q, centre) }));
    const onCurve = [
      ...small.filter(({ value }) => value === 0n).map(({ centre }) => centre),
      ...centresAtInfinity(Q, 1),
      ...affineCentres(Q, 2),
    ];
    const candidate = (centre: Centre): Candidate => new Candidate(this.curve, projectFrom(plane, centre));
    for (const projection of onCurve.map(candidate).sort((a, b) => a.degree - b.degree)) {
      // One basis is kept for a point off the curve.
      if (this.budget <= 1 || this.isCostly(projection)) break;
      const verdict = this.examine(projection);
      if (typeof verdict === 'object') return verdict;
      if (verdict === 'singular') return undefined;
    }
    for (const { centre } of small.filter(({ value }) => value % this.p !== 0n)) {
      const projection = candidate(centre);
      if (this.budget <= 0 || this.isCostly(projection)) break;
      const verdict = this.examine(projection);
      if (typeof verdict === 'object') return verdict;
      // All these projections see the same reduction: the normalisation of the plane curve modulo p.
      if (verdict === 'bad' || verdict === 'singular') break;
    }
    return undefined;
  }
}
