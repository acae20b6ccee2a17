import { type Divisor, isPrincipal, type Place, riemannRochSpace } from 'function-field-bases';
import { QPoly } from 'poly-series';
import { divisorOf } from '../method/logarithm.js';
import { areDependent } from './dependence.js';
import { PlaceSeries } from './place-series.js';

const expansions = new WeakMap<Place, PlaceSeries>();

/** The order of a polynomial in v at a place. */
function orderAt({ field, v, ramificationIndex }: Place, f: QPoly): number {
  let multiplicity = 0;
  for (let g = f; field.evaluate(g, v).isZero(); g = g.derivative()) multiplicity += 1;
  return multiplicity * ramificationIndex;
}

/**
 * Whether one geometric point P of a place has m·P ~ D, where D is a divisor over Q of degree m > 0. Exact.
 * It has if some combination over P's field of a basis of L(D) has a divisor of zeros that holds m·P.
 */
export function isEquivalentToMultiple(place: Place, divisor: Divisor): boolean {
  if (place.degree === 1) return isPrincipal(divisor.sub(divisorOf(place).scale(divisor.degree)));
  const basis = riemannRochSpace(divisor).map((f) => f.onChart(place.chart));
  if (basis.length === 0) return false;
  const common = basis.reduce((lcm, { denominator: d }) => lcm.mul(d.exactDiv(lcm.gcd(d))), QPoly.ONE);
  const terms = divisor.degree - divisor.multiplicity(place) + orderAt(place, common);
  const expansion = expansions.get(place) ?? new PlaceSeries(place);
  expansions.set(place, expansion);
  const jets = basis.map(({ numerators, denominator }) => {
    const cofactor = common.exactDiv(denominator);
    return expansion.of(
      numerators.map((n) => n.mul(cofactor)),
      terms,
    );
  });
  return areDependent(place.field, jets);
}
