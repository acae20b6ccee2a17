import { MathError } from 'padic-numbers';
import { checkedPrime, nextPrime } from 'padic-numbers/internal';
import { requireSameCurve } from '../curve/checks.js';
import type { Curve } from '../curve/curve.js';
import type { Form } from '../curve/form.js';
import type { CurveFunction } from '../curve/function.js';
import type { LocalPoint } from '../points/local-point.js';
import type { Point } from '../points/point.js';
import { badReduction } from '../reduction/bad-reduction.js';
import { GoodReduction } from '../reduction/good-reduction.js';
import type { Isomorphism } from './isomorphism.js';
import { localize } from './localize.js';
import { type Found, ModelSearch } from './search.js';

export interface GoodModelOptions {
  /** A stricter condition than good reduction. It throws BAD_REDUCTION to turn a model down. */
  accept?(reduction: GoodReduction): void;
}

const models = new WeakMap<Curve, Map<bigint, GoodModel | undefined>>();

/**
 * A model of a curve with good reduction at p, and the way to and from the user's coordinates. It is the given model,
 * unless that is bad at p or another has a map x of clearly lower degree.
 *
 * @example
 * ```ts
 * import { Curve, GoodModel } from 'function-field-bases';
 *
 * const model = GoodModel.find(Curve.parse('y^2 = x^5 + 7^10'), 7);
 * model.description; // => y^2 = x^5 + 1, whose x and y are x/49 and y/16807
 * ```
 */
export class GoodModel {
  /** The user's curve. */
  readonly curve: Curve;
  /** Its `curve` is the model. */
  readonly reduction: GoodReduction;
  readonly isIdentity: boolean;
  private readonly isomorphism: Isomorphism;

  private constructor(curve: Curve, { isomorphism, reduction }: Found) {
    this.curve = curve;
    this.reduction = reduction;
    this.isomorphism = isomorphism;
    this.isIdentity = isomorphism.isIdentity;
  }

  /**
   * Tries exchanging x and y, projective changes of coordinates, and scaling and translating by powers of p.
   * @throws BAD_REDUCTION if none of them gives a good model. That does not prove that the curve has none.
   */
  static find(curve: Curve, p: bigint | number, { accept }: GoodModelOptions = {}): GoodModel {
    const prime = checkedPrime(p);
    const search = new ModelSearch(curve, prime, accept);
    const model = accept ? GoodModel.from(curve, search.run()) : GoodModel.attempt(curve, prime);
    if (model) return model;
    const cause =
      search.rejection ?? `This model has bad reduction at ${prime}: ${GoodReduction.attempt(curve, prime)}.`;
    throw badReduction(
      `${cause} No change of coordinates that was tried mends that, though another model of the curve still might.`,
      prime,
      (other) => new ModelSearch(curve, other, accept).fixed() !== undefined,
    );
  }

  /** As {@link find}, but undefined in place of BAD_REDUCTION. @internal */
  static attempt(curve: Curve, p: bigint | number): GoodModel | undefined {
    const prime = checkedPrime(p);
    const known = models.get(curve) ?? new Map<bigint, GoodModel | undefined>();
    if (!known.has(prime))
      models.set(curve, known.set(prime, GoodModel.from(curve, new ModelSearch(curve, prime).run())));
    return known.get(prime);
  }

  private static from(curve: Curve, found: Found | undefined): GoodModel | undefined {
    return found && new GoodModel(curve, found);
  }

  /** The model's equation, and its coordinates in the user's. */
  get description(): string {
    if (this.isIdentity) return 'the given model';
    const model = this.reduction.curve;
    const [x, y] = [model.x, model.y].map((f) => this.isomorphism.fromModel.text(f));
    return `${model}, whose x and y are ${x} and ${y}`;
  }

  formToModel(form: Form): Form {
    requireSameCurve(this.curve, form.curve);
    return this.isomorphism.toModel.form(form);
  }

  formFromModel(form: Form): Form {
    requireSameCurve(this.reduction.curve, form.curve);
    return this.isomorphism.fromModel.form(form);
  }

  functionToModel(f: CurveFunction): CurveFunction {
    requireSameCurve(this.curve, f.curve);
    return this.isomorphism.toModel.function(f);
  }

  functionFromModel(f: CurveFunction): CurveFunction {
    requireSameCurve(this.reduction.curve, f.curve);
    return this.isomorphism.fromModel.function(f);
  }

  /**
   * A point of the user's curve, as a point of the model, to this absolute precision or to what an inexact point allows.
   * @throws INSUFFICIENT_PRECISION if an inexact point does not even fix its residue disk.
   */
  localize(point: Point, precision: number): LocalPoint {
    requireSameCurve(this.curve, point.curve);
    return localize(this.isomorphism, point, this.reduction.p, precision);
  }
}

/**
 * The first `count` primes, from `from` on, at which {@link GoodModel.find} succeeds.
 *
 * @example
 * ```ts
 * import { Curve, goodPrimes } from 'function-field-bases';
 *
 * goodPrimes(Curve.parse('y^2 = x^5 + 7^10'), 3); // => 3,7,11
 * ```
 */
export function goodPrimes(curve: Curve, count: number, from: bigint | number = 2n): bigint[] {
  if (!Number.isSafeInteger(count) || count < 0 || !Number.isInteger(Number(from)))
    throw new MathError('INVALID_ARGUMENT', `Cannot list ${count} primes from ${from} on. Give two natural numbers.`);
  const primes: bigint[] = [];
  for (let p = nextPrime(BigInt(from) - 1n); primes.length < count; p = nextPrime(p))
    if (GoodModel.attempt(curve, p)) primes.push(p);
  return primes;
}
