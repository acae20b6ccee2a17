import type { PadicField } from './field.js';
import { gcd } from './integers.js';
import type { Padic } from './padic.js';

/** How to print a number. */
export type PadicFormat = 'compact';

/** The names of u and π. The top of the tower is always `a`. */
export const generatorNames = (field: PadicField): { u: string; pi: string } =>
  field.ramificationIndex > 1 ? { u: 'u', pi: 'a' } : { u: 'a', pi: `${field.p}` };

const raised = (base: string, k: number): string => (k === 0 ? '' : k === 1 ? base : `${base}^${k}`);

/** The product of the factors, where '' and '1' stand for 1. */
function product(coefficient: string, ...factors: string[]): string {
  const rest = factors.filter((factor) => factor !== '').join('*');
  if (rest === '') return coefficient;
  return coefficient === '1' ? rest : coefficient === '-1' ? `-${rest}` : `${coefficient}*${rest}`;
}

const sum = (terms: readonly string[]): string => terms.join(' + ').replaceAll('+ -', '- ') || '0';

/** The non-zero terms of a polynomial in u and π, from its coefficients as text. */
function polynomialTerms(field: PadicField, coefficients: readonly string[]): string[] {
  const { u, pi } = generatorNames(field);
  const f = field.residueDegree;
  return coefficients.flatMap((c, k) =>
    c === '0' ? [] : [product(c, raised(u, k % f), raised(pi, Math.floor(k / f)))],
  );
}

/** The known digits, as a rational or a polynomial over Q in the generators. */
export const formatValue = (x: Padic): string =>
  sum(
    polynomialTerms(
      x.field,
      x.coefficients().map((c) => `${c.lift()}`),
    ),
  );

function errorTerm({ field: { p, ramificationIndex: e }, cap }: Padic): string {
  const common = Number(gcd(BigInt(cap), BigInt(e)));
  if (common !== e) return `O(${p}^(${cap / common}/${e / common}))`;
  return cap === e ? `O(${p})` : `O(${p}^${cap / e})`;
}

export function format(x: Padic, _style: PadicFormat = 'compact'): string {
  if (x.exact) return `${x.exact}`;
  const coefficients = x
    .coefficients()
    .map((c) => (c.isZero() ? '0' : product(`${c.unit}`, raised(`${x.field.p}`, c.order))));
  return sum([...polynomialTerms(x.field, coefficients), errorTerm(x)]);
}

export function formatField(field: PadicField): string {
  const { h, eisenstein, e, f } = field.ring;
  const relations = [];
  if (f > 1)
    relations.push(
      sum(h.flatMap((c, i) => (c === 0n ? [] : [product(`${c}`, raised(generatorNames(field).u, i))])).reverse()),
    );
  if (e > 1) relations.push(sum(polynomialTerms(field, eisenstein.flat().map(String)).reverse()));
  if (relations.length === 0) return `Q_${field.p}`;
  return `Q_${field.p}[${relations.length === 2 ? 'u, a' : 'a'}]/(${relations.join(', ')})`;
}
