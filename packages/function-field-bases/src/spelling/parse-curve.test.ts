import { bivariate } from 'poly-series/internal';
import { describe, expect, it } from 'vitest';
import { parseCurve } from './parse-curve.js';

const read = (text: string): string => bivariate.format(bivariate.primitive(parseCurve(text)));

const SPELLINGS: Record<string, string[]> = {
  'y^3 - x^5 + 2*x^4 + 3*x': [
    'y^{3} - (x^{5} - 2x^4 - 3x) = 0',
    'y**3 == x**5 - 2*x**4 - 3*x',
    'y³ = x⁵ − 2x⁴ − 3x',
    'Q := y^3 - (x^5 - 2*x^4\n    - 3*x);',
    '-y^3 + x^5 - 2*x^4 - 3*x',
    'Q(x,y) = y^3 - (x^5 - 2x^4 - 3x) = 0',
    'Y^3 = X(X^4 - 2X^3 - 3)',
    '\\[ \\mathcal{C}_{1} \\colon y^3 = x^5 - 2 \\cdot x^4 - 3x, \\]',
    '\\begin{align*} X_0^+(67): y^3 ={}& x^5 - 2x^4 \\\\[2pt] & - 3x. \\nonumber \\end{align*}',
    'C/\\mathbb{Q} : y^3 = f(x) = x^5 - 2x^4 - 3x',
    'y^3/6 = \\frac{1}{6}x^5 - (1/3)x^4 - x/2',
    'y^3*z^2 = x^5 - 2*x^4*z - 3*x*z^4',
    'Affine Plane Curve over Rational Field defined by -x^5 + 2*x^4 + y^3 + 3*x',
    'R.<x,y> = QQ[]; X = Curve(y^3 - x^5 + 2*x^4 + 3*x)',
    '1/6y^3 = 1/6 x^5 - 1/3(x^4) - ½x',
    '\\tilde{\\Gamma}_1: {y^3 \\over 2} = {1 \\over 2}x^5 - x^4 - {3x \\over 2}',
    'y^3 eq x^5 - 2*x^4 - 3*x; // genus 4',
    'Y^3 := X^5 - 2X^4 - 3X',
    'y^3 = f(x) := x^5 - 2x^4 - 3x \\text{ over } \\mathbb{Q}',
    '# from my notes\n"y^3 = x^5 - 2x^4 - 3x"',
    '\u202ay^3 = x^5\u200e - 2x^4 ˗ 3x\u202c',
    '%12 = -x^5 + 2*x^4 + 3*x + y^3',
    '> P<x,y,z> := ProjectiveSpace(Rationals(), 2);\n> C := Curve(P, y^3*z^2 - x^5 + 2*x^4*z + 3*x*z^4);',
    'sage: A.<x,y> = AffineSpace(QQ, 2)\nsage: C = Curve([y^3 - x^5 + 2*x^4 + 3*x], A)',
  ],
  'y^2 - x^3 + 10*x - 9': [
    '[0, 0, 0, -10, 9]',
    '[-10, 9]',
    '[[9,-10,0,1],[]]',
    '[[9,-10,0,1]]',
    'HyperellipticCurve([9,-10,0,1])',
  ],
  'y^2 + x*y + 3*y - x^3 - 2*x^2 - 4*x - 6': [
    '[1,2,3,4,6]',
    '(1, 2, 3, 4, 6)',
    '{1,2,3,4,6}',
    '? E = ellinit([1,2,3,4,6])',
    'EllipticCurve(QQ, [1,2,3,4,6])',
    'E = ellinit([1, 2, 3, 4, 6]);',
    'E := EllipticCurve([1, 2, 3, 4, 6]);',
    'Elliptic Curve defined by y^2 + x*y + 3*y = x^3 + 2*x^2 + 4*x + 6 over Rational Field',
  ],
  'y^2 + x^3*y + y - x^2 - x': [
    '[[0,1,1],[1,0,0,1]]',
    '{{0,1,1},{1,0,0,1}}',
    '[x^2 + x, x^3 + 1]',
    'HyperellipticCurve([x^2 + x, x^3 + 1])',
    'y^2 + (x^3 + z^3)y = x^2z^4 + xz^5',
    '[x^3 + 1]y + y^2 = x^2 + x',
    'R<x> := PolynomialRing(Rationals()); C := HyperellipticCurve(R![0, 1, 1], R![1, 0, 0, 1]);',
    'R.<x> = PolynomialRing(QQ); C = HyperellipticCurve(R([0, 1, 1]), R([1, 0, 0, 1]))',
  ],
};

describe('parseCurve', () => {
  it.each(Object.entries(SPELLINGS).flatMap(([plain, typed]) => typed.map((text) => [text, plain])))(
    'reads %j',
    (text, plain) => expect(read(text)).toBe(plain),
  );

  it.each([
    'y^2 = (x^5 + 1',
    'y^2 = process.exit(0)',
    'y2 = x^3 + x*y + 1',
    'w^2 = x^3 + y^3 + 1',
    'y^2 - x^3 = c',
    'X = y^2 - x^3',
    'y^2 = x^3 + 1 = 0',
    'y^2 = x + 1/x',
    'y^2 = x^3 + x^-1',
    'y^2 = x^3 + z',
    'y^2 - x^3 - 1\ny^2 - x^5 - 1',
    'y^2 = x^3 + 1, y = 0',
    'y^2 = x^3 + 1; 2',
    'y^2 = x^3 + x/2y',
    'y^2 = x^3 + 1/2(3)x',
    'y^2 = x^3 + 2½',
    'y^2 = x^3 + 7 // 2',
    'y^2 = x^3 + 7 % 2',
    'y^2 = x^3 + 1 \\qquad (3)',
    'y^2 = x^3 + x    (12)',
    'EllipticCurve(GF(7), [1, 2])',
    '(1, 2)',
    '[1, 2, 3]',
    '[[1], [2], [3]]',
    'Elliptic Curve defined by y^2 = x^3 + 1 over Finite Field of size 7',
    'R<x> := PolynomialRing(GF(7)); HyperellipticCurve(x^5 + 1)',
  ])('refuses %j', (text) => expect(() => parseCurve(text)).toThrow(expect.objectContaining({ code: 'PARSE_ERROR' })));

  it('refuses a factor z, which setting z = 1 would hide', () => {
    expect(() => parseCurve('z*(y^2*z - x^3 - z^3)')).toThrow(expect.objectContaining({ code: 'REDUCIBLE_CURVE' }));
  });

  it.each(['y^2 = x^999999999 + 1', 'y^100 = x^2 + 1', 'y^50 = x^999 + 1'])('refuses %j as too large', (text) =>
    expect(() => parseCurve(text)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' })),
  );
});
