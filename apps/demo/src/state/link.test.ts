import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLANK, TEXT_NAMES, VIEWS } from './inputs.js';
import { jobFor } from './jobs.js';
import { fromFragment, toFragment } from './link.js';

/** Links like this one are in print. Never edit it: add another. */
const FROZEN =
  'curve=y%5E2+%3D+x%5E5+-+2%2Ax+%2B+1&p=7&N=12&from=0%2C1&to=inf&forms=dx%2Fy%0Ax%2Adx%2Fy&basis=full' +
  '&field=a%5E2-2&embedding=2&rank=1&generators=%5Bx%2Cy-1%5D%0A%281%2C0%29&points=0%2C-1&height=50&base=1%2C0' +
  '&engine=tuitman&check=1';

describe('version 1 keeps its meaning', () => {
  const shared = { curve: 'y^2 = x^5 - 2*x + 1', p: '7', precision: '12', engine: 'tuitman', check: true };
  const forms = ['dx/y', 'x*dx/y'];
  it.each([
    ['view=integrate', { command: 'integrate', from: '0,1', to: 'inf', forms, field: 'a^2-2', embedding: '2' }],
    ['divisor=(0,1)-(inf)', { command: 'integrate', divisor: '(0,1)-(inf)', forms }],
    ['view=integrate&forms=&divisor=D', { command: 'integrate', divisor: 'D', basis: 'full' }],
    ['view=frobenius', { command: 'frobenius' }],
    [
      'view=points',
      { command: 'chabauty', rank: '1', generators: ['[x,y-1]', '(1,0)'], points: ['0,-1'], height: '50' },
    ],
    ['view=torsion', { command: 'torsion', base: '1,0' }],
    ['view=torsion&class=(1,0)-(inf)', { command: 'torsion', divisor: '(1,0)-(inf)' }],
  ])('%s', (start, job) => {
    expect(jobFor(fromFragment(`#v=1&${start}&${FROZEN}`).inputs)).toEqual({ ...shared, ...job });
  });
});

it('carries any text', () => {
  const text = fc.string({ unit: 'grapheme' }).filter((value) => !value.includes('\r'));
  const texts = Object.fromEntries(TEXT_NAMES.map((name) => [name, text]));
  const inputs = fc.record({ ...texts, view: fc.constantFrom(...VIEWS), check: fc.boolean() });
  const property = fc.property(inputs, (given) => {
    const { hash } = new URL(toFragment(given), 'file:///index.html');
    expect(fromFragment(hash).inputs).toEqual(given);
  });
  fc.assert(property, { seed: 7 });
});

it('passes over names that it does not know, and broken escapes', () => {
  expect(fromFragment('#v=1&later=1&__proto__=x&curve=%E0%').inputs).toEqual({ ...BLANK, curve: '\uFFFD%' });
});

it('does not guess at another version or view', () => {
  expect(fromFragment('')).toEqual({});
  expect(fromFragment('#v=2&curve=y-x')).toEqual({ problem: expect.stringContaining('format “2”') });
  expect(fromFragment('#curve=y-x')).toEqual({ problem: expect.stringContaining('no format version') });
  expect(fromFragment('#v=1&view=heights')).toEqual({ problem: expect.stringContaining('“heights”') });
});
