import { persist, powerTable, ResidueMatrix, Series, scope, stack } from 'poly-series/internal';
import type { Setting } from './setting.js';

/** A product by a short polynomial costs about as much as this many additions, for each limb of a coefficient. */
const ADDITIONS_PER_LIMB = 16;

/** Row l holds the coefficients of (y - a)^l, for l < count. */
export function shiftMatrix(setting: Setting, a: bigint, count: number): ResidueMatrix {
  const { integers } = setting;
  return setting.table(`shift ${a} ${count}`, () =>
    scope(() => persist(stack(integers, powerTable(Series.of(integers, [-a, 1n]), count), 0, count))),
  );
}

/** Row count - 1 - s holds the coefficients of (a + z)^(ps), for s < count. */
export function frobeniusPowerMatrix(setting: Setting, a: bigint, count: number): ResidueMatrix {
  const { integers } = setting;
  const p = Number(integers.base.p);
  const width = p * (count - 1) + 1;
  const byProducts = (): ResidueMatrix =>
    stack(integers, powerTable(Series.of(integers, [a, 1n]).pow(p), count).reverse(), 0, width).slice(0, width);
  const byPascal = (): ResidueMatrix => {
    const table = ResidueMatrix.zeros(integers.base, count, width);
    const [row, previous] = [0, 1].map(() => ResidueMatrix.zeros(integers.base, 1, width).copyColumns(integers.one, 0));
    for (let m = 0; m < width; m++) {
      if (m > 0) row.accumulate(previous.copyColumns(row, 0, 0, m).slice(0, m), 1);
      if (m % p === 0) table.window(count - 1 - m / p, 1, 0, width).copyColumns(row, 0, 0, m + 1);
    }
    return table;
  };
  const build = a === 1n && p <= ADDITIONS_PER_LIMB * (integers.base.limbs - 1) ? byPascal : byProducts;
  return setting.table(`binomials ${a} ${count}`, () => scope(() => persist(build())));
}
