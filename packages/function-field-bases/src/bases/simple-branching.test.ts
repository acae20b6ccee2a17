import { bivariate } from 'poly-series/internal';
import { expect, it } from 'vitest';
import { SAMPLE_CURVES, Sampler } from '../../test/sample-curves.js';
import { Curve } from '../curve/curve.js';
import { newtonWeights } from './horner-order.js';
import { hasSimpleBranching } from './simple-branching.js';

it('agrees with the discriminant over Q', () => {
  const sampler = new Sampler(1);
  const equations = [
    ...[...SAMPLE_CURVES.slice(1).map(([equation]) => equation), '(y - x^3)^2 = x^4 + 1'].map(
      (text) => Curve.parse(text).polynomial,
    ),
    ...Array.from({ length: 60 }, (_, i) => sampler.polynomial(2 + (i % 4))),
  ];
  const verdicts = equations.map((Q) => {
    const degree = 2 * newtonWeights(Q).reduce((sum, weight) => sum + weight);
    const discriminant = bivariate.discriminant(Q);
    const expected = discriminant.isSquarefree() && discriminant.degree >= degree - 1;
    expect(hasSimpleBranching(Q, degree), bivariate.format(Q)).toBe(expected);
    return expected;
  });
  expect(new Set(verdicts).size).toBe(2);
});
