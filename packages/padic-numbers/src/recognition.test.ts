import { expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { Sampler } from '../test/samples.js';
import { completions, PadicField } from './index.js';
import { dot, lll } from './lll.js';

const Q7 = PadicField.Qp(7);

it('reconstructs rationals of either sign and any valuation', () => {
  for (const text of ['22/7', '-1/3', '343/100', '0', '-99/98'])
    expect(`${Q7.from(text, 10).rationalReconstruction()}`).toBe(text);
  expect(Q7.from(3, 1).rationalReconstruction()).toBeUndefined();
  expect(Q7.unramified(2).from('a', 9).rationalReconstruction()).toBeUndefined();
});

it('recognises algebraic numbers in every completion', () => {
  for (const f of [
    [-2, 0, 1],
    [3, 7],
    [7, 1, 0, 1],
    [1, -3, 0, 2, 49],
    [-7, 0, 0, 1],
  ])
    for (const completion of completions(f, 7)) expect(completion.root(30).recognize(6)).toEqual(f.map(BigInt));
});

it('does not recognise noise', () => {
  const sampler = new Sampler(Q7, 15);
  const noise = Array.from({ length: 300 }, (_, k) => sampler.number((k % 7) - 2, 12));
  expect(noise.filter((x) => x.recognize(4)).length).toBeLessThanOrEqual(3);
});

it("finds the relation of PARI's algdep", () => {
  const x = Q7.from(2, 40).sqrt().add(Q7.from(6, 40).nthRoot(3));
  expect(`[${x.algebraicDependency(6).join(', ')}]`).toBe(gp([`Vecrev(algdep(${x}, 6))`])[0]);
});

it("LLL keeps the lattice, and its first vector is near PARI's minimum", () => {
  const sampler = new Sampler(Q7, 16);
  const rows = Array.from({ length: 6 }, (_, i) =>
    [0, 1, 2, 3, 4, 5].map((j) => (j === 0 ? sampler.number(0, 20).unit : i === j ? 1n : 0n)),
  );
  const reduced = lll(rows);
  const [before, after] = [rows, reduced].map((m) => `[${m.join(';')}]~`);
  const [same, minimum] = gp([`mathnf(${before}) == mathnf(${after})`, `norml2((${before} * qflll(${before}))[, 1])`]);
  expect(same).toBe('1');
  expect(dot(reduced[0], reduced[0])).toBeLessThanOrEqual(2n * BigInt(minimum));
});
