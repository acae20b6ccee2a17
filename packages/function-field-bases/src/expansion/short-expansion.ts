import { inverseMod, inverseModPower, mod, powerMod } from 'padic-numbers/internal';
import type { QPoly } from 'poly-series';
import { matrices, newtonLengths } from 'poly-series/internal';
import type { ResidueDisk } from '../reduction/residue-disk.js';

/** The first terms of a power series over Z/p^n, of either sign. Missing ones are zero. */
type Terms = readonly bigint[];

const expansions = new WeakMap<ResidueDisk, ShortExpansion>();

/**
 * What `centreOf` and `Parametrisation` give on an unramified disk over Z_p, by schoolbook arithmetic on bigint. For a
 * few terms that is several times as fast, because calls to the kernel then cost more than the work that they do.
 */
export class ShortExpansion {
  /** The Teichmüller lift at the centre. */
  readonly v: bigint;
  private readonly w: bigint;
  private readonly disk: ResidueDisk;
  private readonly digits: number;
  private readonly modulus: bigint;
  /** 1/χ_w at the centre. */
  private readonly reciprocalSlope: bigint;

  private constructor(disk: ResidueDisk, digits: number) {
    const { p } = disk.reduction;
    const modulus = p ** BigInt(digits);
    this.disk = disk;
    this.digits = digits;
    this.modulus = modulus;
    // At a root of x^p - x other than 0, the slope is p - 1.
    const factor = inverseMod(p - 1n, modulus);
    const steps = newtonLengths(1, digits);
    this.v = steps.reduce((x) => mod(x - (powerMod(x, p, modulus) - x) * factor, modulus), disk.v[0]);

    const chi = this.characteristicPolynomial(1).map(([c]) => c ?? 0n);
    const at = (w: bigint): bigint => chi.reduceRight((sum, c) => sum * w + c);
    const slopeAt = (w: bigint): bigint => chi.reduceRight((sum, c, j) => (j > 0 ? sum * w + BigInt(j) * c : sum), 0n);
    let [w] = disk.w;
    let reciprocal = inverseMod(slopeAt(w), p);
    for (const _ of steps) {
      w = (w - at(w) * reciprocal) % modulus;
      reciprocal = (reciprocal * (2n - slopeAt(w) * reciprocal)) % modulus;
    }
    this.w = w;
    this.reciprocalSlope = reciprocal;
  }

  static serves(disk: ResidueDisk): boolean {
    return disk.degree === 1 && disk.ramificationIndex === 1;
  }

  static of(disk: ResidueDisk, digits: number): ShortExpansion {
    const known = expansions.get(disk);
    const expansion = known?.digits === digits ? known : new ShortExpansion(disk, digits);
    expansions.set(disk, expansion);
    return expansion;
  }

  /** a b + c. */
  private product(a: Terms, b: Terms, c: Terms, terms: number): Terms {
    const result: bigint[] = [];
    for (let k = 0; k < terms; k++) {
      let sum = c[k] ?? 0n;
      for (let i = Math.max(0, k - b.length + 1); i <= k && i < a.length; i++) sum += a[i] * b[k - i];
      result.push(sum % this.modulus);
    }
    return result;
  }

  /** a/b, given the inverse of the constant term of b. */
  private quotient(a: Terms, b: Terms, reciprocal: bigint, terms: number): Terms {
    const result: bigint[] = [];
    for (let k = 0; k < terms; k++) {
      let sum = a[k] ?? 0n;
      for (let i = Math.max(0, k - b.length + 1); i < k; i++) sum -= result[i] * b[k - i];
      result.push((sum * reciprocal) % this.modulus);
    }
    return result;
  }

  /** Σ_j rows_ij(v + t) generators_j, for each i. */
  private apply(rows: readonly (readonly QPoly[])[], generators: readonly Terms[], terms: number): Terms[] {
    const multiples = generators.map((g) => [g]);
    return rows.map((row) => {
      const sum: bigint[] = [];
      for (const [j, f] of row.entries()) {
        const coefficients = f.denominator === 1n ? f.numerators : f.reduce(this.modulus);
        for (let l = 0; l < coefficients.length; l++) {
          const previous = multiples[j][l - 1];
          multiples[j][l] ??= this.product([this.v, 1n], previous, [], Math.min(terms, previous.length + 1));
          const c = coefficients[l];
          if (c !== 0n) for (const [k, term] of multiples[j][l].entries()) sum[k] = (sum[k] ?? 0n) + c * term;
        }
      }
      return sum;
    });
  }

  private characteristicPolynomial(terms: number): Terms[] {
    return this.apply(
      this.disk.plane.characteristicPolynomial.map((f) => [f]),
      [[1n]],
      terms,
    );
  }

  private hornerPartials(coefficients: readonly Terms[], w: Terms, terms: number): Terms[] {
    const partials = [...coefficients];
    for (let j = partials.length - 2; j >= 0; j--) partials[j] = this.product(partials[j + 1], w, partials[j], terms);
    return partials;
  }

  /** The series w, and the Horner partials of χ there, past the first. */
  private solve(terms: number): { w: Terms; partials: Terms[] } {
    const chi = this.characteristicPolynomial(terms);
    let w: Terms = [this.w];
    for (const next of newtonLengths(1, terms)) {
      const [value, ...partials] = this.hornerPartials(chi, w, next);
      const missing = next - w.length;
      const [slope] = this.hornerPartials(partials, w, missing);
      w = [...w, ...this.quotient(value.slice(w.length), slope, this.reciprocalSlope, missing).map((c) => -c)];
    }
    return { w, partials: this.hornerPartials(chi.slice(1), w, terms) };
  }

  /** The chart's basis b_i = A_ij/A_0j. */
  basis(terms: number): Terms[] {
    const { plane, unitColumn, reduction } = this.disk;
    const column = this.apply(matrices.transpose(plane.powerColumn(unitColumn)), this.solve(terms).partials, terms);
    const reciprocal = inverseModPower(column[0][0], reduction.p, this.digits);
    return column.map((entry) => this.quotient(entry, column[0], reciprocal, terms));
  }

  /** Σ_j rows_ij g_j over dt, where g_j = A_0j dv/χ_w. */
  forms(rows: readonly (readonly QPoly[])[], terms: number): Terms[] {
    const { w, partials } = this.solve(terms);
    const [slope] = this.hornerPartials(partials, w, terms);
    const adjugateRow = this.apply(matrices.transpose(this.disk.plane.powers), partials, terms);
    const differentials = adjugateRow.map((entry) => this.quotient(entry, slope, this.reciprocalSlope, terms));
    return this.apply(rows, differentials, terms);
  }
}
