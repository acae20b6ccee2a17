import { Curve } from 'function-field-bases';
import { cases } from '../../coleman-integrals/test/fixtures.js';

export const PUBLISHED = cases('rational-points', 'rationalPointCount');

/** A published case, with its curve and the options that reproduce it. */
export function published(id) {
  const c = PUBLISHED.find((each) => each.id === id);
  const curve = Curve.parse(c.curve);
  const generators = (c.generators ?? []).map((text) => curve.divisor(text));
  return { ...c, curve, options: { p: c.p, rank: c.rank, generators } };
}

/** Gordon and Grant's curve of rank 1 and ten points, moved so that its x-coordinates have about this height. */
export function shiftedGordonGrant(shift) {
  const curve = Curve.parse(`y^2 = ${[0n, 1n, 2n, 5n, 6n].map((root) => `(x - ${root + shift})`).join('*')}`);
  return { curve, generators: [curve.divisor(`(${shift + 3n}, 6)`)] };
}
