import { lowestStart, padded, Series, scope, stack, type UnramifiedRing } from 'poly-series/internal';

/** Σ_j c_j y^j for j < d, with Laurent series c_j. */
export type Element = readonly Series[];

const leastPrecision = (a: Element): number => Math.min(...a.map((c) => c.precision));

/** (Z/p^n)((v))[y]/(Q), for a monic Q whose coefficients are polynomials in v. Series keep their own precision. */
export class SeriesAlgebra {
  private readonly ring: UnramifiedRing;
  /** Q below its leading term. */
  private readonly lower: readonly Series[];

  constructor(equation: readonly Series[]) {
    this.ring = equation[0].ring;
    this.lower = equation.slice(0, -1);
  }

  /** y^j, for j < d. */
  monomial(j: number): Element {
    return this.lower.map((_, i) => (i === j ? Series.one(this.ring) : Series.zero(this.ring)));
  }

  /** The product up to O(v^limit) at most, as one product of series, by Kronecker's substitution. */
  mul(a: Element, b: Element, limit = Infinity): Element {
    const { ring, lower } = this;
    const d = lower.length;
    const start = lowestStart(a) + lowestStart(b);
    const precision = Math.min(leastPrecision(a) + lowestStart(b), leastPrecision(b) + lowestStart(a), limit);
    const [spanA, spanB] = [a, b].map((f) =>
      Math.min(Math.max(...f.map((c) => c.end)) - lowestStart(f), precision - start),
    );
    if (!(spanA > 0 && spanB > 0)) return lower.map(() => Series.zero(ring, precision));
    const pitch = padded(spanA + spanB - 1);
    const pack = (f: Element, span: number): Series => {
      const from = lowestStart(f);
      const heads = f.map((c) => c.truncate(from + span).withPrecision(Infinity));
      return new Series(ring, stack(ring, heads, from, from + pitch).reshape(1));
    };
    return scope(() => {
      const packed = pack(a, spanA);
      const product = packed.mul(a === b ? packed : pack(b, spanB));
      const length = Math.min(pitch, precision - start);
      const terms = Array.from(
        { length: 2 * d - 1 },
        (_, j) => new Series(ring, product.window(j * pitch, j * pitch + length), start, precision),
      );
      return this.reduce(terms, precision);
    });
  }

  private reduce(terms: Series[], limit: number): Element {
    const d = this.lower.length;
    // Each coefficient is finished before it is used, so that its partial sums die with one scope.
    for (let j = terms.length - 2; j >= 0; j--) {
      terms[j] = scope(() =>
        this.lower.reduce((sum, c, i) => {
          const top = i <= j ? terms[j + d - i] : undefined;
          return top ? sum.sub(top.mul(c, limit)) : sum;
        }, terms[j]),
      );
    }
    return terms.slice(0, d);
  }

  pow(a: Element, exponent: number, limit: number): Element {
    if (exponent === 1) return a;
    return scope(() => {
      const half = this.pow(a, Math.floor(exponent / 2), limit);
      const square = this.mul(half, half, limit);
      return exponent % 2 === 0 ? square : this.mul(square, a, limit);
    });
  }

  /** first·a^j, for j < count. */
  powers(a: Element, count: number, first?: Element): Element[] {
    const powers = first ? [first] : [this.monomial(0), a];
    while (powers.length < count) powers.push(this.mul(powers[powers.length - 1], a));
    return powers;
  }

  /** Σ_j weights_j·elements_j. */
  combine(weights: readonly Series[], elements: readonly Element[]): Element {
    return this.lower.map((_, i) =>
      scope(() => weights.reduce((sum, c, j) => sum.add(c.mul(elements[j][i])), Series.zero(this.ring))),
    );
  }
}
