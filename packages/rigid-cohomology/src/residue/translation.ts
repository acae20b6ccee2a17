import { inverseMod } from 'padic-numbers/internal';
import { geometricSeries, Series, type UnramifiedRing } from 'poly-series/internal';

/** The substitution y = a + z on polynomials with at most p terms. Their factorials are units, so it is one product. */
export class Translation {
  private readonly terms: number;
  private readonly factorials: Series;
  private readonly reciprocals: Series;
  private readonly exponential: Series;

  constructor(ring: UnramifiedRing, a: bigint, terms: number) {
    const { modulus } = ring.base;
    const factorials = [1n];
    for (let k = 1; k < terms; k++) factorials.push((factorials[k - 1] * BigInt(k)) % modulus);
    const reciprocals = factorials.with(-1, inverseMod(factorials[terms - 1], modulus));
    for (let k = terms - 1; k > 0; k--) reciprocals[k - 1] = (reciprocals[k] * BigInt(k)) % modulus;
    this.terms = terms;
    this.factorials = Series.of(ring, factorials);
    this.reciprocals = Series.of(ring, reciprocals);
    this.exponential = this.reciprocals.termwise(geometricSeries(Series.of(ring, [a]), 0, terms));
  }

  /** f(a + z). */
  of(f: Series): Series {
    return f.termwise(this.factorials).mulTail(this.exponential.reverse(), 0, Infinity).termwise(this.reciprocals);
  }

  /** Σ_k Res((a + z)^k f dz) y^k. */
  moments(f: Series): Series {
    const poles = mirroredPoles(f.tail(-this.terms)).termwise(this.reciprocals);
    return poles.mul(this.exponential, this.terms).termwise(this.factorials).withPrecision(Infinity);
  }
}

/** Σ_k Res(z^k f dz) y^k. */
export function mirroredPoles(f: Series): Series {
  const start = Math.min(f.start, 0);
  return new Series(f.ring, f.window(start, 0), start).reverse().shift(-1);
}
