import { timesPowerOfP } from './arithmetic.js';
import { MathError, PrecisionError } from './errors.js';
import { floorLog, gcd } from './integers.js';
import type { Padic, PadicLike } from './padic.js';
import type { TowerRing } from './tower-ring.js';

/**
 * How many terms of log(1 + t) fix it modulo π^cap, when t has this order, at least e.
 *
 * Why: term k has order at least k * order - e * floor(log_p k). From k to k + 1 the product gains at least e and the
 * logarithm at most e, so once a term is negligible by this estimate, all later terms are too.
 */
export function logTermCount({ p, e }: TowerRing, order: number, cap: number): number {
  let k = 1;
  while (k * order - e * floorLog(p, k) < cap) k += 1;
  return k - 1;
}

/** log x, with log p = branch. It is log(x^n)/n, for an n that brings x close to 1 up to a power of p. */
export function log(x: Padic, branch: PadicLike): Padic {
  const { field } = x;
  const { ring } = field;
  if (x.isExactZero()) throw new MathError('INVALID_ARGUMENT', '0 has no logarithm. Give a non-zero number.');
  if (x.isZero()) throw new PrecisionError(`The logarithm of ${x} is unknown. Raise the precision.`);
  const branchTerm = field.from(x.order).div(ring.e).mul(branch);
  const m = ring.e / Number(gcd(BigInt(x.order), BigInt(ring.e)));
  const unit = timesPowerOfP(x.pow(m), (-x.order * m) / ring.e);
  if (unit.exact?.pow(2).equals(1)) return branchTerm;
  const units = ring.p ** BigInt(ring.f) - 1n;
  let n = unit.inexact('log').sub(1).order > 0 ? 1n : units;
  let power = unit.pow(n);
  // A p-th power costs about log p products, and this order balances them against the terms of the series.
  const wanted = ring.e * Math.max(1, Math.sqrt(unit.precision / ring.bitsPerDigit));
  for (; power.sub(1).order < wanted; n *= ring.p) power = power.pow(ring.p);
  const t = power.sub(1);
  const count = logTermCount(ring, t.order, t.cap);
  let sum = t;
  for (let k = 2, term = t; k <= count; k++) {
    term = term.mul(t);
    sum = sum.add(term.div(k % 2 === 0 ? -k : k));
  }
  return sum.div(n * BigInt(m)).add(branchTerm);
}

/** exp x, by Newton's iteration on log. On ord x > 1/(p - 1) the two are inverse isometries, so no digit is lost. */
export function exp(x: Padic): Padic {
  const { field } = x;
  if (x.isExactZero()) return field.one();
  if (BigInt(x.inexact('exp').order) * (field.p - 1n) <= field.ramificationIndex) {
    const condition = `exp converges only for valuations above 1/${field.p - 1n}`;
    if (x.isZero()) throw new PrecisionError(`${condition}, which ${x} does not prove. Raise the precision.`);
    throw new MathError('INVALID_ARGUMENT', `${condition}, and ${x} has valuation ${x.valuation}. Scale it by p.`);
  }
  let y = field.one().withCap(x.cap);
  for (let error = x; !error.isZero(); error = x.sub(log(y, 0))) y = y.mul(error.add(1));
  return y;
}
