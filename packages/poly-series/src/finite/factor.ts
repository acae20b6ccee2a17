/** Factorisation over F_q, after Cantor and Zassenhaus. The random choices are seeded, and the results sorted. */
import { seededRandom } from 'padic-numbers/internal';
import { power } from './finite-field.js';
import type { PolynomialRing } from './polynomial-ring.js';

export interface Factor<T> {
  readonly factor: T[];
  readonly multiplicity: number;
}

/** The product of all the irreducible factors that have one degree. */
export interface DegreePart<T> {
  readonly product: T[];
  readonly degree: number;
}

/** Pairwise coprime, monic, squarefree factors of f, one for each multiplicity that occurs. */
export function squarefreeFactors<T>(ring: PolynomialRing<T>, f: T[]): Factor<T>[] {
  const factors: Factor<T>[] = [];
  let repeated = ring.gcd(f, ring.derivative(f));
  let remaining = ring.monic(repeated.length === 1 ? f : ring.quotient(f, repeated));
  for (let multiplicity = 1; remaining.length > 1; multiplicity++) {
    const higher = ring.gcd(remaining, repeated);
    if (higher.length === 1) {
      factors.push({ factor: remaining, multiplicity });
      break;
    }
    if (higher.length < remaining.length) factors.push({ factor: ring.quotient(remaining, higher), multiplicity });
    repeated = ring.quotient(repeated, higher);
    remaining = higher;
  }
  if (repeated.length === 1) return factors;
  // What the derivative cannot see is a p-th power.
  const { field } = ring;
  const p = Number(field.p);
  const root = repeated.filter((_, i) => i % p === 0).map((c) => power(field, c, field.order / field.p));
  for (const { factor, multiplicity } of squarefreeFactors(ring, root))
    factors.push({ factor, multiplicity: multiplicity * p });
  return factors;
}

/** The linear map a -> a^q modulo f. The rows x^(qi) of its matrix are made when first needed. */
function frobeniusMap<T>(ring: PolynomialRing<T>, f: T[]): (a: T[]) => T[] {
  const rows = [ring.one];
  return (a) => {
    if (rows.length === 1) rows.push(ring.powerMod(ring.x, ring.field.order, f));
    while (rows.length < a.length) rows.push(ring.mod(ring.mul(rows[rows.length - 1], rows[1]), f));
    return ring.field.combinePolynomials(a, rows);
  };
}

/** Groups the factors of a monic squarefree f by degree, and leaves out those above maxDegree. */
export function distinctDegreeParts<T>(ring: PolynomialRing<T>, f: T[], maxDegree = Infinity): DegreePart<T>[] {
  const parts: DegreePart<T>[] = [];
  const frobenius = frobeniusMap(ring, f);
  let rest = f;
  let image = ring.x;
  for (let degree = 1; 2 * degree < rest.length && degree <= maxDegree; degree++) {
    image = frobenius(image);
    const product = ring.gcd(ring.sub(image, ring.x), rest);
    if (product.length === 1) continue;
    parts.push({ product, degree });
    rest = ring.quotient(rest, product);
  }
  if (rest.length > 1 && rest.length - 1 <= maxDegree) parts.push({ product: rest, degree: rest.length - 1 });
  return parts;
}

/** Bit k is set when some of the factors multiply to a polynomial of degree k. */
export function subproductDegrees<T>(parts: readonly DegreePart<T>[]): bigint {
  let sums = 1n;
  for (const { product, degree } of parts)
    for (let total = degree; total < product.length; total += degree) sums |= sums << BigInt(degree);
  return sums;
}

/** For t in F_q at each factor of f: a polynomial that vanishes at a factor for about half the values of t. */
function halving<T>(ring: PolynomialRing<T>, t: T[], f: T[]): T[] {
  const { p, order } = ring.field;
  if (p !== 2n) return ring.sub(ring.powerMod(t, order / 2n, f), ring.one);
  let trace = t;
  for (let size = 2n; size < order; size *= 2n) trace = ring.add(t, ring.mod(ring.mul(trace, trace), f));
  return trace;
}

/** The irreducible factors of one part, sorted. */
export function equalDegreeFactors<T>(ring: PolynomialRing<T>, { product, degree }: DegreePart<T>): T[][] {
  const count = (product.length - 1) / degree;
  if (count === 1) return [product];
  const frobenius = frobeniusMap(ring, product);
  const source = seededRandom(count);
  let pieces = [product];
  while (pieces.length < count) {
    const a = ring.random(product.length - 1, source);
    let trace = a;
    for (let i = 1; i < degree; i++) trace = ring.add(a, frobenius(trace));
    const refined: T[][] = [];
    for (const piece of pieces) {
      const half = piece.length > degree + 1 ? ring.gcd(halving(ring, ring.mod(trace, piece), piece), piece) : piece;
      if (half.length === 1 || half.length === piece.length) refined.push(piece);
      else refined.push(half, ring.quotient(piece, half));
    }
    pieces = refined;
  }
  return pieces.sort((a, b) => ring.compare(a, b));
}

/** The monic irreducible factors of f, up to maxDegree, by increasing degree. Assumes f other than 0. */
export function factorOverFq<T>(ring: PolynomialRing<T>, f: T[], maxDegree = Infinity): Factor<T>[] {
  if (f.length === 2 && maxDegree >= 1) return [{ factor: ring.monic(f), multiplicity: 1 }];
  const factors: Factor<T>[] = [];
  for (const { factor: squarefree, multiplicity } of squarefreeFactors(ring, f))
    for (const part of distinctDegreeParts(ring, squarefree, maxDegree))
      for (const factor of equalDegreeFactors(ring, part)) factors.push({ factor, multiplicity });
  return factors.sort((a, b) => ring.compare(a.factor, b.factor));
}

/** The product of x - a over the distinct roots a of f in F_q. Assumes f other than 0. */
export function linearPart<T>(ring: PolynomialRing<T>, f: T[]): T[] {
  return f.length <= 2 ? ring.monic(f) : ring.gcd(ring.sub(ring.powerMod(ring.x, ring.field.order, f), ring.x), f);
}

/** The distinct roots of f in F_q, sorted. Assumes f other than 0. */
export function rootsOverFq<T>(ring: PolynomialRing<T>, f: T[]): T[] {
  const product = linearPart(ring, f);
  if (product.length === 1) return [];
  return equalDegreeFactors(ring, { product, degree: 1 })
    .map((factor) => ring.field.neg(factor[0]))
    .sort((a, b) => ring.field.compare(a, b));
}
