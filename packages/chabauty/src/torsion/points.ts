import type { IntegratorOptions } from 'coleman-integrals';
import { chooseEngine } from 'coleman-integrals/internal';
import { type Curve, DiskExpansion, type GoodModel, type Place, type Point } from 'function-field-bases';
import { MathError, type Padic } from 'padic-numbers';
import { requestedPrecision, requestedPrime } from 'rigid-cohomology/internal';
import { isTotallyRamified, RelationProver } from '../exact/relations.js';
import { kernelOf } from '../method/annihilator.js';
import { precisionStages } from '../method/budgets.js';
import { requireOnCurve } from '../method/chabauty.js';
import { preferredBase } from '../method/known-classes.js';
import { Logarithm } from '../method/logarithm.js';
import { climb, stageForZeros } from '../method/precision-ladder.js';
import { searchPlaces } from '../search/rational-points.js';
import type { DiskZeros, Zero, ZeroProof } from '../zeros/types.js';
import { ZeroFinder } from '../zeros/zero-finder.js';

export interface TorsionOptions extends IntegratorOptions {
  /** A point over Q or Q_p. By default it is a rational point from a search, or failing that a place of low degree. */
  readonly base?: Point;
  /** The bound of that search. */
  readonly height?: number;
}

/** The torsion packet of a base in X(Q_p). */
export interface TorsionPacket {
  readonly base: Point | Place;
  /** Every point whose difference from the base is torsion is one of these. Those that are `proved` are such points. */
  readonly points: Zero[];
  readonly disks: DiskZeros[];
  readonly workingPrecision: number;
  readonly model: GoodModel;
  readonly enginesRun: readonly string[];
  readonly checkNote?: string;
}

/** An irrational base is a zero for no reason that its conjugates share, so it is marked apart from other proofs. */
function withBaseProved(disks: DiskZeros[], logarithm: Logarithm, base: Point): DiskZeros[] {
  const local = logarithm.localize(base);
  const home = logarithm.model.reduction.diskOf(local);
  const t = DiskExpansion.of(home, logarithm.precision).parameter(local);
  return disks.map((line) => {
    const matches = line.disk === home ? line.zeros.filter((zero) => zero.t.agreesWith(t)) : [];
    if (matches.length !== 1 || matches[0].multiplicity > 1) return line;
    const proof = { reason: 'principal', multiple: 1, divisor: `(${base})` } as const;
    const own = { ...matches[0], point: base, label: `${base}`, proof, proved: true };
    const zeros = line.zeros.map((zero) => (zero === matches[0] ? own : zero));
    return { disk: home, status: zeros.every(({ proved }) => proved) ? 'settled' : 'open', zeros };
  });
}

/**
 * The points P over Q_p at which all holomorphic integrals from the base vanish, which are those with P − base torsion.
 * Where P is recognised and the order is small, that is proved.
 *
 * @example
 * ```ts
 * import { Curve, torsionPoints } from 'chabauty';
 *
 * const { points } = torsionPoints(Curve.parse('y^2 = x^5 + 1'), { p: 3 });
 * points.map(({ label }) => label).join('; '); // => 0,-1; 0,1; -1,0; inf
 * ```
 */
export function torsionPoints(curve: Curve, options: TorsionOptions): TorsionPacket {
  const { onProgress } = options;
  const p = requestedPrime(options.p);
  const shownDigits = requestedPrecision(options.precision);
  if (curve.genus === 0)
    throw new MathError('INVALID_ARGUMENT', 'In genus 0 all points are equivalent. Give a curve of positive genus.');
  if (options.base) requireOnCurve(curve, options.base);
  if (options.base && options.base.field(p).degree > 1)
    throw new MathError('INVALID_ARGUMENT', `The base ${options.base} lies in an extension. Give a point over Q_${p}.`);
  const choice = chooseEngine(curve, p, options);
  const base = options.base ?? preferredBase(curve, searchPlaces(curve, options).places);
  const place = 'place' in base ? base.place : base;
  const irrational = 'place' in base && !base.isRational ? base : undefined;
  const prover = place && !irrational ? new RelationProver(place, p) : undefined;
  const prove = (other: Place, logarithm: readonly Padic[]): ZeroProof | undefined =>
    prover?.prove(other, logarithm, []) ??
    (place && [place, other].every(isTotallyRamified)
      ? { reason: 'totally-ramified', multiple: curve.degree }
      : undefined);
  const finder = new ZeroFinder(choice.model);
  return climb(precisionStages(p, shownDigits), Infinity, (workingPrecision) => {
    const logarithm = new Logarithm(choice, workingPrecision, base, onProgress);
    const found = finder.find({ logarithm, forms: kernelOf(p, [], curve.genus), prove, shownDigits, onProgress });
    const disks = irrational ? withBaseProved(found, logarithm, irrational) : found;
    const { model, enginesRun, checkNote } = choice;
    const points = disks.flatMap(({ zeros }) => zeros);
    const value = { base, points, disks, workingPrecision, model, enginesRun, checkNote };
    // More working digits cannot sharpen an inexact base.
    return { value, stageWanted: place ? stageForZeros(disks, curve.genus) : 0, shortfall: 0 };
  });
}
