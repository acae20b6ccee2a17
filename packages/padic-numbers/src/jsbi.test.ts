import JSBI from 'jsbi';
import { expect, it } from 'vitest';
import { errorWith } from '../test/samples.js';
import { fromJSBI, rationalFromJSBI, rationalToJSBI, toJSBI } from './jsbi.js';

it('converts integers both ways', () => {
  for (const n of [0n, 1n, -1n, 2n ** 30n, -(7n ** 200n)]) {
    expect(JSBI.equal(toJSBI(n), JSBI.BigInt(`${n}`))).toBe(true);
    expect(fromJSBI(JSBI.BigInt(`${n}`))).toBe(n);
  }
});

it('converts rationals both ways', () => {
  const { numerator, denominator } = rationalToJSBI(rationalFromJSBI(JSBI.BigInt(6), JSBI.BigInt(-4)));
  expect(`${numerator}/${denominator}`).toBe('-3/2');
});

it('refuses other values', () => {
  for (const value of [null, '12', [12], 12])
    expect(() => fromJSBI(value as never)).toThrow(errorWith('INVALID_ARGUMENT'));
});
