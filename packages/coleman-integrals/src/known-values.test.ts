import { Curve } from 'function-field-bases';
import { PadicField } from 'padic-numbers';
import { zetaFunction } from 'rigid-cohomology';
import { expect, test } from 'vitest';
import { cases } from '../test/fixtures.js';
import { ColemanIntegrator } from './index.js';

const integrals = ['paper', 'edges', 'hyperelliptic', 'general', 'divisors', 'genus55'].flatMap((file) =>
  cases(file, 'integrals'),
);

test.each(integrals)('integrals: $id', (c) => {
  const curve = Curve.parse(c.curve);
  const coleman = new ColemanIntegrator(curve, { p: c.p, precision: c.precision });
  const forms = c.forms?.map((text) => curve.form(text)) ?? curve.holomorphicForms;
  const values = c.divisor
    ? coleman.divisorIntegrals(forms, curve.divisor(c.divisor))
    : coleman.integrals(forms, curve.point(c.from), curve.point(c.to));
  expect(values.map(String)).toEqual(c.integrals.map((value) => String(PadicField.Qp(c.p).from(value, c.precision))));
});

test.each(['zeta', 'general', 'hyperelliptic'].flatMap((file) => cases(file, 'lPolynomial')))(
  'L-polynomial: $id',
  (c) => {
    expect(zetaFunction(Curve.parse(c.curve), { p: c.p }).lPolynomial.map(String)).toEqual(c.lPolynomial);
  },
);
