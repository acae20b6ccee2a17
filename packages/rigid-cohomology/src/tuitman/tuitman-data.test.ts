import { Curve, GoodModel } from 'function-field-bases';
import { bivariate } from 'poly-series/internal';
import { describe, expect, test } from 'vitest';
import { assumptionAt, pointClass, requireAssumption, TuitmanData } from '../index.js';

const BPS = 'y^3 + (-x^2 - 1)*y^2 - x^3*y + x^3 + 2*x^2 + x';
const X0_44 = 'y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2)';

describe("the paper's data", () => {
  test('r is the one printed in its section 6.1', () => {
    const curve = Curve.parse(BPS);
    const printed = curve.function('x*(x + 1)*(x^8 + 7*x^7 + 21*x^6 + 31*x^5 + 3*x^4 - 51*x^3 - 69*x^2 - 23*x + 4)');
    expect(`${TuitmanData.of(curve).r}`).toBe(`${printed}`);
  });

  test.each([BPS, X0_44, '(2*x + 1)*y^3 + x^2*y + x^4 - 1', 'x*y^2 = x^4 + 3'])(
    'the definitions hold on %s',
    (text) => {
      const curve = Curve.parse(text);
      const { monicPolynomial, discriminant, r, W0, WInfinity, W } = TuitmanData.of(curve);
      const inX = ({ numerator, denominator }) => curve.functionFromPolynomials([numerator], [denominator]);
      const y = curve.y.scale(curve.polynomial[curve.degree]);
      const inY = (coefficients) => coefficients.reduceRight((sum, c) => sum.mul(y).add(c));
      expect(inY(monicPolynomial.map((c) => curve.functionFromPolynomials([c]))).isZero()).toBe(true);
      expect(`${discriminant}`).toBe(`${bivariate.discriminant(monicPolynomial)}`);
      expect(`${r.monic()}`).toBe(`${discriminant.squarefreePart()}`);
      for (const [j, b] of curve.integralBasis.entries()) {
        const atInfinity = b.div(curve.x.pow(curve.basisDegrees[j]));
        expect(inY(W0.map((row) => inX(row[j]))).equals(b)).toBe(true);
        expect(inY(WInfinity.map((row) => inX(row[j]))).equals(atInfinity)).toBe(true);
        expect(b.mul(inX(W[j][j])).equals(atInfinity)).toBe(true);
      }
    },
  );
});

describe('Assumption 1', () => {
  test.each([
    [BPS, 3, 'holds holds holds holds'],
    [X0_44, 7, 'holds holds holds holds'],
    // A tame cover at 2.
    ['y^3 = x^4 + x + 1', 2, 'holds holds holds holds'],
    // A branch point goes to infinity.
    ['y^2 = 49*x^4 + x^3 + x + 1', 7, 'fails holds holds fails'],
    // A node of the plane model meets a branch point, on a curve with good reduction.
    ['y^2 = (x - 7)^2*(x^3 + x)', 7, 'fails holds holds fails'],
    ['y^2 = x^3 + 7', 7, 'fails fails holds undecided'],
    ['7*y^3 + x*y^2 + y + x^2 + 1', 7, 'fails fails fails undecided'],
    ['y^2 = 7*(x^3 + 1)', 7, 'holds fails holds undecided'],
    ['y^3 = x^4 + x + 1', 3, 'holds fails holds undecided'],
  ])('%s at %i: %s', (text, p, statuses) => {
    const conditions = assumptionAt(Curve.parse(text), p);
    expect(conditions.map(({ status }) => status).join(' ')).toBe(statuses);
    for (const { status, reason } of conditions) expect(reason === undefined).toBe(status === 'holds');
  });

  test('a refusal names the condition and primes that work', () => {
    expect(() => GoodModel.find(Curve.parse('y^2 + y = x^5 + x'), 2, { accept: requireAssumption })).toThrow(
      /condition 1: 2 divides the leading coefficient of r.*nearest that work are \d/,
    );
  });
});

test("the classes of points are those of the paper's table", () => {
  const curve = Curve.parse(BPS);
  const model = GoodModel.find(curve, 3);
  const classes = (...texts) => texts.map((text) => Object.values(pointClass(model, curve.point(text))).join(' '));
  expect(classes('0,0', '0,1', '-3,4', '-1,0', '-1,1', 'inf where y/x^2 = 1')).toEqual([
    'very bad 2',
    'very bad 1',
    'bad 1',
    'very bad 1',
    'very bad 2',
    'very infinite 1',
  ]);
  const elliptic = Curve.parse('y^2 = x^3 + 1');
  const kind = (text) => pointClass(GoodModel.find(elliptic, 7), elliptic.point(text)).kind;
  expect(['0,1', '1/49, 1/343 + O(7^-2)'].map(kind)).toEqual(['good', 'infinite']);
});
