import { Rational } from 'padic-numbers';
import type { ExtensionData } from './extension.js';
import type { PadicValue } from './numbers.js';

/**
 * A value for another system. A string is quoted, so nothing that a user typed can become code.
 * An `expression` is a rational function of x and y that the library itself printed.
 */
export type Exported =
  | string
  | number
  | bigint
  | boolean
  | null
  | readonly Exported[]
  | PadicValue
  | { expression: string }
  | { matrix: readonly (readonly PadicValue[])[] }
  /** A polynomial in T over Z, constant term first. */
  | { polynomial: readonly string[] };

/** The variables to assign, in order. One that is undefined is left out. */
export type Variables = Record<string, Exported | undefined>;

/** Forms that the library printed, each as the f of f dx. */
export const exportedForms = (forms: readonly string[]): Exported[] =>
  forms.map((form) => ({ expression: form.replace(/\*dx\b/, '').replace(/\bdx\b/, '1') }));

export type SystemName = 'sage' | 'magma' | 'gp';

interface System {
  preamble: string[];
  true: string;
  false: string;
  /** An integral that does not exist. */
  missing: string;
  assign(name: string, value: string): string;
  list(items: string[], mixed: boolean): string;
  matrix(rows: string[][]): string;
  polynomial(coefficients: string): string;
  /** Defines K = Q_p, holding that many significant digits. */
  padics(p: number, digits: number): string[];
  padic(x: PadicValue, p: number): string;
  /** Defines `a`, given the coefficients of its minimal polynomial over K. */
  extension(factor: string[], kind: ExtensionData['kind']): string[];
  element(coefficients: string[]): string;
}

const join = (items: readonly string[]): string => items.join(', ');
const inPowersOfA = (coefficients: string[]): string =>
  coefficients.map((c, k) => (k === 0 ? `(${c})` : k === 1 ? `(${c})*a` : `(${c})*a^${k}`)).join(' + ');

const SYSTEMS: Record<SystemName, System> = {
  sage: {
    preamble: ['R.<x, y> = QQ[]'],
    true: 'True',
    false: 'False',
    missing: 'None',
    assign: (name, value) => `${name} = ${value}`,
    list: (items) => `[${join(items)}]`,
    matrix: (rows) => (rows.length ? `matrix(K, [${join(rows.map((row) => `[${join(row)}]`))}])` : 'matrix(QQ, 0, 0)'),
    polynomial: (coefficients) => `ZZ["T"]([${coefficients}])`,
    padics: (p, digits) => [`K = Qp(${p}, ${digits})`],
    padic: ({ value, precision }) => `K(${value}, absprec=${precision})`,
    // SageMath has p-adic fields for Eisenstein and unramified polynomials only.
    extension: (factor, kind) => [
      kind === 'general'
        ? `L.<a> = K["t"].quotient(K["t"]([${join(factor)}]))`
        : `L.<a> = K.extension(K["t"]([${join(factor)}]))`,
    ],
    element: inPowersOfA,
  },
  magma: {
    preamble: ['R<x, y> := PolynomialRing(Rationals(), 2);'],
    true: 'true',
    false: 'false',
    missing: 'Infinity()',
    assign: (name, value) => `${name} := ${value};`,
    list: (items, mixed) => (mixed ? `[* ${join(items)} *]` : `[${join(items)}]`),
    matrix: (rows) =>
      `Matrix(${rows.length ? 'K' : 'Rationals()'}, ${rows.length}, ${rows[0]?.length ?? 0}, [${join(rows.flat())}])`,
    polynomial: (coefficients) => `Polynomial(Integers(), [${coefficients}])`,
    padics: (p, digits) => [`K := pAdicField(${p}, ${digits});`],
    padic: ({ value, precision }, p) => `K!(${value}) + O((K!${p})^(${precision}))`,
    extension: (factor, kind) => [
      kind === 'general'
        ? `L<a> := quo<PolynomialRing(K) | Polynomial(K, [${join(factor)}])>;`
        : `L<a> := ext<K | Polynomial(K, [${join(factor)}])>;`,
    ],
    element: inPowersOfA,
  },
  gp: {
    preamble: [],
    true: '1',
    false: '0',
    missing: 'oo',
    assign: (name, value) => `${name} = ${value};`,
    list: (items) => `[${join(items)}]`,
    matrix: (rows) =>
      rows.length > 1 ? `[${rows.map(join).join('; ')}]` : `Mat(${rows.length ? `[${join(rows[0])}]` : ''})`,
    polynomial: (coefficients) => `Polrev([${coefficients}], 'T)`,
    padics: () => [],
    padic: ({ value, precision }, p) => `${value} + O(${p}^${precision})`,
    extension: (factor) => [`modulus = Polrev([${join(factor)}], 'a);`],
    element: (coefficients) => `Mod(Polrev([${join(coefficients)}], 'a), modulus)`,
  },
};

/** All three systems read this much the same way. Magma reads ASCII only. */
const quote = (text: string): string =>
  `"${text
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, (c) => ASCII[c] ?? '?')
    .replace(/["\\]/g, '\\$&')}"`;

const ASCII: Record<string, string> = { '–': '-', '−': '-', '∞': 'inf', '≤': '<=', '≥': '>=', '·': '*', Δ: 'Delta' };

/** Assignments that the system can read as they are. */
export function writeProgram(name: SystemName, variables: Variables, p = 0, field?: ExtensionData): string[] {
  const system = SYSTEMS[name];
  let digits = 0;
  const padic = (x: PadicValue): string => {
    // A denominator is a power of p, and each of its digits is a significant digit that K must hold.
    const poles = Math.ceil(Rational.from(x.value).denominator.toString(2).length / Math.log2(p));
    digits = Math.max(digits, x.precision + poles, 1);
    return system.padic(x, p);
  };
  const write = (value: Exported): string => {
    if (value === null) return system.missing;
    if (typeof value === 'string') return quote(value);
    if (typeof value === 'boolean') return value ? system.true : system.false;
    if (typeof value !== 'object') return `${value}`;
    if ('expression' in value) return value.expression;
    if ('matrix' in value) return system.matrix(value.matrix.map((row) => row.map(padic)));
    if ('polynomial' in value) return system.polynomial(join(value.polynomial));
    if ('value' in value) return value.coefficients ? system.element(value.coefficients.map(padic)) : padic(value);
    const mixed = value.includes(null) || value.some((item) => typeof item !== typeof value[0]);
    return system.list(value.map(write), mixed);
  };
  const assignments = Object.entries(variables).flatMap(([variable, value]) =>
    value === undefined ? [] : [system.assign(variable, write(value))],
  );
  const factor = (field?.factor ?? []).slice(0, -1).map((c) => (typeof c === 'string' ? c : padic(c)));
  const extension = field?.root
    ? [system.assign('a', padic(field.root))]
    : field
      ? system.extension([...factor, '1'], field.kind)
      : [];
  return [
    ...system.preamble,
    ...(digits > 0 || field ? system.padics(p, digits || 1) : []),
    ...extension,
    ...assignments,
  ];
}
