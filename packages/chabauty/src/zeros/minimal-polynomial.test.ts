import { PadicField } from 'padic-numbers';
import { randomBelow, seededRandom } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { describe, expect, it } from 'vitest';
import { guessMinimalPolynomial, valueAt } from './minimal-polynomial.js';

const Q13 = PadicField.Qp(13);

describe('guessMinimalPolynomial', () => {
  it('finds a degree that lies between those tried', () => {
    const f = QPoly.from([-2, -1, -12, 18, -104, 88]);
    let x = Q13.from(49083437950n, 35);
    for (let step = 0; step < 3; step++) x = x.sub(valueAt(f, x).div(valueAt(f.derivative(), x)));
    expect(`${guessMinimalPolynomial(x, 12)}`).toBe(`${f}`);
    expect(guessMinimalPolynomial(x, 4)).toBeUndefined();
  });

  it('finds fractions, those divisible by p among them', () => {
    const guesses = ['0', '169/5', '-22/7'].map((x) => `${guessMinimalPolynomial(Q13.from(x, 12), 12)}`);
    expect(guesses).toEqual(['x', '5*x - 169', '7*x + 22']);
  });

  it('finds nothing in random digits', () => {
    const source = seededRandom(1);
    for (let i = 0; i < 20; i++)
      expect(guessMinimalPolynomial(Q13.from(randomBelow(source, 13n ** 20n), 20), 12)).toBeUndefined();
  });
});
