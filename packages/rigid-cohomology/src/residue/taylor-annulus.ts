import { type Centre, ChartForms, Parametrisation } from 'function-field-bases/internal';
import { invariant, inverseMod, valuation } from 'padic-numbers/internal';
import {
  annulusPoleOrder,
  constantInverse,
  constantInverseRoot,
  geometricSeries,
  inverse,
  lowestStart,
  persist,
  type ResidueMatrix,
  residuePairing,
  type Series,
  scope,
} from 'poly-series/internal';
import { derivativeLength, differentBound, poleOrderBound, taylorTermCount } from './bounds.js';
import { type Annulus, monomial, type Setting } from './setting.js';

/** The residue method as it is stated, with Frobenius by Taylor's formula. It serves every disk, wild ones too. */
export class TaylorAnnulus implements Annulus {
  private readonly setting: Setting;
  private readonly centre: Centre;
  private readonly parametrisation: Parametrisation;
  /** No term of L or G from t^reach on can meet a pole of a form that it is paired with. */
  private readonly reach: number;
  private readonly primitives: Series[];
  private readonly images: Series[];

  /** With `shortcut` off, a monomial v goes through Taylor's formula too, which the tests compare. */
  constructor(setting: Setting, centre: Centre, shortcut = true) {
    const { disk, ring } = centre;
    this.setting = setting;
    this.centre = centre;
    this.parametrisation = Parametrisation.normal(centre);
    this.reach = poleOrderBound(disk.ramificationIndex, setting.poleOn(disk.chart), ring.base.precision);
    this.primitives = persist(scope(() => this.basis(this.reach).map((form) => this.integral(form))));
    const substituting = shortcut && isMonomial(centre);
    this.images = persist(scope(() => (substituting ? this.imagesBySubstitution() : this.imagesByTaylorSeries())));
  }

  private basis(precision: number): Series[] {
    return this.setting.basis(this.centre.disk.chart).expand(this.parametrisation, precision);
  }

  /** p^s times the termwise primitive. */
  private integral(form: Series): Series {
    invariant(form.term(-1).isZero(), 'a basis form has no residue');
    return form
      .shift(1)
      .truncate(this.reach)
      .weighted((k) => (k === 0 ? 0n : this.setting.scaledReciprocal(k)));
  }

  /** f^σ(t^p), up to O(t^reach). */
  private twisted(f: Series): Series {
    const p = Number(this.centre.ring.base.p);
    return f
      .truncate(Math.ceil(this.reach / p))
      .frobenius()
      .inflate(p);
  }

  /** If v = κ t^e, Frobenius is t → ρ t^p, where ρ^e = κ^p / κ^σ and ρ is 1 modulo p. */
  private imagesBySubstitution(): Series[] {
    const { branchCoefficient: kappa, disk, ring } = this.centre;
    if (!kappa) return this.primitives.map((primitive) => this.twisted(primitive));
    const p = Number(ring.base.p);
    const rho = constantInverseRoot(kappa.frobenius().mul(constantInverse(kappa).pow(p)), disk.ramificationIndex);
    const terms = Math.ceil(this.reach / p);
    const powers = geometricSeries(rho, Math.min(lowestStart(this.primitives), 0), terms);
    return this.primitives.map((primitive) => primitive.truncate(terms).frobenius().termwise(powers).inflate(p));
  }

  /** G = L^σ(t^p) + Σ_(m >= 1) (∂^(m-1)(ω/dv))^σ(t^p) · (Δ/p)^m · p^m/m!, by Horner's rule in Δ/p. */
  private imagesByTaylorSeries(): Series[] {
    const { p } = this.centre.ring.base;
    const terms = this.taylorCoefficients(taylorTermCount(p, this.setting.digits));
    const length = this.reach - Number(p) * Math.min(0, lowestStart(terms.flat()));
    const v = this.parametrisation.vSeries(length);
    const twistedV = v
      .truncate(Math.ceil(length / Number(p)))
      .frobenius()
      .inflate(Number(p));
    const step = scope(() => v.pow(Number(p), length).sub(twistedV).divideByP());
    return terms.map((coefficients, i) => {
      let sum = this.twisted(coefficients.at(-1) ?? this.primitives[i]);
      for (let m = coefficients.length - 1; m >= 0; m--) {
        sum = scope(() =>
          sum.mul(step, this.reach).add(this.twisted(m > 0 ? coefficients[m - 1] : this.primitives[i])),
        );
      }
      return sum;
    });
  }

  /** For each form, p^s · p^m/m! · ∂^(m-1)(ω/dv) for m = 1, …, count. */
  private taylorCoefficients(count: number): Series[][] {
    const { curve } = this.setting.reduction;
    const { p, precision: n, modulus } = this.centre.ring.base;
    const head = this.parametrisation.vSeries(differentBound(curve.genus, curve.degree) + 2).derivative();
    const delta = head.orderModP();
    const extraPoles = annulusPoleOrder(delta - head.start, n);
    const terms = Math.ceil(this.reach / Number(p));
    const lengthAfter = (steps: number): number => derivativeLength(terms, count - steps, delta, extraPoles);
    // A derivative has at most `reach + extraPoles` more poles than it has lost terms, and 1/v' must span it.
    const span = lengthAfter(0) + this.reach + extraPoles;
    // An error in v' is multiplied by 1/v'^2.
    const reciprocal = inverse(this.parametrisation.vSeries(span + 2 * delta + extraPoles + 1).derivative(), span);

    const weights: bigint[] = [];
    for (let m = 1n, unit = 1n, exponent = this.setting.loss; m <= count; m++) {
      const lost = valuation(m, p);
      exponent += 1 - lost;
      unit = (unit * inverseMod(m / p ** BigInt(lost), modulus)) % modulus;
      weights.push(unit * p ** BigInt(exponent));
    }
    // From here on `derivativeLength` accounts for the missing terms, more sharply than a series' own precision would.
    const polynomial = (f: Series, steps: number): Series => {
      invariant(f.precision >= lengthAfter(steps), 'a derivative has the terms that its bound assumes');
      return f.withPrecision(Infinity);
    };
    return this.basis(lengthAfter(0)).map((form) =>
      scope(() => {
        let derivative = polynomial(form, 0);
        return weights.map((weight, m) => {
          const next = (m === 0 ? derivative : derivative.derivative()).mul(reciprocal, lengthAfter(m + 1));
          derivative = polynomial(next, m + 1);
          return derivative.truncate(terms).scale(weight);
        });
      }),
    );
  }

  private partners(forms: ChartForms): Series[] {
    return forms.expand(this.parametrisation, Math.max(1, -lowestStart([...this.images, ...this.primitives])));
  }

  pairWithBasis(): ResidueMatrix {
    return residuePairing(this.centre.ring, this.images, this.partners(this.setting.basis(this.centre.disk.chart)));
  }

  pairWith(forms: ChartForms): { frobenius: ResidueMatrix; primitive: ResidueMatrix } {
    const partners = this.partners(forms);
    const { ring } = this.centre;
    return {
      frobenius: residuePairing(ring, this.images, partners),
      primitive: residuePairing(ring, this.primitives, partners),
    };
  }

  /** On an infinite disk, the constant terms of the polar parts h = v^(k + 1 - d_i) b_i of the forms η_(i,k). */
  polarConstants(): bigint[][] {
    const degrees = this.setting.reduction.curve.basisDegrees;
    const pole = Math.max(...degrees) - 1;
    const rows = degrees.flatMap((d, i) =>
      Array.from({ length: d - 1 }, (_, k) => degrees.map((_, j) => (j === i ? monomial(pole + k + 1 - d) : []))),
    );
    const polarParts = new ChartForms(this.centre.ring.base, rows, monomial(pole));
    return polarParts
      .combine(this.parametrisation, 1, (length) => this.parametrisation.basis(length))
      .map((h) => h.coefficient(0));
  }
}

/** Whether v is a single power of the normal parameter. */
export const isMonomial = ({ v, disk, branchCoefficient }: Centre): boolean =>
  v.isZero() && (disk.ramificationIndex === 1 || branchCoefficient !== undefined);
