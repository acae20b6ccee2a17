import { expect, it } from 'vitest';
import { convolveKronecker, convolveSchoolbook } from './convolution.js';
import { randomBelow, seededRandom } from './random.js';

it('Kronecker substitution is the schoolbook product, also when every slot is full', () => {
  const random = seededRandom(20);
  for (let length = 1; length < 40; length++) {
    const bound = 1n << BigInt(3 * length);
    const a = Array.from({ length }, () => randomBelow(random, bound));
    const full = new Array<bigint>(41 - length).fill(bound - 1n);
    for (const [x, y] of [
      [a, full],
      [a, a],
      [full, full],
    ])
      expect(convolveKronecker(x, y)).toEqual(convolveSchoolbook(x, y));
  }
});
