/** Riemann–Roch spaces by Hess's method: a reduced basis of the finite part, then linear conditions at infinity. */
import { bitLength, gcd } from 'padic-numbers/internal';
import type { QPoly } from 'poly-series';
import { checkLimit } from 'poly-series/internal';
import { CurveFunction } from '../curve/function.js';
import type { Place } from '../points/place.js';
import { placesAbove } from '../points/places-above.js';
import { Divisor, type DivisorTerm } from './divisor.js';
import { Ideal } from './ideal.js';

/** A divisor D without its finite support, which would take factoring: the ideal of −D there, and the rest of D. */
interface SplitDivisor {
  readonly ideal: Ideal;
  readonly infinite: Divisor;
}

const sum = (a: SplitDivisor, b: SplitDivisor): SplitDivisor => ({
  ideal: a.ideal.mul(b.ideal),
  infinite: a.infinite.add(b.infinite),
});

/**
 * Builds a divisor by doubling and adding, and applies `reduce` after each step. A multiple n·E passes only through
 * multiples of E. That keeps the heights bounded if E is torsion and `reduce` picks a small divisor of the same class.
 */
function split(divisor: Divisor, reduce: (part: SplitDivisor) => SplitDivisor): SplitDivisor {
  const { curve, terms } = divisor;
  const mapped = (change: (n: number) => number): Divisor =>
    new Divisor(
      curve,
      terms.map(({ place, multiplicity }) => ({ place, multiplicity: change(multiplicity) })),
    );
  const n = Number(terms.reduce((common, { multiplicity }) => gcd(common, BigInt(multiplicity)), 0n));
  if (n > 1) {
    const base = split(
      mapped((m) => m / n),
      reduce,
    );
    let total = base;
    for (const bit of n.toString(2).slice(1)) {
      total = reduce(sum(total, total));
      if (bit === '1') total = reduce(sum(total, base));
    }
    return total;
  }
  const odd = mapped((m) => m % 2);
  const onFiniteChart = ({ place }: DivisorTerm): boolean => place.chart === 'finite';
  const ideal = odd.terms
    .filter(onFiniteChart)
    .reduce(
      (product, { place, multiplicity }) => product.mul(Ideal.ofPlace(place, multiplicity > 0 ? -1 : 1)),
      Ideal.unit(curve),
    );
  const rest = {
    ideal,
    infinite: new Divisor(
      curve,
      odd.terms.filter((term) => !onFiniteChart(term)),
    ),
  };
  return odd.equals(divisor) ? rest : reduce(sum(split(divisor.sub(odd), reduce), rest));
}

/** The combinations of the rows that vanish to this order at an infinite place, once divided by x^weight. */
function vanishingTo(place: Place, order: number, rows: readonly QPoly[][], weight: number): QPoly[][] {
  const { basisDegrees } = place.curve;
  let basis = rows.map((row) => ({ row, local: row.map((c, i) => c.reverse(weight - basisDegrees[i])) }));
  for (let left = order; left > 0 && basis.length > 0; left--) {
    let valued = basis.map((entry) => ({ ...entry, value: place.image(entry.local) }));
    for (let k = 0; k < place.degree; k++) {
      const pivot = valued.find(({ value }) => !value.coefficient(k).isZero());
      if (!pivot) continue;
      valued = valued.flatMap((entry) => {
        if (entry === pivot) return [];
        const ratio = entry.value.coefficient(k).div(pivot.value.coefficient(k));
        if (ratio.isZero()) return [entry];
        const less = (a: QPoly[], b: QPoly[]): QPoly[] => a.map((c, i) => c.sub(b[i].scale(ratio)));
        const value = entry.value.sub(pivot.value.scale(ratio));
        return [{ row: less(entry.row, pivot.row), local: less(entry.local, pivot.local), value }];
      });
    }
    // Each product by τ uses up at most one power of v, so the terms from v^left on can no longer matter.
    basis = valued.map(({ row, local }) => ({
      row,
      local: left > 1 ? place.localRing.timesTau(local.map((c) => c.truncate(left))) : local,
    }));
  }
  return basis.map(({ row }) => row);
}

/** A basis of L(D + shift·(poles of x)). */
function sections({ ideal, infinite }: SplitDivisor, shift: number): CurveFunction[] {
  const { curve, weights, denominator } = ideal;
  const places = placesAbove(curve, 'inf');
  const k = Math.max(...places.map((place) => Math.ceil(infinite.multiplicity(place) / place.ramificationIndex)));
  // The rows are reduced, so their multiples by powers of x give all that have poles no worse than x^(k + shift).
  let rows = ideal.rows.flatMap((row, i) =>
    Array.from({ length: Math.max(0, k + shift - weights[i] + 1) }, (_, j) => row.map((c) => c.shift(j))),
  );
  for (const place of places) {
    const order = k * place.ramificationIndex - infinite.multiplicity(place);
    rows = vanishingTo(place, order, rows, k + shift + denominator.degree);
  }
  return rows.map((row) => new CurveFunction(curve, row, denominator));
}

/**
 * An equivalent divisor D + div f ≥ −k·(poles of x), with k least. By Riemann's inequality k·d < g + d − deg D, so its
 * size is bounded in terms of the curve and deg D.
 */
function reduced(divisor: SplitDivisor): SplitDivisor {
  const { ideal, infinite } = divisor;
  const { curve } = ideal;
  for (let k = Math.ceil((ideal.degree - infinite.degree) / curve.degree); ; k++) {
    const [f] = sections(divisor, k);
    if (!f) continue;
    const entries = f.numerators.flatMap((c) => [c.denominator, ...c.numerators]);
    const bits = entries.reduce((most, c) => Math.max(most, bitLength(c)), 0);
    checkLimit('coefficientDigits', bits * Math.log10(2));
    const terms = placesAbove(curve, 'inf').map((place) => ({ place, multiplicity: place.valuation(f) }));
    const atInfinity = new Divisor(curve, terms);
    return { ideal: ideal.times(f.inverse(), atInfinity.degree), infinite: infinite.add(atInfinity) };
  }
}

/**
 * A basis over Q of L(D): the functions f with div f + D ≥ 0.
 *
 * @example
 * ```ts
 * import { Curve, riemannRochSpace } from 'function-field-bases';
 *
 * const curve = Curve.parse('y^2 = x^5 + 1');
 * riemannRochSpace(curve.divisor('5*(inf)')).join(', '); // => 1, x, x^2, y
 * ```
 */
export function riemannRochSpace(divisor: Divisor): CurveFunction[] {
  if (divisor.degree < 0) return [];
  const positive = divisor.terms.reduce((total, t) => total + Math.max(t.multiplicity, 0) * t.place.degree, 0);
  checkLimit('divisorDegree', positive);
  return sections(
    split(divisor, (same) => same),
    0,
  );
}

/**
 * Whether D is the divisor of a function, decided exactly. For a multiple n·E of a torsion class the cost grows like
 * log n. If E has infinite order, the coefficients grow to about n² digits.
 *
 * @example
 * ```ts
 * import { Curve, isPrincipal } from 'function-field-bases';
 *
 * const divisor = Curve.parse('y^2 = x^5 + 1').divisor('(0,1) - (inf)');
 * isPrincipal(divisor.scale(4)); // => false
 * isPrincipal(divisor.scale(5)); // => true
 * ```
 */
export function isPrincipal(divisor: Divisor): boolean {
  return divisor.degree === 0 && sections(split(divisor, reduced), 0).length > 0;
}
