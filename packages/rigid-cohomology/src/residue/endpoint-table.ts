import type { ResidueDisk } from 'function-field-bases';
import { ShortExpansion } from 'function-field-bases/internal';
import { powerMod } from 'padic-numbers/internal';
import { inverse, persist, type ResidueMatrix, Series, scope, stack, type UnramifiedRing } from 'poly-series/internal';
import type { Annulus, Setting } from './setting.js';

/** One path or one small divisor meets this many disks, and is often all that is asked for. */
const FEW_DISKS = 4;

/** The table costs a product for each form where a disk costs two in all, so it repays itself within about g disks. */
export const disksBeforeTable = (genus: number): number => Math.max(FEW_DISKS, genus);

/** The non-zero residues of x that lie under a bad disk. */
function branchResidues(badDisks: readonly ResidueDisk[]): Set<bigint> {
  const rational = badDisks.filter(({ v }) => v[0] !== 0n && v.slice(1).every((c) => c === 0n));
  return new Set(rational.map(({ v }) => v[0]));
}

/** M = Π (x - α), over the roots of unity α of Z_p that are not these residues. */
function centrePolynomial(integers: UnramifiedRing, residues: ReadonlySet<bigint>): Series {
  const { p, precision, modulus } = integers.base;
  const one = Series.one(integers);
  const excluded = [...residues].reduce(
    (product, c) => product.mul(Series.of(integers, [-powerMod(c, p ** BigInt(precision), modulus), 1n])),
    one,
  );
  const terms = Number(p) - residues.size;
  const all = one.shift(Number(p) - 1).sub(one);
  return all.mul(inverse(excluded, terms), terms).withPrecision(Infinity);
}

/** f modulo α^order - 1. */
function folded(f: Series, order: number): Series {
  let sum = Series.zero(f.ring);
  for (let from = 0; from < f.end; from += order) sum = sum.add(new Series(f.ring, f.window(from, from + order)));
  return sum;
}

/**
 * The residues against η_P, for nearly all rational disks at once. The centre of such a disk lies over a root of unity α,
 * so each residue is Σ_j b_j(P) T_j(α) for polynomials T_j of degree below p - 1, however many digits there are.
 */
export class EndpointTable {
  /** The annuli whose residues it holds. */
  readonly annuli = new Set<Annulus>();
  private readonly integers: UnramifiedRing;
  /** Row (i, j) is T_j for G_i. Those for the L_i follow. */
  private readonly polynomials: ResidueMatrix;

  constructor({ integers, reduction }: Setting, annuli: Iterable<Annulus>) {
    const { curve, p, badDisks } = reduction;
    const order = Number(p) - 1;
    const count = 2 * curve.genus * curve.degree;
    this.integers = integers;
    this.polynomials = scope(() => {
      const centres = centrePolynomial(integers, branchResidues(badDisks));
      const total = stack(integers, Array(2 * count).fill(Series.zero(integers)), 0, order);
      for (const annulus of annuli) {
        scope(() => {
          const parts = annulus.kernelPolynomials(centres);
          if (!parts) return;
          const rows = [...parts.frobenius, ...(parts.primitive ?? [])].map((f) => folded(f, order));
          total.window(0, rows.length, 0, total.columns).accumulate(stack(integers, rows, 0, order));
          this.annuli.add(annulus);
        });
      }
      return persist(total);
    });
  }

  /** Whether a table could serve the disk. */
  static isFor(disk: ResidueDisk): boolean {
    return disk.degree === 1 && disk.v[0] !== 0n && !branchResidues(disk.reduction.badDisks).has(disk.v[0]);
  }

  /** The Res(G_i η_P) and then the Res(L_i η_P), summed over its annuli, at the centre P of a disk. */
  residuesAt(disk: ResidueDisk): bigint[] {
    const { integers, polynomials } = this;
    const centre = ShortExpansion.of(disk, integers.base.precision);
    const b = centre.basis(1).flat();
    const [values] = scope(() =>
      integers
        .powers(integers.columns([centre.v]), polynomials.columns)
        .mulTransposed(polynomials)
        .toRows(),
    );
    return Array.from(
      { length: values.length / b.length },
      (_, i) => b.reduce((sum, c, j) => sum + c * values[i * b.length + j], 0n) % integers.base.modulus,
    );
  }
}
