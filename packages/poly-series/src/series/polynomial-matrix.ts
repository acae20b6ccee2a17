import { persist, scope } from '../kernel/arena.js';
import { ResidueMatrix } from '../kernel/residue-matrix.js';
import type { ResidueRing } from '../kernel/residue-ring.js';
import { linearCombinations, powerTable } from './families.js';
import { Series } from './series.js';

/** A matrix of polynomials in v over Z/p^n, prepared to act on series. */
export class PolynomialMatrix {
  /** The largest number of terms in each column. */
  private readonly lengths: number[];
  /** For a row that is a single monomial with coefficient 1, its place in the list of all monomials; else -1. */
  private readonly monomials: number[];
  private readonly weights: ResidueMatrix;

  /** `entries[i][j]` lists the coefficients of a polynomial. */
  constructor(base: ResidueRing, entries: readonly (readonly (readonly bigint[])[])[], columns: number) {
    this.lengths = Array.from({ length: columns }, (_, j) => entries.reduce((m, row) => Math.max(m, row[j].length), 0));
    const dense: bigint[][] = [];
    this.monomials = entries.map((row) => {
      const flat: bigint[] = [];
      for (let j = 0; j < columns; j++) for (let l = 0; l < this.lengths[j]; l++) flat.push(row[j][l] ?? 0n);
      const first = flat.findIndex((c) => c !== 0n);
      if (flat[first] === 1n && flat.findLastIndex((c) => c !== 0n) === first) return first;
      dense.push(flat);
      return -1;
    });
    this.weights = scope(() => persist(ResidueMatrix.fromRows(base, dense)));
  }

  /** Σ_j entries_ij(v) generators_j for each row i, up to O(t^limit). v is a power series. */
  apply(v: Series, generators: readonly Series[], limit = Infinity): Series[] {
    return scope(() => {
      const monomials: Series[] = [];
      for (let j = 0; j < this.lengths.length; j++) {
        for (let l = 0; l < this.lengths[j]; l++) {
          monomials.push(l === 0 ? generators[j].truncate(limit) : monomials[monomials.length - 1].mul(v, limit));
        }
      }
      return this.combine(v, monomials);
    });
  }

  /** The values at v of a single column of polynomials. */
  evaluate(v: Series, limit = Infinity): Series[] {
    return scope(() => this.combine(v, powerTable(v, this.lengths[0], limit)));
  }

  private combine({ ring }: Series, monomials: readonly Series[]): Series[] {
    if (monomials.length === 0) return this.monomials.map(() => Series.zero(ring));
    const sums = linearCombinations(ring, this.weights, monomials);
    let next = 0;
    return this.monomials.map((index) => (index < 0 ? sums[next++] : monomials[index]));
  }
}
