import { invariant, MathError, PrecisionError } from './errors.js';
import type { PadicField } from './field.js';
import { henselRoot } from './hensel.js';
import { checkBits } from './limits.js';
import type { Padic, PadicLike } from './padic.js';
import { ResiduePolynomials } from './residue-polynomials.js';
import { squarefreePart } from './squarefree.js';

/** The ball centre + scale * O_K, which holds all that is left of `count` roots of g(x) = f(centre + scale * x). */
interface Ball {
  readonly g: readonly Padic[];
  readonly centre: Padic;
  readonly scale: Padic;
  readonly count: number;
}

/** The distinct roots in the field, modulo π^cap or as far as the coefficients fix them. */
export function roots(field: PadicField, polynomial: readonly PadicLike[], cap: number): Padic[] {
  checkBits(cap * field.residueDegree * field.ring.bitsPerDigit);
  let g = polynomial.map((c) => field.from(c));
  g = g.slice(0, g.findLastIndex((c) => !c.isExactZero()) + 1);
  if (g.length === 0)
    throw new MathError('INVALID_ARGUMENT', 'Every number is a root of 0. Give a non-zero polynomial.');
  if (g[g.length - 1].isZero())
    throw new PrecisionError(`The leading coefficient ${g.at(-1)} may be 0. Raise its precision, or leave it out.`);
  const zeros = g.findIndex((c) => !c.isExactZero());
  g = g.slice(zeros);
  const exact = g.every((c) => c.exact);
  if (exact) g = squarefreePart(g.map((c) => c.lift())).map((c) => field.from(c));
  const found = exact ? exactRoots(field, g, cap) : isolate(field, g, cap, sufficientDigits(g));
  if (!found)
    throw new PrecisionError('The digits do not separate the roots. Raise the precision, or remove repeated factors.');
  return zeros > 0 ? [field.zero().withCap(cap), ...found] : found;
}

/** The roots are distinct, so some working precision separates them and delivers the cap. */
function exactRoots(field: PadicField, g: readonly Padic[], cap: number): Padic[] {
  for (let significant = Math.max(1, cap); ; significant *= 2) {
    const found = isolate(field, g, cap, significant);
    if (found?.every((root) => root.cap === cap)) return found;
  }
}

/**
 * A relative precision for the centres at which the coefficients' own errors dominate. Root valuations are at most
 * the range R of the valuations and precisions in size, so two terms of g at a root differ by at most (n + 1) R.
 * Only the sharpness of the result depends on this.
 */
function sufficientDigits(g: readonly Padic[]): number {
  const marks = g.flatMap((c) => [c.order, c.cap]).filter(Number.isFinite);
  const orders = g.map((c) => c.order).filter(Number.isFinite);
  const least = Math.min(...orders);
  return Math.max(...marks) - least + g.length * (Math.max(...orders) - least) + 1;
}

/** Panayi's algorithm: split each ball by the roots of g mod π, until they are simple. Undefined if digits run out. */
function isolate(field: PadicField, f: readonly Padic[], cap: number, significant: number): Padic[] | undefined {
  const residues = new ResiduePolynomials(field.unramifiedSubfield.ring);
  const e = field.ramificationIndex;
  const pi = field.uniformizer((significant + 1) / e);
  const found: Padic[] = [];
  const balls: Ball[] = f.length > 1 ? [{ g: f, centre: field.zero(), scale: field.one(), count: f.length - 1 }] : [];
  for (let ball = balls.pop(); ball; ball = balls.pop()) {
    // A lone root may be O(π^n), with no known leading digit, so its ball is kept one digit wider.
    const step = pi.pow(leastRootOrder(ball) - (ball.count === 1 ? 1 : 0));
    const scale = ball.scale.mul(step);
    const g = primitive(
      ball.g.map((c, i) => c.mul(step.pow(i))),
      pi,
    );
    if (!g) return undefined;
    const reduced = g.map((c) => c.residue());
    for (const residue of residues.roots(reduced)) {
      const count = residues.rootMultiplicity(reduced, residue);
      if (count === 1) {
        const root = henselRoot(g, field.fromUnramified(residue, 1 / e), Math.max(1, cap - scale.order));
        invariant(root, 'a simple root mod π lifts');
        found.push(ball.centre.add(scale.mul(root)).truncate(cap / e));
      } else {
        const digit = residue.some((c) => c !== 0n) ? field.fromUnramified(residue, significant / e) : field.zero();
        balls.push({ g: translated(g, digit), centre: ball.centre.add(scale.mul(digit)), scale, count });
      }
    }
  }
  return found;
}

/** The least valuation in the field that one of the ball's roots can have, by the Newton polygon. */
const leastRootOrder = ({ g, count }: Ball): number =>
  Math.ceil(
    g.slice(0, count).reduce((least, c, i) => Math.min(least, (c.order - g[count].order) / (count - i)), Infinity),
  );

/** g divided by a power of π so that it is integral and not 0 mod π, if its reduction is then known. */
function primitive(g: readonly Padic[], pi: Padic): Padic[] | undefined {
  const content = g.reduce((least, c) => Math.min(least, c.order), Infinity);
  const scale = pi.pow(-content);
  return g.some((c) => c.cap <= content) ? undefined : g.map((c) => c.mul(scale));
}

/** g(x + a). */
function translated(g: readonly Padic[], a: Padic): Padic[] {
  const result = [...g];
  for (let i = 0; i < g.length - 1; i++)
    for (let j = g.length - 2; j >= i; j--) result[j] = result[j].add(a.mul(result[j + 1]));
  return result;
}
