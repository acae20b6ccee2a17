import { Curve } from 'function-field-bases';
import { describe, expect, it } from 'vitest';
import { divisorOrder } from './order.js';
import { torsionPoints } from './points.js';

const X0_44 = Curve.parse('y^5 + 12*x^2*y^3 - 14*x^2*y^2 + (13*x^4 + 6*x^2)*y - (11*x^6 + 6*x^4 + x^2) = 0');
const quintic = Curve.parse('y^2 = x^5 + 1');

describe('divisorOrder', () => {
  it("gives 15 for the paper's divisor on X_0(44), where the bound is 375", () => {
    expect(divisorOrder(X0_44.divisor('(0,0) - (1,1)'), { p: 7 })).toMatchObject({ order: 15n, bound: 375n });
  });

  it.each([
    ['y^2 = x^5 + 1', '(0,1) + (0,-1) - 2*(inf)', 1n],
    ['y^2 = x^5 + 1', '(0,1) - (-1,0)', 10n],
    ['y^2 = x^5 + 1', '[x^4 - x^3 + x^2 - x + 1, y] - 4*(inf)', 2n],
    ['y^2 + y = x^3 - x^2', '(0,0) - (inf)', 5n],
    ['x^3*y + y^3 + x = 0', '(0,0) - (inf where y*x^2 = -1)', 7n],
    ['x^2 + y^2 = 1', '(0,1) - (1,0)', 1n],
  ])('on %s, of %s', (curve, divisor, order) => {
    expect(divisorOrder(Curve.parse(curve).divisor(divisor)).order).toBe(order);
  });

  it('proves infinite order by an integral, however few digits are asked for', () => {
    const { order, witness } = divisorOrder(Curve.parse('y^2 = x^5 - x + 1').divisor('(0,1) - (inf)'), {
      precision: 1,
    });
    expect([order, witness.integral.isZero()]).toEqual(['infinite', false]);
  });

  it('keeps a point of order 2 that vanishes modulo 2', () => {
    const curve = Curve.parse('y^2 + x*y = x^3 + 4*x^2 + x');
    expect(divisorOrder(curve.divisor('(-1/4,1/8) - (inf)'), { p: 2 }).order).toBe(2n);
  });

  it('refuses a divisor of another degree', () => {
    expect(() => divisorOrder(quintic.divisor('(0,1)'))).toThrow('has degree 1');
  });
});

describe('torsionPoints', () => {
  const multiples = ({ points }) => points.map(({ proof }) => proof.multiple).sort((a, b) => a - b);

  it('proves each point, with its order', () => {
    expect(multiples(torsionPoints(quintic, { p: 11 }))).toEqual([1, 2, 2, 2, 2, 2, 5, 5]);
    const { points } = torsionPoints(X0_44, { p: 7, base: X0_44.point(1, 1) });
    expect(points.find(({ label }) => label === '0,0')).toMatchObject({ proved: true, proof: { multiple: 15 } });
  });

  it('finds as many points as E(F_p) has, when p does not divide that number', () => {
    expect(torsionPoints(Curve.parse('y^2 = x^3 - x + 1'), { p: 7 }).points).toHaveLength(12);
  });

  it('takes a p-adic base, and proves nothing from one with too few digits', () => {
    const from = (text) => torsionPoints(quintic, { p: 7, base: quintic.point(text) }).points;
    expect(from('1,3+O(7)')).toMatchObject([{ label: '1,3+O(7)', proved: true }]);
    expect(from('1+O(7),3+O(7)').map(({ proved }) => proved)).toEqual(new Array(8).fill(false));
  });
});
