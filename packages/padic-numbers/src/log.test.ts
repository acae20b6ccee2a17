import { describe, expect, it } from 'vitest';
import { errorWith, expectRefines, FIELDS, Sampler } from '../test/samples.js';
import { PadicField, PrecisionError } from './index.js';

describe.each(FIELDS)('in %s', (field) => {
  const sampler = new Sampler(field, 12);

  it('log turns products into sums on every branch, and kills roots of unity', () => {
    const [x, y] = [sampler.number(-1, 30), sampler.number(2, 30)];
    for (const branch of [0, '1/3'])
      expect(
        x
          .mul(y)
          .log(branch)
          .agreesWith(x.log(branch).add(y.log(branch))),
      ).toBe(true);
    expect(field.from(field.p, 9).log(5).agreesWith(5)).toBe(true);
    expect(
      field
        .fromUnramified([field.p - 1n, 1n], 9)
        .teichmuller()
        .log().valuation,
    ).toBe(9);
  });

  it('exp is its series, and log undoes it', () => {
    const x = sampler.number(Math.floor(field.ramificationIndex / Number(field.p - 1n)) + 1, 14);
    let [sum, term] = [field.one(), field.one()];
    for (let k = 1; k < 60; k++) {
      term = term.mul(x).div(k);
      sum = sum.add(term);
    }
    expectRefines(x.exp(), sum);
    expect(x.exp().log().isIdenticalTo(x)).toBe(true);
  });
});

it('refuses arguments outside the domain', () => {
  const Q2 = PadicField.Qp(2);
  expect(() => Q2.from(2, 9).exp()).toThrow(errorWith('INVALID_ARGUMENT'));
  expect(() => Q2.bigO(1).exp()).toThrow(PrecisionError);
  expect(() => Q2.zero().log()).toThrow(errorWith('INVALID_ARGUMENT'));
  expect(() => Q2.bigO(9).log()).toThrow(PrecisionError);
  expect(`${Q2.from(-8).log(2)}`).toBe('6');
});
