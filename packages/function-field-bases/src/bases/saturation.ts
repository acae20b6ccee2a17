/**
 * Makes a reduced basis canonical, and saturated at every prime at once.
 *
 * Let L_n be the span of the x^k b_j with k + d_j ≤ n, and call an element integral if its numerator has integer
 * coefficients. The b_i of degree n are chosen as a basis of the integral elements of L_n modulo L_(n−1) + x·L_(n−1), in
 * Hermite's form. So if any choice makes the x^k b_j independent modulo p, this one does. No number is factored.
 */
import { Rational } from 'padic-numbers';
import { gcd, invariant, inverseMod, lcm, mod } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { bivariate } from 'poly-series/internal';
import type { GradedRow } from './hess-reduction.js';

/** Vectors over Q are held as polynomials, so that a vector's pivot is its degree. */
function clearPivots(vector: QPoly, echelon: readonly QPoly[]): QPoly {
  let rest = vector;
  for (const row of echelon) if (rest.numerators[row.degree]) rest = rest.sub(row.scale(rest.coefficient(row.degree)));
  return rest;
}

/** Adds an independent vector to a reduced echelon form, by rising pivot. */
function extendEchelon(echelon: readonly QPoly[], vector: QPoly): QPoly[] {
  const row = clearPivots(vector, echelon).monic();
  invariant(!row.isZero(), 'the multiples of a reduced basis are independent');
  return [...echelon.map((other) => clearPivots(other, [row])), row].sort((a, b) => a.degree - b.degree);
}

const commonDenominator = (vectors: readonly QPoly[]): bigint => vectors.reduce((m, v) => lcm(m, v.denominator), 1n);

/** Reduces a lower triangular integer matrix in place, to entries in (−diagonal/2, diagonal/2]. */
function hermiteReduce(lattice: bigint[][]): void {
  for (let i = 1; i < lattice.length; i++) {
    for (let j = i - 1; j >= 0; j--) {
      const diagonal = lattice[j][j];
      const rest = mod(lattice[i][j], diagonal);
      const quotient = (lattice[i][j] - rest) / diagonal + (2n * rest > diagonal ? 1n : 0n);
      if (quotient !== 0n) for (let k = 0; k <= j; k++) lattice[i][k] -= quotient * lattice[j][k];
    }
  }
}

/** Shrinks a lower triangular lattice, in place, to the c with c·column ≡ 0. */
function imposeCongruence(lattice: bigint[][], column: readonly bigint[], modulus: bigint): void {
  const values = lattice.map((row) => row.reduce((sum, c, k) => (c === 0n ? sum : sum + c * column[k]), 0n) % modulus);
  if (values.every((value) => value === 0n)) return;
  // A combination of the earlier rows whose value, `reach`, generates all of their values.
  let witness = lattice.map(() => 0n);
  let reach = modulus;
  lattice.forEach((row, i) => {
    const value = values[i];
    const common = gcd(reach, value);
    lattice[i] = row.map((c, k) => (reach / common) * c - (value / common) * witness[k]);
    if (common === reach) return;
    const t = inverseMod(value / common, reach / common);
    const s = (common - t * value) / reach;
    witness = witness.map((c, k) => (s * c + t * row[k]) % modulus);
    reach = common;
  });
  hermiteReduce(lattice);
}

/** Hermite's basis of the integer vectors in the span of `lower` and `fresh`, modulo the span of `lower`. */
function integralComplement(lower: readonly QPoly[], fresh: readonly QPoly[]): QPoly[] {
  // The pivots show that an integer vector has integer coordinates in this basis.
  const scale = Rational.of(1n, commonDenominator(lower));
  const basis = [...lower, ...fresh.map((vector) => vector.scale(scale))];
  const modulus = commonDenominator(basis);
  if (modulus === 1n) return [...fresh];
  const lattice = basis.map((_, i) => basis.map((_, j) => (i === j ? 1n : 0n)) as bigint[]);
  const scaled = basis.map((vector) => vector.scale(modulus).reduce(modulus));
  for (let position = bivariate.degreeInX(basis); position >= 0; position--) {
    const column = scaled.map((vector) => vector[position] ?? 0n);
    if (column.some((c) => c !== 0n)) imposeCongruence(lattice, column, modulus);
  }
  return lattice.slice(lower.length).map((row) => row.reduce((sum, c, k) => sum.add(basis[k].scale(c)), QPoly.ZERO));
}

/** Takes numerators in the powers of y, over a common primitive denominator and by rising degree, and improves them. */
export function saturate(basis: readonly GradedRow[]): QPoly[][] {
  const top = basis[basis.length - 1].degree;
  const width = 1 + Math.max(...basis.map(({ row, degree }) => bivariate.degreeInX(row) + top - degree));
  const flatten = (row: readonly QPoly[]): QPoly => row.reduce((sum, c, j) => sum.add(c.shift(j * width)), QPoly.ZERO);
  const chosen: QPoly[] = [];
  let span: QPoly[] = [];
  for (let n = 0; n <= top; n++) {
    span = chosen.reduce((echelon, vector, j) => extendEchelon(echelon, vector.shift(n - basis[j].degree)), span);
    const level = basis.filter(({ degree }) => degree === n);
    if (level.length === 0) continue;
    const fresh = level.map(({ row }) => clearPivots(flatten(row), span)).reduce(extendEchelon, []);
    chosen.push(...integralComplement(span, fresh));
    span = fresh.reduce(extendEchelon, span);
  }
  return chosen.map((vector) => basis.map((_, j) => vector.shift(-j * width).truncate(width)));
}
