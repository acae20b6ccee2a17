import type { GoodReduction, ResidueDisk } from 'function-field-bases';
import { centreOf } from 'function-field-bases/internal';
import { type Padic, PadicField, PadicMatrix, Rational } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { checkLimit, ResidueMatrix, ResidueRing, scope } from 'poly-series/internal';
import { cupProduct, inverseCupProduct } from '../de-rham/cup-product.js';
import type { ProgressListener } from '../progress.js';
import { BranchAnnulus } from './branch-annulus.js';
import { branchCoordinate } from './branch-coordinate.js';
import { disksBeforeTable, EndpointTable } from './endpoint-table.js';
import { kernelForms } from './kernel-forms.js';
import { estimatedMemory, leastMemory } from './memory.js';
import { SeriesAnnulus } from './series-annulus.js';
import { type Annulus, type FrobeniusRoute, Setting } from './setting.js';

export interface ResidueOptions {
  readonly onProgress?: ProgressListener;
  /** Sends every disk by this route, and every endpoint by the kernel form, so that tests can compare. */
  readonly route?: FrobeniusRoute;
}

/** Frobenius on H¹ as a sum of residues over the bad disks, modulo p^digits. The genus is positive. */
export class ResidueFrobenius {
  /** Φ, acting on rows: F*ω_i = Σ_j Φ_ij ω_j + df_i. */
  readonly matrix: PadicMatrix;
  private readonly setting: Setting;
  private readonly field: PadicField;
  private readonly annuli = new Map<ResidueDisk, Annulus>();
  private readonly disksBeforeTable: number;
  private tabularDisks = 0;
  private table: EndpointTable | undefined;

  constructor(reduction: GoodReduction, digits: number, { onProgress, route }: ResidueOptions = {}) {
    checkLimit('memory', leastMemory(reduction, digits), 'The least memory needed in MiB');
    checkLimit('memory', estimatedMemory(reduction, digits));
    this.setting = new Setting(reduction, digits);
    this.field = PadicField.Qp(reduction.p);
    const { badDisks, curve } = reduction;
    this.disksBeforeTable = route ? Infinity : disksBeforeTable(curve.genus);
    const cost = (disk: ResidueDisk): number => disk.degree * disk.ramificationIndex;
    const total = badDisks.reduce((sum, disk) => sum + cost(disk), 0);
    let done = 0;
    const pairings = badDisks.map((disk) => {
      onProgress?.({ stage: 'Frobenius', done, total });
      done += cost(disk);
      // One scope for each disk, so that only the largest disk sets the size of the linear memory.
      return scope(() => {
        const centre = centreOf(disk, this.setting.integers.base.precision);
        const coordinate = route ? undefined : branchCoordinate(centre);
        const annulus = coordinate
          ? new BranchAnnulus(this.setting, coordinate)
          : new SeriesAnnulus(this.setting, centre, route);
        this.annuli.set(disk, annulus);
        return annulus.pairWithBasis();
      });
    });
    this.matrix = scope(() => this.solveForMatrix(this.sum(pairings, 2 * curve.genus).toRows()));
    onProgress?.({ stage: 'Frobenius', done, total });
  }

  private sum(terms: readonly ResidueMatrix[], columns: number): ResidueMatrix {
    const { integers, reduction } = this.setting;
    return terms.reduce(
      (total, term) => total.accumulate(term),
      ResidueMatrix.zeros(integers.base, 2 * reduction.curve.genus, columns),
    );
  }

  /** Φ = B C⁻¹, from p^s B. Integrality and Φ C Φᵀ = p C cost little to check, and a fault would hardly pass them. */
  private solveForMatrix(scaled: readonly (readonly bigint[])[]): PadicMatrix {
    const { reduction, digits, loss } = this.setting;
    const { curve, p } = reduction;
    const ring = ResidueRing.of(p, digits);
    const scale = p ** BigInt(loss);
    invariant(
      scaled.every((row) => row.every((entry) => entry % scale === 0n)),
      'Frobenius is p-integral',
    );
    const load = <T>(rows: readonly (readonly T[])[], entry: (x: T) => bigint): ResidueMatrix =>
      ResidueMatrix.fromRows(
        ring,
        rows.map((row) => row.map(entry)),
      );
    const phi = load(scaled, (entry) => entry / scale).mul(load(inverseCupProduct(curve), (c) => c.mod(ring.modulus)));
    const cup = cupProduct(curve);
    const defect = phi
      .mul(load(cup, (c) => c.mod(ring.modulus)))
      .mulTransposed(phi)
      .accumulate(
        load(cup, (c) => c.mod(ring.modulus) * p),
        0,
        true,
      );
    invariant(defect.zeroColumns(false) === defect.columns, 'Frobenius multiplies the cup product by p');
    return PadicMatrix.from(this.field, phi.toRows(), digits);
  }

  /** The table, if it serves this disk and enough such disks have been asked for. */
  private tableFor(disk: ResidueDisk): EndpointTable | undefined {
    if (!EndpointTable.isFor(disk)) return undefined;
    this.tabularDisks += 1;
    if (this.tabularDisks > this.disksBeforeTable) this.table ??= new EndpointTable(this.setting, this.annuli.values());
    return this.table;
  }

  /** Entry (i, r) is Tr(u^r R_i(P)), where P is the centre of the disk and R(P) = Σ Tr Res((G - ΦL) η_P). */
  kernelResidues(disk: ResidueDisk): PadicMatrix {
    const { integers, digits, loss } = this.setting;
    const size = this.matrix.rowCount;
    const table = this.tableFor(disk);
    // A good disk adds no residue of its own: Frobenius fixes its centre up to σ, so G and L both vanish there.
    const others = [...this.annuli].filter(([, annulus]) => !table?.annuli.has(annulus));
    const summands = table ? [table.residuesAt(disk).map((entry) => [entry])] : [];
    if (others.length > 0) {
      const forms = kernelForms(centreOf(disk, integers.base.precision));
      const residues = others.map(([{ chart }, annulus]) => scope(() => annulus.pairWith(forms[chart])));
      const parts = [residues.map(({ frobenius }) => frobenius), residues.flatMap(({ primitive }) => primitive ?? [])];
      summands.push(parts.flatMap((terms) => scope(() => this.sum(terms, disk.degree).toRows())));
    }
    const scale = integers.base.p ** BigInt(loss);
    const rows = summands[0].map((row, i) =>
      row.map((_, r) =>
        Rational.of(
          summands.reduce((sum, summand) => sum + summand[i][r], 0n),
          scale,
        ),
      ),
    );
    const [frobenius, primitive] = [0, size].map((from) =>
      PadicMatrix.from(this.field, rows.slice(from, from + size), digits),
    );
    return frobenius.sub(this.matrix.mul(primitive));
  }

  /** On an infinite disk, the constant term on the annulus of each basis form's polar part, over the disk's field. */
  polarConstants(disk: ResidueDisk, field: PadicField): Padic[] {
    const annulus = this.annuli.get(disk);
    invariant(annulus instanceof SeriesAnnulus, 'an infinite disk is bad');
    const constants = scope(() => annulus.polarConstants()).map((c) => field.fromUnramified(c, this.setting.digits));
    return [...constants.map(() => field.zero()), ...constants];
  }
}
