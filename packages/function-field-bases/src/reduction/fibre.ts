import { distinctDegreeParts, factorOverFq, PolynomialRing } from 'poly-series/internal';
import { type ClosedPoint, closedPoints, isSmoothAt, shifted, smoothPlaneAt } from './closed-points.js';
import type { GoodReduction } from './good-reduction.js';
import type { ReducedOrder } from './reduced-order.js';
import { Disk } from './residue-disk.js';
import { adjoinRoot, type Element, fieldAt, type ResidueField, specialise } from './residue-fields.js';

const keyOf = (h: Element[]): string => h.join(';');

/**
 * The closed points above one closed point of the x-line modulo p. They are grouped by the value of b_1: one group for
 * each irreducible factor h of χ(v_0, W). Where that plane is smooth the group is one point. A group is built only when
 * asked for, and only once, so that a closed point is always the same object.
 */
export class Fibre {
  private readonly reduction: GoodReduction;
  private readonly order: ReducedOrder;
  private readonly field: ResidueField;
  private readonly v: Element;
  private readonly ring: PolynomialRing<Element>;
  private readonly chi: Element[];
  private readonly groups = new Map<string, Disk[]>();
  private readonly branches = new Map<string, ClosedPoint[]>();
  private repeatedPart?: Element[];
  private singularPart?: Element[];

  /** f is monic and irreducible. */
  constructor(reduction: GoodReduction, order: ReducedOrder, f: Element) {
    const { field, v } = fieldAt(order.ring, f);
    this.reduction = reduction;
    this.order = order;
    this.field = field;
    this.v = v;
    this.ring = new PolynomialRing(field);
    this.chi = specialise(field, order.firstPlane.chi, v);
  }

  /** Its roots are the multiple roots of χ. */
  private get repeated(): Element[] {
    this.repeatedPart ??= this.ring.gcd(this.chi, this.ring.derivative(this.chi));
    return this.repeatedPart;
  }

  /** Its roots are the singular points of the plane of b_1. */
  private get singular(): Element[] {
    this.singularPart ??=
      this.repeated.length === 1
        ? this.repeated
        : this.ring.gcd(this.repeated, specialise(this.field, this.order.firstPlane.chiV, this.v));
    return this.singularPart;
  }

  private factors(f: Element[], maxDegree = Infinity): Element[][] {
    return f.length === 1 ? [] : factorOverFq(this.ring, f, maxDegree).map(({ factor }) => factor);
  }

  /** The points of the order above a singular point of the plane. */
  private branchesAt(h: Element[]): ClosedPoint[] {
    let points = this.branches.get(keyOf(h));
    if (!points) {
      const { field, root, embed } = adjoinRoot(this.field, h);
      const v = embed(this.v);
      points = closedPoints(this.order, field, v, shifted(field, this.order.matrixAt(1, field, v), root), 2);
      this.branches.set(keyOf(h), points);
    }
    return points;
  }

  isSmooth(): boolean {
    return this.factors(this.singular).every((h) => this.branchesAt(h).every((point) => isSmoothAt(this.order, point)));
  }

  /** The disks where b_1 is a root of h, a monic irreducible factor of χ(v_0, W). Assumes a smooth fibre. */
  group(h: Element[]): Disk[] {
    const key = keyOf(h);
    const disks = this.groups.get(key) ?? this.buildGroup(h);
    this.groups.set(key, disks);
    return disks;
  }

  private buildGroup(h: Element[]): Disk[] {
    const { reduction, order } = this;
    if (this.ring.mod(this.singular, h).length > 0) {
      const { field, root, embed } = adjoinRoot(this.field, h);
      const point = { field, v: embed(this.v), w: root, plane: order.firstPlane };
      return [new Disk(reduction, order, point, this.chi.map(embed))];
    }
    return this.branchesAt(h).map((branch) => {
      const point = { field: branch.field, v: branch.v, ...smoothPlaneAt(order, branch, this.field.degree) };
      return new Disk(reduction, order, point, specialise(point.field, point.plane.chi, point.v));
    });
  }

  /** Whether the plane of b_1 has a point here with this value of w, in the base field. */
  contains(w: Element): boolean {
    return this.field.isZero(this.ring.evaluate(this.chi, w));
  }

  /** The disks whose degree over F_p is at most maxDegree. */
  disks(maxDegree = Infinity): Disk[] {
    return this.factors(this.chi, maxDegree / this.field.degree)
      .flatMap((h) => this.group(h))
      .filter((disk) => disk.degree <= maxDegree);
  }

  /** Only the multiple roots of χ are factored, which spares the unramified points. */
  ramifiedDisks(): Disk[] {
    return this.factors(this.repeated)
      .flatMap((h) => this.group(h))
      .filter((disk) => disk.ramificationIndex > 1);
  }

  /** The number of points over F_(p^k), for a k that the degree of the base point divides. */
  countPoints(k: number): number {
    if (this.repeated.length > 1)
      return this.disks(k).reduce((sum, { degree }) => sum + (k % degree === 0 ? degree : 0), 0);
    const relative = k / this.field.degree;
    return distinctDegreeParts(this.ring, this.chi, relative)
      .filter(({ degree }) => relative % degree === 0)
      .reduce((sum, { product }) => sum + (product.length - 1) * this.field.degree, 0);
  }
}
