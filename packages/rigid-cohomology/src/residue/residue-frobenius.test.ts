import { Curve, GoodReduction } from 'function-field-bases';
import { expect, test } from 'vitest';
import { curvesWithPrimes, forCurves } from '../../../../test/random-curves.js';
import { imagesByTaylorSeries } from '../../test/taylor-images.js';
import { ResidueFrobenius } from './residue-frobenius.js';

function expectRoutesToAgree(curve, p, digits) {
  const reduction = GoodReduction.of(curve, p);
  const fast = new ResidueFrobenius(reduction, digits);
  const slow = new ResidueFrobenius(reduction, digits, { route: imagesByTaylorSeries });
  expect(String(fast.matrix)).toBe(String(slow.matrix));
  for (const disk of [...reduction.rationalDisks(), ...reduction.badDisks.filter(({ degree }) => degree <= 3)])
    expect(String(fast.kernelResidues(disk))).toBe(String(slow.kernelResidues(disk)));
}

test("the routes to Frobenius agree with Taylor's formula", () =>
  forCurves(30, ({ curve, p }) => expectRoutesToAgree(curve, p, 6)));

test.each([3, 8])('they do through the table of endpoints, to %i digits', (digits) =>
  forCurves(12, ({ curve, p }) => expectRoutesToAgree(curve, p, digits), curvesWithPrimes(13, 17, 23)),
);

test.each([1, 2, 3, 9, 17])('they do where wild disks are common, to %i digits', (digits) =>
  forCurves(12, ({ curve, p }) => expectRoutesToAgree(curve, p, digits), curvesWithPrimes(2, 3)),
);

test.each([
  ['y^2 = x^5 - x + 1', 7],
  ['y^2 = x^5 - x + 3', 3],
  ['y^3 = x^4 - 3*x + 5', 5],
  ['y^5 = x^3 + x + 1', 2],
])('they do on the cyclic cover %s at %i', (equation, p) => expectRoutesToAgree(Curve.parse(equation), p, 8));

test.each([
  ['y^4 + x^3*y + x^4 - 2*x^2*y^2 + x*y^2 + 3*x*y + x^2 - x - y', 7],
  ['y^3 + 5*y = x^4 + x + 1', 5],
  ['y^3 + 7*x^2*y = x^4 + x + 1', 7],
  ['y^2 = 49*x^4 + x^3 + x + 1', 7],
])('they do where branch points collide, on %s at %i', (equation, p) =>
  expectRoutesToAgree(Curve.parse(equation), p, 12),
);
