import { PadicField } from 'padic-numbers';
import { seededRandom } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { ExtensionField, matrices, PolynomialRing, primeField } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { runGp } from '../../../../test/tools.js';
import { Curve } from '../curve/curve.js';
import { GoodReduction } from './good-reduction.js';
import type { ResidueDisk } from './residue-disk.js';

const reduce = (equation: string, p: number): GoodReduction => GoodReduction.of(Curve.parse(equation), p);

/** Checks a disk against the definitions: b obeys the table, and the plane passes through it smoothly. */
function checkDisk(disk: ResidueDisk): void {
  const { curve, p } = disk.reduction;
  const ring = new PolynomialRing(primeField(p));
  const field = new ExtensionField(ring.field, ring.fromIntegers(disk.modulus));
  const [v, w, ...b] = [disk.v, disk.w, ...disk.b].map((c) => ring.fromIntegers(c));
  const atV = (row: QPoly[]) => row.map((c) => field.evaluate(ring.fromIntegers(c.reduce(p)), v));
  const table = curve.multiplicationTable(disk.chart);
  expect(table.map((rows) => rows.map((row) => matrices.dot(field, atV(row), b)))).toEqual(
    b.map((bi) => b.map((bj) => field.mul(bi, bj))),
  );
  expect(matrices.dot(field, atV(disk.plane.w), b)).toEqual(w);
  const inW = new PolynomialRing(field);
  const chi = disk.plane.characteristicPolynomial;
  expect(inW.evaluate(atV(chi), w)).toEqual([]);
  const [chiV, chiW] = [atV(chi.map((c) => c.derivative())), inW.derivative(atV(chi))].map((f) => inW.evaluate(f, w));
  expect(chiW.length === 0).toBe(disk.ramificationIndex > 1);
  expect(chiV.length + chiW.length).toBeGreaterThan(0);
}

const X0_44 = 'y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2)';
/** y = sqrt(x^3 + x + 1) + sqrt(x^2 + 2): b_1 lies in a subfield, so its plane is singular everywhere. */
const BIQUADRATIC = '(y^2 - (x^3 + x + 1) - (x^2 + 2))^2 = 4*(x^3 + x + 1)*(x^2 + 2)';

describe.each([
  ['y^2 = x^5 - x + 1', 7],
  ['y^2 = 7*x^6 + x^5 + 1', 7],
  ['y^2 + y = x^5', 2],
  ['y^3 - y = x^4 + x^2', 3],
  ['y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x', 7],
  ['x^3*y + y^3 + x = 0', 2],
  ['y^4 = x^2*(x^2 + 1)^3*(x - 1)', 3],
  [X0_44, 5],
  [X0_44, 7],
  [BIQUADRATIC, 5],
  ['y = x^2', 3],
])('%s modulo %i', (equation, p) => {
  const reduction = reduce(equation, p);
  const { curve, badDisks } = reduction;
  // x^(p^2) − x, whose zeros are the points of degree 1 and 2.
  const small = QPoly.monomial(p * p).sub(QPoly.X).numerators;
  const disks = [...reduction.disksAbove('finite', small), ...reduction.disksAbove('infinite', [0n, 1n])];

  it('has disks that satisfy their definition', () => {
    for (const disk of [...badDisks, ...disks]) checkDisk(disk);
    expect(new Set(disks.map(String)).size).toBe(disks.length);
  });

  it('has fibres of degree d, and as many points as disks', () => {
    const total = (list: ResidueDisk[], weight: (disk: ResidueDisk) => number): number =>
      list.reduce((sum, disk) => sum + disk.degree * weight(disk), 0);
    expect(total(disks, (disk) => disk.ramificationIndex)).toBe((p * p + 1) * curve.degree);
    expect(BigInt(total(disks, (disk) => Number(disk.degree <= 2)))).toBe(reduction.countPoints(2));
    expect(BigInt(reduction.rationalDisks().length)).toBe(reduction.countPoints(1));
    const different = total(badDisks, (disk) => disk.ramificationIndex - 1);
    const isTame = badDisks.every((disk) => disk.ramificationIndex % p !== 0);
    expect(Math.sign(2 * (curve.genus + curve.degree - 1) - different)).toBe(isTame ? 0 : 1);
  });

  it('finds each disk again from a point over a larger field', () => {
    const field = PadicField.Qp(p).unramified(4);
    for (const disk of disks.filter(({ degree }) => 4 % degree === 0).slice(-12)) {
      for (const u of field.roots(disk.modulus, 1)) {
        const at = (c: bigint[]) => c.reduceRight((sum, a) => sum.mul(u).add(a), field.bigO(1)).truncate(1);
        const { disk: found, generator } = reduction.locate({ chart: disk.chart, v: at(disk.v), b: disk.b.map(at) });
        expect(found).toBe(disk);
        expect(generator).toEqual(u.residue());
      }
    }
  });
});

it('agrees with PARI on which hyperelliptic models are good, and on their points', () => {
  const source = seededRandom(7);
  const random = (degree: number): QPoly =>
    QPoly.from([...Array.from({ length: degree }, () => Math.floor(source() * 7) - 3), 1]);
  const cases = Array.from({ length: 120 }, (_, i) => ({
    f: random(5 + (i % 2)),
    h: random(i % 4),
    p: [2, 3, 5][i % 3],
  }));
  const script = cases.map(
    ({ f, h, p }) =>
      `c = [${f}, ${h}]; print(if(hyperelldisc(c) % ${p}, ` +
      `${p}^2 + 1 - polsym(hyperellcharpoly(c * Mod(1, ${p})), 2)[3], "bad"))\n`,
  );
  const expected = runGp(script.join('')).split('\n');
  const found = cases.map(({ f, h, p }) => {
    const verdict = GoodReduction.attempt(Curve.fromPolynomial([f.neg(), h, QPoly.ONE]), p);
    return typeof verdict === 'string' ? 'bad' : String(verdict.countPoints(2));
  });
  expect(found).toEqual(expected);
});

it('counts the points of X_0(44) as its newforms do', () => {
  // J_0(44) is isogenous to 11a^3 × 44a, whose traces are −2 and 2 at 7, and 1 and −3 at 5.
  expect(reduce(X0_44, 7).countPoints(1)).toBe(8n - (3n * -2n + 2n));
  expect(reduce(X0_44, 5).countPoints(1)).toBe(6n - (3n * 1n - 3n));
});

it('works at a prime beyond machine words', () => {
  const { badDisks } = GoodReduction.of(Curve.parse('y^3 = x^4 + x + 1'), 2n ** 89n - 1n);
  badDisks.forEach(checkDisk);
  expect(badDisks.reduce((sum, disk) => sum + disk.degree, 0)).toBe(5);
});

it.each([
  ['y^2 = x^5 - x + 1', 19, /This model .* singular above x = 6\..* 13, 17, 23\./],
  ['y^2 = 7*x^6 + x^4 + 1', 7, /singular above x = inf/],
  ['y^2 = x*(x^2 + 1)^2 + 7', 7, /singular above the roots of x\^2 \+ 1/],
  ['y^2 = x^3 + x + 1', 2, /not separable/],
  ['5*y^4 + x*y^3 + x^3 + y', 5, /multiplication table/],
  [X0_44, 11, /bad reduction at 11/],
])('says why %s is bad at %i', (equation, p, message) => {
  expect(() => reduce(equation, p)).toThrow(message);
  expect(() => reduce(equation, p)).toThrow(expect.objectContaining({ code: 'BAD_REDUCTION' }));
});

it('refuses a composite p, and fields too large to go through', () => {
  expect(() => reduce('y^2 = x^3 + 1', 9)).toThrow(expect.objectContaining({ code: 'NOT_PRIME' }));
  const reduction = reduce('y^2 = x^3 + 1', 7);
  expect(() => reduction.countPoints(1e9)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  expect(() => reduction.countPoints(0)).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
});
