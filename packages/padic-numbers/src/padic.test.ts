import { describe, expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { errorWith, expectRefines, FIELDS, Sampler } from '../test/samples.js';
import { DivisionByZeroError, MathError, Padic, PadicField, PrecisionError } from './index.js';

const Q7 = PadicField.Qp(7);

/** The result, or undefined for a typed refusal. */
function attempt(action: () => Padic): Padic | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof MathError && error.code !== 'INTERNAL') return undefined;
    throw error;
  }
}

const OPERATIONS: Record<string, (x: Padic, y: Padic) => Padic> = {
  add: (x, y) => x.add(y),
  sub: (x, y) => x.sub(y),
  mul: (x, y) => x.mul(y),
  div: (x, y) => x.div(y),
  exact: (x) => x.mul('-14/3').add('5/6'),
  pow: (x) => x.pow(12),
  negativePow: (x) => x.pow(-21),
  log: (x) => x.log(),
  branch: (x, y) => x.log(y),
  exp: (x) => x.exp(),
  teichmuller: (x) => x.teichmuller(),
};

describe.each(FIELDS)('in %s', (field) => {
  it.each(Object.entries(OPERATIONS))('more precision never changes a digit of %s', (_, operation) => {
    const sampler = new Sampler(field, 10);
    let answered = 0;
    for (let trial = 0; trial < 40; trial++) {
      const [x, y] = [sampler.any(), sampler.any()];
      const coarse = attempt(() => operation(x, y));
      if (!coarse) continue;
      answered += 1;
      expectRefines(operation(sampler.refine(x), sampler.refine(y)), coarse, `x = ${x}, y = ${y}`);
    }
    expect(answered).toBeGreaterThan(0);
  });

  it('the field laws hold', () => {
    const sampler = new Sampler(field, 11);
    for (let trial = 0; trial < 40; trial++) {
      const [x, y, z] = [0, 1, 2].map(() => sampler.refine(sampler.any()));
      expect(
        x
          .mul(y)
          .mul(z)
          .isIdenticalTo(x.mul(y.mul(z))),
      ).toBe(true);
      expect(
        x
          .add(y)
          .mul(z)
          .agreesWith(x.mul(z).add(y.mul(z))),
      ).toBe(true);
      expect(x.div(x).isIdenticalTo(field.from(1, x.relativePrecision))).toBe(true);
      expect(x.add(x.neg()).isIdenticalTo(field.bigO(x.precision))).toBe(true);
      expect(field.fromCoefficients(x.coefficients()).isIdenticalTo(x)).toBe(true);
    }
  });
});

describe('against PARI', () => {
  it('random expressions have the same value and precision', () => {
    const cases = [2, 3, 5, 101].flatMap((p) => {
      const sampler = new Sampler(PadicField.Qp(p), p);
      const expression = (depth: number): { text: string; value: () => Padic } => {
        if (depth === 0) {
          const x = sampler.any();
          return { text: `(${x})`, value: () => x };
        }
        const [a, b] = [expression(depth - 1), expression(sampler.between(0, depth - 1))];
        const [n, k] = [sampler.between(1, 12) * (sampler.between(0, 1) ? 1 : -1), sampler.between(1, 9)];
        const choices = [
          { text: `(${a.text} + ${b.text})`, value: () => a.value().add(b.value()) },
          { text: `(${a.text} - ${b.text})`, value: () => a.value().sub(b.value()) },
          { text: `(${a.text} * ${b.text})`, value: () => a.value().mul(b.value()) },
          { text: `(${a.text} / ${b.text})`, value: () => a.value().div(b.value()) },
          { text: `(${a.text} * (${n}/${k}) + ${k})`, value: () => a.value().mul(`${n}/${k}`).add(k) },
          { text: `(${a.text}^${n})`, value: () => a.value().pow(n) },
          { text: `log(${a.text})`, value: () => a.value().log() },
          // PARI takes exp of any O(p^n), even where the series may diverge. We refuse that.
          {
            text: `(z -> if(valuation(z, ${p}) * ${p - 1} > 1, exp(z), 1/0))(${a.text})`,
            value: () => a.value().exp(),
          },
        ];
        return choices[sampler.between(0, choices.length - 1)];
      };
      return Array.from({ length: 600 }, (_, trial) => expression(1 + (trial % 3)));
    });
    const answers = gp(cases.map(({ text }) => text));
    const mismatches = cases.flatMap(({ text, value }, k) => {
      const ours = attempt(value)?.toString('pari') ?? 'error';
      return ours === answers[k] ? [] : [`${text}: ${ours}, but gp has ${answers[k]}`];
    });
    expect(mismatches).toEqual([]);
    expect(answers.filter((answer) => answer !== 'error').length).toBeGreaterThan(1500);
  });
});

describe('traps', () => {
  it('O(p^n) has valuation at least n, also after full cancellation', () => {
    expect(PadicField.Qp(5).bigO(5).valuation).toBe(5);
    const difference = Q7.from(2).sub(Q7.from(2, 10).sqrt().pow(2));
    expect([`${difference}`, difference.valuation]).toEqual(['O(7^10)', 10]);
  });

  it('(sqrt(17)/2)^2 in Q_2 is 17/4, with every digit', () => {
    expect(`${PadicField.Qp(2).from(17, 10).sqrt().div(2).pow(2)}`).toBe('17*2^-2 + O(2^8)');
  });

  it('exp(0) is 1 in an unramified extension', () => {
    const field = Q7.unramified(3);
    expect([`${field.zero().exp()}`, `${field.from(0, 5).exp()}`]).toEqual(['1', '1 + O(7^5)']);
  });

  it('dividing by an inexact zero differs from dividing by 0', () => {
    expect(() => Q7.from(1, 5).div(Q7.bigO(5))).toThrow(PrecisionError);
    expect(() => Q7.from(1, 5).div(0)).toThrow(DivisionByZeroError);
    expect(() => Q7.zero().inverse()).toThrow(DivisionByZeroError);
  });

  it('a valuation is never -0', () => {
    const x = Q7.from(3, 5);
    for (const y of [x.inverse(), x.pow(-2), x.mul(x).sqrt(), Q7.bigO(0), Q7.from(1, -0.5)])
      expect(y.valuation).toBe(0);
  });
});

describe('exact numbers', () => {
  it('stay exact until they meet an inexact one', () => {
    const x = Q7.zero().add('1/3').mul(7).pow(-2);
    expect([`${x}`, x.precision, x.valuation]).toEqual(['9/49', Infinity, -2]);
    expect(`${x.mul(Q7.from(1, 3))}`).toBe('9*7^-2 + O(7)');
    expect(Q7.bigO(3).mul(0).isExactZero()).toBe(true);
  });

  it('ask for a precision where the result cannot be exact', () => {
    const x = Q7.from(14);
    for (const action of [() => x.log(), () => x.exp(), () => x.sqrt(), () => x.digits(), () => x.teichmuller()])
      expect(action).toThrow(errorWith('INVALID_ARGUMENT'));
  });
});

describe('absurd sizes', () => {
  it('are refused before anything is allocated', () => {
    const actions = [
      () => Q7.from('1/3', 1e9),
      () => Q7.from(1, 1e300),
      () => Q7.from(7, 5).pow(10n ** 30n),
      () => Q7.from(3).pow(1e12),
      () => Q7.from(7, 5).pow(1e9).lift(),
      () => Q7.unramified(1e6),
      () => Q7.unramified(2).uniformizer(1e9),
      () => Q7.from(2, 5).teichmuller(1e9),
      () => Q7.roots([-2, 0, 1], 1e9),
      () => Padic.parse('1 + O(7^999999999)'),
      () => Padic.parse('7^999999999 + O(7)'),
      () => Padic.parse(`${'('.repeat(5000)}O(7)`),
    ];
    for (const action of actions) expect(action, `${action}`).toThrow(errorWith('LIMIT_EXCEEDED'));
  });

  it('do not include a large exponent or valuation on few digits', () => {
    expect(
      `${Q7.from(2, 3)
        .pow(3n * 10n ** 30n)
        .truncate(1)}`,
    ).toBe('1 + O(7)');
    expect(`${Q7.from(7, 2).pow(1e9).add(Q7.from(1, 3))}`).toBe('1 + O(7^3)');
  });
});
