import fc from 'fast-check';
import { Rational } from 'padic-numbers';
import { expect, it } from 'vitest';
import { integerLists, nonZeroPolynomials, polynomials, SEEDED } from '../../test/arbitraries.js';
import { kroneckerProduct, schoolbookProduct } from './integer-polynomial.js';
import { QPoly } from './qpoly.js';
import { wordPrime } from './word-primes.js';

const euclid = (f: QPoly, g: QPoly): QPoly => (g.isZero() ? f.monic() : euclid(g, f.mod(g).monic()));

it('multiplies by Kronecker substitution as the schoolbook method does', () => {
  fc.assert(
    fc.property(integerLists(40), integerLists(40), (a, b) => {
      expect(kroneckerProduct(a, b)).toEqual(schoolbookProduct(a, b));
    }),
    SEEDED,
  );
  const extreme = new Array<bigint>(31).fill(1n - 2n ** 64n);
  expect(kroneckerProduct(extreme, extreme)).toEqual(schoolbookProduct(extreme, extreme));
});

it('commutes with evaluation', () => {
  const x = Rational.from('-3/7');
  fc.assert(
    fc.property(polynomials(20), polynomials(8), (f, g) => {
      const [a, b] = [f.evaluate(x), g.evaluate(x)];
      expect(f.add(g).evaluate(x)).toEqual(a.add(b));
      expect(f.sub(g).evaluate(x)).toEqual(a.sub(b));
      expect(f.mul(g).evaluate(x)).toEqual(a.mul(b));
      expect(g.pow(3).evaluate(x)).toEqual(b.pow(3));
      expect(f.compose(g).evaluate(x)).toEqual(f.evaluate(b));
      expect(f.reverse(25).evaluate('-7/3')).toEqual(a.div(x.pow(25)));
      expect(f.shift(-3).shift(3).add(f.truncate(3))).toEqual(f);
      expect(f.mul(g).derivative()).toEqual(f.derivative().mul(g).add(f.mul(g.derivative())));
      expect(QPoly.from(f.coefficients())).toEqual(f);
    }),
    SEEDED,
  );
});

it('divides with remainder', () => {
  fc.assert(
    fc.property(polynomials(14), nonZeroPolynomials(6), (f, g) => {
      const [quotient, remainder] = f.divmod(g);
      expect(quotient.mul(g).add(remainder)).toEqual(f);
      expect(remainder.degree).toBeLessThan(g.degree);
      expect(f.mod(g)).toEqual(remainder);
      expect(f.tryDiv(g)).toEqual(remainder.isZero() ? quotient : undefined);
      expect(f.mul(g).exactDiv(g)).toEqual(f);
    }),
    SEEDED,
  );
  expect(() => QPoly.X.mod(QPoly.ZERO)).toThrow('divide by zero');
});

it("finds the gcd that Euclid's algorithm does", () => {
  fc.assert(
    fc.property(polynomials(6), polynomials(6), polynomials(5), (f, g, h) => {
      expect(f.mul(h).gcd(g.mul(h))).toEqual(euclid(f.mul(h), g.mul(h)));
    }),
    SEEDED,
  );
});

it('is not misled by unlucky primes', () => {
  const unlucky = BigInt(wordPrime(0)) * BigInt(wordPrime(1)) * BigInt(wordPrime(2));
  const [f, g] = [QPoly.from([1n, 1n]), QPoly.from([1n + unlucky, 1n])];
  expect(f.gcd(g)).toEqual(QPoly.ONE);
  for (const h of [QPoly.from([5n, unlucky]), QPoly.from([unlucky + 2n, 0n, 1n])]) {
    expect(f.mul(h).gcd(g.mul(h))).toEqual(h.monic());
    expect(
      f
        .mul(h)
        .mul(QPoly.X)
        .gcd(g.mul(h).mul(QPoly.from([7, 1]))),
    ).toEqual(h.monic());
    expect(f.inverseMod(g.mul(h)).mul(f).mod(g.mul(h))).toEqual(QPoly.ONE);
  }
});

it('inverts modulo a coprime polynomial', () => {
  fc.assert(
    fc.property(polynomials(9), nonZeroPolynomials(8), (f, g) => {
      if (f.gcd(g).degree > 0) expect(() => f.inverseMod(g)).toThrow('no inverse');
      else expect(f.inverseMod(g).mul(f).mod(g)).toEqual(QPoly.ONE.mod(g));
    }),
    SEEDED,
  );
});

it('splits by multiplicity', () => {
  fc.assert(
    fc.property(nonZeroPolynomials(4), nonZeroPolynomials(3), (f, g) => {
      const product = f.mul(g.pow(3));
      const factors = product.squarefreeFactors();
      expect(factors.reduce((all, part) => all.mul(part.factor.pow(part.multiplicity)), QPoly.ONE)).toEqual(
        product.monic(),
      );
      expect(factors.reduce((all, part) => all.mul(part.factor), QPoly.ONE)).toEqual(product.squarefreePart());
    }),
    SEEDED,
  );
});

it('reduces, takes valuations and prints', () => {
  const f = QPoly.from([-9, 0, '3/2', -3]);
  expect([2n, 3n, 5n].map((p) => f.valuation(p))).toEqual([-1, 1, 0]);
  expect(f.reduce(7n)).toEqual([5n, 0n, 5n, 4n]);
  expect(f.toString()).toBe('-3*x^3 + 3/2*x^2 - 9');
  expect(f.toLatex('t')).toBe('-3 t^{3} + \\frac{3}{2} t^{2} - 9');
  expect(`${f.primitive()}, ${QPoly.ZERO}`).toBe('2*x^3 - x^2 + 6, 0');
});
