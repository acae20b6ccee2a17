import { MathError } from 'padic-numbers';
import { seededRandom } from 'padic-numbers/internal';
import { describe, expect, it } from 'vitest';
import { runGp } from '../../../../test/tools.js';
import { Curve } from '../curve/curve.js';
import type { GoodReduction } from '../reduction/good-reduction.js';
import { genusBound } from './generic-fibre.js';
import { GoodModel, goodPrimes } from './good-model.js';

const find = (equation: string, p: number): GoodModel => GoodModel.find(Curve.parse(equation), p);
const source = seededRandom(11);
const below = (n: number): number => Math.floor(source() * n);

describe.each([
  ['y^2 = x^5 + 7^10', 7, 'y^2 = x^5 + 1', ['0, 7^5', 'inf']],
  ['y^2 = (x - 1)^5 + 7^10', 7, 'y^2 = x^5 + 1', ['-48, 0', 'inf']],
  ['49*y^2 = x^5 - x + 1', 7, 'y^2 = x^5 - x + 1', ['1, 1/7', 'inf']],
  ['(y - x^9)^2 = 9*(x^5 - x + 1)', 3, 'y^2 = x^5 - x + 1', ['0, 3', 'inf']],
  ['y^2 = 4*x^5 + 1', 2, 'y^2 + y = x^5', ['0, -1', 'inf']],
  ['x^2 = y^5 - y + 1', 7, 'y^2 = x^5 - x + 1', ['1, 1', 'inf']],
  ['y^2 = (x + y - 9)^5 + 1', 7, 'y^2 = x^5 + 1', ['8, 1', 'inf']],
  ['((x^2 + 1)*y - x)^2 = 49*(x^5 + 1)', 7, 'y^2 = x^5 + 1', ['0, 7', 'inf']],
  ['5*y^4 + x*y^3 + x^3 + y', 5, 'y^3 + x^3*y + 5*x^4 + x', ['0, 0', '(1 : 0 : 0)']],
  ['y^3 = x^4 + x^2*y + 3*y + 1', 5, 'y^3 = x^4 + x^2*y + 3*y + 1', ['inf']],
  ['(y^2 + y)^2 = x^3', 2, 'y^2 + y = x^3', ['0, 0', 'inf']],
])('%s at %i', (equation, p, twin, points) => {
  it('has the reduction of its minimal model', () => {
    const counts = (text: string): bigint[] => [1, 2].map((k) => find(text, p).reduction.countPoints(k));
    expect(counts(equation)).toEqual(counts(twin));
  });

  it('moves functions and forms there and back', () => {
    const model = find(equation, p);
    const { curve } = model;
    const f = curve.function('(y + 2)/(x - 3)');
    expect(model.functionFromModel(model.functionToModel(f)).equals(f)).toBe(true);
    expect(model.formToModel(f.differential()).equals(model.functionToModel(f).differential())).toBe(true);
    for (const form of curve.cohomologyBasis) {
      expect(model.formToModel(form).isHolomorphic()).toBe(form.isHolomorphic());
      expect(model.formFromModel(model.formToModel(form)).equals(form)).toBe(true);
    }
  });

  it('puts points on the model', () => {
    const model = find(equation, p);
    for (const text of points) {
      const local = model.localize(model.curve.point(text), 6);
      const { chart, v, b } = local;
      const product = model.reduction.curve
        .multiplicationTable(chart)[1][1]
        .map((c, k) =>
          c
            .coefficients()
            .reduceRight((sum, a) => sum.mul(v).add(a), v.field.zero())
            .mul(b[k]),
        )
        .reduce((sum, term) => sum.add(term));
      expect(product.sub(b[1].mul(b[1])).valuation).toBeGreaterThanOrEqual(6);
      expect(model.reduction.rationalDisks()).toContain(model.reduction.diskOf(local));
    }
  });
});

it('finds a good model of a curve of genus 1 or 2 exactly when PARI says that one exists', () => {
  const cases = Array.from({ length: 96 }, (_, i) => {
    const p = [2, 3, 2, 5][i % 4];
    const degree = [3, 5, 6][i % 3];
    const x = `(${p}^(${below(5) - 2})*x + ${below(20)})`;
    const random = (top: number): string =>
      Array.from({ length: top + 1 }, (_, k) => `(${k === top ? 1 : below(7) - 3})*${x}^${k}`).join(' + ');
    return { p, f: `${p}^${[12, 14, 13][below(3)]}*(4*(${random(degree)}) + (${random(below(2))})^2)` };
  });
  const input = cases.map(({ f, p }) => `print(iferr(hyperellminimaldisc(${f}, [${p}]) % ${p} != 0, e, -1))\n`);
  const verdicts = runGp(input.join('')).split('\n');
  expect(verdicts.filter((verdict) => verdict === '1').length).toBeGreaterThan(20);
  cases.forEach(({ f, p }, i) => {
    if (verdicts[i] !== '-1')
      expect(GoodModel.attempt(Curve.parse(`y^2 = ${f}`), p) ? '1' : '0', `${f} at ${p}`).toBe(verdicts[i]);
  });
});

it.each([2, 3, 5])("undoes projective changes of Klein's quartic that are singular modulo %i", (p) => {
  const count = find('x^3*y + y^3 + x', p).reduction.countPoints(3);
  for (let trial = 0; trial < 8; trial++) {
    const [a, b, c] = [0, 1, 2].map(() => p ** below(3));
    const z = `(${below(3)}*x + ${below(3)}*y + 1)`;
    const [X, Y, Z] = [`(${a}*x + ${below(9)}*${z})`, `(${b}*y + ${below(9)}*x + ${below(9)}*${z})`, `(${c}*${z})`];
    const equation = `${X}^3*${Y} + ${Y}^3*${Z} + ${Z}^3*${X}`;
    expect(find(equation, p).reduction.countPoints(3), equation).toBe(count);
  }
});

it('keeps a model that is good and cheap', () => {
  const model = find('y^2 = x^5 + 1', 7);
  expect(model.isIdentity).toBe(true);
  expect(model.reduction.curve).toBe(model.curve);
});

it('looks further when `accept` turns a model down, and repeats its reason if none is left', () => {
  const curve = Curve.parse('x^4 + y^4 = 2');
  const unless = (isRefused: (reduction: GoodReduction) => boolean) => ({
    accept(reduction: GoodReduction): void {
      if (isRefused(reduction)) throw new MathError('BAD_REDUCTION', 'Not this one.');
    },
  });
  const totallyRamified = unless(({ badDisks }) => badDisks.some((disk) => disk.ramificationIndex === 4));
  expect(GoodModel.find(curve, 7, totallyRamified).isIdentity).toBe(false);
  const atSeven = unless(({ p }) => p === 7n);
  expect(() => GoodModel.find(curve, 7, atSeven)).toThrow(/^Not this one\..* 3, 5, 11\./);
});

it('gives an inexact point the digits that survive the change, or refuses it', () => {
  const model = find('y^2 = x^5 + 7^10', 7);
  expect(String(model.localize(model.curve.point('O(7^6), 7^5 + O(7^9)'), 10).v)).toBe('O(7^4)');
  expect(() => model.localize(model.curve.point('O(7), O(7)'), 10)).toThrow(
    expect.objectContaining({ code: 'INSUFFICIENT_PRECISION' }),
  );
});

it('sees at once that a curve whose reduction is inseparable over a line has no good plane model', () => {
  const { polynomial } = Curve.parse('y^7 = (x^3 - 2*x^2 - x + 1)*(x^3 - x^2 - 2*x + 1)^6');
  expect([genusBound(polynomial, 7n), genusBound(polynomial, 5n)]).toEqual([0, 57]);
});

it('refuses a truly bad prime, and lists the good ones', () => {
  expect(() => find('y^2 = 7*(x^5 - x + 1)', 7)).toThrow(/This model has bad reduction at 7.* 3, 5, 11\./);
  expect(() => find('x^2 = y^6', 7)).toThrow(expect.objectContaining({ code: 'REDUCIBLE_CURVE' }));
  expect(goodPrimes(Curve.parse('y^2 = x^3 - 432*x + 8208'), 5)).toEqual([2n, 3n, 5n, 7n, 13n]);
  expect(goodPrimes(Curve.parse('y^2 = x^5 - x + 1'), 2, 17)).toEqual([17n, 23n]);
});
