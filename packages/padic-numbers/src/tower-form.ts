import { type ApproximateAlgebra, type Scaled, scaled, tooFewDigits } from './approximate-algebra.js';
import type { PadicField } from './field.js';
import { blocks, differentOrder } from './galois.js';
import { evaluate, henselRoot } from './hensel.js';
import { PadicMatrix } from './matrix.js';
import { inverseModulo } from './modular-polynomials.js';
import type { Padic } from './padic.js';
import { Rational } from './rational.js';

/** What makes Q_p[x]/(φ) a tower: a uniformizer, and an integer that is a root of the field's h modulo it. */
export interface Generators {
  readonly unramified: PadicField;
  readonly u: Scaled;
  readonly pi: Scaled;
  readonly e: number;
}

/** The field Q_p[x]/(φ) beside a tower with a short exact Eisenstein polynomial. */
export class TowerForm {
  readonly field: PadicField;
  readonly generators: Generators;
  private readonly algebra: ApproximateAlgebra;
  /** u^i π^j, as polynomials in x. */
  private readonly basis: Scaled[];
  private readonly matrix: PadicMatrix;
  /** The lower coefficients of the true minimal polynomial of π, of which the field's is a truncation. */
  private readonly eisenstein: Padic[][];

  constructor(algebra: ApproximateAlgebra, generators: Generators) {
    const { unramified, pi, e } = generators;
    const f = unramified.degree;
    const uPowers = algebra.powers(liftedRoot(algebra, generators), f);
    const piPowers = algebra.powers(pi, e + 1);
    this.algebra = algebra;
    this.generators = generators;
    this.basis = piPowers.slice(0, e).flatMap((power) => uPowers.map((u) => algebra.mul(power, u)));
    this.matrix = PadicMatrix.fromRows(this.basis.map((b) => algebra.coefficients(b))).transpose();
    const relation = this.coordinates(piPowers[e]).map((c) => c.neg());
    this.eisenstein = piPowers.slice(0, e).map((_, j) => relation.slice(j * f, (j + 1) * f));
    this.field = unramified.eisenstein(shortened(unramified.p, this.eisenstein));
  }

  /** An element with the valuation and the leading digit of this polynomial in x. */
  toField(a: Scaled): Padic {
    return this.field.fromCoefficients(this.coordinates(a));
  }

  /** A polynomial in x with the valuation and the leading digit of residue(u) π^order, as far as the digits go. */
  toPolynomial(residue: readonly bigint[], order: number): Scaled {
    const { field } = this;
    const leading = field
      .uniformizer(2)
      .pow(order)
      .mul(field.fromUnramified(residue, 1 / field.ramificationIndex));
    if (leading.isZero()) return scaled([]);
    return this.algebra.combination(leading.scaledVector(leading.shift, Infinity), this.basis, leading.shift);
  }

  /** The image of x under an isomorphism, to about the algebra's digits. */
  root(): Padic {
    const { field, algebra } = this;
    const e = field.ramificationIndex;
    const x = this.toField(algebra.combination([1n], [scaled([0n, 1n])]));
    if (e === 1) return x;
    const polynomial = [
      ...this.eisenstein.map((block) => field.unramifiedSubfield.fromCoefficients(block)),
      field.one(),
    ];
    const pi = henselRoot(polynomial, field.uniformizer(algebra.digits), algebra.digits * e);
    if (!pi) throw tooFewDigits();
    return evaluate(blocks(x), pi);
  }

  private coordinates(a: Scaled): Padic[] {
    return this.matrix.solve(this.algebra.coefficients(a));
  }
}

/** Newton's iteration for the root u of h, together with w = 1/h'(u). Each pass doubles the order of both errors. */
function liftedRoot(algebra: ApproximateAlgebra, { unramified, u: start, e }: Generators): Scaled {
  const { p, h, f } = unramified.ring;
  if (f === 1) return start;
  const derivative = h.slice(1).map((c, i) => c * BigInt(i + 1));
  let u = start;
  let w = algebra.combination(inverseModulo(derivative, h, p), algebra.powers(u, f));
  for (let known = 1; known < e * algebra.digits; known *= 2) {
    const powers = algebra.powers(u, f + 1);
    w = algebra.combination([2n, -1n], [w, algebra.mul(algebra.mul(w, w), algebra.combination(derivative, powers))]);
    u = algebra.combination([1n, -1n], [u, algebra.mul(w, algebra.combination(h, powers))]);
  }
  return u;
}

/**
 * A monic Eisenstein polynomial with small coefficients and the same field. Changing E by a multiple of p^k changes
 * E(π) by order e k, and once that is over twice the order of E'(π), Hensel's lemma finds a root nearby.
 */
function shortened(p: bigint, lower: readonly (readonly Padic[])[]): Rational[][] {
  const e = lower.length;
  const integral = lower.flat().every((c) => c.valuation >= 1);
  if (!integral || !lower[0].some((c) => c.valuation === 1 && !c.isZero())) throw tooFewDigits();
  const eisenstein = [...lower.map((block) => block.map((c) => c.lift())), [Rational.ONE]];
  const digits = Math.max(2, Math.floor((2 * differentOrder({ p, e, eisenstein })) / e) + 1);
  if (lower.flat().some((c) => c.precision < digits)) throw tooFewDigits();
  const modulus = p ** BigInt(digits);
  const centred = (c: bigint): Rational => Rational.of(2n * c > modulus ? c - modulus : c);
  return eisenstein.map((block) => block.map((c) => centred(c.mod(modulus))));
}
