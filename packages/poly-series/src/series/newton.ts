import { invariant, inverseMod } from 'padic-numbers/internal';
import { scope } from '../kernel/arena.js';
import { lowestStart } from './families.js';
import { Series } from './series.js';

/** The lengths through which Newton's iteration passes from `known` terms to `target`, each at most twice the last. */
export function newtonLengths(known: number, target: number): number[] {
  const lengths: number[] = [];
  for (let length = target; length > known; length = Math.ceil(length / 2)) lengths.unshift(length);
  return lengths;
}

/** The inverse of a constant that is a unit. */
export const constantInverse = (c: Series): Series => new Series(c.ring, c.ring.inverse(c.window(0, 1)));

/** Σ c^k t^k for from <= k < to, where c is a constant, and a unit if from < 0. */
export function geometricSeries(c: Series, from: number, to: number): Series {
  const first = (from < 0 ? constantInverse(c) : c).pow(Math.abs(from));
  return new Series(c.ring, c.ring.powers(c.window(0, 1), to - from, first.window(0, 1)), from, to);
}

/**
 * Extends y = f^(-1/e) up to O(t^length), from at least its constant term. f is a power series, and p does not divide e.
 * Each step adds y (1 - f y^e)/e, which doubles the number of right terms.
 */
export function extendInverseRoot(f: Series, e: number, known: Series, length: number): Series {
  const factor = inverseMod(BigInt(e), f.ring.base.modulus);
  let root = known;
  return scope(() => {
    for (const next of newtonLengths(known.precision, Math.min(length, f.precision))) {
      root = scope(() => {
        const guess = root.withPrecision(next);
        // Terms of y^e that a short f cannot raise to the first unknown exponent play no part.
        const power = guess.pow(e).tail(root.precision - f.end);
        const excess = f.mulTail(power, root.precision, next);
        return guess.sub(excess.scale(factor).mul(guess, next));
      });
    }
    return root.truncate(length);
  });
}

/** The e-th root of 1/c that is 1 modulo p, for a constant c that is 1 modulo p, with p not dividing e. */
export function constantInverseRoot(c: Series, e: number): Series {
  const { precision, modulus } = c.ring.base;
  return scope(() => {
    const one = Series.one(c.ring);
    const factor = inverseMod(BigInt(e), modulus);
    let root = one;
    for (let known = 1; known < precision; known *= 2)
      root = root.add(
        one
          .sub(c.mul(root.pow(e)))
          .scale(factor)
          .mul(root),
      );
    return root;
  });
}

function powerSeriesInverse(unit: Series, length: number): Series {
  const constant = constantInverse(unit);
  const reach = Math.min(length, unit.precision);
  if (unit.length === 1) return constant.truncate(reach);
  if (unit.length === 2) {
    const ratio = unit.term(1).mul(constant).neg();
    return new Series(unit.ring, unit.ring.powers(ratio.window(0, 1), reach, constant.window(0, 1)), 0, reach);
  }
  return extendInverseRoot(unit, 1, constant.truncate(1), reach);
}

/**
 * How many more terms of 1/f are needed, and lost, when f has `gap` terms divisible by p before its first unit.
 * Why: f = t^m U (1 + q) with q divisible by p and of pole order at most gap, so 1/f = t^(-m) U^(-1) Σ_(j<n) (-q)^j.
 */
export const annulusPoleOrder = (gap: number, digits: number): number => gap * (digits - 1);

/**
 * 1/f on the annulus at the edge of the disk, where f is invertible as soon as it is not 0 modulo p.
 * The result is known up to O(t^limit), or as far as the precision of f allows.
 */
export function inverse(f: Series, limit: number): Series {
  const { ring } = f;
  return scope(() => {
    const order = f.orderModP();
    invariant(order < f.precision, 'a series that is inverted is not 0 modulo p');
    const pole = annulusPoleOrder(order - f.start, ring.base.precision);
    const unit = f.tail(order).shift(-order);
    const length = Math.max(1, limit + order + pole);
    const unitInverse = powerSeriesInverse(unit, length);
    if (order === f.start) return unitInverse.shift(-order).truncate(limit);
    // An error t^k in U^(-1) is multiplied by at most n - 1 factors p·t^(-gap), so the sum loses `pole` terms in all.
    const exact = unitInverse.withPrecision(Infinity);
    const reach = unitInverse.precision;
    let ratio = f.truncate(order).withPrecision(Infinity).shift(-order).mul(exact).neg();
    let sum = exact;
    for (let known = 1; known < ring.base.precision; known *= 2) {
      sum = sum.add(sum.mul(ratio, reach)).withPrecision(Infinity);
      ratio = ratio.mul(ratio, reach).withPrecision(Infinity);
    }
    return sum
      .truncate(unitInverse.precision - pole)
      .shift(-order)
      .truncate(limit);
  });
}

/** f/g on the annulus for each f, up to O(t^limit). A linear unit g takes linear time. */
export function quotients(family: readonly Series[], g: Series, limit: number): Series[] {
  const { ring } = g;
  return scope(() => {
    if (g.start !== 0 || g.length !== 2 || g.precision < Infinity || g.orderModP() > 0) {
      const reciprocal = inverse(g, Math.max(1, limit - lowestStart(family)));
      return family.map((f) => f.mul(reciprocal, limit));
    }
    const constant = constantInverse(g);
    const ratio = g.term(1).mul(constant).neg().window(0, 1);
    return family.map((f) => {
      const precision = Math.min(f.precision, limit);
      if (f.start >= precision) return Series.zero(ring, precision);
      return scope(() =>
        new Series(ring, ring.recurrence(ratio, f.window(f.start, precision)), f.start, precision).mul(constant),
      );
    });
  });
}
