import { valuation } from 'padic-numbers/internal';
import { expect, test } from 'vitest';
import { tinyIntegralLoss, tinyIntegralTermCount } from './tiny-integrals.js';

const exponents = Array.from({ length: 3000 }, (_, k) => k + 1);
const settings = [2n, 3n, 7n].flatMap((p) => [1, 2, 3, 10, 50].map((e) => [p, e]));

test.each(settings)('the bounds hold term by term at p = %s, ord t = 1/%i', (p, e) => {
  const lost = exponents.map((k) => valuation(BigInt(k), p));
  for (const digits of [1, 2, 9, 30]) {
    const lastThatCounts = exponents.findLastIndex((k, i) => k < e * (digits + lost[i])) + 1;
    expect(tinyIntegralTermCount(p, 1 / e, digits)).toBeGreaterThanOrEqual(lastThatCounts);
  }
  expect(tinyIntegralLoss(p, 1 / e)).toBe(Math.ceil(Math.max(...exponents.map((k, i) => lost[i] - (k - 1) / e))));
});
