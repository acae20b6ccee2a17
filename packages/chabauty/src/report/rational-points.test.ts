import { Curve } from 'function-field-bases';
import { describe, expect, it } from 'vitest';
import { runGp } from '../../../../test/tools.js';
import { formatResult, runJob } from './index.js';

const curve = 'y^2 + y = x^5 - 2*x^3 + x';
const bielliptic = 'y^2 = x^6 + 8*x^4 - 6*x^3 + 8*x^2 + 1';
const candidates = runJob({ command: 'chabauty', curve, p: 7, rank: 1 });
const complete = runJob({ command: 'chabauty', curve: bielliptic });
const packet = runJob({ command: 'torsion', curve: 'y^2 = x^5 + 1', p: 11 });
const infinite = runJob({ command: 'torsion', curve, divisor: '(0,0) - (inf)' });
const results = [
  candidates,
  complete,
  packet,
  infinite,
  runJob({ command: 'chabauty', curve, rank: 2 }),
  runJob({ command: 'chabauty', curve: 'x^2 + y^2 = 3' }),
  runJob({ command: 'torsion', curve: 'y^2 = x^5 + 1', divisor: '(0,1) - (inf)' }),
  runJob({ command: 'points', curve }),
];

describe('the reports on points', () => {
  it('are plain data, and are written in every format', () => {
    for (const result of results) {
      expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
      for (const format of ['text', 'latex', 'sage', 'magma', 'gp'] as const)
        expect(formatResult(result, format)).not.toMatch(/undefined|NaN|\[object/);
    }
  });

  it('state the assumed rank, and warn if it was not given', () => {
    expect(formatResult(complete)).toMatch(/rank is at most 1, the curve has exactly 4 rational points[\s\S]*WARNING/);
    expect(formatResult(candidates)).toContain('rank is at most 1, any rational point that is not listed');
    expect(formatResult(candidates)).not.toContain('WARNING');
  });

  it('claim equality in LaTeX only when the list is complete', () => {
    expect(formatResult(complete, 'latex')).toContain('X(\\mathbb{Q}) &= ');
    expect(formatResult(candidates, 'latex')).toContain('X(\\mathbb{Q}) &\\supseteq ');
  });

  it('give minimal polynomials, and mark what is proved', () => {
    expect(complete.extraPoints[0]).toMatchObject({
      kind: 'algebraic',
      proved: true,
      minimalPolynomial: 'x + 1',
      minimalPolynomialOfY: 'y^2 - 24',
    });
    expect(candidates.extraPoints[0]).toMatchObject({ kind: 'unrecognised', proved: false });
    expect(candidates.extraPoints[0]).not.toHaveProperty('minimalPolynomial');
  });

  it('spell zeros that are read back into the disks of the curve command', () => {
    for (const result of [candidates, complete]) {
      const points = result.disks.flatMap((disk) => disk.points);
      const { reduction } = runJob({ command: 'curve', curve: result.curve, p: result.p, points });
      const counts = (disks) =>
        disks.filter(({ degree }) => degree === 1).map((d) => [d.label, d.kind, d.points.length]);
      expect(counts(result.disks)).toEqual(counts(reduction.disks));
      expect(result.generators.map((text) => Curve.parse(result.curve).divisor(text).degree)).toEqual([0]);
    }
  });

  it('give gp points that lie on the curve', () => {
    const ask = (result, question) => runGp(`${formatResult(result, 'gp')}\nprint(${question})`);
    expect(ask(candidates, '[substvec(curve, [x, y], P) | P <- affinePoints]')).toBe('[0, 0, 0, 0, 0, 0]');
    expect(ask(infinite, 'classOrder')).toBe('+oo');
    expect(ask(packet, '[#torsionPoints, vecsum(proved)]')).toBe('[8, 8]');
  });

  it.each([
    [{ command: 'torsion' }, 'Give -p'],
    [{ command: 'torsion', divisor: '0', base: 'inf' }, 'Leave out'],
    [{ command: 'chabauty', points: ['2,2'] }, 'No rational point'],
    [{ command: 'chabauty', p: 3, points: ['3,0+O(3)'] }, 'is not rational'],
    [{ command: 'chabauty', p: 971 }, 'bad reduction'],
  ])('refuse %j', (job, message) => {
    expect(() => runJob({ curve, ...job })).toThrow(message);
  });
});
