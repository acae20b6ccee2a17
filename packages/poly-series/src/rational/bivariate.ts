/** Polynomials in x and y over Q. Import them as a namespace: `bivariate.mul(f, g)`. */
import { Rational, type RationalLike } from 'padic-numbers';
import { lcm } from 'padic-numbers/internal';
import { formatPower, formatSum, type Notation, type Term } from './format.js';
import { content } from './integer-polynomial.js';
import { QPoly } from './qpoly.js';

/** A polynomial in x and y: entry j is the coefficient of y^j. The last entry is not zero, and 0 is `[]`. */
export type Bivariate = QPoly[];
type Input = readonly QPoly[];

/** A copy without leading zeros. */
export function trim(f: Input): Bivariate {
  let length = f.length;
  while (length > 0 && f[length - 1].isZero()) length--;
  return f.slice(0, length);
}

export const constant = (c: RationalLike): Bivariate => trim([QPoly.constant(c)]);

/** c·x^i·y^j. */
export function monomial(i: number, j: number, c: RationalLike = 1n): Bivariate {
  return trim([...new Array<QPoly>(j).fill(QPoly.ZERO), QPoly.monomial(i, c)]);
}

export const isZero = (f: Input): boolean => f.every((c) => c.isZero());
export const equals = (f: Input, g: Input): boolean => f.length === g.length && f.every((c, j) => c.equals(g[j]));
export const degreeInX = (f: Input): number => f.reduce((most, c) => Math.max(most, c.degree), -1);
export const degreeInY = (f: Input): number => f.findLastIndex((c) => !c.isZero());
export const totalDegree = (f: Input): number =>
  f.reduce((most, c, j) => (c.isZero() ? most : Math.max(most, c.degree + j)), -1);

export function add(f: Input, g: Input): Bivariate {
  const [long, short] = f.length < g.length ? [g, f] : [f, g];
  return trim(long.map((c, j) => (j < short.length ? c.add(short[j]) : c)));
}

export const neg = (f: Input): Bivariate => f.map((c) => c.neg());
export const sub = (f: Input, g: Input): Bivariate => add(f, neg(g));

/** The product with a number or a polynomial in x. */
export function scale(f: Input, c: RationalLike | QPoly): Bivariate {
  return trim(f.map((a) => (c instanceof QPoly ? a.mul(c) : a.scale(c))));
}

export function mul(f: Input, g: Input): Bivariate {
  if (f.length === 0 || g.length === 0) return [];
  const product = new Array<QPoly>(f.length + g.length - 1).fill(QPoly.ZERO);
  for (let i = 0; i < f.length; i++) {
    if (f[i].isZero()) continue;
    for (let j = 0; j < g.length; j++) product[i + j] = product[i + j].add(f[i].mul(g[j]));
  }
  return trim(product);
}

export function pow(f: Input, exponent: number): Bivariate {
  if (exponent < 2) return exponent === 0 ? [QPoly.ONE] : trim(f);
  const half = pow(f, Math.floor(exponent / 2));
  return exponent % 2 === 0 ? mul(half, half) : mul(mul(half, half), f);
}

export const derivativeX = (f: Input): Bivariate => trim(f.map((c) => c.derivative()));
export const derivativeY = (f: Input): Bivariate => f.slice(1).map((c, j) => c.scale(j + 1));

/** f(y, x). */
export function swap(f: Input): Bivariate {
  return Array.from({ length: degreeInX(f) + 1 }, (_, i) => QPoly.from(f.map((c) => c.coefficient(i))));
}

/** f(a, y), as a polynomial in y. */
export const atX = (f: Input, a: RationalLike): QPoly => QPoly.from(f.map((c) => c.evaluate(a)));
/** f(x, b), as a polynomial in x. */
export const atY = (f: Input, b: RationalLike): QPoly => f.reduceRight((sum, c) => sum.scale(b).add(c), QPoly.ZERO);
export const evaluate = (f: Input, a: RationalLike, b: RationalLike): Rational => atX(f, a).evaluate(b);

/** f(g, h). */
export function compose(f: Input, g: Input, h: Input): Bivariate {
  const inX = (c: QPoly): Bivariate =>
    c.coefficients().reduceRight<Bivariate>((sum, a) => add(mul(sum, g), constant(a)), []);
  return f.reduceRight<Bivariate>((sum, c) => add(mul(sum, h), inX(c)), []);
}

/** The number c such that f/c has coprime integer coefficients, and a positive one at the top power of y, then of x. */
export function rationalContent(f: Input): Rational {
  let numerator = 0n;
  let denominator = 1n;
  let negative = false;
  for (const c of f) {
    if (c.isZero()) continue;
    numerator = content(c.numerators, numerator);
    if (c.denominator !== 1n) denominator = lcm(denominator, c.denominator);
    negative = c.numerators[c.degree] < 0n;
  }
  return Rational.of(negative ? -numerator : numerator, denominator);
}

/** f divided by its {@link rationalContent}. */
export function primitive(f: Input): Bivariate {
  const c = rationalContent(f);
  return c.isZero() ? [] : scale(f, Rational.ONE.div(c));
}

/** The monic gcd of `start` and the coefficients of the powers of y. */
export function contentInX(f: Input, start: QPoly = QPoly.ZERO): QPoly {
  let common = start;
  for (let j = f.length - 1; j >= 0 && common.degree !== 0; j--) common = common.gcd(f[j]);
  return common.monic();
}

/** lead(g)^max(deg f − deg g + 1, 0) · f modulo g, as polynomials in y. */
export function pseudoRemainder(f: Input, g: Input): Bivariate {
  const top = g.length - 1;
  const rest = [...f];
  for (let i = f.length - 1; i >= top; i--) {
    const c = rest[i];
    rest.length = i;
    for (let j = 0; j < i; j++) rest[j] = rest[j].mul(g[top]);
    for (let j = 0; j < top; j++) rest[i - top + j] = rest[i - top + j].sub(c.mul(g[j]));
  }
  return trim(rest);
}

/** The resultant with respect to y, by the subresultant sequence, whose divisions are all exact. */
export function resultant(f: Input, g: Input): QPoly {
  let [a, b] = [trim(f), trim(g)];
  if (a.length === 0 || b.length === 0) return QPoly.ZERO;
  const bothOdd = (): boolean => a.length % 2 === 0 && b.length % 2 === 0;
  let negate = a.length < b.length && bothOdd();
  if (a.length < b.length) [a, b] = [b, a];
  let lead = QPoly.ONE;
  let minor = QPoly.ONE;
  while (b.length > 1) {
    const gap = a.length - b.length;
    if (bothOdd()) negate = !negate;
    const divisor = lead.mul(minor.pow(gap));
    [a, b] = [b, pseudoRemainder(a, b).map((c) => c.exactDiv(divisor))];
    lead = a[a.length - 1];
    if (gap > 0) minor = lead.pow(gap).exactDiv(minor.pow(gap - 1));
  }
  if (b.length === 0) return QPoly.ZERO;
  const value = b[0].pow(a.length - 1).exactDiv(minor.pow(Math.max(a.length - 2, 0)));
  return negate ? value.neg() : value;
}

/** The discriminant with respect to y, of a polynomial of positive degree in y. */
export function discriminant(f: Input): QPoly {
  const d = f.length - 1;
  const value = resultant(f, derivativeY(f)).exactDiv(f[d]);
  return d % 4 < 2 ? value : value.neg();
}

/** Terms by falling powers of y, then of x. */
export function format(f: Input, notation: Notation = 'text', [x, y]: readonly string[] = ['x', 'y']): string {
  const terms: Term[] = [];
  for (let j = f.length - 1; j >= 0; j--) {
    for (let i = f[j].degree; i >= 0; i--) {
      if (f[j].numerators[i] === 0n) continue;
      terms.push({
        coefficient: f[j].coefficient(i),
        factors: [formatPower(x, i, notation), formatPower(y, j, notation)],
      });
    }
  }
  return formatSum(terms, notation);
}
