// Answers that were computed elsewhere. Each line of a fixture names its source.
import { PadicField, Rational } from 'padic-numbers';
import { describe, expect, it } from 'vitest';
import { coleman, fixture } from './command.js';

const flag = (name: string, values: unknown): string[] => [values ?? []].flat().flatMap((value) => [name, `${value}`]);

function answer(...args: string[]) {
  const { status, stdout, stderr } = coleman([...args, '--json']);
  expect([status, stderr], stdout).toEqual([0, '']);
  return JSON.parse(stdout);
}

describe('integrate', () => {
  it.each([...fixture('integrals'), ...fixture('spellings')])('$id', (c) => {
    const path = [...flag('--from', c.from), ...flag('--to', c.to), ...flag('--divisor', c.divisor)];
    const { integrals } = answer(
      'integrate',
      c.curve,
      '-p',
      `${c.p}`,
      '-N',
      `${c.precision}`,
      ...flag('--form', c.forms),
      ...path,
    );
    const reduced = (value: string): string => `${PadicField.Qp(c.p).from(Rational.from(value), c.precision).lift()}`;
    expect(integrals).toEqual(c.integrals.map((value: string) => ({ value: reduced(value), precision: c.precision })));
  });
});

describe('zeta', () => {
  it.each(fixture('zeta'))('$id', (c) =>
    expect(answer('zeta', c.curve, '-p', `${c.p}`).lPolynomial).toEqual(c.lPolynomial),
  );
});

describe('curve', () => {
  it.each(fixture('genus'))('$id', (c) => {
    const { genus, forms } = answer('curve', c.curve);
    expect([genus, forms.length]).toEqual([c.genus, c.genus]);
  });
});

describe('chabauty', () => {
  it.each(fixture('rational-points'))('$id', (c) => {
    const { verdict, rationalPoints } = answer('chabauty', c.curve, '--rank', `${c.rank}`, '-p', `${c.p}`);
    expect(verdict).not.toBe('inapplicable');
    expect(rationalPoints).toHaveLength(c.rationalPointCount);
  });
});

describe('refusals', () => {
  it.each(fixture('refusals'))('$id', (c) => {
    const { status, stdout, stderr } = coleman([...c.args, '--json']);
    expect([JSON.parse(stdout).error.code, status, stderr]).toEqual([c.error, c.status, '']);
  });
});
