import { DiskExpansion, type GoodReduction, type LocalPoint, type ResidueDisk } from 'function-field-bases';
import { type Padic, type PadicField, PadicMatrix } from 'padic-numbers';
import type { ProgressListener } from 'rigid-cohomology';
import { ResidueFrobenius } from 'rigid-cohomology/internal';
import type { Engine, Primitives } from './engine.js';
import { integralsFromCentre } from './tiny-integrals.js';

/** A primitive on a disk is its value I at the centre plus a tiny integral, and (σ - Φ) I = -R fixes I. */
class ResiduePrimitives implements Primitives {
  readonly frobeniusMatrix: PadicMatrix;
  private readonly reduction: GoodReduction;
  private readonly precision: number;
  private readonly frobenius: ResidueFrobenius;
  private readonly centreValues = new Map<ResidueDisk, Padic[]>();
  private rationalSystem: PadicMatrix | undefined;

  constructor(reduction: GoodReduction, precision: number, onProgress?: ProgressListener) {
    this.reduction = reduction;
    this.precision = precision;
    this.frobenius = new ResidueFrobenius(reduction, precision, { onProgress });
    this.frobeniusMatrix = this.frobenius.matrix;
  }

  valuesAt(point: LocalPoint): Padic[] {
    const disk = this.reduction.diskOf(point);
    const tiny = integralsFromCentre(disk, point, this.precision);
    const expansion = DiskExpansion.of(disk, this.precision);
    const embed = expansion.embedding(point);
    const centre = this.centreValues.get(disk) ?? this.valuesAtCentre(disk, expansion.field);
    this.centreValues.set(disk, centre);
    return tiny.map((value, i) => value.add(embed(centre[i])));
  }

  private valuesAtCentre(disk: ResidueDisk, field: PadicField): Padic[] {
    const residues = this.frobenius.kernelResidues(disk).rows;
    const solution = this.system(field).solve(residues.flat());
    const values = residues.map((_, i) =>
      field.fromCoefficients(solution.slice(i * field.degree, (i + 1) * field.degree)),
    );
    if (disk.chart === 'finite') return values;
    // On the annulus, L is the polar part h, less its constant term, plus the tiny integral of the regular rest.
    const constants = this.frobenius.polarConstants(disk, field);
    return values.map((value, i) => value.sub(constants[i]));
  }

  /** The map I → Tr(u^r (Φ - σ) I) over Q_p, on the coordinates of I in the powers of u. */
  private system(field: PadicField): PadicMatrix {
    const phi = this.frobeniusMatrix;
    if (field.degree === 1) {
      this.rationalSystem ??= phi.sub(PadicMatrix.identity(field, phi.rowCount));
      return this.rationalSystem;
    }
    const u = field.fromUnramified([0n, 1n], this.precision);
    const powers = Array.from({ length: field.degree }, (_, r) => u.pow(r));
    const traceForm = powers.map((a) => powers.map((b) => a.mul(b).trace()));
    const twistedForm = powers.map((a) => powers.map((b) => a.mul(b.frobenius()).trace()));
    const block = (i: number, j: number, r: number): Padic[] =>
      traceForm[r].map((trace, k) => trace.mul(phi.rows[i][j]).sub(i === j ? twistedForm[r][k] : 0));
    return PadicMatrix.fromRows(
      phi.rows.flatMap((row, i) => powers.map((_, r) => row.flatMap((_, j) => block(i, j, r)))),
    );
  }
}

/** Integration by local residues, the default. It needs nothing beyond good reduction. See docs/method.md. */
export const residueEngine: Engine = {
  name: 'residue',
  start: (reduction, precision, onProgress) => new ResiduePrimitives(reduction, precision, onProgress),
};
