import { describe, expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { errorWith, expectRefines, FIELDS, Sampler } from '../test/samples.js';
import { type Padic, PadicField, PrecisionError } from './index.js';

const Q7 = PadicField.Qp(7);

describe.each(FIELDS)('roots in %s', (field) => {
  it('recovers planted roots, clustered or not integral, with right digits', () => {
    const sampler = new Sampler(field, 6);
    for (let trial = 0; trial < 15; trial++) {
      const planted = [sampler.number(-2, 90), sampler.number(3, 90)];
      planted.push(planted[trial % 2].add(sampler.number(sampler.between(0, 6), 90)));
      let polynomial: Padic[] = [field.one()];
      for (const root of planted)
        polynomial = [field.zero(), ...polynomial].map((c, i) => c.sub(root.mul(polynomial[i] ?? 0)));
      const found = field.roots(
        polynomial.map((c) => c.withCap(Math.min(c.cap, 50))),
        100,
      );
      expect(found).toHaveLength(3);
      for (const root of planted) expect(found.filter((x) => x.agreesWith(root))).toHaveLength(1);
      expect(found.every((x) => x.cap >= 25)).toBe(true);
    }
  });

  it('splits its own modulus, to the precision asked', () => {
    const found = field.roots(field.residueModulus, 6);
    expect(found.map((x) => x.precision)).toEqual(new Array(field.residueDegree).fill(6));
    for (const [k, x] of field.roots(field.residueModulus, 20).entries()) expectRefines(x, found[k]);
  });
});

describe('roots', () => {
  it('are those of polrootspadic', () => {
    const sampler = new Sampler(Q7, 7);
    const cases = Array.from({ length: 200 }, (_, trial) => {
      const p = [2, 3, 5, 101][trial % 4];
      const f = Array.from(
        { length: sampler.between(2, 7) },
        () => sampler.between(1, 20) * (-p) ** sampler.between(0, 4),
      );
      return { p, f };
    });
    const answers = gp(
      cases.map(({ p, f }) => `[Str(truncate(r + O(${p}^8))) | r <- polrootspadic(Polrev([${f}]), ${p}, 40)]`),
    );
    for (const [k, { p, f }] of cases.entries()) {
      const found = PadicField.Qp(p).roots(f, 8);
      expect(found.map((x) => `${x.lift()}`).sort(), `${f} at ${p}`).toEqual(JSON.parse(answers[k]).sort());
      expect(found.every((x) => x.precision === 8)).toBe(true);
    }
  });

  it('of an exact polynomial may be repeated, or 0', () => {
    expect(Q7.roots([0, 0, 1, -2, 1], 3).map(String)).toEqual(['O(7^3)', '1 + O(7^3)']);
    expect(Q7.roots([5], 3)).toEqual([]);
  });

  it('keep the digits that inexact coefficients fix', () => {
    expect(Q7.roots([Q7.from(-2, 3), 0, 1], 10).map(String)).toEqual(['108 + O(7^3)', '235 + O(7^3)']);
    expect(Q7.roots([Q7.bigO(5), -1, 1], 10).map(String)).toEqual(['O(7^5)', '1 + O(7^5)']);
    expect(Q7.roots([Q7.bigO(5), 7], 10).map(String)).toEqual(['O(7^4)']);
  });

  it('are refused when the digits cannot decide', () => {
    expect(() => Q7.roots([Q7.from(1, 9), -2, 1], 5)).toThrow(PrecisionError);
    expect(() => Q7.roots([1, Q7.bigO(4)], 5)).toThrow(PrecisionError);
    expect(() => Q7.roots([0], 5)).toThrow(errorWith('INVALID_ARGUMENT'));
  });
});
