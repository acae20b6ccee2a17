import { describe, expect, it } from 'vitest';
import { checkLimit, DEFAULT_LIMITS, getLimits, type Limits, setLimits, withLimits } from './limits.js';

describe('limits', () => {
  it('allow a value at the limit, and name the limit and the remedy past it', () => {
    expect(() => checkLimit('precision', DEFAULT_LIMITS.precision)).not.toThrow();
    expect(() => checkLimit('precision', 10 ** 8)).toThrow(/100000000.*precision = 10000.*--limit precision=/);
    expect(() => checkLimit('prime', 2n ** 5000n)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
    expect(() => checkLimit('memory', Number.NaN)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
  });

  it('are restored after an override, even if it throws', () => {
    expect(withLimits({ prime: Infinity }, () => getLimits().prime)).toBe(Infinity);
    expect(() => withLimits({ degree: 3 }, () => checkLimit('degree', 4))).toThrow(/degree = 3/);
    expect(getLimits()).toEqual(DEFAULT_LIMITS);
  });

  it.each([{ colour: 1 }, { toString: 1 }, { degree: 0 }, { degree: Number.NaN }, { degree: '5' }, { nesting: 1e6 }])(
    'refuse the override %j and change nothing',
    (overrides) => {
      const attempt = (): void => setLimits({ prime: 5, ...overrides } as unknown as Limits);
      expect(attempt).toThrow(expect.objectContaining({ code: 'INVALID_ARGUMENT' }));
      expect(getLimits()).toEqual(DEFAULT_LIMITS);
    },
  );
});
