import type { ChartForms } from 'function-field-bases/internal';
import {
  constantInverse,
  lowestStart,
  padded,
  persist,
  ResidueMatrix,
  type Series,
  stack,
  type UnramifiedRing,
} from 'poly-series/internal';

/** The principal parts H_ij of the G_i g_j at a branch point. With them, a further rational disk costs one evaluation. */
export class PrincipalParts {
  private readonly ring: UnramifiedRing;
  private readonly generators: readonly number[];
  private readonly length: number;
  /** Column (i, j) holds the Tr(u^k · the coefficient of z^(-1-l) in H_ij). */
  private readonly traces: ResidueMatrix;

  /** `parts` lists H_ij for each i, and within that for each j in `generators`. */
  constructor(ring: UnramifiedRing, generators: readonly number[], parts: readonly Series[]) {
    this.ring = ring;
    this.generators = generators;
    this.length = padded(Math.max(1, -lowestStart(parts)));
    const traced = parts.map((part) => part.mapCoefficients(ring.traceForm));
    this.traces = persist(stack(ring, traced, -this.length, 0, true).reshape(parts.length).transpose());
  }

  /** Whether the forms are a single Σ c_j g_j / (a linear polynomial), with constant c_j. */
  static serves({ coefficients, denominator }: ChartForms): boolean {
    return coefficients.length === 1 && denominator.length === 2 && coefficients[0].every((c) => c.length <= 1);
  }

  /** The column of Tr Res(G_i η). `denominator` is that of η, as a unit in z. */
  pairWith({ coefficients: [numerators] }: ChartForms, denominator: Series): ResidueMatrix {
    const { ring, generators } = this;
    const first = constantInverse(denominator);
    const reciprocal = ring.powers(denominator.term(1).mul(first).neg().window(0, 1), this.length, first.window(0, 1));
    const [residues] = reciprocal.reshape(1).mul(this.traces).toRows();
    const rows = Array.from({ length: residues.length / generators.length }, (_, i) => [
      generators.reduce((sum, j, k) => sum + (numerators[j][0] ?? 0n) * residues[i * generators.length + k], 0n),
    ]);
    return ResidueMatrix.fromRows(ring.base, rows);
  }
}
