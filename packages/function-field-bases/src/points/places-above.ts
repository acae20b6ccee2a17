/** Finding places: from the plane model where it is smooth, and otherwise by splitting a fibre into fields. */
import { MathError, type Rational } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { factorOverQ, NumberField, QPoly } from 'poly-series';
import { bivariate, checkLimit, matrices, solvePolynomialRows } from 'poly-series/internal';
import { unitVector } from '../bases/table.js';
import type { Chart, Curve } from '../curve/curve.js';
import { type Coordinates, Fibre } from './fibre.js';
import { constantOf, evaluateBivariate, Place } from './place.js';

/** A search may visit any number of fibres, and only the recent ones are worth keeping. */
const CACHED_FIBRES = 256;
const fibres = new WeakMap<Curve, Map<string, Place[]>>();

const fieldOf = (modulus: QPoly): NumberField => new NumberField(modulus.degree === 1 ? QPoly.X : modulus);

/**
 * The places where the polynomial f(x) vanishes, or where x has a pole.
 *
 * @example
 * ```ts
 * import { Curve, placesAbove } from 'function-field-bases';
 * import { QPoly } from 'poly-series';
 *
 * const node = Curve.parse('y^2 = x^2*(x^3 + 1)');
 * placesAbove(node, QPoly.X).join('; '); // => 0,0 where y/x = 1; 0,0 where y/x = -1
 * ```
 */
export function placesAbove(curve: Curve, f: QPoly | 'inf'): Place[] {
  if (f === 'inf') return [...placesOverPrime(curve, 'infinite', QPoly.X)];
  if (f.isZero()) throw new MathError('INVALID_ARGUMENT', 'Every place is a zero of 0. Give a non-zero polynomial.');
  return primesOf(f).flatMap((prime) => placesOverPrime(curve, 'finite', prime));
}

/** The monic irreducible factors of a non-zero polynomial. */
export const primesOf = (f: QPoly): QPoly[] =>
  f.degree === 1 ? [f.monic()] : f.degree === 0 ? [] : factorOverQ(f).map(({ factor }) => factor);

/** The finite places over an irreducible monic polynomial where all these elements of the order vanish. */
export function placesVanishing(curve: Curve, prime: QPoly, elements: readonly Coordinates[]): Place[] {
  return decompose(new Fibre(curve, 'finite', prime), elements);
}

function placesOverPrime(curve: Curve, chart: Chart, prime: QPoly): Place[] {
  const cache = fibres.get(curve) ?? new Map<string, Place[]>();
  fibres.set(curve, cache);
  const key = `${chart} ${prime}`;
  let places = cache.get(key);
  if (!places) {
    const fibre = new Fibre(curve, chart, prime);
    places = unramifiedPlaneFibre(fibre) ?? decompose(fibre, []);
    if (cache.size >= CACHED_FIBRES) cache.clear();
    cache.set(key, places);
  }
  return places;
}

/** The one place at (x, y), if the plane model passes through it and is smooth there. */
export function smoothRationalPlace(curve: Curve, x: Rational, y: Rational): Place | undefined {
  let ramificationIndex = 0;
  for (let f = bivariate.atX(curve.polynomial, x); !f.isZero() && f.evaluate(y).isZero(); f = f.derivative())
    ramificationIndex += 1;
  if (ramificationIndex === 0) return undefined;
  if (ramificationIndex > 1 && bivariate.evaluate(bivariate.derivativeX(curve.polynomial), x, y).isZero())
    return undefined;
  const fibre = new Fibre(curve, 'finite', QPoly.from([x.neg(), 1]));
  return planePlace(fibre, QPoly.from([y.neg(), 1]), ramificationIndex);
}

/** If x is rational and Q(x, y) has d distinct roots, its factors are the places. */
function unramifiedPlaneFibre(fibre: Fibre): Place[] | undefined {
  if (fibre.chart === 'infinite' || fibre.prime.degree > 1) return undefined;
  const f = bivariate.atX(fibre.curve.polynomial, fibre.base.generator.coefficient(0));
  if (f.degree < fibre.curve.degree || !f.isSquarefree()) return undefined;
  return primesOf(f).map((factor) => planePlace(fibre, factor, 1));
}

/** The place over a rational x where y is a root of this irreducible polynomial. The plane model is smooth there. */
function planePlace(fibre: Fibre, minimalPolynomial: QPoly, ramificationIndex: number): Place {
  const field = fieldOf(minimalPolynomial);
  const v = fibre.base.generator;
  const y = QPoly.X.mod(minimalPolynomial);
  const b = (): QPoly[] => {
    const basis = fibre.curve.integralBasis.map((f) => f.inPowersOfY());
    const denominators = basis.map(({ denominator }) => denominator.mod(fibre.prime));
    if (denominators.every((c) => !c.isZero()))
      return basis.map(({ numerator }, i) => field.div(evaluateBivariate(field, numerator, v, y), denominators[i]));
    // Another point of this fibre is singular. That cannot happen in an unramified plane fibre, so y is rational.
    const twin = placesOverPrime(fibre.curve, 'finite', fibre.prime).find((place) => place.y?.equals(y));
    invariant(twin && field.degree === 1, 'a smooth point of the plane model lies under one place');
    return twin.b;
  };
  return new Place(fibre, { field, v, y, b, ramificationIndex });
}

/** The fibre modulo its radical and some elements: a product of fields, one for each place where they vanish. */
class ReducedQuotient {
  /** Over Q[v]/(π). */
  readonly dimension: number;
  readonly #fibre: Fibre;
  readonly #ideal: { rows: QPoly[][]; pivots: number[] };

  constructor(fibre: Fibre, elements: readonly Coordinates[]) {
    const multiples = elements.flatMap((element) => fibre.multiples(fibre.reduce(element)));
    this.#fibre = fibre;
    // A quotient of dimension 1 is a field already, and over a large field the radical is the main cost.
    const ideal = matrices.rref(fibre.base, multiples);
    const isReduced = ideal.pivots.length >= fibre.curve.degree - 1 || fibre.radical.length === 0;
    this.#ideal = isReduced ? ideal : matrices.rref(fibre.base, [...ideal.rows, ...fibre.radical]);
    this.dimension = fibre.curve.degree - this.#ideal.pivots.length;
  }

  /** The coordinates of a reduced element's class. */
  project(element: Coordinates): QPoly[] {
    const { base } = this.#fibre;
    const { rows, pivots } = this.#ideal;
    return element.flatMap((c, j) =>
      pivots.includes(j) ? [] : [rows.reduce((rest, row, k) => rest.sub(base.mul(element[pivots[k]], row[j])), c)],
    );
  }

  /** The coordinates over Q, as constant polynomials for the sake of fraction-free elimination. */
  flatten(element: Coordinates): QPoly[] {
    return this.project(element).flatMap((c) => this.#fibre.base.coordinates(c).map(QPoly.constant));
  }
}

/**
 * Elements of which one generates any given quotient over Q. The basis comes first for the sake of small fields. Then
 * come points on a moment curve, which lies in no hyperplane and so leaves each of the finitely many subalgebras.
 */
function* primitiveCandidates({ curve, base }: Fibre): Generator<QPoly[]> {
  const units = matrices.identity(base, curve.degree);
  if (base.degree === 1) yield* units.slice(1);
  else yield* [0, 1].map((c) => units[1].with(0, base.generator.scale(c)));
  for (let c = 1n; ; c++)
    yield units.map((_, i) => (i === 0 ? base.generator.scale(c) : QPoly.constant(c ** BigInt(i + 1))));
}

function decompose(fibre: Fibre, vanishing: readonly Coordinates[]): Place[] {
  const { base, prime, curve } = fibre;
  const quotient = new ReducedQuotient(fibre, vanishing);
  const units = matrices.identity(base, curve.degree);
  const ramificationIndex = quotient.dimension === curve.degree ? 1 : undefined;
  if (quotient.dimension === 0) return [];
  if (quotient.dimension === 1) {
    const scale = base.inverse(quotient.project(units[0])[0]);
    const b = units.map((unit) => base.mul(quotient.project(unit)[0], scale));
    return [new Place(fibre, { field: fieldOf(prime), v: base.generator, b: () => b, ramificationIndex })];
  }
  const n = quotient.dimension * base.degree;
  checkLimit('fieldDegree', n, 'The total degree of the places above one factor in x');
  const wanted = [unitVector(curve.degree, 0, base.generator), ...units];
  for (const w of primitiveCandidates(fibre)) {
    const timesW = fibre.multiples(w);
    const powers = [units[0]];
    for (let k = 0; k < n; k++) powers.push(matrices.combineRows(base, powers[k], timesW));
    const flat = [...powers, ...wanted].map((element) => quotient.flatten(element));
    const solution = solvePolynomialRows(flat.slice(0, n), flat.slice(n));
    if (!solution) continue;
    const [top, v, ...b] = solution.rows.map((row) => QPoly.from(row.map(constantOf)).exactDiv(solution.determinant));
    return primesOf(QPoly.monomial(n).sub(top)).flatMap((factor) => {
      if (factor.degree === base.degree && base.degree > 1) {
        // x alone generates this field, and is the generator that people expect.
        const relation = matrices.combineRows(base, factor.coefficients().map(QPoly.constant), powers);
        return decompose(fibre, [...vanishing, relation]);
      }
      const values = b.map((value) => value.mod(factor));
      return [new Place(fibre, { field: fieldOf(factor), v: v.mod(factor), b: () => values, ramificationIndex })];
    });
  }
  invariant(false, 'a product of number fields has a primitive element');
}
