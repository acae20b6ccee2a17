import type { ChartForms } from 'function-field-bases/internal';
import {
  constantInverse,
  constantInverseRoot,
  extendInverseRoot,
  geometricSeries,
  inverse,
  lowestStart,
  persist,
  powerTable,
  quotients,
  ResidueMatrix,
  residuePairing,
  Series,
  scope,
  stack,
  unstack,
} from 'poly-series/internal';
import { frobeniusPowerMatrix, shiftMatrix } from './binomials.js';
import { branchTermCount, frobeniusRootDegree } from './bounds.js';
import { type BranchCoordinate, branchDifferentials } from './branch-coordinate.js';
import type { Annulus, Setting } from './setting.js';
import { Translation } from './translation.js';

// Frobenius sends z to z' = θ X - a, where X = (a + z)^p and θ = γ^p/γ^σ. Write z' = z^p U. Then it sends t to t^p / V,
// where V = (U c^σ/c^p)^(-1/e). The part t^(-r) z Λ(z) of a primitive goes to t^(-pr) V^r z' Λ^σ(z'), and has residues
// only against the part t^(-r') of a form, where e divides pr + r'.

/** One class r modulo e. Res(G_i η) = Σ_s ℓ_is Res(X^s W), where W is η with each g_j replaced by Ψ_j. */
interface Component {
  /** Σ_s ℓ_is y^s, where Λ_i^σ(θ y - a) is that polynomial in y. */
  readonly compositions: Series[];
  readonly psi: Series[];
  /** z Λ_i, and the part of the g_j that it meets, scaled likewise. They matter only against a pole. */
  readonly primitives: Series[];
  readonly partners: Series[];
}

/** The residues at a single tame branch point, where Frobenius is explicit: about d products of series in all. */
export class BranchAnnulus implements Annulus {
  private readonly setting: Setting;
  private readonly coordinate: BranchCoordinate;
  /** The components serve forms with poles up to this order in z. */
  private pole = 0;
  private components: Component[];

  constructor(setting: Setting, coordinate: BranchCoordinate) {
    this.setting = setting;
    this.coordinate = coordinate;
    this.components = this.expand();
  }

  private get termCount(): number {
    const { p, precision } = this.setting.integers.base;
    // However it is written, a form with simple poles in v has poles of order at most n in z.
    return branchTermCount(p, Math.min(this.pole, precision), precision);
  }

  private expand(): Component[] {
    const { centre, gamma, a, c } = this.coordinate;
    const { ring } = centre;
    const { p: prime, precision } = ring.base;
    const [p, e] = [Number(prime), centre.disk.ramificationIndex];
    // The class r = 0 consists of power series in x, which have no residue against a regular form.
    const classes = Array.from({ length: e }, (_, r) => r).slice(this.pole > 0 ? 0 : 1);
    return scope(() => {
      const theta = gamma.pow(p).mul(constantInverse(gamma.frobenius()));
      const reciprocal = constantInverse(c);
      const weights = scope(() => {
        const u = Series.of(ring, [1n, a])
          .pow(p)
          .mul(theta)
          .sub(Series.of(ring, [a], p));
        const radicand = u.mul(c.frobenius().mul(reciprocal.pow(p)));
        const length = frobeniusRootDegree(prime, precision) + 1;
        const root = extendInverseRoot(radicand, e, constantInverseRoot(radicand.term(0), e).truncate(1), length);
        const powers = powerTable(root, e, length);
        return classes.map((r) => {
          const j = Math.ceil((p * r) / e);
          const factor = u.mul(reciprocal.pow(j).scale(BigInt(e)));
          return powers[r]
            .mul(factor, length)
            .withPrecision(Infinity)
            .reverse()
            .shift(p - j);
        });
      });
      const g = branchDifferentials(
        this.coordinate,
        Math.max(1, this.termCount, this.pole, this.pole - lowestStart(weights)),
      );
      const thetaPowers = geometricSeries(theta, 0, this.termCount);
      return persist(
        classes.map((r, index) => {
          const lambdas = this.primitiveParts(g[r], r);
          const partnerScale = (r === 0 ? Series.one(ring) : reciprocal.shift(-1)).scale(BigInt(e));
          return {
            compositions: this.recentred(lambdas).map((f) => f.frobenius().termwise(thetaPowers)),
            psi: g[e * Math.ceil((p * r) / e) - p * r].map((part) => part.mul(weights[index], this.pole)),
            primitives: this.pole > 0 ? lambdas.map((f) => f.shift(1)) : [],
            partners: this.pole > 0 ? g[(e - r) % e].map((part) => part.mul(partnerScale, this.pole)) : [],
          };
        }),
      );
    });
  }

  /** p^s Λ_i, from ∫ t^(-r) z^l dz = t^(-r) z^(l+1) e / (e (l + 1) - r). */
  private primitiveParts(generators: readonly Series[], r: number): Series[] {
    const { centre, x } = this.coordinate;
    const count = this.termCount;
    const e = centre.disk.ramificationIndex;
    const forms = this.setting.basis('finite').numerators.apply(x, generators, count);
    const weights = this.setting.table(`reciprocals ${e} ${r} ${count}`, () => {
      const row = Array.from({ length: count }, (_, l) => BigInt(e) * this.setting.scaledReciprocal(e * (l + 1) - r));
      return persist(ResidueMatrix.fromRows(centre.ring.base, [row]));
    });
    return unstack(centre.ring, stack(centre.ring, forms, 0, count).slice(0, count).scaleColumns(weights), 0, count);
  }

  /** The polynomials f(y - a). */
  private recentred(family: readonly Series[]): Series[] {
    const { a, centre } = this.coordinate;
    const count = this.termCount;
    return unstack(
      centre.ring,
      stack(centre.ring, family, 0, count)
        .slice(0, count)
        .mul(shiftMatrix(this.setting, a, count)),
    );
  }

  /** Σ_s Res(X^s W) y^(-1-s) for each W: one product by a matrix of binomial coefficients. */
  private moments(family: readonly Series[]): Series[] {
    const { a, centre } = this.coordinate;
    const count = this.termCount;
    if (count === 0) return family.map(() => Series.zero(centre.ring));
    const binomials = frobeniusPowerMatrix(this.setting, a, count);
    const principalParts = stack(centre.ring, family, -binomials.columns, 0, true).slice(0, binomials.columns);
    return unstack(centre.ring, principalParts.mulTransposed(binomials), -count);
  }

  /** 1/(x - α) = Σ_k α^k M_k(x) / M(x), where M_k is the quotient of M by x^(k+1). */
  kernelPolynomials(centres: Series): { frobenius: Series[] } {
    const { a, gamma, centre } = this.coordinate;
    const { ring } = centre;
    const { integers, reduction } = this.setting;
    const { genus, degree } = reduction.curve;
    const count = this.termCount;
    if (count === 0) return { frobenius: Array(2 * genus * degree).fill(Series.zero(integers)) };
    const translation = new Translation(ring, a, centres.end);
    const gammaPowers = geometricSeries(gamma, 0, centres.end);
    const reciprocal = inverse(
      translation.of(centres.over(ring).termwise(gammaPowers)),
      Math.max(1, -lowestStart(this.components.flatMap(({ psi }) => psi))),
    );
    const factors = this.components.map(({ compositions, psi }) => ({
      images: unstack(
        ring,
        stack(ring, compositions, 0, count, true)
          .slice(0, count)
          .mul(frobeniusPowerMatrix(this.setting, a, count)),
      ),
      divided: psi.map((f) => f.mul(reciprocal, 0)),
    }));
    const polynomial = (i: number, j: number): Series => {
      const quotient = factors
        .map(({ images, divided }) => images[i].mulTail(divided[j], -centres.end, 0))
        .reduce((s, f) => s.add(f));
      const moments = translation.moments(quotient).termwise(gammaPowers).trace(integers);
      return centres.mul(moments.reverse()).tail(1).shift(-1);
    };
    return {
      frobenius: Array.from({ length: 2 * genus * degree }, (_, k) =>
        scope(() => polynomial(Math.floor(k / degree), k % degree)),
      ),
    };
  }

  private sum(pair: (component: Component) => ResidueMatrix): ResidueMatrix {
    return this.components
      .map((component) => scope(() => pair(component)))
      .reduce((total, term) => total.accumulate(term));
  }

  pairWithBasis(): ResidueMatrix {
    const { centre, x } = this.coordinate;
    const { numerators } = this.setting.basis('finite');
    return this.sum(({ compositions, psi }) =>
      residuePairing(centre.ring, compositions, this.moments(numerators.apply(x, psi, 0))),
    );
  }

  pairWith(forms: ChartForms): { frobenius: ResidueMatrix; primitive?: ResidueMatrix } {
    const { centre, x } = this.coordinate;
    const denominator = forms.denominatorAt(x);
    const pole = denominator.orderModP() === 0 ? 0 : -inverse(denominator, 0).start;
    if (pole > this.pole) {
      this.pole = pole;
      this.components = this.expand();
    }
    const divided = (generators: readonly Series[]): Series[] =>
      quotients(forms.numerators.apply(x, generators), denominator, 0);
    return {
      frobenius: this.sum(({ compositions, psi }) =>
        residuePairing(centre.ring, compositions, this.moments(divided(psi))),
      ),
      primitive:
        pole > 0
          ? this.sum(({ primitives, partners }) => residuePairing(centre.ring, primitives, divided(partners)))
          : undefined,
    };
  }
}
