import type { Padic } from './padic.js';
import type { TowerRing } from './tower-ring.js';

/** The lowest digits of a in base p. Halving keeps the cost near that of one division. */
function baseDigits(ring: TowerRing, a: bigint, count: number, into: bigint[] = []): bigint[] {
  if (count <= 1) {
    if (count === 1) into.push(a % ring.p);
    return into;
  }
  const low = count >> 1;
  baseDigits(ring, a % ring.power(low), low, into);
  return baseDigits(ring, a / ring.power(low), count - low, into);
}

/** The digits d_k of x = sum of d_k(u) π^(order + k), each a polynomial in u with coefficients in [0, p). */
export function expansion(x: Padic): bigint[][] {
  const { field } = x;
  const { ring } = field;
  if (x.isZero()) return [];
  const count = x.inexact('digits').cap - x.order;
  if (ring.e === 1) {
    const columns = x.scaledVector(x.shift, Infinity).map((c) => baseDigits(ring, c, count));
    return columns[0].map((_, k) => columns.map((column) => column[k]));
  }
  const step = field.uniformizer((count + 1) / ring.e).inverse();
  const digits = [];
  for (let rest = x.mul(step.pow(x.order)); digits.length < count; ) {
    const digit = rest.residue();
    digits.push(digit);
    rest = rest.sub(field.fromUnramified(digit, rest.precision)).mul(step);
  }
  return digits;
}
