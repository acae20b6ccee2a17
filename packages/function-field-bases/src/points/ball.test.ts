import { MathError, PadicField } from 'padic-numbers';
import { seededRandom } from 'padic-numbers/internal';
import { bivariate } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { parseCurve } from '../spelling/parse-curve.js';
import { piecesIn } from './ball.js';

describe.each([
  ['y^2 = x^3 - x', 5],
  ['y^2 + y = x^3 + x - 1/4', 3],
  ['y^2 = x^5 + x + 1', 2],
  ['y^3 = x^4 + x', 7],
  ['y^3 - y = x^4 - x', 3],
  ['x*y^2 + y = x^3 + 1', 3],
  ['y^2 = x^2*(x^3 + 1)', 5],
])('boxes on %s at %i', (text, p) => {
  const Q = parseCurve(text);
  const field = PadicField.Qp(p);
  const pointsAbove = (x: Parameters<typeof bivariate.atX>[1]) => field.roots(bivariate.atX(Q, x).coefficients(), 60);

  it('never lose a point of the curve that the digits allow', () => {
    const random = seededRandom(p);
    const below = (n: number): number => Math.floor(n * random());
    let settledCount = 0;
    for (let trial = 0; trial < 80; trial++) {
      const x = field
        .from(p)
        .pow(below(7) - 2)
        .mul(1 + below(20));
      for (const y of pointsAbove(x.lift())) {
        const box = { x: x.truncate(1 + below(7)), y: y.truncate(1 + below(3)) };
        let found: ReturnType<typeof piecesIn>;
        try {
          found = piecesIn(Q, box);
        } catch (error) {
          expect(error instanceof MathError && error.code).toBe('INSUFFICIENT_PRECISION');
          continue;
        }
        expect(found.pieces.length, `${box.x}, ${box.y}`).toBeGreaterThan(0);
        if (!found.settled) continue;
        settledCount += 1;
        for (let step = 0; step < 6; step++) {
          const moved = x.add(p ** box.x.precision * step * p ** below(3));
          for (const other of pointsAbove(moved.lift()).filter((root) => root.agreesWith(box.y)))
            expect(other.agreesWith(found.pieces[0].y), `${box.x}, ${box.y}`).toBe(true);
        }
      }
    }
    expect(settledCount).toBeGreaterThan(10);
  });
});
