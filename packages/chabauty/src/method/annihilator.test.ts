import { Curve } from 'function-field-bases';
import { PadicField, PrecisionError } from 'padic-numbers';
import { describe, expect, it } from 'vitest';
import { annihilatingForms } from './annihilator.js';
import { chabauty } from './chabauty.js';

function expectRows(rows, p, digits, expected) {
  const text = (matrix) => matrix.map((row) => row.map((c) => `${c.truncate(digits)}`));
  expect(text(rows)).toEqual(text(expected.map((row) => row.map((c) => PadicField.Qp(p).from(c, digits)))));
}

describe("the paper's annihilating forms", () => {
  it('on the curve of Bruin, Poonen and Stoll', () => {
    const curve = Curve.parse('y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x = 0');
    const forms = ['8*x - 15*y + 6', '9*y - 2*x - 6', '2 - 3*y'].map((numerator) =>
      curve.form(`(${numerator})*dx/(3*y^2 - 2*(x^2 + 1)*y - x^3)`),
    );
    const rows = annihilatingForms(curve, [curve.divisor('(0,1) - (0,0)')], { p: 3, precision: 9, forms });
    expectRows([rows[0]], 3, 9, [[1, 0, 430 * 3]]);
    // The paper's last digit here is lost to a division by 3.
    expectRows([rows[1]], 3, 8, [[0, 1, 569 * 9]]);
  });

  const curve = Curve.parse('y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x');
  const divisor = curve.divisor('(0,0) - (1,-2)');

  it('on the curve of genus 4, where they are right modulo 7^9', () => {
    const forms = ['1/y^2', 'x/y^2', 'x^2/y^2', '1/y'].map((text) => curve.form(text));
    expectRows(annihilatingForms(curve, [divisor], { p: 7, forms }), 7, 9, [
      [1, 0, 0, -139167240],
      [0, 1, 0, 93159229],
      [0, 0, 1, 8834289],
    ]);
  });

  it('are those of the method, in the basis of the given curve even if its model is bad', () => {
    expectRows(chabauty(curve, { p: 7 }).annihilatingForms, 7, 10, annihilatingForms(curve, [divisor], { p: 7 }));
    const scaled = Curve.parse('y^2 = x*(x - 49)*(x - 98)*(x - 245)*(x - 294)');
    const { model, generators, annihilatingForms: rows } = chabauty(scaled, { p: 7 });
    expect(model.isIdentity).toBe(false);
    expectRows(rows, 7, 10, annihilatingForms(scaled, generators, { p: 7 }));
  });

  it('need independent divisors and holomorphic forms', () => {
    const elliptic = Curve.parse('y^2 = x^3 + 1');
    const torsion = [elliptic.divisor('(2,3) - (inf)')];
    expect(() => annihilatingForms(elliptic, torsion, { p: 5 })).toThrow(PrecisionError);
    expect(() => annihilatingForms(elliptic, [], { p: 5, forms: [elliptic.form('x/y')] })).toThrow('has a pole');
  });
});
