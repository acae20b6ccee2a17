import type { Primitives } from 'coleman-integrals';
import { divisorEndpoints, type Endpoint, type EngineChoice, tinyIntegralLoss } from 'coleman-integrals/internal';
import { Divisor, type GoodModel, type LocalPoint, type Place, type Point } from 'function-field-bases';
import { type Padic, PadicField } from 'padic-numbers';
import type { ProgressListener } from 'rigid-cohomology';

export const divisorOf = (place: Place): Divisor => Divisor.fromPlace(place);

/**
 * The p-adic logarithm of the Jacobian at one working precision: the integrals of the good model's holomorphic forms,
 * from a base. A base of degree n stands for 1/n times itself, which makes sense since the logarithm kills torsion.
 */
export class Logarithm {
  readonly model: GoodModel;
  readonly p: bigint;
  readonly genus: number;
  /** The working precision. Each value carries its own, which may be less. */
  readonly precision: number;
  private readonly primitives: Primitives;
  private readonly atBase: Padic[];
  private readonly atPlaces = new Map<Place, Padic[]>();

  /** @throws PrecisionError, here or later, if the engine cannot solve for the integrals with so few digits. */
  constructor({ engine, model }: EngineChoice, precision: number, base: Place | Point, onProgress?: ProgressListener) {
    this.model = model;
    this.p = model.reduction.p;
    this.genus = model.curve.genus;
    this.precision = precision;
    this.primitives = engine.start(model.reduction, precision, onProgress);
    this.atBase =
      'place' in base
        ? this.sum([{ point: base, multiplicity: 1, traced: false }])
        : this.sumOver(base).map((value) => value.div(base.degree));
  }

  /** The logarithm of P − base. */
  at(point: LocalPoint): Padic[] {
    const values = this.primitives.valuesAt(point);
    return this.atBase.map((value, i) => values[i].sub(value));
  }

  /** The logarithm of D − deg(D)·base, for a divisor over Q. */
  of(divisor: Divisor): Padic[] {
    const terms = divisor.terms.map(({ place, multiplicity }) => this.sumOver(place).map((v) => v.mul(multiplicity)));
    return this.atBase.map((value, i) => terms.reduce((sum, term) => sum.add(term[i]), value.mul(-divisor.degree)));
  }

  localize(point: Point): LocalPoint {
    const step = 1 / point.field(this.p).ramificationIndex;
    return this.model.localize(point, this.precision + tinyIntegralLoss(this.p, step));
  }

  private sumOver(place: Place): Padic[] {
    const values = this.atPlaces.get(place) ?? this.sum(divisorEndpoints(divisorOf(place), this.p));
    this.atPlaces.set(place, values);
    return values;
  }

  private sum(endpoints: readonly Endpoint[]): Padic[] {
    let total = new Array<Padic>(this.genus).fill(PadicField.Qp(this.p).zero());
    for (const { point, multiplicity, traced } of endpoints) {
      const values = this.primitives.valuesAt(this.localize(point));
      total = total.map((sum, i) => sum.add((traced ? values[i].trace() : values[i]).mul(multiplicity)));
    }
    return total;
  }
}
