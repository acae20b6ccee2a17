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
