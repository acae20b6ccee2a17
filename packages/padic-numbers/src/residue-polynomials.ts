import { mod } from './integers.js';
import { padded, powerModulo } from './modular-polynomials.js';
import { randomBelow, seededRandom } from './random.js';
import type { TowerRing, Vector } from './tower-ring.js';

/** A polynomial over F_q, constant term first, with no trailing zero. */
export type ResiduePolynomial = readonly Vector[];

const isZero = (a: Vector): boolean => a.every((c) => c === 0n);

/** Arithmetic and factorisation in F_q[x], where F_q is the residue field of an unramified ring. */
export class ResiduePolynomials {
  private readonly ring: TowerRing;
  private readonly zero: Vector;
  private readonly one: Vector;
  private readonly random = seededRandom(1);

  constructor(ring: TowerRing) {
    this.ring = ring;
    this.zero = ring.monomial(0, 0n);
    this.one = ring.monomial(0);
  }

  /** The distinct roots of g != 0, in increasing order of their coordinates. */
  roots(polynomial: ResiduePolynomial): Vector[] {
    const { ring } = this;
    const g = this.monic(polynomial);
    if (g.length <= 2) return g.length === 2 ? [this.negated(g[0])] : [];
    const conjugates = [this.x()];
    for (let i = 0; i < ring.f; i++) conjugates.push(this.power(conjugates[i], ring.p, g));
    // The trace of a x for a random a: it needs no product of polynomials, and tells any two roots apart.
    const trace = (): ResiduePolynomial => {
      let a = this.randomElement();
      return conjugates.slice(0, -1).reduce((sum, power) => {
        const next = this.subtract(sum, this.multiply([a], power));
        a = ring.pow(a, ring.p, 1);
        return next;
      }, []);
    };
    return this.split(this.gcd(g, this.subtract(conjugates[ring.f], this.x())), 1, trace)
      .map((factor) => this.negated(factor[0]))
      .sort(compareVectors);
  }

  /** The monic irreducible factors of g != 0, by distinct degrees and then by Cantor and Zassenhaus. */
  factor(polynomial: ResiduePolynomial): { factor: ResiduePolynomial; multiplicity: number }[] {
    const { p, f } = this.ring;
    const factors = [];
    let rest = this.monic(polynomial);
    let frobenius = this.x();
    for (let degree = 1; 2 * degree < rest.length; degree++) {
      frobenius = this.power(frobenius, p ** BigInt(f), rest);
      const trace = (g: ResiduePolynomial): ResiduePolynomial => {
        let power = this.trimmed(g.slice(1).map(() => this.randomElement()));
        let sum: ResiduePolynomial = [];
        for (let i = 0; i < f * degree; i++) [sum, power] = [this.subtract(sum, power), this.power(power, p, g)];
        return sum;
      };
      for (const factor of this.split(this.gcd(rest, this.subtract(frobenius, this.x())), degree, trace)) {
        const { multiplicity, cofactor } = this.divideOut(rest, factor);
        factors.push({ factor, multiplicity });
        rest = cofactor;
      }
    }
    return rest.length > 1 ? [...factors, { factor: rest, multiplicity: 1 }] : factors;
  }

  rootMultiplicity(g: ResiduePolynomial, root: Vector): number {
    return this.divideOut(this.trimmed(g), [this.negated(root), this.one]).multiplicity;
  }

  /** a^n modulo a monic g. */
  power(a: ResiduePolynomial, n: bigint, g: ResiduePolynomial): ResiduePolynomial {
    if ([...a, ...g].every((c) => isZero(c.slice(1)))) {
      const [base, modulus] = [a, g].map((polynomial) => polynomial.map((c) => c[0]));
      return powerModulo(base, n, modulus, this.ring.p).map((c) => padded([c], this.ring.f));
    }
    let result: ResiduePolynomial = [this.one];
    for (const bit of n.toString(2)) {
      result = this.divide(this.multiply(result, result), g)[1];
      if (bit === '1') result = this.divide(this.multiply(result, a), g)[1];
    }
    return result;
  }

  randomElement(): Vector {
    return this.zero.map(() => randomBelow(this.random, this.ring.p));
  }

  /** Splits a product of distinct factors of one degree, given random polynomials with values in F_p at its roots. */
  private split(
    g: ResiduePolynomial,
    degree: number,
    trace: (g: ResiduePolynomial) => ResiduePolynomial,
  ): ResiduePolynomial[] {
    if (g.length - 1 <= degree) return g.length > 1 ? [g] : [];
    const { p } = this.ring;
    for (;;) {
      const offset = this.ring.monomial(0, randomBelow(this.random, p));
      const values = this.divide(this.subtract(trace(g), [offset]), g)[1];
      const test = p === 2n ? values : this.subtract(this.power(values, (p - 1n) / 2n, g), [this.one]);
      const part = this.gcd(g, test);
      if (part.length > 1 && part.length < g.length)
        return [part, this.divide(g, part)[0]].flatMap((half) => this.split(half, degree, trace));
    }
  }

  private divideOut(
    g: ResiduePolynomial,
    factor: ResiduePolynomial,
  ): { multiplicity: number; cofactor: ResiduePolynomial } {
    for (let multiplicity = 0, cofactor = g; ; multiplicity++) {
      const [quotient, rest] = this.divide(cofactor, factor);
      if (rest.length > 0) return { multiplicity, cofactor };
      cofactor = quotient;
    }
  }

  private x(): ResiduePolynomial {
    return [this.zero, this.one];
  }

  private difference(a: Vector, b: Vector): Vector {
    return a.map((c, i) => mod(c - b[i], this.ring.p));
  }

  private negated(a: Vector): Vector {
    return this.difference(this.zero, a);
  }

  private trimmed(a: ResiduePolynomial): ResiduePolynomial {
    return a.slice(0, a.findLastIndex((c) => !isZero(c)) + 1);
  }

  private monic(polynomial: ResiduePolynomial): ResiduePolynomial {
    const a = this.trimmed(polynomial);
    return this.multiply([this.ring.inverseUnit(a[a.length - 1], 1)], a);
  }

  private subtract(a: ResiduePolynomial, b: ResiduePolynomial): ResiduePolynomial {
    const length = Math.max(a.length, b.length);
    return this.trimmed(Array.from({ length }, (_, i) => this.difference(a[i] ?? this.zero, b[i] ?? this.zero)));
  }

  private subtractMultiple(target: Vector[], offset: number, c: Vector, b: ResiduePolynomial): void {
    if (isZero(c)) return;
    for (const [j, entry] of b.entries())
      target[offset + j] = this.difference(target[offset + j], this.ring.mul(c, entry, 1));
  }

  private multiply(a: ResiduePolynomial, b: ResiduePolynomial): ResiduePolynomial {
    const product = new Array<Vector>(a.length + b.length).fill(this.zero);
    for (const [i, c] of a.entries()) this.subtractMultiple(product, i, this.negated(c), b);
    return this.trimmed(product);
  }

  /** The quotient and remainder by a monic g. */
  private divide(a: ResiduePolynomial, g: ResiduePolynomial): [ResiduePolynomial, ResiduePolynomial] {
    const degree = g.length - 1;
    const lower = g.slice(0, -1);
    const work = [...a];
    for (let k = a.length - 1; k >= degree; k--) this.subtractMultiple(work, k - degree, work[k], lower);
    return [work.slice(degree), this.trimmed(work.slice(0, degree))];
  }

  /** Assumes that g is monic. */
  private gcd(g: ResiduePolynomial, a: ResiduePolynomial): ResiduePolynomial {
    const rest = this.divide(a, g)[1];
    return rest.length === 0 ? g : this.gcd(this.monic(rest), g);
  }
}

function compareVectors(a: Vector, b: Vector): number {
  const k = a.findLastIndex((c, i) => c !== b[i]);
  return k < 0 ? 0 : a[k] < b[k] ? -1 : 1;
}
