import { expect, it } from 'vitest';
import { errorWith, FIELDS, Sampler } from '../test/samples.js';
import { Padic, PadicField, PadicMatrix } from './index.js';

const stored = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

it.each(FIELDS)('numbers and matrices of %s survive JSON', (field) => {
  const sampler = new Sampler(field, 19);
  const numbers = [field.zero(), field.from('-2/3'), ...Array.from({ length: 30 }, () => sampler.any())];
  for (const x of numbers) expect(Padic.fromJSON(stored(x)).isIdenticalTo(x), JSON.stringify(x)).toBe(true);
  const matrix = PadicMatrix.fromRows([numbers.slice(0, 4), numbers.slice(4, 8)]);
  expect(`${PadicMatrix.fromJSON(stored(matrix))}`).toBe(`${matrix}`);
});

it('keeps the stored format', () => {
  const Q7 = PadicField.Qp(7);
  expect(JSON.stringify(Q7.from('522602368/7', 10))).toBe('{"value":"522602368/7","precision":10,"p":"7"}');
  expect(stored(Q7.unramified(2).eisenstein([-7, 0, 1]).from('u/7 + 3*a', 2.5))).toEqual({
    value: '1/7*u + 3*a',
    precision: 2.5,
    p: '7',
    unramified: ['1', '0', '1'],
    eisenstein: [
      ['-7', '0'],
      ['0', '0'],
      ['1', '0'],
    ],
  });
});

it('refuses damaged data', () => {
  const good = { value: '1', precision: 3, p: '7' };
  const changes = [{ value: 1 }, { p: undefined }, { precision: undefined }, { precision: 2.5 }, { eisenstein: [7] }];
  for (const data of [null, '1', ...changes.map((change) => ({ ...good, ...change }))])
    expect(() => Padic.fromJSON(data)).toThrow(errorWith('PARSE_ERROR'));
});
