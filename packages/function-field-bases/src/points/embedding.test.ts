import fc from 'fast-check';
import { PadicField } from 'padic-numbers';
import { QPoly } from 'poly-series';
import { expect, test } from 'vitest';
import { embeddingsIn, embeddingsNear } from './embedding.js';

test('the roots in a ball are those of all the roots that lie there', () => {
  const [Q2, Q3] = [2, 3].map((p) => PadicField.Qp(p));
  const fields = fc.constantFrom(Q2, Q3, Q2.unramified(2), Q3.eisenstein([-3, 0, 1]));
  const polynomials = fc
    .array(fc.constantFrom(0, 1, -1, 2, 3, -4, 6, 9, -18, 27, '1/2', '2/3'), { minLength: 2, maxLength: 4 })
    .map((coefficients) => QPoly.from([...coefficients, 1]))
    .filter((f) => f.isSquarefree());
  const centres = fc.constantFrom(0, 1, 2, 3, 5, '1/2', '1/3');
  const law = (field, f, centre, digits) => {
    const ball = field.from(centre, digits);
    const inside = (embeddings) =>
      embeddings
        .filter(({ root }) => root(digits).agreesWith(ball))
        .map(({ root }) => [3, 30, 1].map((precision) => `${root(precision)}`));
    expect(inside(embeddingsNear(field, f, ball))).toEqual(inside(embeddingsIn(field, f)));
  };
  fc.assert(fc.property(fields, polynomials, centres, fc.integer({ min: 0, max: 2 }), law), {
    seed: 2026,
    numRuns: 600,
  });
});
