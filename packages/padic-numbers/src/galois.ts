/** Frobenius, trace, norm and embeddings. */
import { invariant, MathError } from './errors.js';
import type { PadicField } from './field.js';
import { evaluate, henselRoot } from './hensel.js';
import { valuation } from './integers.js';
import { PadicMatrix } from './matrix.js';
import { Padic } from './padic.js';
import type { TowerRing, Vector } from './tower-ring.js';

const frobeniusTables = new WeakMap<PadicField, { digits: number; powers: Vector[] }>();

/** σ(u)^i for i < f, in an unramified field. σ(u) is the root of h that is u^p mod p. */
function frobeniusPowers(field: PadicField, digits: number): Vector[] {
  const known = frobeniusTables.get(field);
  if (known && known.digits >= digits) return known.powers;
  const { ring } = field;
  const start = field.fromUnramified(ring.pow(ring.monomial(1), ring.p, 1), 1);
  const image = henselRoot(
    ring.h.map((c) => field.from(c)),
    start,
    digits,
  );
  invariant(image, 'the modulus is separable mod p');
  const powers = [ring.monomial(0)];
  while (powers.length < ring.f) powers.push(ring.mul(powers[powers.length - 1], image.vector, digits));
  frobeniusTables.set(field, { digits, powers });
  return powers;
}

/** σ^times, applied to the coefficient of each power of π. It keeps the precision. */
export function frobenius(x: Padic, times: number): Padic {
  const { field } = x;
  const { e, f, eisenstein } = field.ring;
  if (!Number.isSafeInteger(times))
    throw new MathError('INVALID_ARGUMENT', `${times} is not a power of Frobenius. Give an integer.`);
  if (eisenstein.some((block) => block.some((c, i) => i > 0 && !c.isZero())))
    throw new MathError('INVALID_ARGUMENT', `No Frobenius of ${field} fixes its uniformizer. Use embeddings().`);
  const steps = ((times % f) + f) % f;
  if (steps === 0 || x.exact || x.isZero()) return x;
  const powers = frobeniusPowers(field.unramifiedSubfield, Math.ceil(x.cap / e) - x.shift);
  const image = x.vector.map((_, k) =>
    powers.reduce((sum, power, i) => sum + x.vector[k - (k % f) + i] * power[k % f], 0n),
  );
  return frobenius(Padic.ofVector(field, image, x.shift, x.cap), steps - 1);
}

/** The valuation of the different in powers of π: that of E'(π), whose terms cannot cancel. */
export const differentOrder = ({ p, e, eisenstein }: Pick<TowerRing, 'p' | 'e' | 'eisenstein'>): number =>
  eisenstein.reduce((least, block, j) => {
    const order = valuation(BigInt(j), p) + Math.min(...block.map((c) => c.valuation(p)));
    return Math.min(least, e * order + j - 1);
  }, Infinity);

/** The sums of the k-th powers of the roots of a monic polynomial, for k below its degree, by Newton's identities. */
function powerSums(polynomial: readonly Padic[]): Padic[] {
  const n = polynomial.length - 1;
  const sums = [polynomial[n].mul(n)];
  for (let k = 1; k < n; k++) {
    let sum = polynomial[n - k].mul(k);
    for (let i = 1; i < k; i++) if (!polynomial[n - i].isExactZero()) sum = sum.add(polynomial[n - i].mul(sums[k - i]));
    sums.push(sum.neg());
  }
  return sums;
}

/** The coefficients of x by powers of π, in the unramified subfield. */
export function blocks(x: Padic): Padic[] {
  const { unramifiedSubfield, ramificationIndex: e, residueDegree: f } = x.field;
  const coefficients = x.coefficients();
  return Array.from({ length: e }, (_, j) =>
    unramifiedSubfield.fromCoefficients(coefficients.slice(j * f, (j + 1) * f)),
  );
}

const dot = (a: readonly Padic[], b: readonly Padic[]): Padic =>
  a.map((c, i) => c.mul(b[i])).reduce((sum, c) => sum.add(c));

/** The trace to Q_p. The trace of π^N O is p^floor((N + d) / e) Z_p, where d is the order of the different. */
export function trace(x: Padic): Padic {
  const { primeField, unramifiedSubfield, degree, ring } = x.field;
  if (x.exact) return primeField.from(x.exact.mul(degree));
  const precision = Math.floor((x.cap + differentOrder(ring)) / ring.e);
  const digits = Math.max(1, precision - x.shift);
  const eisenstein = ring.eisenstein.map((block) =>
    unramifiedSubfield.fromCoefficients(block, block.every((c) => c.isZero()) ? Infinity : digits),
  );
  const partial = dot(blocks(x.withCap(precision * ring.e)), powerSums(eisenstein));
  return dot(partial.coefficients(), powerSums(ring.h.map((c) => primeField.from(c)))).truncate(precision);
}

/** The norm to Q_p. Each conjugate of 1 + O(π^r) is 1 + O(π^r), so ceil(r / e) significant digits are known. */
export function norm(x: Padic): Padic {
  const { field } = x;
  const { primeField, degree, ring } = field;
  if (degree === 1) return x;
  if (x.exact) return primeField.from(x.exact).pow(degree);
  const order = ring.f * x.order;
  if (x.isZero()) return primeField.bigO(order);
  const significant = Math.ceil((x.cap - x.order) / ring.e);
  // The vector has valuation below 1, so the elementary divisors of its matrix are at most p and cost one digit.
  const digits = significant + 1;
  const rows = x.vector.map((_, k) => ring.mul(x.vector, ring.monomial(k), digits));
  const { unit, relativePrecision } = PadicMatrix.from(primeField, rows, digits).determinant();
  invariant(relativePrecision >= significant, 'the norm keeps its significant digits');
  return Padic.ofInteger(primeField, unit, order, order + significant);
}

/** Every embedding of the source in the target: a root of h, then a root of the image of E. */
export function embeddings(source: PadicField, target: PadicField, precision: number): ((x: Padic) => Padic)[] {
  const { p, e, f, h, eisenstein } = source.ring;
  if (p !== target.p) throw new MathError('INVALID_ARGUMENT', `${source} and ${target} differ in p. Use one prime.`);
  if (target.residueDegree % f !== 0 || target.ramificationIndex % e !== 0) return [];
  // Hensel's lemma separates the roots of E at twice the order of the different, and loses that order once.
  const working = Math.max(precision, 1) + Math.ceil((2 * differentOrder(source.ring)) / e) + 1;
  return target.unramifiedSubfield.roots(h, working).flatMap((u) => {
    const image = (block: Parameters<typeof evaluate>[0]): Padic => evaluate(block, u);
    return target.roots(eisenstein.map(image), Math.max(precision, 1) + 1).map((pi) => (value: Padic): Padic => {
      const x = source.from(value);
      if (x.exact) return target.from(x.exact);
      return evaluate(
        blocks(x).map((block) => image(block.coefficients())),
        pi,
      ).truncate(x.precision);
    });
  });
}
