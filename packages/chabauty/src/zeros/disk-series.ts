import { tinyIntegralTermCount } from 'coleman-integrals/internal';
import { DiskExpansion, type LocalPoint, type ResidueDisk } from 'function-field-bases';
import type { Padic } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import type { Logarithm } from '../method/logarithm.js';
import type { Ball, SeriesFamily } from './isolate.js';

export const combination = (weights: readonly Padic[], values: readonly Padic[]): Padic =>
  weights.map((weight, i) => weight.mul(values[i])).reduce((sum, term) => sum.add(term));

/** The primitives of some holomorphic forms on a disk over F_p, as series in z, where the disk's parameter is t = pz. */
export class DiskSeries {
  readonly disk: ResidueDisk;
  readonly expansion: DiskExpansion;
  readonly family: SeriesFamily;

  /** Each form is a row of coefficients in the model's holomorphic basis. */
  constructor(logarithm: Logarithm, forms: readonly Padic[][], disk: ResidueDisk) {
    const { p, precision, genus } = logarithm;
    this.disk = disk;
    this.expansion = DiskExpansion.of(disk, precision);
    const terms = Math.max(1, tinyIntegralTermCount(p, 1, precision));
    const basis = this.expansion.basisForms(terms).slice(0, genus);
    const columns = [
      logarithm.at(this.expansion.centre()),
      ...basis[0].map((_, k) => basis.map((form) => form[k].mul(p ** BigInt(k + 1)).div(k + 1))),
    ];
    const series = forms.map((form) => columns.map((column) => combination(form, column)));
    // The basis forms are integral, so their primitives' omitted terms are multiples of p^precision.
    const formOrder = Math.min(0, ...forms.flat().map((c) => c.valuation));
    const known = series.flat().reduce((least, c) => Math.min(least, c.precision), precision + formOrder);
    const shift = -series.flat().reduce((least, c) => Math.min(least, c.valuation), formOrder);
    const scale = p ** BigInt(shift);
    const polynomials = series.map((f) => f.map((c) => c.mul(scale).lift().numerator));
    this.family = { p, precision: Math.min(known + shift, precision), polynomials };
  }

  /**
   * The z of a point of the disk, to one digit less than the family. That is enough to place it in any ball: the terms
   * in z are multiples of p, so all are 0 on a ball of that depth, which is then never divided.
   */
  coordinate(point: LocalPoint): bigint {
    const t = this.expansion.parameter(point);
    invariant(t.precision >= this.family.precision, 'an exact point is as precise as the series');
    return t.lift().numerator / this.family.p;
  }

  /** The values of t on a ball. */
  parameter({ centre, depth }: Ball): Padic {
    return this.expansion.field.from(centre * this.family.p, depth + 1);
  }
}
