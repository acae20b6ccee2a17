import { MathError } from './errors.js';
import { PadicField } from './field.js';
import { formatValue } from './format.js';
import type { Padic } from './padic.js';

/** A number as stored data. It describes its own field, and every integer that may be large is a string. */
export interface PadicJson {
  /** The known digits: a rational, or a polynomial over Q in `a` (and in `u`, if the tower has both steps). */
  value: string;
  /** The absolute precision in powers of p, which is a multiple of 1/e; `null` for an exact number. */
  precision: number | null;
  p: string;
  /** The polynomial of the unramified step, constant term first. */
  unramified?: string[];
  /** The Eisenstein polynomial, constant term first, each coefficient by powers of u. */
  eisenstein?: string[][];
}

export function toJson(x: Padic): PadicJson {
  const { p, h, eisenstein, e, f } = x.field.ring;
  return {
    value: formatValue(x),
    precision: x.exact ? null : x.precision,
    p: `${p}`,
    ...(f > 1 && { unramified: h.map(String) }),
    ...(e > 1 && { eisenstein: eisenstein.map((block) => block.map(String)) }),
  };
}

const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((c) => typeof c === 'string');

/** Unknown keys are ignored, so that other data may sit beside the number. */
export function fromJson(data: unknown): Padic {
  const { value, precision, p, unramified, eisenstein }: Partial<Record<keyof PadicJson, unknown>> = Object(data);
  if (typeof value !== 'string') throw malformed('value', 'a string');
  if (typeof p !== 'string' || !/^\d+$/.test(p)) throw malformed('p', 'a string of digits');
  let field = PadicField.Qp(BigInt(p));
  if (unramified !== undefined) {
    if (!isStrings(unramified)) throw malformed('unramified', 'a list of strings');
    field = field.unramified(unramified);
  }
  if (eisenstein !== undefined) {
    if (!Array.isArray(eisenstein) || !eisenstein.every(isStrings))
      throw malformed('eisenstein', 'a list of lists of strings');
    field = field.eisenstein(eisenstein);
  }
  if (precision === null) return field.from(value);
  // Rounding up any other precision would claim a digit that was never stored.
  if (typeof precision !== 'number' || field.toOrder(precision) !== -field.toOrder(-precision))
    throw malformed('precision', `null or a multiple of 1/${field.ramificationIndex}`);
  return field.from(value, precision);
}

const malformed = (key: string, wanted: string): MathError =>
  new MathError('PARSE_ERROR', `In a stored p-adic number, "${key}" must be ${wanted}. Give what toJSON() wrote.`);
