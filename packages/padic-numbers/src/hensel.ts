import { checkBits } from './limits.js';
import type { Padic, PadicLike } from './padic.js';

export const evaluate = (polynomial: readonly PadicLike[], x: Padic): Padic =>
  polynomial.reduceRight<Padic>((sum, c) => sum.mul(x).add(c), x.field.zero());

/**
 * The root near `start`, modulo π^cap or as far as the coefficients fix it. It is undefined unless Hensel's condition
 * ord g(start) > 2d is proved, with d = ord g'(start). Assumes that g and `start` are integral.
 *
 * Why the digits are right: the condition gives one root within π^(d + 1) of `start`, at distance ord g(start) - d,
 * and a Newton step takes a distance k > d to at least 2k - d.
 */
export function henselRoot(g: readonly Padic[], start: Padic, cap: number): Padic | undefined {
  checkBits(cap * start.field.residueDegree * start.field.ring.bitsPerDigit);
  const derivative = g.slice(1).map((c, i) => c.mul(i + 1));
  const slope = evaluate(derivative, start);
  if (slope.isZero()) return undefined;
  const d = slope.order;
  let x = start.withCap(Math.max(start.cap, d + 1) + d);
  let known = Math.min(evaluate(g, x).order, x.cap) - d;
  if (known <= d) return undefined;
  while (known < cap) {
    const target = Math.min(cap, 2 * known - d);
    const point = x.withCap(target + d);
    const next = point.sub(evaluate(g, point).div(evaluate(derivative, point)));
    if (next.cap <= known) break;
    x = next;
    known = Math.min(target, next.cap);
  }
  return x.withCap(Math.min(known, cap));
}
