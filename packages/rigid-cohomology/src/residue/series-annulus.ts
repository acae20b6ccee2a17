import { type Centre, ChartForms, Parametrisation } from 'function-field-bases/internal';
import { invariant } from 'padic-numbers/internal';
import {
  geometricSeries,
  lowestStart,
  persist,
  type ResidueMatrix,
  residuePairing,
  Series,
  scope,
} from 'poly-series/internal';
import { poleOrderBound, taylorTermCount } from './bounds.js';
import { imagesByNewton } from './newton-images.js';
import { type Annulus, type FrobeniusRoute, monomial, type Setting } from './setting.js';
import { imagesBySubstitution, isMonomial } from './substituted-images.js';
import { imagesByTaylorSeries } from './taylor-images.js';
import { mirroredPoles } from './translation.js';

/** The series of Newton's iteration are longer than Taylor's. Their products cost about this many times as much. */
const NEWTON_PRODUCT_COST = 3;

function cheapestRoute({ reduction: { curve, p }, digits }: Setting, centre: Centre): FrobeniusRoute {
  if (isMonomial(centre)) return imagesBySubstitution;
  // At a single branch point the parameter makes v a polynomial, and is not the w - w_0 that Newton's iteration needs.
  if (centre.branchCoefficient) return imagesByTaylorSeries;
  const taylorProducts = 2 * curve.genus * taylorTermCount(p, digits);
  const newtonProducts = (2 * curve.degree + 3) * Math.log2(digits) + 6 * curve.genus;
  return NEWTON_PRODUCT_COST * newtonProducts < taylorProducts ? imagesByNewton : imagesByTaylorSeries;
}

/** The residue method as it is stated, with every G_i formed as a Laurent series. It serves every disk, wild ones too. */
export class SeriesAnnulus implements Annulus {
  private readonly setting: Setting;
  private readonly centre: Centre;
  private readonly parametrisation: Parametrisation;
  private readonly primitives: Series[];
  private readonly images: Series[];

  constructor(setting: Setting, centre: Centre, route?: FrobeniusRoute) {
    const { disk, ring } = centre;
    const parametrisation = Parametrisation.normal(centre);
    const reach = poleOrderBound(setting.shapeOf(disk), ring.base.precision);
    const integral = (form: Series): Series => {
      invariant(form.term(-1).isZero(), 'a basis form has no residue');
      return form
        .shift(1)
        .truncate(reach)
        .weighted((k) => (k === 0 ? 0n : setting.scaledReciprocal(k)));
    };
    const primitives = persist(scope(() => setting.basis(disk.chart).expand(parametrisation, reach).map(integral)));
    const imagesOf = route ?? cheapestRoute(setting, centre);
    this.setting = setting;
    this.centre = centre;
    this.parametrisation = parametrisation;
    this.primitives = primitives;
    this.images = persist(scope(() => imagesOf({ setting, parametrisation, primitives, reach })));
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

  /** At infinity η_P is a power series in αv, whose residues can be read off if v is a monomial. */
  kernelPolynomials(): { frobenius: Series[]; primitive: Series[] } | undefined {
    const { disk, ring, branchCoefficient } = this.centre;
    if (disk.chart === 'finite' || !isMonomial(this.centre)) return undefined;
    const e = disk.ramificationIndex;
    const length = Math.max(1, -lowestStart([...this.images, ...this.primitives]));
    const differentials = this.parametrisation.differentials(length);
    const kappaPowers = geometricSeries(branchCoefficient ?? Series.one(ring), 0, Math.ceil(length / e));
    const polynomials = (f: Series): Series[] =>
      disk.reduction.curve.basisDegrees.map((degree, j) =>
        scope(() => {
          const moments = mirroredPoles(f.mul(differentials[j], 0)).decimate(e, 0).termwise(kappaPowers);
          return moments
            .trace(this.setting.integers)
            .shift(1 - degree)
            .tail(0)
            .neg();
        }),
      );
    return { frobenius: this.images.flatMap(polynomials), primitive: this.primitives.flatMap(polynomials) };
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
