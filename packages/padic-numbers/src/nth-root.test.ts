import { describe, expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { errorWith, expectRefines, FIELDS, Sampler } from '../test/samples.js';
import { Padic, PadicField, PrecisionError } from './index.js';

describe.each(FIELDS)('in %s', (field) => {
  it('a power has a root, whose digits survive more precision', () => {
    const sampler = new Sampler(field, 13);
    for (const n of [1, 2, 3, 4, 6, 7, 9, 35]) {
      const fine = sampler.number(sampler.between(-2, 2), 60).pow(n);
      const coarse = fine.withCap(fine.order + 25);
      expectRefines(fine.nthRoot(n), coarse.nthRoot(n), `n = ${n}`);
      expectRefines(coarse.nthRoot(n).pow(n), coarse, `n = ${n}`);
    }
  });

  it('the Teichmüller lift is fixed by the q-th power', () => {
    const x = new Sampler(field, 14).number(0, 1);
    const lift = x.teichmuller(9);
    expectRefines(lift, x);
    expect(
      lift
        .pow(field.p ** BigInt(field.residueDegree))
        .truncate(9)
        .isIdenticalTo(lift),
    ).toBe(true);
  });
});

it('roots exist when PARI finds one, and match it up to a root of unity', () => {
  const cases = [2, 3, 5, 13].flatMap((p) => {
    const sampler = new Sampler(PadicField.Qp(p), p);
    return Array.from({ length: 200 }, () => {
      const n = sampler.between(2, 6);
      const order = n * sampler.between(-1, 1);
      return { n, x: sampler.number(order, order + 12) };
    });
  });
  const answers = gp(cases.map(({ x, n }) => (n === 2 ? `sqrt(${x})` : `sqrtn(${x}, ${n})`)));
  for (const [k, { x, n }] of cases.entries()) {
    if (n === 2) expect(x.isSquare()).toBe(answers[k] !== 'error');
    if (answers[k] === 'error') expect(() => x.nthRoot(n), `${x}, ${n}`).toThrow(errorWith('INVALID_ARGUMENT'));
    else {
      const [ours, theirs] = [x.nthRoot(n), Padic.parse(answers[k])];
      expect(ours.precision, `${x}, ${n}`).toBe(theirs.precision);
      expect(ours.div(theirs).pow(n).agreesWith(1)).toBe(true);
      if (n === 2 && x.field.p > 2n) expect(ours.agreesWith(theirs)).toBe(true);
    }
  }
});

it("Teichmüller lifts are PARI's", () => {
  const units = [3, 5, 101].flatMap((p) => [1, 2, p - 1].map((a) => PadicField.Qp(p).from(a, 9)));
  expect(units.map((x) => x.teichmuller().toString('pari'))).toEqual(gp(units.map((x) => `teichmuller(${x})`)));
});

it('says when the digits cannot tell', () => {
  expect(() => PadicField.Qp(2).from(1, 2).sqrt()).toThrow(PrecisionError);
  expect(() => PadicField.Qp(5).from(1, 1).nthRoot(5)).toThrow(PrecisionError);
  expect(`${PadicField.Qp(5).bigO(5).sqrt()}`).toBe('O(5^3)');
  expect([17, 5, 2].map((a) => PadicField.Qp(2).from(a).isSquare())).toEqual([true, false, false]);
});

it('takes roots of huge index', () => {
  const p = 2n ** 61n - 1n;
  const x = PadicField.Qp(p).from(3, 4);
  for (const n of [p, 10n ** 20n]) expectRefines(x.pow(n).nthRoot(n).pow(n), x.pow(n));
});
