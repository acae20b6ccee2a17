import { expansion } from './digits.js';
import { MathError } from './errors.js';
import type { PadicField } from './field.js';
import { gcd } from './integers.js';
import type { Padic } from './padic.js';

/**
 * How to print a number. `compact` gives `17*7 + O(7^3)`. `sage` and `pari` give `3*7 + 2*7^2 + O(7^3)`, and `latex`
 * sets that series. In an extension `sage` is a series in the uniformizer, and `pari` a polynomial over Q_p.
 */
export type PadicFormat = 'compact' | 'sage' | 'pari' | 'latex';

/** The names of u and π. The top of the tower is always `a`. */
export const generatorNames = (field: PadicField): { u: string; pi: string } =>
  field.ramificationIndex > 1 ? { u: 'u', pi: 'a' } : { u: 'a', pi: `${field.p}` };

const raised = (base: string, k: number): string => (k === 0 ? '' : k === 1 ? base : `${base}^${k}`);

/** A coefficient times factors, of which the empty ones are left out. */
function product(coefficient: string, ...factors: string[]): string {
  const rest = factors.filter((factor) => factor !== '').join('*');
  if (rest === '') return coefficient;
  return coefficient === '1' ? rest : coefficient === '-1' ? `-${rest}` : `${coefficient}*${rest}`;
}

const sum = (terms: readonly string[]): string => terms.join(' + ').replaceAll('+ -', '- ') || '0';

const bracketed = (text: string): string => (text.includes(' + ') ? `(${text})` : text);

/** The non-zero terms of a polynomial in u and π, from its coefficients as text. */
function terms(field: PadicField, coefficients: readonly string[], f = field.residueDegree): string[] {
  const { u, pi } = generatorNames(field);
  return coefficients.flatMap((c, k) =>
    c === '0' ? [] : [product(c, raised(u, k % f), raised(pi, Math.floor(k / f)))],
  );
}

/** The known digits, as a rational or a polynomial over Q in the generators. */
export const formatValue = (x: Padic): string =>
  sum(
    terms(
      x.field,
      x.coefficients().map((c) => `${c.lift()}`),
    ),
  );

const bigO = (base: string, k: number): string => `O(${k === 1 ? base : `${base}^${k}`})`;

function compact(x: Padic): string {
  const { p, ramificationIndex: e } = x.field;
  const coefficients = x.coefficients().map((c) => (c.isZero() ? '0' : product(`${c.unit}`, raised(`${p}`, c.order))));
  const common = Number(gcd(BigInt(x.cap), BigInt(e)));
  const error = common === e ? bigO(`${p}`, x.precision) : `O(${p}^(${x.cap / common}/${e / common}))`;
  return sum([...terms(x.field, coefficients), error]);
}

function series(x: Padic): string {
  const { pi } = generatorNames(x.field);
  const known = expansion(x).flatMap((digit, k) => {
    const text = sum(terms(x.field, digit.map(String)).reverse());
    return text === '0' ? [] : [product(bracketed(text), raised(pi, x.order + k))];
  });
  return sum([...known, bigO(pi, x.cap)]);
}

const latex = (text: string): string =>
  text
    .replace(/\^(-?\d+)/g, '^{$1}')
    .replace(/(\d+)\/(\d+)/, '\\frac{$1}{$2}')
    .replaceAll('*', ' \\cdot ');

export function format(x: Padic, style: PadicFormat = 'compact'): string {
  switch (style) {
    case 'compact':
      return x.exact?.toString() ?? compact(x);
    case 'sage':
      return x.exact?.toString() ?? series(x);
    case 'pari':
      if (x.exact || x.field.degree === 1) return format(x, 'sage');
      return sum(
        terms(
          x.field,
          x.coefficients().map((c) => bracketed(series(c))),
        ).reverse(),
      );
    case 'latex':
      return latex(format(x, 'sage'));
    default:
      throw new MathError('INVALID_ARGUMENT', `There is no style "${style}". Choose compact, sage, pari or latex.`);
  }
}

export function formatField(field: PadicField): string {
  const { p, h, eisenstein, e, f } = field.ring;
  const relations = [
    ...(f > 1 ? [terms(field, h.map(String), f + 1)] : []),
    ...(e > 1 ? [terms(field, eisenstein.flat().map(String))] : []),
  ].map((relation) => sum(relation.reverse()));
  return relations.length === 0
    ? `Q_${p}`
    : `Q_${p}[${relations.length === 2 ? 'u, a' : 'a'}]/(${relations.join(', ')})`;
}
