import { invariant, inverseMod, valuation } from 'padic-numbers/internal';
import { annulusPoleOrder, inverse, lowestStart, type Series, scope } from 'poly-series/internal';
import { derivativeLength, taylorTermCount } from './bounds.js';
import type { LocalPrimitives } from './setting.js';

/** For each form, p^s · p^m/m! · ∂^(m-1)(ω/dv) for m = 1, …, count. */
function taylorCoefficients({ setting, parametrisation, reach }: LocalPrimitives, count: number): Series[][] {
  const { disk, ring } = parametrisation.centre;
  const { p, precision: n, modulus } = ring.base;
  const { delta } = setting.shapeOf(disk);
  const extraPoles = annulusPoleOrder(delta - parametrisation.vSeries(delta + 2).derivative().start, n);
  const terms = Math.ceil(reach / Number(p));
  const lengthAfter = (steps: number): number => derivativeLength(terms, count - steps, delta, extraPoles);
  // A derivative has at most `reach + extraPoles` more poles than it has lost terms, and 1/v' must span it.
  const span = lengthAfter(0) + reach + extraPoles;
  // An error in v' is multiplied by 1/v'^2.
  const reciprocal = inverse(parametrisation.vSeries(span + 2 * delta + extraPoles + 1).derivative(), span);

  const weights: bigint[] = [];
  for (let m = 1n, unit = 1n, exponent = setting.loss; m <= count; m++) {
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
  const forms = setting.basis(disk.chart).expand(parametrisation, lengthAfter(0));
  return forms.map((form) =>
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

/**
 * G = L^σ(t^p) + Σ_(m >= 1) (∂^(m-1)(ω/dv))^σ(t^p) · (Δ/p)^m · p^m/m!, by Horner's rule in Δ/p.
 * It serves every disk, and is the oracle for the other routes.
 */
export function imagesByTaylorSeries(local: LocalPrimitives): Series[] {
  const { setting, parametrisation, primitives, reach } = local;
  const p = Number(setting.reduction.p);
  const twisted = (f: Series, length: number): Series =>
    f
      .truncate(Math.ceil(length / p))
      .frobenius()
      .inflate(p);
  const terms = taylorCoefficients(local, taylorTermCount(setting.reduction.p, setting.digits));
  const length = reach - p * Math.min(0, lowestStart(terms.flat()));
  const v = parametrisation.vSeries(length);
  const step = scope(() => v.pow(p, length).sub(twisted(v, length)).divideByP());
  return terms.map((coefficients, i) =>
    [primitives[i], ...coefficients]
      .map((term) => twisted(term, reach))
      .reduceRight((sum, term) => scope(() => sum.mul(step, reach).add(term))),
  );
}
