import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { getLimits } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { runGp } from '../../../../test/tools.js';
import {
  describeError,
  formatPadicValue,
  formatResult,
  type Job,
  type JobError,
  jobToCommand,
  runJob,
} from './index.js';
import { latexPoint, latexText } from './layout.js';
import { writeProgram } from './systems.js';

const curve = 'y^2 = x^5 - x + 1';
const integral = { command: 'integrate', curve, p: 7, precision: 6, from: '0,1', to: '1,1' } as const;

function refusal(job: unknown): JobError {
  try {
    runJob(job as Job);
  } catch (error) {
    return describeError(error);
  }
  throw new Error(`${JSON.stringify(job)} was accepted`);
}

const inGp = (job: Job, question: string): string => runGp(`${formatResult(runJob(job), 'gp')}\nprint(${question})`);

describe('runJob', () => {
  it('gives plain data', () => {
    for (const job of [integral, ...['curve', 'zeta', 'frobenius'].map((command) => ({ command, curve, p: 7n }))]) {
      const result = runJob(job as Job);
      expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    }
  });

  it('prints forms and points that it reads back', () => {
    const first = runJob({ ...integral, to: '7,1+O(7)', basis: 'full' });
    const { forms, from, to } = first;
    expect(runJob({ ...integral, curve: first.curve, forms, from, to })).toEqual(first);
  });

  it('gives null for a form of the basis with a pole at an endpoint', () => {
    const { integrals } = runJob({ ...integral, to: 'inf', basis: 'full' });
    expect(integrals.map((x) => x === null)).toEqual([false, false, true, true]);
  });

  it('gives an empty path the precision that was asked for', () => {
    expect(runJob({ ...integral, to: '0,1' }).integrals[0]).toEqual({ value: '0', precision: 6 });
  });

  it('lists one disk over F_p for each point, or says why p is bad', () => {
    const { reduction } = runJob({ command: 'curve', curve, p: 7, points: ['-1,1'] });
    const disks = reduction?.good ? reduction.disks : [];
    expect(`${disks.filter(({ degree }) => degree === 1).length}`).toBe(
      runJob({ command: 'zeta', curve, p: 7 }).pointCounts[0],
    );
    expect(disks.filter(({ points }) => points.length > 0)).toMatchObject([{ kind: 'good', x: 6 }]);
    expect(runJob({ command: 'curve', curve, p: 19 }).reduction).toMatchObject({ good: false });
  });

  it.each([
    [null, 'must be an object'],
    [{ command: 'toString', curve }, 'no command'],
    [{ command: 'zeta', p: 7 }, 'curve is missing'],
    [{ command: 'zeta', curve }, 'needs a prime'],
    [{ command: 'zeta', curve, p: 7, from: '0,1' }, 'does not take --from'],
    [{ ...integral, precison: 3 }, 'no field "precison"'],
    [{ ...integral, precision: 1.5 }, 'must be an integer'],
    [{ ...integral, precision: 0 }, 'at least 1'],
    [{ ...integral, forms: 'x/y' }, 'a list'],
    [{ ...integral, to: undefined }, 'both endpoints'],
    [{ ...integral, divisor: '(0,1) - (inf)' }, 'replaces the endpoints'],
    [{ ...integral, forms: ['1/y'], basis: 'full' }, 'both choose'],
    [{ ...integral, limits: { size: 3 } }, 'no limit named'],
  ])('refuses %j', (job, cause) => {
    expect(refusal(job)).toMatchObject({ code: 'INVALID_ARGUMENT', message: expect.stringContaining(cause) });
  });

  it('says which text is at fault, and where', () => {
    expect(refusal({ ...integral, forms: ['1/y', 'x/)'] })).toMatchObject({
      code: 'PARSE_ERROR',
      input: 'forms',
      index: 1,
      column: 3,
    });
  });

  it('keeps limits to their own job', () => {
    const before = getLimits();
    expect(refusal({ ...integral, limits: { prime: 5 } }).code).toBe('LIMIT_EXCEEDED');
    expect(getLimits()).toEqual(before);
  });
});

describe('the export to gp', () => {
  it("is the transpose of PARI's Frobenius, in PARI's basis", () => {
    const forms = [0, 1, 2, 3].map((i) => `x^${i}/(2*y)`);
    const job = { command: 'frobenius', curve, p: 7, forms } as const;
    expect(inGp(job, '[Phi~ == hyperellpadicfrobenius(x^5 - x + 1, p, 10), padicprec(Phi, p), forms[2]]')).toBe(
      '[1, 10, 1/(2*y)*x]',
    );
  });

  it("is PARI's L-polynomial", () => {
    expect(
      inGp(
        { command: 'zeta', curve, p: 11 },
        'subst(polrecip(lPolynomial), T, x) == hyperellcharpoly(Mod(x^5 - x + 1, p))',
      ),
    ).toBe('1');
  });

  it('is readable for every command, and in genus 0', () => {
    for (const command of ['curve', 'zeta', 'frobenius'] as const)
      expect(inGp({ command, curve: 'x^2 + y^2 = 1', p: 5 }, 'genus')).toBe('0');
    expect(inGp({ ...integral, to: 'inf', basis: 'full' }, '[type(v) | v <- integrals[2..3]]')).toBe(
      '["t_PADIC", "t_INFINITY"]',
    );
  });

  // On y = x^2 the integral of y dx from 0 is a^3/3. In the last two fields, Z_p[a] is not the ring of integers.
  it.each([
    ['a^2 - 7', undefined],
    ['a^2 - 3', undefined],
    ['a^2 - 2', 2],
    ['a^3 - a - 1', 2],
    ['a^4 - 8*a^2 + 100', 1],
    ['a^2 - 7^3', undefined],
    ['7*a^2 - 1', undefined],
  ])('has only right digits over the field of %s', (field, embedding) => {
    const job = { ...integral, curve: 'y = x^2', forms: ['y'], field, embedding, from: '0,0', to: 'a,a^2' };
    const root = embedding && runJob(job).field?.root ? 'a' : 'Mod(a, modulus)';
    expect(inGp(job, `[integrals[1] == ${root}^3/3, padicprec(integrals[1], p) >= 4]`)).toBe('[1, 1]');
  });
});

it('gives Magma the shape of a matrix that is not square', () => {
  const one = { value: '1', precision: 2 };
  expect(writeProgram('magma', { A: { matrix: [[one, one]] } }, 7).at(-1)).toMatch(/^A := Matrix\(K, 1, 2, /);
});

describe("users' text stays text", () => {
  const hostile = "\"); print(1); \\ \n $(x) `y` 'z' %";

  it('in gp', () => {
    expect(runGp(`${writeProgram('gp', { note: hostile }).join('\n')}\nprint(note)`)).toBe(
      hostile.replace(/\s+/g, ' '),
    );
  });

  it('in LaTeX', () => {
    expect(latexText('\\input{a}%')).toBe('\\text{\\textbackslash{}input\\{a\\}\\%}');
  });

  it('in a shell', () => {
    const words = (line: string): string[] =>
      execFileSync('sh', ['-c', `coleman() { printf '%s\\0' "$@"; }; ${line}`], { encoding: 'utf8' }).split('\0');
    const check = (text: string): void => {
      expect(words(jobToCommand({ command: 'curve', curve: `y${text}` }))).toEqual(['curve', `y${text}`, '']);
    };
    fc.assert(fc.property(fc.string(), check), { seed: 1, numRuns: 30, examples: [[hostile]] });
    expect(jobToCommand({ command: 'curve', curve: '@notes' })).toBe("coleman curve ' @notes'");
  });
});

it('writes numbers and points', () => {
  expect(formatPadicValue({ value: '3/7', precision: 2 }, 7, 'latex')).toBe('3 \\cdot 7^{-1} + O(7^{2})');
  expect(formatPadicValue({ value: '2*a', precision: 7 / 3, coefficients: [] }, 7)).toBe('2*a + O(7^(7/3))');
  expect(latexPoint('0,inf where y*x = 1')).toBe('(0,\\infty) \\text{ where } y x = 1');
  expect(latexPoint('2*(0,1) - 2*(inf)')).toBe('2 (0,1) - 2 (\\infty)');
});
