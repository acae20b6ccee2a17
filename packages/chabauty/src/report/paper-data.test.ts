import { expect, test } from 'vitest';
import { formatResult, runJob } from './index.js';

test("curve shows the paper's data, its assumption and its classes of points", () => {
  const result = runJob({ command: 'curve', curve: 'y^2 = x^2*(x^3 + 1)', p: 5, points: ['-1,0', '2,6', 'inf'] });
  expect(result.paper).toMatchObject({
    discriminant: '4*x^5 + 4*x^2',
    r: 'x^4 + x',
    W0: [
      ['1', '0'],
      ['0', '1/x'],
    ],
    WInfinity: [
      ['1', '0'],
      ['0', '1/x^3'],
    ],
    W: [
      ['1', '0'],
      ['0', '1/x^2'],
    ],
    assumption: Array(4).fill({ status: 'holds' }),
    classes: { points: [{ kind: 'very bad', ramificationIndex: 2 }, { kind: 'good' }, { kind: 'very infinite' }] },
  });
  // Two points above the node, three branch points, and one at infinity.
  const fibres = result.paper.classes.fibres.map(
    ({ above, ramificationIndices }) => `${above}: ${ramificationIndices}`,
  );
  expect(fibres).toEqual(['x: 1,1', 'x + 1: 2', 'x^2 + 4*x + 1: 2', 'inf: 2']);
  expect(formatResult(result, 'text')).toMatch(/W0 +diag\(1, 1\/x\)/);
});

test('it names the condition that fails, and makes a model monic', () => {
  const result = runJob({ command: 'curve', curve: 'x*y^2 + y = x^4 + 1', p: 2 });
  expect(result.paper.monicPolynomial).toBe('y^2 + y - x^5 - x');
  expect(result.paper.classes).toBeUndefined();
  expect(formatResult(result, 'text')).toMatch(/1\. +fails .*\n +\(2 divides the leading coefficient of r/);
});

test('it leaves the data out for a huge curve, and says so', () => {
  const result = runJob({ command: 'curve', curve: 'y^23 = x^23 + 1' });
  expect(result.paper).toBeUndefined();
  expect(formatResult(result, 'text')).toContain('Too large to show');
});

test('the commands that integrate take the engine and the check', () => {
  const job = { command: 'chabauty', curve: 'y^2 = x*(x - 1)*(x - 2)*(x - 5)*(x - 6)', p: 7, rank: 1 } as const;
  const { verdict, rationalPoints } = runJob(job);
  expect(runJob({ ...job, engine: 'tuitman', check: true })).toMatchObject({ verdict, rationalPoints });
  const zeta = { command: 'zeta', curve: job.curve, p: 7 } as const;
  expect(runJob({ ...zeta, check: true })).toMatchObject({
    lPolynomial: runJob(zeta).lPolynomial,
    check: { engines: ['residue', 'tuitman'] },
  });
});
