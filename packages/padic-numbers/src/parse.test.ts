import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { errorWith, FIELDS, Sampler } from '../test/samples.js';
import { MathError, Padic, PadicField } from './index.js';

const Q7 = PadicField.Qp(7);

describe.each(FIELDS)('in %s', (field) => {
  it.each(['compact', 'sage', 'pari', 'latex'] as const)('the %s style reads back', (style) => {
    const sampler = new Sampler(field, 17);
    for (const x of [field.zero(), field.from('-2/3'), ...Array.from({ length: 25 }, () => sampler.any())])
      expect(field.from(x.toString(style)).isIdenticalTo(x), x.toString(style)).toBe(true);
  });
});

it('prints as SageMath does', () => {
  const x = Q7.from('-48/7', 2);
  expect(x.toString('sage')).toBe('7^-1 + 6*7 + O(7^2)');
  expect(x.toString('latex')).toBe('7^{-1} + 6 \\cdot 7 + O(7^{2})');
  expect(x.digits()).toEqual([1n, 0n, 6n]);
  expect(Q7.unramified(2).from('1 + 8*a + 98', 3).toString('sage')).toBe('(a + 1) + a*7 + 2*7^2 + O(7^3)');
  expect(Q7.eisenstein([7, 0, 1]).from('7 + a', 3).toString('sage')).toBe('a + 6*a^2 + a^4 + O(a^6)');
});

it('reads, computes and prints to the letter what SageMath printed', () => {
  const lines = readFileSync(new URL('../test/sage.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  for (const { p, kind, polynomial, ...sage } of lines.map((line) => JSON.parse(line))) {
    const Qp = PadicField.Qp(p);
    const field = kind === 'base' ? Qp : Qp[kind as 'unramified' | 'eisenstein'](polynomial);
    const [x, y] = [field.from(sage.x), field.from(sage.y)];
    const ours = [x, x.add(y), x.mul(y), y.isZero() ? null : x.div(y)].map((z) => z?.toString('sage') ?? null);
    expect([...ours, x.toString('latex')]).toEqual([sage.x, sage.sum, sage.product, sage.quotient, sage.latex]);
  }
});

it('reads other spellings', () => {
  for (const text of ['1/7 - 1 + O(49)', '7**-1 + -1 + O( 7**2 )', '$7^{-1} − 1 + O(7^{2})$', 'O(7^2) - 6*7^(-1)'])
    expect(`${Q7.from(text)}`).toBe('337*7^-1 + O(7^2)');
});

it('points at what it cannot read', () => {
  expect(() => Q7.from('1 + x')).toThrow(/column 5/);
  for (const text of ['', '1 +', '1 2', '1.5', '1 + O(5)', 'O(7^(1/2))', '7^(1/2)', 'a', '(1', '2^3^4'])
    expect(() => Q7.from(text), text).toThrow(errorWith('PARSE_ERROR'));
  expect(() => Padic.parse('12')).toThrow(errorWith('PARSE_ERROR'));
});

it('gives a value or a typed error on any text', () => {
  const field = Q7.unramified(2).eisenstein([7, 0, 1]);
  const sampler = new Sampler(field, 18);
  const pieces = [...'0127+-*/^()au O{}é', 'O(7^3)', 'O(a^2)', '^-', '\\frac', '99999999999'];
  let values = 0;
  for (let trial = 0; trial < 20_000; trial++) {
    const text = Array.from(
      { length: sampler.between(1, 7) },
      () => pieces[sampler.between(0, pieces.length - 1)],
    ).join('');
    try {
      field.from(text, 5);
      values += 1;
    } catch (error) {
      expect(error instanceof MathError && error.code !== 'INTERNAL', `${text}: ${error}`).toBe(true);
    }
  }
  expect(values).toBeGreaterThan(500);
});
