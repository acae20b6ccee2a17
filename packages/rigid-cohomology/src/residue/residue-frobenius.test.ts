import { Curve, GoodReduction } from 'function-field-bases';
import { expect, test } from 'vitest';
import { curvesWithPrimes, forCurves } from '../../../../test/random-curves.js';
import { imagesByNewton } from './newton-images.js';
import { ResidueFrobenius } from './residue-frobenius.js';
import { imagesByTaylorSeries } from './taylor-images.js';

function newtonWherePossible(local) {
  const { disk, branchCoefficient } = local.parametrisation.centre;
  return (disk.ramificationIndex > 1 && !branchCoefficient ? imagesByNewton : imagesByTaylorSeries)(local);
}

function expectRoutesToAgree(curve, p, digits) {
  const reduction = GoodReduction.of(curve, p);
  const disks = [...reduction.rationalDisks(), ...reduction.badDisks.filter(({ degree }) => degree <= 3)];
  const [taylor, newton, chosen] = [imagesByTaylorSeries, newtonWherePossible, undefined].map((route) => {
    const frobenius = new ResidueFrobenius(reduction, digits, { route });
    return [frobenius.matrix, ...disks.map((disk) => frobenius.kernelResidues(disk))].map(String);
  });
  expect(newton).toEqual(taylor);
  expect(chosen).toEqual(taylor);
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
  ['y^3 + 5*x^3*y = 5*x^6 + x^5 + x + 1', 5],
])('they do where branch points collide, on %s at %i', (equation, p) =>
  expectRoutesToAgree(Curve.parse(equation), p, 12),
);
