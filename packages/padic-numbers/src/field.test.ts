import { expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { errorWith, FIELDS, Sampler } from '../test/samples.js';
import { PadicField } from './index.js';

const Q7 = PadicField.Qp(7);

it('gives one object for one definition', () => {
  expect(PadicField.Qp(7n)).toBe(Q7);
  expect(Q7.unramified(2)).toBe(Q7.unramified([1n, 0n, 1n]));
  expect(Q7.eisenstein([-14, 0, 2])).toBe(Q7.eisenstein([[-7], 0, 1]));
  expect([Q7.unramified(1), Q7.unramified([0, 1]), Q7.eisenstein([-7, 1])].every((field) => field === Q7)).toBe(true);
});

it('refuses what does not define a field', () => {
  for (const p of [1, 9, -7, 2.5]) expect(() => PadicField.Qp(p)).toThrow(errorWith('NOT_PRIME'));
  const actions = [
    () => Q7.unramified([-2, 0, 1]),
    () => Q7.unramified([1, 0, 2]),
    () => Q7.unramified(0),
    () => Q7.eisenstein([49, 0, 1]),
    () => Q7.eisenstein([7, 1, 1]),
    () => Q7.eisenstein([]),
    () => Q7.eisenstein([7, 0, 1]).unramified(2),
    () => Q7.from(0.5, 3),
    () => Q7.from(1, Number.NaN),
    () => Q7.from(1, 3).add(PadicField.Qp(5).from(1, 3)),
    () => Q7.from(Q7.unramified(2).from(1, 3)),
  ];
  for (const action of actions) expect(action, `${action}`).toThrow(errorWith('INVALID_ARGUMENT'));
});

it('mixes the steps of a tower, and counts precision in powers of p', () => {
  const unramified = Q7.unramified(2);
  const tower = unramified.eisenstein([-7, 0, 0, 1]);
  const x = Q7.from(7, 3)
    .add(tower.uniformizer(7 / 3))
    .mul(unramified.from('a', 5));
  expect([`${x}`, x.valuation, x.precision]).toEqual(['7*u + u*a + O(7^(7/3))', 1 / 3, 7 / 3]);
  expect(tower.from(1, 0.5).precision).toBe(2 / 3);
});

it('multiplies as PARI does with polynomials', () => {
  const long = [-7, ...new Array<number>(119).fill(0), 1];
  const fields = [...FIELDS, Q7.eisenstein(long), Q7.unramified(5).eisenstein([[7, 7], ...long.slice(112)])];
  const pairs = fields.map((field) =>
    [1, 2].map((seed) => new Sampler(field, seed).number(0, 4 * field.ramificationIndex)),
  );
  const programs = pairs.map(([x, y]) => {
    const { h, eisenstein, e, f, p } = x.field.ring;
    const nested = (entries: unknown[]): string =>
      `sum(k = 0, ${entries.length - 1}, Mod(y, Polrev([${h}], y))^(k % ${f}) * x^(k \\ ${f}) * [${entries}][k + 1])`;
    const [a, b] = [x, y].map((z) => nested(z.coefficients().map((c) => c.lift())));
    const modulus = e === 1 ? 'x' : nested(eisenstein.flat());
    const product = `liftall(((${a}) * (${b}) + ${modulus}) % ${modulus})`;
    return `(z -> vector(${e * f}, k, polcoef(polcoef(z, (k - 1) \\ ${f}, x), (k - 1) % ${f}, y) % ${p}^4))(${product})`;
  });
  for (const [k, answer] of gp(programs).entries()) {
    const [x, y] = pairs[k];
    expect(
      `[${x
        .mul(y)
        .truncate(4)
        .coefficients()
        .map((c) => c.lift())
        .join(', ')}]`,
    ).toBe(answer);
  }
});
