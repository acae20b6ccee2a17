import { MathError } from 'padic-numbers';
import { checkedPrime, invariant } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import {
  ExtensionField,
  type Factor,
  factorOverFq,
  matrices,
  PolynomialRing,
  primeField,
  type Residue,
  rootsOverFq,
  squarefreeFactors,
} from 'poly-series/internal';
import type { Chart } from '../bases/function-field.js';
import type { Curve } from '../curve/curve.js';
import type { LocalPoint } from '../points/local-point.js';
import { badReduction } from './bad-reduction.js';
import { Fibre } from './fibre.js';
import { ReducedOrder } from './reduced-order.js';
import type { Disk, ResidueDisk } from './residue-disk.js';
import { type Element, minimalPolynomial, type ResidueField, toIntegers, valueAt } from './residue-fields.js';

/** The closed point under a point, and the image of its u in the point's residue field. */
export interface Location {
  readonly disk: ResidueDisk;
  readonly generator: bigint[];
}

/** Listing or counting points visits every fibre. This many take about a minute. */
const MAX_FIBRES = 2n ** 22n;

const verdicts = new WeakMap<Curve, Map<bigint, GoodReduction | string>>();

/**
 * A curve modulo a prime at which its own model, with its map x, is smooth and separable.
 *
 * The integral basis defines a scheme that is finite and flat over the projective line over Z_p. Its fibre has the same
 * basis degrees d_i as the curve, so it is geometrically connected, of the same arithmetic genus. Only smoothness is
 * left to check, and it can fail only above infinity or a multiple zero of det T.
 *
 * @example
 * ```ts
 * import { Curve, GoodReduction } from 'function-field-bases';
 *
 * const reduction = GoodReduction.of(Curve.parse('y^2 = x^3 - x'), 5);
 * reduction.badDisks.join('; '); // => (0, 0); (4, 0); (1, 0); inf
 * reduction.countPoints(1); // => 8
 * ```
 */
export class GoodReduction {
  readonly curve: Curve;
  readonly p: bigint;
  private readonly ring: PolynomialRing<Residue>;
  private readonly orders: Record<Chart, ReducedOrder>;
  private readonly fibres = new Map<string, Fibre>();
  private readonly locations = new Map<string, Location>();
  private readonly located = new WeakMap<LocalPoint, Location>();
  /** The squarefree factors of det T. */
  private branchLocus: Factor<Residue>[] = [];
  private bad?: Disk[];
  private rational?: Disk[];

  private constructor(curve: Curve, p: bigint) {
    this.curve = curve;
    this.p = p;
    this.ring = new PolynomialRing(primeField(p));
    this.orders = {
      finite: new ReducedOrder(curve, 'finite', this.ring),
      infinite: new ReducedOrder(curve, 'infinite', this.ring),
    };
  }

  /** The reduction of this very model. @throws BAD_REDUCTION with the failed condition and the nearest good primes. */
  static of(curve: Curve, p: bigint | number): GoodReduction {
    const verdict = GoodReduction.attempt(curve, p);
    if (typeof verdict !== 'string') return verdict;
    throw badReduction(
      `This model has bad reduction at ${p}: ${verdict}. Another model of the same curve may be good.`,
      BigInt(p),
      (prime) => typeof GoodReduction.attempt(curve, prime) !== 'string',
    );
  }

  /** The reduction, or else the condition that fails, as a clause. @internal */
  static attempt(curve: Curve, p: bigint | number): GoodReduction | string {
    const prime = checkedPrime(p);
    const known = verdicts.get(curve) ?? new Map<bigint, GoodReduction | string>();
    let verdict = known.get(prime);
    if (!verdict) {
      const reduction = new GoodReduction(curve, prime);
      verdict = reduction.failedCondition() ?? reduction;
      verdicts.set(curve, known.set(prime, verdict));
    }
    return verdict;
  }

  private failedCondition(): string | undefined {
    const { p } = this;
    // The table at infinity has the same coefficients, in another order.
    const isIntegral = (row: QPoly[]): boolean => row.every((c) => c.denominator === 1n || c.denominator % p !== 0n);
    if (!this.curve.multiplicationTable('finite').every((products) => products.every(isIntegral)))
      return `its multiplication table has ${p} in a denominator, as when x drops in degree modulo ${p}`;
    const discriminant = this.orders.finite.discriminant();
    if (discriminant.length === 0) return `the discriminant vanishes modulo ${p}, so x is not separable there`;
    this.branchLocus = squarefreeFactors(this.ring, discriminant);
    for (const { factor, multiplicity } of this.branchLocus) {
      if (multiplicity === 1) continue;
      const f = factorOverFq(this.ring, factor).find((part) => !this.fibre('finite', part.factor).isSmooth())?.factor;
      if (f?.length === 2) return `modulo ${p} it is singular above x = ${this.ring.field.neg(f[0])}`;
      if (f) return `modulo ${p} it is singular above the roots of ${QPoly.from(f)}`;
    }
    // The discriminant is a form of degree 2 Σ d_i, and its order at infinity is what its degree falls short by.
    const orderAtInfinity = 2 * (this.curve.genus + this.curve.degree - 1) - (discriminant.length - 1);
    if (orderAtInfinity > 1 && !this.infiniteFibre.isSmooth()) return `modulo ${p} it is singular above x = inf`;
    return undefined;
  }

  private fibre(chart: Chart, f: Element): Fibre {
    const key = `${chart} ${f}`;
    const fibre = this.fibres.get(key) ?? new Fibre(this, this.orders[chart], f);
    this.fibres.set(key, fibre);
    return fibre;
  }

  private get infiniteFibre(): Fibre {
    return this.fibre('infinite', this.ring.x);
  }

  /** The closed points where x ramifies modulo p, then all those at infinity. */
  get badDisks(): ResidueDisk[] {
    this.bad ??= [
      ...this.branchLocus
        .flatMap(({ factor }) => factorOverFq(this.ring, factor))
        .flatMap(({ factor }) => this.fibre('finite', factor).ramifiedDisks()),
      ...this.infiniteFibre.disks(),
    ];
    return this.bad;
  }

  /** All disks with residue field F_p, by increasing x, with infinity last. */
  rationalDisks(): ResidueDisk[] {
    if (!this.rational) {
      this.checkFibreCount(1);
      const disks: Disk[] = [];
      for (let a = 0n; a < this.p; a++) disks.push(...this.fibre('finite', this.ring.fromIntegers([-a, 1n])).disks(1));
      this.rational = [...disks, ...this.infiniteFibre.disks(1)];
    }
    return this.rational;
  }

  /** All disks above the zeros modulo p of a polynomial in v. On the infinite chart only v = 0 counts. */
  disksAbove(chart: Chart, f: readonly bigint[]): ResidueDisk[] {
    const reduced = this.ring.fromIntegers(f);
    if (reduced.length === 0)
      throw new MathError('INVALID_ARGUMENT', `The polynomial is 0 modulo ${this.p}. Divide it by its content first.`);
    if (chart === 'infinite') return this.ring.field.isZero(reduced[0]) ? this.infiniteFibre.disks() : [];
    return factorOverFq(this.ring, reduced).flatMap(({ factor }) => this.fibre(chart, factor).disks());
  }

  private checkFibreCount(k: number): void {
    if (k > MAX_FIBRES.toString(2).length || this.p ** BigInt(k) > MAX_FIBRES)
      throw new MathError(
        'LIMIT_EXCEEDED',
        `A field of ${this.p}^${k} elements is too large to go through. Use a smaller one, or the zeta function.`,
      );
  }

  /** #X(F_(p^k)), fibre by fibre. The time grows like p^k. */
  countPoints(k = 1): bigint {
    if (!Number.isSafeInteger(k) || k < 1)
      throw new MathError('INVALID_ARGUMENT', `${k} is not the degree of a field. Give a positive integer.`);
    this.checkFibreCount(k);
    let count = this.infiniteFibre.countPoints(k);
    for (let degree = 1; degree <= k; degree++) {
      if (k % degree !== 0) continue;
      const places = Array.from({ length: degree + 1 }, (_, i) => this.p ** BigInt(i));
      for (let index = places[degree]; index < 2n * places[degree]; index++) {
        const f = this.ring.fromIntegers(places.map((place) => index / place));
        if (factorOverFq(this.ring, f, degree / 2).length > 0) continue;
        count += new Fibre(this, this.orders.finite, f).countPoints(k);
      }
    }
    return BigInt(count);
  }

  /** The closed point under a point over any p-adic field. One closed point is always the same object. */
  diskOf(point: LocalPoint): ResidueDisk {
    return this.locate(point).disk;
  }

  /** {@link diskOf}, with the embedding of the disk's residue field in the point's. @internal */
  locate(point: LocalPoint): Location {
    const location = this.located.get(point) ?? this.locateByResidues(point);
    this.located.set(point, location);
    return location;
  }

  private locateByResidues(point: LocalPoint): Location {
    const values = [point.v, ...point.b];
    const { residueModulus } = values.reduce((a, b) => (b.field.degree > a.field.degree ? b : a)).field;
    const residues = values.map((value) => value.residue());
    const key = `${point.chart} ${residueModulus} ${residues.join(' ')}`;
    let location = this.locations.get(key);
    if (!location) {
      const field = new ExtensionField(this.ring.field, this.ring.fromIntegers(residueModulus));
      const [v, ...b] = residues.map((residue) => this.ring.fromIntegers(residue));
      location = this.search(this.orders[point.chart], field, v, b);
      invariant(location, 'a point reduces to a point of the curve');
      this.locations.set(key, location);
    }
    return location;
  }

  private search(order: ReducedOrder, field: ResidueField, v: Element, b: Element[]): Location | undefined {
    invariant(order.chart === 'finite' || field.isZero(v), 'a point on the infinite chart has |x| > 1');
    const fibre = this.fibre(order.chart, minimalPolynomial(field, v));
    const first = b[order.firstIndex];
    const isRational = v.length <= 1 && first.length <= 1;
    if (isRational && !fibre.contains(first)) return undefined;
    for (const disk of isRational ? fibre.group([field.neg(first), field.one]) : fibre.disks(field.degree)) {
      if (field.degree % disk.degree !== 0) continue;
      // The disk's plane is smooth at it, so no other point of the curve has its v and w.
      const weights = disk.plane.w.map((c) => valueAt(field, order.reduce(c), v));
      const w = matrices.dot(field, weights, b);
      const modulus = disk.point.field.modulus.map((c) => field.embed(c));
      const generator = rootsOverFq(new PolynomialRing(field), modulus).find(
        (u) =>
          field.compare(field.evaluate(disk.point.v, u), v) === 0 &&
          field.compare(field.evaluate(disk.point.w, u), w) === 0,
      );
      if (generator) return { disk, generator: toIntegers(field, generator) };
    }
    return undefined;
  }
}
