import type { Chart, GoodReduction, ResidueDisk } from 'function-field-bases';
import { ChartForms, centreOf, Parametrisation } from 'function-field-bases/internal';
import { inverseMod, valuation } from 'padic-numbers/internal';
import { type ResidueMatrix, type Series, scope, UnramifiedRing } from 'poly-series/internal';
import { type DiskShape, differentBound, integrationLoss, largestDivisor } from './bounds.js';

/**
 * The residues on the edge of one bad disk, traced down to Z_p. L_i is the termwise primitive of the basis form ω_i,
 * and G_i its image under Frobenius. All residues come multiplied by p^s.
 */
export interface Annulus {
  /** Res(G_i ω_j). */
  pairWithBasis(): ResidueMatrix;
  /** Res(G_i η_j) and Res(L_i η_j), for forms η_j whose poles in v are simple. */
  pairWith(forms: ChartForms): { frobenius: ResidueMatrix; primitive?: ResidueMatrix };
  /**
   * Polynomials T_ij over Z_p, listed by i and then j, with Res(G_i η_P) = Σ_j b_j(P) T_ij(α) whenever α = x(P) is a root
   * of `centres`, and likewise for L_i. `centres` has no root under a bad disk, and its degree is below p.
   * Undefined if they would cost as much as p endpoints.
   */
  kernelPolynomials(centres: Series): { frobenius: Series[]; primitive?: Series[] } | undefined;
}

/** The p^s L_i on one disk. No term of theirs or of their images from t^reach on can meet a pole of a form. */
export interface LocalPrimitives {
  readonly setting: Setting;
  readonly parametrisation: Parametrisation;
  readonly primitives: readonly Series[];
  readonly reach: number;
}

/** A way to the p^s G_i, up to O(t^reach). */
export type FrobeniusRoute = (local: LocalPrimitives) => Series[];

/** The order of v' modulo p. */
function differentExponent(disk: ResidueDisk): number {
  const { curve, p } = disk.reduction;
  if (BigInt(disk.ramificationIndex) % p !== 0n) return disk.ramificationIndex - 1;
  const length = differentBound(curve.genus, curve.degree) + 2;
  return scope(() => Parametrisation.byCoordinate(centreOf(disk, 1)).vSeries(length).derivative().orderModP());
}

/** What the annuli of one curve, prime and precision share. */
export class Setting {
  readonly reduction: GoodReduction;
  readonly digits: number;
  /** Primitives are carried as p^s L, with s this number. */
  readonly loss: number;
  /** Z/p^(digits + s). */
  readonly integers: UnramifiedRing;
  /** The pole order in v of the basis forms at infinity. */
  private readonly poleAtInfinity: number;
  private readonly shapes = new Map<ResidueDisk, DiskShape>();
  private readonly bases: Partial<Record<Chart, ChartForms>> = {};
  private readonly tables = new Map<string, ResidueMatrix>();
  private readonly weights = new Map<number, bigint>();

  constructor(reduction: GoodReduction, digits: number) {
    const { curve, p, badDisks } = reduction;
    this.reduction = reduction;
    this.digits = digits;
    // x^k b_j* dx = -v^(d_j - 2 - k) g_j at infinity.
    this.poleAtInfinity = curve
      .regularBasis('finite')
      .reduce(
        (pole, row) => Math.max(pole, ...row.map((w, j) => (w.isZero() ? 0 : w.degree + 2 - curve.basisDegrees[j]))),
        0,
      );
    const largestExponent = (n: number): number =>
      Math.max(...badDisks.map((disk) => largestDivisor(p, this.shapeOf(disk), n)));
    this.loss = integrationLoss(p, digits, largestExponent);
    this.integers = new UnramifiedRing(p, digits + this.loss);
  }

  shapeOf(disk: ResidueDisk): DiskShape {
    const shape = this.shapes.get(disk) ?? {
      e: disk.ramificationIndex,
      delta: differentExponent(disk),
      poleInV: disk.chart === 'finite' ? 0 : this.poleAtInfinity,
    };
    this.shapes.set(disk, shape);
    return shape;
  }

  /** The 2g basis forms on a chart. */
  basis(chart: Chart): ChartForms {
    this.bases[chart] ??= this.reducedBasis(chart);
    return this.bases[chart];
  }

  private reducedBasis(chart: Chart): ChartForms {
    const { curve } = this.reduction;
    const { base } = this.integers;
    const rows = curve.regularBasis('finite').map((row) => row.map((w) => w.reduce(base.modulus)));
    if (chart === 'finite') return new ChartForms(base, rows, [1n]);
    const pole = this.poleAtInfinity;
    const flip = (w: readonly bigint[], j: number): bigint[] => {
      const top = pole + curve.basisDegrees[j] - 2;
      return w.length === 0 ? [] : Array.from({ length: top + 1 }, (_, l) => -(w[top - l] ?? 0n));
    };
    return new ChartForms(
      base,
      rows.map((row) => row.map(flip)),
      monomial(pole),
    );
  }

  /** p^s / k. `integrationLoss` makes it integral for every exponent that is kept. */
  scaledReciprocal(k: number): bigint {
    let weight = this.weights.get(k);
    if (weight === undefined) {
      const { p, modulus } = this.integers.base;
      const order = valuation(BigInt(k), p);
      weight = p ** BigInt(this.loss - order) * inverseMod(BigInt(k) / p ** BigInt(order), modulus);
      this.weights.set(k, weight);
    }
    return weight;
  }

  /** A table of integers that does not depend on the disk. `build` returns a persisted matrix. */
  table(key: string, build: () => ResidueMatrix): ResidueMatrix {
    const table = this.tables.get(key) ?? build();
    this.tables.set(key, table);
    return table;
  }
}

/** The coefficients of v^exponent. */
export const monomial = (exponent: number): bigint[] => [...Array<bigint>(exponent).fill(0n), 1n];
