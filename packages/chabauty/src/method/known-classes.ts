import type { Curve, Divisor, Place } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { gcd } from 'padic-numbers/internal';
import type { KnownClass } from '../exact/relations.js';
import { compareRationalPlaces } from '../search/rational-points.js';
import { basePlace, QUICK_SEARCH, smallPlaces, THOROUGH_SEARCH } from '../search/small-places.js';
import { areIndependent } from './annihilator.js';
import { divisorOf, type Logarithm } from './logarithm.js';

/** A rational point at infinity if there is one, as is usual; else any rational point; else a place of low degree. */
export const preferredBase = (curve: Curve, rational: readonly Place[]): Place =>
  rational.find(({ chart }) => chart === 'infinite') ?? rational[0] ?? basePlace(curve);

/** The rational points and divisors known on a curve. They carry over from one precision or prime to the next. */
export class KnownClasses {
  readonly base: Place;
  private readonly places: Place[] = [];
  private readonly divisors: Divisor[];
  private readonly rank: number | undefined;
  private readonly search: Iterator<Place>;
  private readonly searched: Divisor[] = [];

  constructor(curve: Curve, places: readonly Place[], divisors: readonly Divisor[], rank: number | undefined) {
    this.include(places);
    this.base = preferredBase(curve, this.places);
    this.divisors = [...divisors];
    this.rank = rank;
    this.search = smallPlaces(curve, rank === undefined ? QUICK_SEARCH : THOROUGH_SEARCH);
  }

  get rationalPlaces(): readonly Place[] {
    return this.places;
  }

  /** Adds rational points, and says whether any was new. */
  include(places: readonly Place[]): boolean {
    const count = this.places.length;
    for (const place of places) if (!this.places.some((known) => known.equals(place))) this.places.push(place);
    this.places.sort(compareRationalPlaces);
    return this.places.length > count;
  }

  /** The least multiple of D − deg(D)·base/deg(base) that is a divisor. */
  balanced(divisor: Divisor): Divisor {
    const common = Number(gcd(BigInt(divisor.degree), BigInt(this.base.degree)));
    return divisor.scale(this.base.degree / common).sub(divisorOf(this.base).scale(divisor.degree / common));
  }

  /**
   * As many provably independent classes as can be found. Every known point and given divisor is tried, so that none
   * that contradicts the rank goes unnoticed. Small places are tried only while they may be needed.
   *
   * @throws MathError `INVALID_ARGUMENT` if there are more than the assumed rank.
   */
  independent(logarithm: Logarithm): KnownClass[] {
    const { rank } = this;
    const { genus } = logarithm;
    const classes: KnownClass[] = [];
    const consider = (divisor: Divisor): void => {
      if (classes.length === genus) return;
      const candidate = { divisor, logarithm: logarithm.of(divisor) };
      if (areIndependent([...classes, candidate].map((known) => known.logarithm))) classes.push(candidate);
    };
    for (const divisor of [...this.places.map(divisorOf), ...this.divisors]) consider(divisor);
    if (rank !== undefined && classes.length > rank) throw this.rankError(rank, classes, logarithm.p);
    const wanted = rank === undefined ? genus : rank < genus ? rank : 0;
    for (let k = 0; classes.length < wanted && this.reach(k); k++) consider(this.searched[k]);
    return classes;
  }

  /** Runs the search until it has found a k-th place, if it can. */
  private reach(k: number): boolean {
    if (k === this.searched.length) {
      const next = this.search.next();
      if (!next.done) this.searched.push(divisorOf(next.value));
    }
    return k < this.searched.length;
  }

  private rankError(rank: number, classes: readonly KnownClass[], p: bigint): MathError {
    const list = classes.map(({ divisor }) => this.balanced(divisor)).join('; ');
    const fact =
      classes.length === 1 ? `the class of ${list} has infinite order` : `the classes of ${list} are independent`;
    return new MathError(
      'INVALID_ARGUMENT',
      `The rank cannot be ${rank}: ${p}-adic integrals prove that ${fact}. Give a rank of at least ${classes.length}.`,
    );
  }
}
