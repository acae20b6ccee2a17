import { seededRandom } from 'padic-numbers/internal';
import { expect, it } from 'vitest';
import { runGp } from '../../../../test/tools.js';
import { QPoly } from '../rational/qpoly.js';
import { factorOverQ, rationalRoots } from './factor-over-q.js';

const source = seededRandom(5);
const below = (n: number): number => Math.floor(source() * n);
const randomPolynomial = (size: number): QPoly =>
  QPoly.from([...Array.from({ length: 1 + below(5) }, () => below(2 * size) - size), 1 + below(size)]);

const samples = [
  QPoly.monomial(60).sub(QPoly.ONE),
  QPoly.from([576, 0, -960, 0, 352, 0, -40, 0, 1]),
  ...Array.from({ length: 60 }, (_, i) =>
    Array.from({ length: 1 + below(5) }, () => randomPolynomial(i % 2 ? 3 : 10 ** 9).pow(1 + below(2)))
      .reduce((a, b) => a.mul(b))
      .scale('3/7'),
  ),
];

it('finds as many factors as PARI, and they multiply back', () => {
  const input = samples.map((f) => `print(#factor(${f})~)\n`).join('');
  const counts = runGp(input).split('\n').map(Number);
  samples.forEach((f, i) => {
    const factors = factorOverQ(f);
    expect(factors.length, String(f)).toBe(counts[i]);
    expect(factors.reduce((g, { factor, multiplicity }) => g.mul(factor.pow(multiplicity)), QPoly.ONE)).toEqual(
      f.monic(),
    );
  });
});

it('finds the roots of the linear factors', () => {
  for (const f of samples) {
    const linear = factorOverQ(f).filter(({ factor }) => factor.degree === 1);
    expect(rationalRoots(f)).toEqual(linear.map(({ factor }) => factor.coefficient(0).neg()).reverse());
  }
});

it('gives nothing for a constant, and refuses zero', () => {
  expect(factorOverQ(QPoly.from([5]))).toEqual([]);
  expect(rationalRoots(QPoly.from([5]))).toEqual([]);
  expect(() => factorOverQ(QPoly.ZERO)).toThrow('zero polynomial');
});
