import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainSeriesProduct, residues, table } from '../../test/plain-series.js';
import { scope } from '../kernel/arena.js';
import { residuePairing } from './families.js';
import { constantInverseRoot, extendInverseRoot, geometricSeries, inverse, quotients } from './newton.js';
import { PolynomialMatrix } from './polynomial-matrix.js';
import { Series } from './series.js';
import { UnramifiedRing } from './unramified-ring.js';

const fields = fc.constantFrom(
  [2n, [0n, 1n]],
  [2n, [1n, 1n, 0n, 1n]],
  [7n, [0n, 1n]],
  [7n, [1n, 0n, 1n]],
  [5n, [4n, 4n, 0n, 0n, 0n, 1n]],
  [1009n, [998n, 0n, 1n]],
);

function forRings(law) {
  const property = fc.property(fields, fc.integer({ min: 1, max: 14 }), fc.nat(), ([p, h], n, seed) => {
    const ring = new UnramifiedRing(p, n, h);
    const next = residues(seed, ring.base.modulus);
    const random = (length, start = 0) => Series.of(ring, table(length, ring.degree, next), start);
    scope(() => law({ ring, p, random, one: Series.of(ring, [1n]) }));
  });
  fc.assert(property, { seed: 2026, numRuns: 60 });
}

const expectEqual = (a, b, precision) => expect(a.sub(b).start).toBeGreaterThanOrEqual(precision);

test('reading past the precision is an error', () =>
  forRings(({ random, one }) => {
    const f = one.shift(-2).add(random(5, -1)).truncate(3);
    expect(f.mul(f).precision).toBe(1);
    expect(() => f.mul(f).coefficient(1)).toThrow(/within its precision/);
  }));

test('products by a constant, by c (1 + t) and by any other line are the plain ones', () =>
  forRings(({ ring, random, one }) => {
    const terms = (f, length) => f.window(0, length).transpose().toRows();
    const [c, f] = [random(1), random(30)];
    for (const line of [c, c.mul(one.add(one.shift(1))), random(2)]) {
      const plain = plainSeriesProduct(terms(line, 2), terms(f, 30), ring.modulus, ring.base.modulus);
      for (const limit of [25, 30, 31]) expect(terms(line.mul(f, limit), limit)).toEqual(plain.slice(0, limit));
    }
  }));

test('the inverse on the annulus is right as far as it claims, whatever the unknown terms are', () =>
  forRings(({ p, random, one }) => {
    const f = random(3).scale(p).add(one.shift(3)).add(random(90, 4));
    const long = inverse(f, 100);
    expectEqual(long.mul(f), one, 100);
    const short = inverse(f.truncate(60), 100);
    expect(short.precision).toBeGreaterThan(0);
    expectEqual(short, long, short.precision);
  }));

test('the tail of a product, and quotients by a line', () =>
  forRings(({ p, random, one }) => {
    const [a, b] = [random(150, -170), random(121, 3)];
    for (const from of [-200, -166, -40, -1, 101, 102, 103]) {
      for (const limit of [0, Infinity]) {
        const [tail, all] = [a.mulTail(b, from, limit), a.mul(b, limit)];
        expect(tail.precision).toBe(all.precision);
        expectEqual(tail, all.tail(from), limit);
      }
    }
    const unit = one.add(random(1).scale(p));
    for (const line of [unit.add(random(1, 1)), unit.shift(1).add(one.scale(p))]) {
      const results = quotients([a, b, a.truncate(-100)], line, 5);
      for (const [k, f] of [a, b, a].entries())
        expectEqual(results[k], f.mul(inverse(line, 200)), results[k].precision);
      expect(results[0].precision).toBe(5);
    }
  }));

test('inverse roots', () =>
  forRings(({ p, random, one }) => {
    const f = one.add(random(1).scale(p)).add(random(6, 1));
    const root = extendInverseRoot(f, 3, constantInverseRoot(f.term(0), 3).truncate(1), 50);
    expectEqual(root.pow(3).mul(f), one, 50);
  }));

test('σ is a ring map that lifts the p-th power, and the trace is the sum of conjugates', () =>
  forRings(({ ring, p, random, one }) => {
    const [a, b] = [random(4), random(3)];
    expectEqual(a.mul(b).frobenius(), a.frobenius().mul(b.frobenius()), Infinity);
    expect(
      a
        .pow(Number(p))
        .sub(a.frobenius().inflate(Number(p)))
        .orderModP(),
    ).toBe(Infinity);
    let conjugate = a.mul(b).term(2);
    let sum = Series.zero(ring);
    for (let i = 0; i < ring.degree; i++, conjugate = conjugate.frobenius()) sum = sum.add(conjugate);
    expectEqual(sum, one.scale(residuePairing(ring, [a.shift(-3)], [b]).get(0, 0)), Infinity);
  }));

test('substitutions and derivatives', () =>
  forRings(({ ring, random, one }) => {
    const [a, b] = [random(9, -4), random(7, 2)];
    const parts = [0, 1, 2].map((r) => a.decimate(3, r).inflate(3).shift(r));
    expectEqual(parts[0].add(parts[1]).add(parts[2]), a, Infinity);
    expectEqual(a.mul(b).reverse(), a.reverse().mul(b.reverse()), Infinity);
    expectEqual(a.mul(b).derivative(), a.derivative().mul(b).add(a.mul(b.derivative())), Infinity);
    const powers = geometricSeries(one.add(random(1).scale(ring.base.p)), -4, 20);
    expectEqual(a.mul(b).termwise(powers), a.termwise(powers).mul(b.termwise(powers)), Infinity);
    const matrix = new PolynomialMatrix(
      ring.base,
      [
        [[2n, 0n, 3n], [5n]],
        [[0n, 1n], []],
      ],
      2,
    );
    const [first, second] = matrix.apply(b, [a, one]);
    expectEqual(first, a.mul(b.pow(2).scale(3n).add(one.scale(2n))).add(one.scale(5n)), Infinity);
    expectEqual(second, a.mul(b), Infinity);
  }));
