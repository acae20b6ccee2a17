import { describe, expect, it } from 'vitest';
import { gp } from '../test/gp.js';
import { errorWith, expectRefines, Sampler } from '../test/samples.js';
import { evaluate } from './hensel.js';
import { completions, PadicField } from './index.js';

const HARD: [string, number | bigint][] = [
  ['x^3 - x^2 - 2*x - 8', 2], // 2 divides the index of every generator
  ['x^2 + 1', 2],
  ['x^2 - 17', 2],
  ['x^2 - 5*4^30', 2],
  ['polcyclo(32)', 2],
  ['polcyclo(60)', 2],
  ['polcyclo(27)', 3],
  ['polcyclo(63)', 3],
  ['x^16 + 3*2^24', 2],
  ['x^20 - 3*5^14', 5],
  ['((x^2 + x + 1)^2 + 4*x)^2 + 2^7*x', 2],
  ['((x^2 - 2)^2 + 16*x)^4 + 2^31', 2],
  ['(x^3 + 3*x + 3)^3 * (x^2 + 1)^3 + 3^40', 3],
  ['prod(i = 1, 12, x - 4*i) + 2^90', 2],
  ['49*x^5 + x^3/7 + 3', 7],
  ['x * (x - 7^20) * (x^2 - 7)', 7],
  ['3*x - 1/5', 5],
  ['(x^2 + 1)^2 + (2^61 - 1)^3', 2n ** 61n - 1n],
];

/** Towers of near-powers, which have deep clusters of roots. */
function randomCases(count: number): [string, number][] {
  const sampler = new Sampler(PadicField.Qp(2), 5);
  return Array.from({ length: count }, (_, trial) => {
    const p = [2, 2, 3, 5][trial % 4];
    let text = 'x';
    for (let degree = 1, weight = 0; degree <= 6; ) {
      const power = sampler.between(2, 3);
      weight = weight * power + sampler.between(0, 3);
      const tail = Array.from({ length: degree * power }, () => sampler.between(-p, p));
      text = `(${text})^${power} + ${p}^${weight} * Pol([${tail}])`;
      degree *= power;
    }
    return [trial % 5 === 0 ? `polrecip(${text})` : text, p];
  });
}

describe('completions', () => {
  it('has the factors of factorpadic, and the e and f of idealprimedec', () => {
    const cases = [...HARD, ...randomCases(60)];
    const answers = gp(
      cases
        .map(
          ([text, p]) => `my(f = ${text}, p = ${p}, shapes = []); if(!issquarefree(f), 1/0);
          foreach(factor(f)[, 1], g, g = poltomonic(g / content(g));
            shapes = concat(shapes, [Str([P.e, P.f]) | P <- idealprimedec(nfinit([g, [p]], 4), p)]));
          [[Str(c) | c <- Vecrev(f)], shapes,
           [[Str(truncate(c + O(p^12))) | c <- Vecrev(g / pollead(g))] | g <- factorpadic(f, p, 200)[, 1]]]`,
        )
        .map((program) => `(() -> ${program.replaceAll('\n', ' ')})()`),
    );
    expect(answers.slice(0, HARD.length)).not.toContain('error');
    expect(answers.filter((answer) => answer === 'error').length).toBeLessThan(10);
    for (const [k, answer] of answers.entries()) {
      if (answer === 'error') continue;
      const [f, shapes, factors]: [string[], string[], string[][]] = JSON.parse(answer);
      const found = completions(f, cases[k][1]);
      const label = `${cases[k]}`;
      expect(found.map(({ field }) => `[${field.ramificationIndex}, ${field.residueDegree}]`).sort(), label).toEqual(
        shapes.sort(),
      );
      expect(found.map((c) => `${c.factor(12).map((x) => x.lift())}`).sort(), label).toEqual(
        factors.map(String).sort(),
      );
      for (const completion of found) {
        const root = completion.root(60);
        expect(root.precision).toBe(60);
        expectRefines(root, completion.root(3));
        expect(evaluate(f, root).isZero(), label).toBe(true);
        const x = new Sampler(completion.field, k).number(-2, 7);
        expectRefines(evaluate(completion.express(x), completion.root(200)), x, label);
      }
    }
  });

  it('keeps a polynomial that already defines a tower', () => {
    const Q7 = PadicField.Qp(7);
    const [ramified] = completions([-7, 14, 2], 7);
    expect(ramified.field).toBe(Q7.eisenstein([-7, 14, 2]));
    expect(ramified.root(9).isIdenticalTo(ramified.field.uniformizer(9))).toBe(true);
    const [inert] = completions([-3, 0, 1], 7);
    expect(inert.field).toBe(Q7.unramified([-3, 0, 1]));
    expect(`${inert.root(5)}`).toBe('a + O(7^5)');
    expect(`${inert.express(inert.root(5).mul(2).add(1))}`).toBe('1,2');
  });

  it('lists roots in Q_p in the order of their digits', () => {
    expect(completions([-2, 0, 1], 7).map((c) => `${c.root(1)}`)).toEqual(['3 + O(7)', '4 + O(7)']);
    expect(completions([-17, 0, 1], 2).map((c) => `${c.root(2)}`)).toEqual(['1 + O(2^2)', '3 + O(2^2)']);
  });

  it('refuses constants, repeated factors and composite p', () => {
    expect(() => completions([3, 0], 7)).toThrow(errorWith('INVALID_ARGUMENT'));
    expect(() => completions([1, 2, 1], 7)).toThrow(errorWith('INVALID_ARGUMENT'));
    expect(() => completions([1, 1], 6)).toThrow(errorWith('NOT_PRIME'));
  });
});
