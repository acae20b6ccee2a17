import { tooFewDigits } from './approximate-algebra.js';
import { invariant, MathError, PrecisionError } from './errors.js';
import { PadicField } from './field.js';
import { henselRoot } from './hensel.js';
import { bitLength } from './integers.js';
import { checkDegree, MAX_RESIDUE_DEGREE } from './limits.js';
import { approximateRoots } from './maclane.js';
import { PadicMatrix } from './matrix.js';
import type { Padic } from './padic.js';
import { Rational, type RationalLike } from './rational.js';
import { ResiduePolynomials } from './residue-polynomials.js';
import { isSquarefreeMod, monic, squarefreePart } from './squarefree.js';

/** One irreducible factor over Q_p of a polynomial over Q, with the field that its root generates. */
export interface Completion {
  readonly field: PadicField;
  /** The root, to this absolute precision. It is the same root at every precision. */
  root(precision: number): Padic;
  /** The monic factor, constant term first, to this absolute precision. */
  factor(precision: number): Padic[];
  /** A polynomial of lower degree than the factor whose value at the root agrees with x, to the precision of x. */
  express(x: Padic): Rational[];
}

const FIRST_DIGITS = 16;

/**
 * Factors a squarefree polynomial over Q, constant term first, into fields over Q_p. For an irreducible one these are
 * the completions of its number field above p. It may have any index and any ramification, and need not be monic.
 *
 * They are sorted by degree, then by ramification index, then by the digits of the factor. An Eisenstein polynomial,
 * or a monic one over Z that is irreducible mod p, defines its field itself.
 *
 * @example
 * ```ts
 * import { completions } from 'padic-numbers';
 *
 * const [line, plane] = completions([-2, 0, 0, 1], 5); // x^3 - 2
 * line.root(4); // => 303 + O(5^4)
 * plane.field.residueDegree; // => 2
 * ```
 */
export function completions(polynomial: readonly RationalLike[], p: bigint | number): Completion[] {
  const Qp = PadicField.Qp(p);
  const given = polynomial.map((c) => Rational.from(c));
  const degree = given.findLastIndex((c) => !c.isZero());
  if (degree < 1)
    throw new MathError('INVALID_ARGUMENT', 'A constant has no roots. Give a polynomial of positive degree.');
  checkDegree(degree, MAX_RESIDUE_DEGREE);
  const f = monic(given.slice(0, degree + 1));
  if (squarefreePart(f).length < f.length)
    throw new MathError('INVALID_ARGUMENT', 'The polynomial has a repeated factor. Give its squarefree part.');
  // The roots of g are those of f times p^shift, and integral.
  const shift = f.slice(0, -1).reduce((most, c, i) => Math.max(most, Math.ceil(-c.valuation(Qp.p) / (degree - i))), 0);
  const g = f.map((c, i) => c.mul(Qp.ring.power(shift * (degree - i))));
  const limit = digitLimit(g);
  const found = evidentRoots(Qp, g) ?? searchedRoots(Qp, g, limit);
  invariant(found.reduce((sum, root) => sum + root.field.degree, 0) === degree, 'the local degrees add up');
  // Sorting proves that neighbours differ, so these are all the factors.
  return found.map((root) => new LocalFactor(g, shift, root)).sort((a, b) => compare(a, b, limit + degree * shift));
}

/**
 * A precision at which a search that still fails is a bug and must stop. Every loss is a small multiple of the
 * valuation of the discriminant, which by Hadamard's bound has at most 2n (n + bits of the coefficients) bits.
 */
function digitLimit(g: readonly Rational[]): number {
  const bits = g.reduce((sum, c) => sum + bitLength(c.numerator) + bitLength(c.denominator), g.length);
  return FIRST_DIGITS * 2 * g.length * bits;
}

/** The roots when g is Eisenstein or squarefree mod p, where its factors are plain to see. */
function evidentRoots(Qp: PadicField, g: readonly Rational[]): Padic[] | undefined {
  const { p } = Qp;
  if (g.length > 2 && g[0].valuation(p) === 1 && g.slice(1, -1).every((c) => c.valuation(p) > 0))
    return [Qp.eisenstein(g).uniformizer(g.length)];
  if (!isSquarefreeMod(g, p)) return undefined;
  const factors = new ResiduePolynomials(Qp.ring).factor(g.map((c) => [c.mod(p)]));
  const keep = factors.length === 1 && g.every((c) => c.denominator === 1n);
  return factors.map(({ factor }) => {
    if (factor.length === 2) return Qp.from(-factor[0][0], 1);
    return Qp.unramified(keep ? g.map((c) => c.numerator) : factor.flat()).fromUnramified([0n, 1n], 1);
  });
}

/**
 * Searches with more and more digits. The proof does not rest on the search: Hensel's lemma shows that each field holds
 * a root, and the powers of that root are shown to span the field.
 */
function searchedRoots(Qp: PadicField, g: readonly Rational[], limit: number): Padic[] {
  for (let digits = FIRST_DIGITS; ; digits *= 2) {
    invariant(digits <= limit, 'the search for p-adic factors ends');
    try {
      return approximateRoots(
        Qp,
        g.map((c) => c.mod(Qp.ring.power(digits))),
        digits,
      ).map((start) => {
        const root =
          start.valuation >= 0 &&
          henselRoot(
            g.map((c) => Qp.from(c)),
            start,
            start.cap,
          );
        if (!root || powerMatrix(root).determinant().isZero()) throw tooFewDigits();
        return root;
      });
    } catch (error) {
      if (!(error instanceof PrecisionError)) throw error;
    }
  }
}

/** The columns are the coordinates of 1, x, ..., x^(degree - 1). */
function powerMatrix(x: Padic): PadicMatrix {
  const powers = [x.field.one()];
  while (powers.length < x.field.degree) powers.push(powers[powers.length - 1].mul(x));
  return PadicMatrix.fromRows(powers.map((power) => power.coefficients())).transpose();
}

class LocalFactor implements Completion {
  readonly field: PadicField;
  readonly #polynomial: Padic[];
  readonly #shift: number;
  /** The best approximation so far to p^shift times the root. It meets Hensel's condition. */
  #scaledRoot: Padic;
  #basis: { precision: number; matrix: PadicMatrix } | undefined;

  constructor(g: readonly Rational[], shift: number, scaledRoot: Padic) {
    this.field = scaledRoot.field;
    this.#polynomial = g.map((c) => this.field.from(c));
    this.#shift = shift;
    this.#scaledRoot = scaledRoot;
  }

  root(precision: number): Padic {
    const cap = this.field.finiteOrder(precision) + this.#shift * this.field.ramificationIndex;
    if (cap > this.#scaledRoot.cap) {
      const better = henselRoot(this.#polynomial, this.#scaledRoot, cap);
      invariant(better?.cap === cap, 'the root of an exact polynomial lifts');
      this.#scaledRoot = better;
    }
    return this.#scaledRoot.div(this.field.primeField.ring.power(this.#shift)).truncate(precision);
  }

  factor(precision: number): Padic[] {
    const { degree, primeField } = this.field;
    const lower = this.#coordinates(
      (working) => this.root(working).pow(degree).neg(),
      () => precision,
    );
    return [...lower, primeField.from(1, precision)];
  }

  express(value: Padic): Rational[] {
    const x = this.field.from(value);
    if (x.exact || this.field.degree === 1) return [x.lift()];
    // An error in the k-th coefficient is multiplied by the k-th power of the root.
    const slope = this.#scaledRoot.valuation - this.#shift;
    return this.#coordinates(
      (working) => x.liftTo(working),
      (k) => x.precision - k * slope,
    ).map((c) => c.lift());
  }

  /** The coordinates of an element in the powers of the root, the k-th to the wanted precision. */
  #coordinates(element: (working: number) => Padic, wanted: (k: number) => number): Padic[] {
    const { primeField } = this.field;
    for (let working = Math.max(0, primeField.finiteOrder(wanted(0))) + 1; ; working *= 2) {
      if (!this.#basis || this.#basis.precision < working)
        this.#basis = { precision: working, matrix: powerMatrix(this.root(working)) };
      try {
        const solution = this.#basis.matrix.solve(element(working).coefficients());
        if (solution.every((c, k) => c.cap >= primeField.toOrder(wanted(k))))
          return solution.map((c, k) => c.truncate(wanted(k)));
      } catch (error) {
        if (!(error instanceof PrecisionError)) throw error;
      }
    }
  }
}

/** Between factors of one shape, the lowest digit in which x^n - factor differs decides. So roots in Q_p ascend. */
function compare(a: Completion, b: Completion, limit: number): number {
  const byShape = a.field.degree - b.field.degree || a.field.ramificationIndex - b.field.ramificationIndex;
  if (byShape !== 0) return byShape;
  for (let precision = 1; ; precision *= 2) {
    invariant(precision <= limit, 'the p-adic factors are distinct');
    const [left, right] = [a, b].map((completion) => completion.factor(precision));
    const orders = left.map((c, k) => c.sub(right[k]).valuation);
    const level = Math.min(...orders);
    if (level === precision) continue;
    const [x, y] = [left, right].map((factor) =>
      factor[orders.indexOf(level)]
        .neg()
        .truncate(level + 1)
        .lift(),
    );
    return x.sub(y).numerator < 0n ? -1 : 1;
  }
}
