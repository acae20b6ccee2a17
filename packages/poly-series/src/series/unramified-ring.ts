import { inverseModPower, mod } from 'padic-numbers/internal';
import { invertModulo } from '../finite/index.js';
import { persist, scope } from '../kernel/arena.js';
import { convolve, schoolbookProduct } from '../kernel/convolution.js';
import { ResidueMatrix } from '../kernel/residue-matrix.js';
import { ResidueRing } from '../kernel/residue-ring.js';

/** Up to this many terms, one product is cheaper than halving a recurrence. */
const SHORT_RECURRENCE = 8;

/**
 * Z_q/p^n = Z[u]/(p^n, h), with h monic and irreducible modulo p.
 * An element is a column of its coefficients, and a polynomial over the ring is a matrix of such columns.
 */
export class UnramifiedRing {
  readonly base: ResidueRing;
  readonly modulus: readonly bigint[];
  readonly degree: number;
  readonly reduction: ResidueMatrix;
  readonly one: ResidueMatrix;
  private cachedFrobenius: ResidueMatrix | undefined;
  private cachedTraceForm: ResidueMatrix | undefined;

  constructor(p: bigint, precision: number, modulus: readonly bigint[] = [0n, 1n]) {
    this.base = ResidueRing.of(p, precision);
    this.modulus = modulus;
    this.degree = modulus.length - 1;
    [this.reduction, this.one] = scope(() => persist([this.highPowers(), this.columns([1n])]));
  }

  /** The columns u^degree, …, u^(2 degree - 2). */
  private highPowers(): ResidueMatrix {
    const rows = Array.from({ length: this.degree }, (): bigint[] => []);
    let power = this.modulus.slice(0, -1).map((c) => -c);
    for (let j = 1; j < this.degree; j++) {
      for (let i = 0; i < this.degree; i++) rows[i].push(power[i]);
      const previous = power;
      power = previous.map(
        (_, i) => ((previous[i - 1] ?? 0n) - previous[this.degree - 1] * this.modulus[i]) % this.base.modulus,
      );
    }
    return ResidueMatrix.fromRows(this.base, rows);
  }

  /** The matrix with the given elements as columns. An integer stands for itself, and a list for Σ c_i u^i. */
  columns(elements: readonly (bigint | readonly bigint[])[]): ResidueMatrix {
    const matrix = ResidueMatrix.zeros(this.base, this.degree, elements.length);
    const { address, limbStep, rowStep } = matrix;
    for (let j = 0; j < elements.length; j++) {
      const element = elements[j];
      if (typeof element === 'bigint') this.base.write(address + 4 * j, limbStep, element);
      else
        for (let i = 0; i < element.length; i++) this.base.write(address + i * rowStep + 4 * j, limbStep, element[i]);
    }
    return matrix;
  }

  multiply(a: ResidueMatrix, b: ResidueMatrix, length = Infinity): ResidueMatrix {
    if (a.columns > b.columns) return this.multiply(b, a, length);
    const isLong = this.degree > 1 && Math.min(b.columns, length) > 4 * this.degree;
    if (!isLong || a.columns > 2) return convolve(a, b, this.reduction, length);
    const constant = a.slice(0, 1);
    // The matrix of a constant costs `degree` products to form, and then halves the cost of each.
    const scaled = (): ResidueMatrix => this.matrixOf(constant).mul(b.slice(0, Math.min(b.columns, length)));
    if (a.columns === 1) return scaled();
    if (constant.negated().accumulate(a.slice(1, 1)).zeroColumns(false) === 0)
      return convolve(a, b, this.reduction, length);
    // At a branch point x is c (1 + z), and a product by 1 + z is one addition.
    const head = scaled();
    const product = ResidueMatrix.zeros(this.base, this.degree, Math.min(b.columns + 1, length));
    return product.copyColumns(head, 0).accumulate(head.slice(0, product.columns - 1), 1);
  }

  private matrixOf(c: ResidueMatrix): ResidueMatrix {
    const identity = ResidueMatrix.zeros(this.base, this.degree, this.degree);
    for (let i = 0; i < this.degree; i++) identity.window(i, 1, i, 1).copyColumns(this.one.window(0, 1, 0, 1), 0);
    return convolve(c, identity, this.reduction, this.degree);
  }

  /** Column by column; `b` has at least as many columns as `a`. */
  multiplyTermwise(a: ResidueMatrix, b: ResidueMatrix): ResidueMatrix {
    return schoolbookProduct(a, b, this.reduction, a.columns, true);
  }

  /** The columns first · c^k, for k < count. */
  powers(c: ResidueMatrix, count: number, first = this.one): ResidueMatrix {
    const table = ResidueMatrix.allocate(this.base, this.degree, count);
    return scope(() => {
      table.copyColumns(first, 0, 0, Math.min(1, count));
      let step = c;
      for (let known = 1; known < count; known *= 2) {
        table.copyColumns(this.multiply(step, table.slice(0, Math.min(known, count - known))), known);
        if (2 * known < count) step = this.multiply(step, step);
      }
      return table;
    });
  }

  /** The columns y_k = terms_k + c y_(k-1), in linear time: the odd ones obey such a recurrence with c^2. */
  recurrence(c: ResidueMatrix, terms: ResidueMatrix): ResidueMatrix {
    const { columns } = terms;
    if (columns <= SHORT_RECURRENCE) return this.multiply(this.powers(c, columns), terms, columns);
    return scope(() => {
      const [even, odd] = [0, 1].map((parity) => {
        const count = Math.ceil((columns - parity) / 2);
        return ResidueMatrix.allocate(this.base, this.degree, count).copyColumns(terms, 0, parity, count, 1, 2);
      });
      odd.accumulate(this.multiply(c, even.slice(0, odd.columns)));
      const sums = this.recurrence(this.multiply(c, c), odd);
      even.accumulate(this.multiply(c, sums.slice(0, even.columns - 1)), 1);
      return ResidueMatrix.allocate(this.base, this.degree, columns)
        .copyColumns(even, 0, 0, even.columns, 2)
        .copyColumns(sums, 1, 0, sums.columns, 2);
    });
  }

  power(c: ResidueMatrix, exponent: bigint): ResidueMatrix {
    if (exponent <= 1n) return exponent === 0n ? this.one : c;
    const half = this.power(c, exponent / 2n);
    const square = this.multiply(half, half);
    return exponent % 2n === 0n ? square : this.multiply(square, c);
  }

  /** Assumes that c is a unit. */
  inverse(c: ResidueMatrix): ResidueMatrix {
    const { p, precision } = this.base;
    if (this.degree === 1) return this.columns([inverseModPower(c.get(0, 0), p, precision)]);
    return scope(() => {
      const residue = c.toRows().map(([entry]) => entry % p);
      let inverse = this.columns([invertModulo(residue, [...this.modulus], p)]);
      for (let known = 1; known < precision; known *= 2) inverse = this.refineInverse(c, inverse);
      return inverse;
    });
  }

  /** One Newton step, which squares 1 - c·inverse. */
  refineInverse(c: ResidueMatrix, inverse: ResidueMatrix): ResidueMatrix {
    return this.multiply(this.multiply(c, inverse), inverse).negated().accumulate(inverse).accumulate(inverse);
  }

  /** The matrix of σ, which sends u to the root of h that is u^p modulo p. */
  get frobenius(): ResidueMatrix {
    this.cachedFrobenius ??= scope(() => {
      const { degree, modulus, base } = this;
      if (degree === 1) return this.one;
      const h = ResidueMatrix.fromRows(base, [modulus]);
      const slope = ResidueMatrix.fromRows(base, [modulus.slice(1).map((c, i) => c * BigInt(i + 1))], degree + 1);
      let root = this.power(this.columns([[0n, 1n]]), base.p);
      let inverse: ResidueMatrix | undefined;
      for (let known = 1; known < base.precision; known *= 2) {
        const powers = this.powers(root, degree + 1);
        const derivative = powers.mulTransposed(slope);
        inverse = inverse ? this.refineInverse(derivative, inverse) : this.inverse(derivative);
        root = this.multiply(powers.mulTransposed(h), inverse).negated().accumulate(root);
      }
      return persist(this.powers(root, degree));
    });
    return this.cachedFrobenius;
  }

  /** The matrix of Tr(u^i u^j), from Newton's identities. */
  get traceForm(): ResidueMatrix {
    this.cachedTraceForm ??= scope(() => {
      const { degree, modulus, base } = this;
      const sums = [BigInt(degree)];
      for (let m = 1; m < 2 * degree - 1; m++) {
        let sum = m <= degree ? BigInt(m) * modulus[degree - m] : 0n;
        for (let i = 1; i < m && i <= degree; i++) sum += modulus[degree - i] * sums[m - i];
        sums.push(mod(-sum, base.modulus));
      }
      const line = ResidueMatrix.fromRows(base, [sums]);
      const form = ResidueMatrix.allocate(base, degree, degree);
      for (let i = 0; i < degree; i++) form.window(i, 1, 0, degree).copyColumns(line, 0, i, degree);
      return persist(form);
    });
    return this.cachedTraceForm;
  }
}
