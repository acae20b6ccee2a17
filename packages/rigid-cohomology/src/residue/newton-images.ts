import type { Parametrisation } from 'function-field-bases/internal';
import { invariant } from 'padic-numbers/internal';
import { inverse, lowestStart, newtonLengths, Series, scope } from 'poly-series/internal';
import { frobeniusImageLength } from './bounds.js';
import type { LocalPrimitives, Setting } from './setting.js';

// The series here are cut at t^length and then treated as Laurent polynomials. `frobeniusImageLength` accounts for the
// missing terms, far more sharply than a series' own precision would.

const polynomial = (f: Series): Series => f.withPrecision(Infinity);

const product = (a: Series, b: Series, length: number): Series => polynomial(a.mul(b, length));

function partialsAt(coefficients: readonly Series[], w: Series, length: number): Series[] {
  const partials = [...coefficients];
  for (let j = partials.length - 2; j >= 0; j--)
    partials[j] = scope(() => product(partials[j + 1], w, length).add(coefficients[j]));
  return partials;
}

/** 1/f modulo p, where f has this order modulo p. */
const firstInverse = (f: Series, order: number, length: number): Series => polynomial(inverse(f.tail(order), length));

/** Squares 1 - f·guess. */
const refinedInverse = (f: Series, guess: Series, length: number): Series =>
  scope(() => guess.add(product(Series.one(f.ring).sub(product(f, guess, length)), guess, length)));

const fullInverse = (f: Series, order: number, length: number): Series =>
  newtonLengths(1, f.ring.base.precision).reduce(
    (guess) => refinedInverse(f, guess, length),
    firstInverse(f, order, length),
  );

/** The root of χ(v^p, w) that is `start` modulo p, with 1/χ_w there and the Horner partials of χ past the first. */
function liftedRoot(
  chi: readonly Series[],
  start: Series,
  slopeOrder: number,
  length: number,
): { w: Series; reciprocal: Series; partials: Series[] } {
  const at = (w: Series, guess?: Series): { w: Series; value: Series; reciprocal: Series; partials: Series[] } =>
    scope(() => {
      const [value, ...partials] = partialsAt(chi, w, length);
      const [slope] = partialsAt(partials, w, length);
      const reciprocal = guess ? refinedInverse(slope, guess, length) : firstInverse(slope, slopeOrder, length);
      return { w, value, reciprocal, partials };
    });
  const lifted = (digits: number): ReturnType<typeof at> =>
    scope(() => {
      if (digits === 1) return at(start);
      const { w, value, reciprocal } = lifted(Math.ceil(digits / 2));
      return at(w.sub(product(value, reciprocal, length)), reciprocal);
    });
  return lifted(start.ring.base.precision);
}

/** The images under Frobenius, over p dt, of the basis forms and of dt/t. The parameter is t = w - w_0. */
function pulledBackForms(setting: Setting, parametrisation: Parametrisation): { forms: Series[]; logarithmic: Series } {
  const { ring, plane, disk, w: centre } = parametrisation.centre;
  const p = Number(ring.base.p);
  const shape = setting.shapeOf(disk);
  const length = frobeniusImageLength(ring.base.p, shape, ring.base.precision);
  const v = parametrisation.vSeries(length + 1);
  const power = v.pow(p - 1, length);
  const image = product(power, v, length);
  const { chi, chiV } = plane.coefficientsAndSlopes(image, length);
  const conjugate = centre.frobenius();
  const start = conjugate.add(Series.one(ring).shift(p));
  const { w, reciprocal, partials } = liftedRoot(chi.map(polynomial), start, p * shape.delta, length);

  // The image of dv/χ_w, which is also that of -dt/χ_v.
  const factor = product(product(power, v.derivative(), length), reciprocal, length);
  const dt = product(partialsAt(chiV.map(polynomial), w, length)[0], factor, length).neg();
  const basis = setting.basis(disk.chart);
  const denominator = polynomial(basis.denominatorAt(image, length));
  const scale =
    shape.poleInV === 0
      ? factor
      : product(factor, fullInverse(denominator, p * shape.e * shape.poleInV, length), length);
  const scaled = partials.map((partial) => product(partial, scale, length));
  return {
    forms: basis.numerators.apply(image, plane.adjugateRow(image, scaled, length), length).map(polynomial),
    logarithmic: product(dt, fullInverse(w.sub(conjugate), p, length), length),
  };
}

/**
 * G_i as the primitive of the image of ω_i, on a disk with wild or several branch points: a few products for each
 * doubling of the digits. L_i has no constant term, so G_i has no residue against the image of dt/t.
 * That fixes the constant of integration.
 */
export function imagesByNewton({ setting, parametrisation, reach }: LocalPrimitives): Series[] {
  const { ring } = parametrisation.centre;
  const p = Number(ring.base.p);
  const { forms, logarithmic } = scope(() => pulledBackForms(setting, parametrisation));
  const from = Math.min(0, lowestStart(forms) + 1);
  const to = Math.max(reach, -logarithmic.start);
  // The forms came divided by p, so the weights are p^(s+1)/k.
  const weight = (k: number): bigint =>
    k === 0 ? 0n : k % p === 0 ? setting.scaledReciprocal(k / p) : ring.base.p * setting.scaledReciprocal(k);
  const weights = Series.of(
    ring,
    Array.from({ length: to - from }, (_, j) => weight(from + j)),
    from,
  );
  invariant(logarithmic.term(-1).sub(Series.one(ring)).isZero(), 'Frobenius multiplies the residue of dt/t by p');
  return forms.map((form) =>
    scope(() => {
      invariant(form.term(-1).isZero(), 'the image of a basis form has no residue');
      const primitive = form.shift(1).truncate(to).termwise(weights);
      return primitive.truncate(reach).sub(polynomial(primitive).mulTail(logarithmic, -1, 0).term(-1));
    }),
  );
}
