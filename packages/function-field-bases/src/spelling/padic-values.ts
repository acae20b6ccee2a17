/** Coordinates and values: exact in Q or Q(a), or with an error term such as O(7^2) or O(a). */
import { MathError, type Padic, Rational } from 'padic-numbers';
import { abs, bitLength, checkedPrime, valuation } from 'padic-numbers/internal';
import type { NumberField, QPoly } from 'poly-series';
import { checkLimit, type Expression, expandRational, type Parser } from 'poly-series/internal';
import type { Setting } from '../points/description.js';
import { embed } from '../points/embedding.js';
import { toUnivariate } from './polynomials.js';

/** O(base^exponent). */
interface ErrorTerm {
  readonly base: QPoly;
  readonly exponent: Rational;
  readonly position: number;
}

/** A value as typed, before the prime is known. The polynomials are in a, and not reduced. */
export interface TypedValue {
  readonly centre: QPoly;
  readonly errors: readonly ErrorTerm[];
}

export function toTypedValue(parser: Parser, expression: Expression): TypedValue {
  const errors: ErrorTerm[] = [];
  const withoutErrors = (node: Expression): Expression => {
    const { position } = node;
    if (node.kind === 'sum')
      return { ...node, terms: node.terms.map(({ inverted, value }) => ({ inverted, value: withoutErrors(value) })) };
    if (node.kind !== 'bigO') return node;
    const { argument } = node;
    const base = toUnivariate(parser, argument.kind === 'power' ? argument.base : argument, 'a');
    const exponent = argument.kind === 'power' ? expandRational(parser, argument.exponent) : Rational.ONE;
    if (base.isZero()) parser.fail(position, 'O(0) says nothing. Leave it out for an exact value.');
    checkLimit('precision', abs(exponent.numerator) / exponent.denominator);
    errors.push({ base, exponent, position });
    return { kind: 'number', value: 0n, position };
  };
  return { centre: toUnivariate(parser, withoutErrors(expression), 'a'), errors };
}

export const mentionsGenerator = ({ centre, errors }: TypedValue): boolean =>
  centre.degree > 0 || errors.some(({ base }) => base.degree > 0);

/** A prime that is within the limits. The limit comes first, so that no time goes on testing a huge number. */
export function limitedPrime(p: bigint | number): bigint {
  if (typeof p === 'bigint' || Number.isFinite(p)) checkLimit('prime', p);
  return checkedPrime(p);
}

const isPowerOf = (c: Rational, p: bigint): boolean =>
  [abs(c.numerator), c.denominator].every((n) => n === p ** BigInt(valuation(n, p)));

/** The least r with ±c a power of r or of 1/r, among those that fit a double; otherwise c's own height. */
function leastRoot(c: Rational): bigint {
  const n = abs(c.numerator) * c.denominator;
  const excess = Math.max(0, bitLength(n) - 64);
  const bits = excess + Math.log2(Number(n >> BigInt(excess)));
  for (let k = Math.floor(bits + 0.5); k > 1 && bits / k < 48; k--) {
    const root = BigInt(Math.round(2 ** (bits / k)));
    if (root > 1n && n % root === 0n && root ** BigInt(k) === n) return root;
  }
  return n;
}

/** The prime that the error terms speak of, which must be the given one if there is one. */
export function primeOf(
  parser: Parser,
  values: readonly TypedValue[],
  given: bigint | undefined,
  numberField?: NumberField,
): bigint | undefined {
  let p = given;
  const errors = values.flatMap((value) => value.errors);
  for (const { base, position } of errors.toSorted((a, b) => a.base.degree - b.base.degree)) {
    if (base.degree > 0 && (p || !numberField)) continue;
    const size = base.degree > 0 && numberField ? numberField.norm(numberField.from(base)) : base.coefficient(0);
    if (size.isZero() || size.equals(1) || size.equals(-1) || (p && isPowerOf(size, p))) continue;
    if (p)
      throw new MathError(
        'INVALID_ARGUMENT',
        `The error term at column ${position + 1} of "${parser.text}" is not a power of the prime ${p}. Write O(${p}^n).`,
      );
    p = limitedPrime(leastRoot(size));
  }
  return p;
}

/** The valuation of a non-zero element of the setting's number field. */
export function exactValuation(element: QPoly, { field, completion }: Setting): number {
  if (element.degree <= 0 || !completion) return element.valuation(field.p);
  for (let digits = 1; ; digits *= 2) {
    const image = embed(completion, element, digits);
    if (!image.isZero()) return image.valuation;
  }
}

/** An exact element of the setting's number field, to this precision. */
export function toBall(element: QPoly, precision: number, { field, completion }: Setting): Padic {
  return completion ? embed(completion, element, precision) : field.from(element.coefficient(0), precision);
}

/** The ball that a value with at least one error term stands for. */
export function ballOf(parser: Parser, { centre, errors }: TypedValue, setting: Setting): Padic {
  const precisions = errors.map(({ base, exponent, position }) => {
    const reduced = setting.numberField?.from(base) ?? base;
    const step = reduced.isZero() ? 0 : exactValuation(reduced, setting);
    if (base.degree > 0 && step === 0)
      parser.fail(
        position,
        `${base.toString('a')} is 0 or a unit here, so this gives no digits. Write O(${setting.field.p}^n).`,
      );
    const whole = exponent.numerator / exponent.denominator;
    const rest = exponent.sub(whole);
    if (bitLength(rest.denominator) > 10) parser.fail(position, 'this exponent needs a smaller denominator.');
    return step * (Number(whole) + Number(rest.numerator) / Number(rest.denominator));
  });
  const precision = precisions.reduce((a, b) => Math.min(a, b));
  checkLimit('precision', Math.abs(precision));
  return toBall(setting.numberField?.from(centre) ?? centre, precision, setting);
}
