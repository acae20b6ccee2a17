import { Rational } from 'padic-numbers';
import { inverseMod, mod, valuation } from 'padic-numbers/internal';
import type { ResidueMatrix } from 'poly-series/internal';

/** The eigenvalues k/e in [0, 1) of a residue matrix of d, above points with these ramification indices. */
export function exponents(indices: readonly number[]): Rational[] {
  const all = indices.flatMap((e) => Array.from({ length: e }, (_, k) => Rational.of(BigInt(k), BigInt(e))));
  return all.filter((a, i) => all.findIndex((b) => b.equals(a)) === i);
}

/** The largest power of p by which {@link Resolvent.solve} divides, for 1 <= l <= last. */
export function largestDivision(p: bigint, eigenvalues: readonly Rational[], last: number): number {
  let largest = 0;
  for (let l = 1n; l <= last; l++) {
    const orders = eigenvalues.map(({ numerator, denominator }) => valuation(denominator * l - numerator, p));
    largest = Math.max(
      largest,
      orders.reduce((a, b) => a + b),
    );
  }
  return largest;
}

/**
 * (A - l)⁻¹ for all positive integers l, where A is diagonalisable with known eigenvalues. With m the polynomial that
 * has those roots, it is -q(A)/m(l) for q = (m - m(l))/(X - l). So no matrix is ever inverted.
 */
export class Resolvent {
  private readonly matrix: ResidueMatrix;
  private readonly eigenvalues: readonly Rational[];
  /** m, with its leading coefficient first. */
  private readonly coefficients: bigint[];

  constructor(matrix: ResidueMatrix, eigenvalues: readonly Rational[]) {
    this.matrix = matrix;
    this.eigenvalues = eigenvalues;
    this.coefficients = eigenvalues.reduce(
      (m, { numerator, denominator }) => m.concat(0n).map((c, i) => c * denominator - (m[i - 1] ?? 0n) * numerator),
      [1n],
    );
  }

  /** The columns u with (A - l) u = z. Assumes that they are integral. */
  solve(l: number, z: ResidueMatrix): ResidueMatrix {
    const { p, modulus } = z.ring;
    const partials: bigint[] = [];
    for (const c of this.coefficients) partials.push((partials.at(-1) ?? 0n) * BigInt(l) + c);
    const value = partials[this.eigenvalues.length];
    const order = valuation(value, p);
    const factor = inverseMod(mod(-value / p ** BigInt(order), modulus), modulus);
    let u = z.scale(partials[0] * factor);
    for (const c of partials.slice(1, -1)) u = this.matrix.mul(u).accumulate(z.scale(c * factor));
    for (let i = 0; i < order; i++) u = u.divideByP();
    return u;
  }
}
