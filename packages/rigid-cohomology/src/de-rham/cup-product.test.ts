import { Curve, type Form } from 'function-field-bases';
import { Rational } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { bivariate, matrices, RATIONALS } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { SAMPLE_CURVES } from '../../../function-field-bases/test/sample-curves.js';
import { cupProduct, inverseCupProduct } from './cup-product.js';
import { reduceForm } from './reduce-form.js';

/** On y² = f, monic of odd degree n, put x = 1/t² and y = s/t^n. Gives form/dt times t^(n−1), to 2n terms. */
function expansionAtInfinity(form: Form, f: QPoly): QPoly {
  const n = f.degree;
  const inT = (c: QPoly, degree: number): QPoly => c.reverse(degree).compose(QPoly.monomial(2));
  let inverseOfS = QPoly.ONE;
  for (let known = 1; known < 2 * n; known *= 2) {
    inverseOfS = inverseOfS
      .scale(3)
      .sub(inverseOfS.pow(3).mul(inT(f, n)))
      .scale('1/2')
      .truncate(2 * n);
  }
  // w(x) dx/(2y) = −w(1/t²) t^(n−3) dt/s.
  return inT(form.overDerivative().numerator[0], n - 2)
    .mul(inverseOfS)
    .neg()
    .truncate(2 * n);
}

it.each(['y^2 = x^3 - x + 1', 'y^2 = x^5 + 3*x^4 + x^3 + 2*x^2 - x + 1', 'y^2 = x^7 - x^6 + 5*x^4 + 7*x^3 + x + 2'])(
  'sums the residues of local expansions on %s',
  (equation) => {
    const curve = Curve.parse(equation);
    const f = curve.polynomial[0].neg();
    const n = f.degree;
    const expansions = curve.cohomologyBasis.map((form) => expansionAtInfinity(form, f));
    const integrals = expansions.map((e) =>
      QPoly.from(e.coefficients().map((c, k) => (c.isZero() ? c : c.div(k - n + 2)))),
    );
    const residues = integrals.map((integral) => expansions.map((e) => integral.mul(e).coefficient(2 * n - 4)));
    expect(cupProduct(curve)).toEqual(residues);
  },
);

describe.each(SAMPLE_CURVES.filter(([, genus]) => genus > 0))('on %s', (equation, genus) => {
  const curve = Curve.parse(equation);

  it('does not depend on the map to the line', () => {
    const other = Curve.fromPolynomial(bivariate.swap(curve.polynomial));
    const change = curve.cohomologyBasis.map((form) => reduceForm(form.substitute(other.y, other.x)).coefficients);
    const pairing = [change, cupProduct(other), matrices.transpose(change)].reduce((a, b) =>
      matrices.multiply(RATIONALS, a, b),
    );
    expect(pairing).toEqual(cupProduct(curve));
  });

  it('is unimodular, with the inverse claimed', () => {
    expect(matrices.determinant(RATIONALS, cupProduct(curve))).toEqual(Rational.ONE);
    expect(matrices.multiply(RATIONALS, cupProduct(curve), inverseCupProduct(curve))).toEqual(
      matrices.identity(RATIONALS, 2 * genus),
    );
  });
});
