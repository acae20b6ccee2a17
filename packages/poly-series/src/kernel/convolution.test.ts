import fc from 'fast-check';
import { mod } from 'padic-numbers/internal';
import { expect, test } from 'vitest';
import {
  plainElementProduct,
  plainMatrixProduct,
  plainSeriesProduct,
  residues,
  table,
} from '../../test/plain-series.js';
import { UnramifiedRing } from '../series/unramified-ring.js';
import { scope } from './arena.js';
import { productByHalves, schoolbookProduct, transformProduct } from './convolution.js';
import { ResidueMatrix } from './residue-matrix.js';
import { ResidueRing } from './residue-ring.js';
import { primeCount } from './transform-primes.js';

const primes = fc.constantFrom(2n, 3n, 7n, 101n, 1009n, 536870909n, 2n ** 61n - 1n);
const digits = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(29, 30, 58, 70));
const size = (max) => fc.integer({ min: 1, max });
const run = (numRuns) => ({ seed: 2026, numRuns });

function checkProducts(p, n, degree, aLength, bLength, seed) {
  const m = p ** BigInt(n);
  const next = residues(seed, m);
  const h = [...table(1, degree, next)[0], 1n];
  const [a, b] = [table(aLength, degree, next), table(bLength, degree, next)];
  const wanted = plainSeriesProduct(a, b, h, m);
  scope(() => {
    const ring = new UnramifiedRing(p, n, h);
    const [x, y] = [ring.columns(a), ring.columns(b)];
    const terms = (matrix) => matrix.transpose().toRows();
    const count = primeCount(ring.base, aLength * degree);
    expect(terms(transformProduct(x, y, ring.reduction, wanted.length, count))).toEqual(wanted);
    const [from, to] = [seed % bLength, Math.max(aLength, bLength)];
    expect(terms(transformProduct(x, y, ring.reduction, to, count, from))).toEqual(wanted.slice(from, to));
    expect(terms(schoolbookProduct(x, y, ring.reduction, wanted.length, false))).toEqual(wanted);
    if (bLength > 1) expect(terms(productByHalves(x, y, ring.reduction, wanted.length))).toEqual(wanted);
    expect(terms(ring.multiply(x, y, bLength))).toEqual(wanted.slice(0, bLength));
    expect(terms(transformProduct(x, x, ring.reduction, 2 * aLength - 1, count))).toEqual(
      plainSeriesProduct(a, a, h, m),
    );
    expect(terms(ring.multiplyTermwise(x, x))).toEqual(a.map((c) => plainElementProduct(c, c, h, m)));
  });
}

test('every product of series agrees with the bigint one', () => {
  fc.assert(fc.property(primes, digits, size(5), size(24), size(40), fc.nat(), checkProducts), run(120));
});

test('transforms of every truncation agree with it, past the cache size too', () => {
  fc.assert(fc.property(primes, size(3), size(2), size(6), size(9000), fc.nat(), checkProducts), run(25));
});

test('long sums and large degrees do not overflow', () => {
  checkProducts(7n, 10, 70, 3, 5, 4);
  checkProducts(536870909n, 1, 1, 300, 300, 8);
  checkProducts(3n, 3000, 2, 3, 4, 12);
});

test('a modulus too large for the transform primes still multiplies', () => {
  const ring = new UnramifiedRing(3n, 10_000);
  const next = residues(1, ring.base.modulus);
  const a = table(3, 1, next);
  expect(primeCount(ring.base, 3)).toBe(Infinity);
  expect(scope(() => ring.multiply(ring.columns(a), ring.columns(a)).transpose().toRows())).toEqual(
    plainSeriesProduct(a, a, [0n, 1n], ring.base.modulus),
  );
});

test('matrix arithmetic agrees with the bigint one', () => {
  const property = fc.property(
    primes,
    digits,
    size(6),
    size(70),
    size(9),
    fc.nat(),
    (p, n, rows, inner, columns, seed) => {
      const ring = ResidueRing.of(p, n);
      const m = ring.modulus;
      const next = residues(seed, m);
      const [a, b, c] = [table(rows, inner, next), table(inner, columns, next), table(rows, inner, next)];
      const entrywise = (f) => a.map((row, i) => row.map((entry, j) => mod(f(entry, i, j), m)));
      scope(() => {
        const load = (entries) => ResidueMatrix.fromRows(ring, entries);
        expect(load(a).mul(load(b)).toRows()).toEqual(plainMatrixProduct(a, b, m));
        expect(load(a).mulTransposed(load(b).transpose()).toRows()).toEqual(plainMatrixProduct(a, b, m));
        expect(load(a).accumulate(load(c)).toRows()).toEqual(entrywise((x, i, j) => x + c[i][j]));
        expect(load(a).accumulate(load(c), 0, true).toRows()).toEqual(entrywise((x, i, j) => x - c[i][j]));
        expect(load(a).scaleColumns(load(c)).toRows()).toEqual(entrywise((x, _, j) => x * c[0][j]));
        const quotients = load(entrywise((x) => x * p))
          .divideByP()
          .toRows();
        expect(quotients.map((row) => row.map((x) => x % (m / p)))).toEqual(entrywise((x) => x % (m / p)));
      });
    },
  );
  fc.assert(property, run(100));
});
