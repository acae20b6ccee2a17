/** Embeddings of a number field in a p-adic field, each given by a root that is known to any precision. */
import type { Completion, Padic, PadicField } from 'padic-numbers';
import { henselRoot, invariant } from 'padic-numbers/internal';
import type { QPoly } from 'poly-series';

export type Embedding = Pick<Completion, 'field' | 'root'>;

/** Enough digits for most integrals, so that a root is seldom lifted twice. Any positive value is correct. */
const FIRST_DIGITS = 24;

/** One embedding for each root in the field of a squarefree polynomial. */
export function embeddingsIn(field: PadicField, modulus: QPoly): Embedding[] {
  const coefficients = modulus.coefficients();
  for (let digits = FIRST_DIGITS; ; digits *= 2) {
    const roots = field.roots(coefficients, digits);
    if (roots.some((root, i) => roots.slice(0, i).some((other) => other.agreesWith(root)))) continue;
    return roots.map((first) => {
      let best = first;
      const root = (precision: number): Padic => {
        if (precision > best.precision) {
          const better = field.roots(coefficients, Math.max(precision, 2 * best.precision));
          const found = better.find((candidate) => candidate.agreesWith(first));
          invariant(found, 'a root of an exact polynomial lifts');
          best = found;
        }
        return best.truncate(precision);
      };
      return { field, root };
    });
  }
}

/**
 * The embeddings that may send the generator into a ball. If the modulus is integral with a simple root modulo π there,
 * Hensel's lemma leaves one, and the other roots need not be found.
 */
export function embeddingsNear(field: PadicField, modulus: QPoly, ball: Padic): Embedding[] {
  if (ball.precision <= 0 || ball.valuation < 0 || modulus.valuation(field.p) < 0) return embeddingsIn(field, modulus);
  const residue = field.from(ball, 1 / field.ramificationIndex);
  if (evaluateAt(modulus, residue).valuation === 0) return [];
  if (evaluateAt(modulus.derivative(), residue).valuation > 0) return embeddingsIn(field, modulus);
  const coefficients = modulus.coefficients().map((c) => field.from(c));
  let best = residue;
  const root = (precision: number): Padic => {
    if (precision > best.precision) {
      const lifted = henselRoot(coefficients, best, Math.ceil(precision) * field.ramificationIndex);
      invariant(lifted, 'a simple root modulo π lifts');
      best = lifted;
    }
    return best.truncate(precision);
  };
  return [{ field, root }];
}

/** f(x), with every digit right for every value that x stands for. */
export function evaluateAt(f: QPoly, x: Padic): Padic {
  const integral = f.numerators.reduceRight((sum, c) => sum.mul(x).add(c), x.field.zero());
  return f.denominator === 1n ? integral : integral.div(f.denominator);
}

/**
 * The precision of a root r that fixes f(r) to the wanted one.
 *
 * Why: if ord δ ≥ min(0, ord r), then (r + δ)^k − r^k has valuation at least ord δ + (k − 1)·min(0, ord r), and the
 * coefficients of f have at least its Gauss valuation.
 */
export function rootPrecision(f: QPoly, p: bigint, rootValuation: number, wanted: number): number {
  return Math.max(1, wanted - f.valuation(p) - (f.degree - 1) * Math.min(0, rootValuation));
}

/** The image of an element of the number field, to exactly this absolute precision. */
export function embed(embedding: Embedding, element: QPoly, precision: number): Padic {
  const { field } = embedding;
  if (element.degree <= 0) return field.from(element.coefficient(0), precision);
  const root = embedding.root(rootPrecision(element, field.p, embedding.root(1).valuation, precision));
  return evaluateAt(element, root).truncate(precision);
}

/**
 * Whether two roots of a squarefree polynomial f are the same root. Digits can settle this both ways:
 * (a − b)·f[a, b] = f(a) − f(b) = 0, and the divided difference f[a, b] is f′(a) ≠ 0 when a = b.
 */
export function isSameRoot(f: QPoly, first: (digits: number) => Padic, second: (digits: number) => Padic): boolean {
  for (let digits = FIRST_DIGITS; ; digits *= 2) {
    const [a, b] = [first(digits), second(digits)];
    if (!a.agreesWith(b)) return false;
    let [partial, difference] = [a.field.zero(), a.field.zero()];
    for (const c of f.numerators.slice(1).reverse()) {
      partial = partial.mul(a).add(c);
      difference = difference.mul(b).add(partial);
    }
    if (!difference.isZero()) return true;
  }
}
