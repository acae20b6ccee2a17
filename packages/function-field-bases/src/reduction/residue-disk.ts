import { invariant } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { matrices, PolynomialRing } from 'poly-series/internal';
import type { Chart } from '../bases/function-field.js';
import type { GoodReduction } from './good-reduction.js';
import type { LocalPlane } from './local-plane.js';
import type { ReducedOrder, ReducedPlane } from './reduced-order.js';
import { type Element, type ResidueField, specialise, toIntegers, valueAt } from './residue-fields.js';

/** A closed point of the curve modulo p. Its coordinates lie in F_p[u]/(h), and have one entry for each power of u. */
export interface ResidueDisk {
  readonly reduction: GoodReduction;
  readonly chart: Chart;
  /** The monic irreducible h, with entries in [0, p). It is u for F_p. */
  readonly modulus: bigint[];
  readonly degree: number;
  /** That of x, modulo p. */
  readonly ramificationIndex: number;
  readonly v: bigint[];
  /** The second coordinate on `plane`. @internal */
  readonly w: bigint[];
  /** The values of the chart's basis. */
  readonly b: bigint[][];
  /** A plane model that is smooth at this point modulo p. @internal */
  readonly plane: LocalPlane;
  /** A j such that entry (0, j) of adj(w − M_w) is a unit here. @internal */
  readonly unitColumn: number;
  /** The residues of x and y, such as `(3, 5)` or `inf`, and what else tells the disk from the others. */
  toString(): string;
}

/** A smooth point of a reduced plane. */
export interface PlanePoint {
  readonly field: ResidueField;
  readonly v: Element;
  readonly w: Element;
  readonly plane: ReducedPlane;
}

export class Disk implements ResidueDisk {
  readonly reduction: GoodReduction;
  readonly chart: Chart;
  readonly modulus: bigint[];
  readonly degree: number;
  readonly ramificationIndex: number;
  readonly v: bigint[];
  readonly w: bigint[];
  readonly plane: LocalPlane;
  readonly point: PlanePoint;
  private readonly order: ReducedOrder;
  /** χ(v_0, W)/(W − w_0). Its value at M_w is the adjugate at this point. */
  private readonly cofactor: Element[];
  private column?: number;
  private values?: bigint[][];

  /** `chi` is χ(v_0, W), over the point's field. */
  constructor(reduction: GoodReduction, order: ReducedOrder, point: PlanePoint, chi: Element[]) {
    const { field } = point;
    this.reduction = reduction;
    this.order = order;
    this.point = point;
    this.chart = order.chart;
    this.modulus = field.modulus.map(BigInt);
    this.degree = field.degree;
    this.v = toIntegers(field, point.v);
    this.w = toIntegers(field, point.w);
    this.plane = point.plane.exact;

    let rest = divideByRoot(field, chi, point.w);
    invariant(rest, 'a residue disk lies on its plane');
    this.cofactor = rest;
    this.ramificationIndex = 0;
    for (; rest; rest = divideByRoot(field, rest, point.w)) this.ramificationIndex += 1;
  }

  /** An entry of the adjugate, from that entry of each power of M_w. */
  private adjugateEntry(entries: QPoly[]): Element {
    const { field, v } = this.point;
    const values = entries.map((c) => valueAt(field, this.order.reduce(c), v));
    return matrices.dot(field, this.cofactor, values);
  }

  get unitColumn(): number {
    const { powers } = this.plane;
    // The last column has the entries of least degree: when the b_i are the powers of w, it starts with 1.
    this.column ??= powers.findLastIndex((_, j) => this.adjugateEntry(powers.map((power) => power[j])).length > 0);
    invariant(this.column >= 0, 'the adjugate has rank 1 at a smooth point');
    return this.column;
  }

  get b(): bigint[][] {
    if (!this.values) {
      const { field } = this.point;
      const column = matrices.transpose(this.plane.powerColumn(this.unitColumn)).map((c) => this.adjugateEntry(c));
      const scale = field.inverse(column[0]);
      this.values = column.map((c) => toIntegers(field, field.mul(c, scale)));
    }
    return this.values;
  }

  /** The residue of y, if its expression in the basis shows one. */
  private residueOfY(): Element | undefined {
    const { field, v } = this.point;
    const { numerators, denominator } = this.order.curve.y.onChart(this.chart);
    const whole = denominator.primitive();
    const scaled = numerators.map((c) => c.scale(whole.leading().div(denominator.leading())));
    if (scaled.some((c) => c.valuation(field.p) < 0)) return undefined;
    const [below, ...above] = [whole, ...scaled].map((c) => valueAt(field, this.order.reduce(c), v));
    if (field.isZero(below)) return undefined;
    const b = this.b.map((c) => field.ring.fromIntegers(c));
    return field.mul(matrices.dot(field, above, b), field.inverse(below));
  }

  toString(): string {
    const { field, v } = this.point;
    const text = (a: Element): string => QPoly.from(a).toString('u');
    const y = this.chart === 'finite' ? this.residueOfY() : undefined;
    const position = this.chart === 'infinite' ? 'inf' : y ? `(${text(v)}, ${text(y)})` : `x = ${text(v)}`;
    const ring = new PolynomialRing(field);
    const isClear = y ? this.isSmoothOnEquation(ring, y) : this.ramificationIndex === this.b.length;
    const details = isClear ? [] : [`b = (${this.b.map(text).join(', ')})`];
    if (this.degree > 1) details.push(`${text(this.modulus)} = 0`);
    return details.length === 0 ? position : `${position} where ${details.join(' and ')}`;
  }

  /** Whether the curve's own equation is smooth modulo p at (x, y), so that no other disk has these residues. */
  private isSmoothOnEquation(ring: PolynomialRing<Element>, y: Element): boolean {
    const { field, v } = this.point;
    const equation = this.order.curve.polynomial.map((c) => this.order.reduce(c));
    const inX = equation.map((c) => field.ring.derivative(c));
    const partials = [specialise(field, inX, v), ring.derivative(specialise(field, equation, v))];
    return partials.some((partial) => !field.isZero(ring.evaluate(partial, y)));
  }
}

/** f/(W − a), if a is a root of the monic f. */
function divideByRoot(field: ResidueField, f: Element[], a: Element): Element[] | undefined {
  const quotient = f.slice();
  for (let i = f.length - 2; i >= 0; i--) quotient[i] = field.add(f[i], field.mul(quotient[i + 1], a));
  return field.isZero(quotient[0]) ? quotient.slice(1) : undefined;
}
