/** Multiplies out an expression in at most three variables. Every product is costed before it is formed. */
import { Rational } from 'padic-numbers';
import { abs, bitLength, gcd } from 'padic-numbers/internal';
import { CEILINGS, checkLimit } from '../limits.js';
import type { Expression, Parser } from './parser.js';

/** Non-zero integer coefficients, keyed by the exponents as digits in base RADIX. */
type Sparse = Map<number, bigint>;

/** Not in lowest terms. */
interface SparseFraction {
  readonly numerator: Sparse;
  readonly denominator: Sparse;
}

/** The exponents follow the order of the parser's variables. */
export interface Monomial {
  readonly exponents: readonly [number, number, number];
  readonly coefficient: bigint;
}

const RADIX = CEILINGS.degree + 1;
const DIGITS_PER_BIT = Math.LOG10E * Math.LN2;
/** A product of two integers of this many bits costs about as much as the bookkeeping of one term. */
const SHORT_BITS = 400;
const ONE: Sparse = /* @__PURE__ */ new Map([[0, 1n]]);

const exponentsOf = (key: number): [number, number, number] => [
  key % RADIX,
  Math.floor(key / RADIX) % RADIX,
  Math.floor(key / RADIX ** 2),
];
const constant = (c: bigint): Sparse => (c === 1n ? ONE : c === 0n ? new Map() : new Map().set(0, c));
const constantOf = (f: Sparse): bigint | undefined => (f.size === 0 ? 0n : f.size === 1 ? f.get(0) : undefined);
const same = (f: Sparse, g: Sparse): boolean =>
  f === g || (f.size === g.size && [...f].every(([key, c]) => g.get(key) === c));

/** The degree in each variable, and log_2 of the largest coefficient. */
function measure(f: Sparse): { degrees: number[]; bits: number } {
  const degrees = [0, 0, 0];
  let largest = 1n;
  for (const [key, c] of f) {
    const exponents = exponentsOf(key);
    for (let i = 0; i < 3; i++) if (exponents[i] > degrees[i]) degrees[i] = exponents[i];
    if (abs(c) > largest) largest = abs(c);
  }
  const bits = Math.log2(Number(largest));
  return { degrees, bits: bits === Infinity ? bitLength(largest) : bits };
}

function spend(parser: Parser, products: number, bits: number, otherBits: number): void {
  parser.steps += products * (1 + bits / SHORT_BITS) * (1 + otherBits / SHORT_BITS);
  checkLimit('expansionSteps', parser.steps);
}

function accumulate(into: Sparse, key: number, c: bigint): void {
  const sum = c + (into.get(key) ?? 0n);
  if (sum === 0n) into.delete(key);
  else into.set(key, sum);
}

function multiply(parser: Parser, f: Sparse, g: Sparse): Sparse {
  if (f === ONE || g === ONE) return f === ONE ? g : f;
  const a = measure(f);
  const b = measure(g);
  for (let i = 0; i < 3; i++) checkLimit('degree', a.degrees[i] + b.degrees[i]);
  checkLimit('coefficientDigits', (a.bits + b.bits) * DIGITS_PER_BIT);
  spend(parser, f.size * g.size, a.bits, b.bits);
  const product: Sparse = new Map();
  for (const [i, c] of f) for (const [j, d] of g) accumulate(product, i + j, c * d);
  return product;
}

function power(parser: Parser, f: Sparse, n: bigint): Sparse {
  if (n === 0n || f === ONE) return ONE;
  if (f.size === 0) return f;
  if (constantOf(f) === -1n) return n % 2n === 0n ? ONE : f;
  if (constantOf(f) === 1n) return ONE;
  const { degrees, bits } = measure(f);
  checkLimit('degree', BigInt(Math.max(...degrees)) * n);
  const count = Number(n);
  checkLimit('coefficientDigits', bits * count * DIGITS_PER_BIT);
  if (f.size === 1) {
    const [[key, c]] = f;
    spend(parser, 1, (bits * count) / 2, (bits * count) / 2);
    return new Map().set(key * count, c ** n);
  }
  let result = f;
  for (const bit of n.toString(2).slice(1)) {
    result = multiply(parser, result, result);
    if (bit === '1') result = multiply(parser, result, f);
  }
  return result;
}

/** The factors that bring two denominators to a common one, which is the least if both are numbers. */
function cofactors(parser: Parser, f: Sparse, g: Sparse): [Sparse, Sparse] {
  if (same(f, g)) return [ONE, ONE];
  const [a, b] = [constantOf(f), constantOf(g)];
  if (a === undefined || b === undefined) return [g, f];
  // Euclid's algorithm takes about one pass over the numbers for each bit of the shorter.
  const shorter = Math.min(measure(f).bits, measure(g).bits);
  spend(parser, shorter / 4, shorter / 4, 0);
  const common = gcd(a, b);
  return [constant(b / common), constant(a / common)];
}

function invert(parser: Parser, { numerator, denominator }: SparseFraction, position: number): SparseFraction {
  if (numerator.size === 0) parser.fail(position, 'this divides by zero.');
  return { numerator: denominator, denominator: numerator };
}

function evaluate(parser: Parser, node: Expression, polynomial: boolean): SparseFraction {
  const divisor = (value: SparseFraction, position: number): SparseFraction => {
    if (polynomial && constantOf(value.numerator) === undefined)
      parser.fail(position, 'a polynomial is needed here, but this divides by a variable. Clear the denominators.');
    return invert(parser, value, position);
  };
  switch (node.kind) {
    case 'number':
      return { numerator: constant(node.value), denominator: ONE };
    case 'variable':
      return { numerator: new Map().set(RADIX ** parser.variables.indexOf(node.name), 1n), denominator: ONE };
    case 'bigO':
      return parser.fail(node.position, 'O(…) can only be added to a coordinate or a value, as in 3 + O(7^2).');
    case 'power': {
      const n = expandRational(parser, node.exponent);
      if (n.denominator !== 1n) parser.fail(node.exponent.position, 'an exponent must be an integer.');
      const value = evaluate(parser, node.base, polynomial);
      const base = n.numerator < 0n ? divisor(value, node.position) : value;
      return {
        numerator: power(parser, base.numerator, abs(n.numerator)),
        denominator: power(parser, base.denominator, abs(n.numerator)),
      };
    }
    case 'product': {
      let [numerator, denominator] = [ONE, ONE];
      for (const { inverted, value } of node.factors) {
        const operand = evaluate(parser, value, polynomial);
        const factor = inverted ? divisor(operand, value.position) : operand;
        numerator = multiply(parser, numerator, factor.numerator);
        denominator = multiply(parser, denominator, factor.denominator);
      }
      return { numerator, denominator };
    }
    case 'sum': {
      let numerator: Sparse = new Map();
      let denominator = ONE;
      for (const { inverted, value } of node.terms) {
        const term = evaluate(parser, value, polynomial);
        const [left, right] = cofactors(parser, denominator, term.denominator);
        numerator = multiply(parser, numerator, left);
        denominator = multiply(parser, denominator, left);
        spend(parser, term.numerator.size, 0, 0);
        for (const [key, c] of multiply(parser, term.numerator, right)) accumulate(numerator, key, inverted ? -c : c);
      }
      return { numerator, denominator };
    }
  }
}

const termsOf = (f: Sparse): Monomial[] =>
  [...f].map(([key, coefficient]) => ({ exponents: exponentsOf(key), coefficient }));

/** A quotient of polynomials over Z, not in lowest terms. The denominator is not zero. */
export function expandFraction(
  parser: Parser,
  expression: Expression,
): { numerator: Monomial[]; denominator: Monomial[] } {
  const { numerator, denominator } = evaluate(parser, expression, false);
  return { numerator: termsOf(numerator), denominator: termsOf(denominator) };
}

/** A polynomial over Q, as one over Z and a common denominator. */
export function expandPolynomial(parser: Parser, expression: Expression): { terms: Monomial[]; denominator: bigint } {
  const { numerator, denominator } = evaluate(parser, expression, true);
  return { terms: termsOf(numerator), denominator: constantOf(denominator) ?? 1n };
}

export function expandRational(parser: Parser, expression: Expression): Rational {
  if (expression.kind === 'number') return Rational.of(expression.value);
  const { numerator, denominator } = evaluate(parser, expression, false);
  const [a, b] = [constantOf(numerator), constantOf(denominator)];
  if (a === undefined || b === undefined) parser.fail(expression.position, 'a number is needed here, not a variable.');
  return Rational.of(a, b);
}
