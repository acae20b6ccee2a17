import type { EngineChoice } from 'coleman-integrals/internal';
import type { Place } from 'function-field-bases';
import type { Padic } from 'padic-numbers';
import type { ProgressListener } from 'rigid-cohomology';
import { isTotallyRamified, type KnownClass, RelationProver } from '../exact/relations.js';
import type { DiskZeros, ZeroProof } from '../zeros/types.js';
import { ZeroFinder } from '../zeros/zero-finder.js';
import { inOwnBasis, kernelOf, leastPrecision } from './annihilator.js';
import { precisionStages } from './budgets.js';
import type { KnownClasses } from './known-classes.js';
import { Logarithm } from './logarithm.js';
import { climb, type Run, stageForZeros } from './precision-ladder.js';

export interface Request {
  readonly rank: number | undefined;
  readonly precision: number;
  readonly maxPrecision: number;
  /** Whether to raise the precision for the sake of open zeros. */
  readonly patient: boolean;
  readonly onProgress?: ProgressListener;
}

/** What one prime shows. */
export interface PrimeOutcome {
  readonly choice: EngineChoice;
  readonly precision: number;
  readonly classes: KnownClass[];
  readonly rationalPlaces: readonly Place[];
  /** In the basis of the user's curve. */
  readonly annihilatingForms: Padic[][];
  /** Undefined unless there are as many classes as the assumed rank, and fewer than the genus. */
  readonly disks: DiskZeros[] | undefined;
}

/** The method at one prime, with the precision rising as needed. New rational points are added to `known`. */
export function runAtPrime(choice: EngineChoice, known: KnownClasses, request: Request): PrimeOutcome {
  const { model } = choice;
  const { p } = model.reduction;
  const { genus } = model.curve;
  const { rank, onProgress } = request;
  if (genus === 0) {
    const { rationalPlaces } = known;
    return {
      choice,
      precision: request.precision,
      classes: [],
      rationalPlaces,
      annihilatingForms: [],
      disks: undefined,
    };
  }
  const finder = new ZeroFinder(model);
  const prover = new RelationProver(known.base, p);

  function zerosFor(logarithm: Logarithm, classes: readonly KnownClass[]): DiskZeros[] {
    const prove = (place: Place, values: readonly Padic[]): ZeroProof | undefined => {
      if (place.degree === 1) return { reason: 'rational' };
      if (isTotallyRamified(place)) return { reason: 'totally-ramified', multiple: model.curve.degree };
      return prover.prove(place, values, classes);
    };
    for (const place of known.rationalPlaces) finder.assume(place, { reason: 'rational' });
    const rows = classes.map((each) => each.logarithm);
    return finder.find({
      logarithm,
      forms: kernelOf(p, rows, genus),
      prove,
      shownDigits: request.precision,
      onProgress,
    });
  }

  function run(logarithm: Logarithm): Run<PrimeOutcome> {
    const classes = known.independent(logarithm);
    const applies = classes.length < genus && classes.length === (rank ?? classes.length);
    const disks = applies ? zerosFor(logarithm, classes) : undefined;
    // A new point is a zero by construction, or else it raises the rank. Either way the bound is worked out again.
    if (known.include(finder.rationalPlaces)) return run(logarithm);
    const rows = inOwnBasis(
      model,
      classes.map((each) => [...each.logarithm]),
    );
    const forms = applies ? kernelOf(p, rows, genus).map((row) => row.map((c) => c.truncate(request.precision))) : [];
    const isShort = rank !== undefined && classes.length < rank && rank < genus;
    const rationalPlaces = [...known.rationalPlaces];
    return {
      value: { choice, precision: logarithm.precision, classes, rationalPlaces, annihilatingForms: forms, disks },
      stageWanted: disks && request.patient ? stageForZeros(disks, genus - classes.length) : Number(isShort),
      shortfall: Math.max(0, request.precision - leastPrecision(forms)),
    };
  }

  const stages = precisionStages(p, request.precision, request.maxPrecision);
  return climb(stages, request.maxPrecision, (digits) => run(new Logarithm(choice, digits, known.base, onProgress)));
}
