import type { Curve, LocalPoint } from 'function-field-bases';
import { formIndices } from 'function-field-bases/internal';
import { type Padic, type PadicField, PadicMatrix } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import type { TuitmanFrobenius } from 'rigid-cohomology';
import { integralsFromCentre } from '../tiny-integrals.js';

/** Adds the polar parts b_i/x^(k+1), which the tiny integrals leave out in an infinite disk. */
function withPolarParts({ basisDegrees, genus }: Curve, { chart, v, b }: LocalPoint, integrals: Padic[]): Padic[] {
  if (chart === 'finite') return integrals;
  const x = v.inverse();
  const polar = formIndices(basisDegrees).map(({ i, k }) => b[i].mul(x.pow(basisDegrees[i] - k - 1)));
  return integrals.map((value, i) => (i < genus ? value : value.add(polar[i - genus])));
}

/**
 * The right side of the paper's linear system, for one endpoint P with the given tiny integrals τ(P) from the centre.
 * A primitive is C + τ on the disk, and ∫F*ω = f + Φ∫ω, so (σ - Φ) C = f(P) + Φ τ(P) - τ(F(P)).
 */
export function rightSide(frobenius: TuitmanFrobenius, point: LocalPoint, integrals: Padic[], digits: number): Padic[] {
  const { reduction, matrix } = frobenius;
  const image = frobenius.image(point);
  const atPoint = matrix.apply(withPolarParts(reduction.curve, point, integrals));
  const atImage = withPolarParts(reduction.curve, image, integralsFromCentre(reduction.diskOf(image), image, digits));
  return frobenius.valuesAt(point).map((f, i) => f.add(atPoint[i]).sub(atImage[i]));
}

/** A number of a ramified field that is known to lie in its unramified subfield. */
export function descend(value: Padic, field: PadicField): Padic {
  const coordinates = value.coefficients();
  invariant(
    coordinates.slice(field.degree).every((c) => c.isZero()),
    'the constant of integration does not depend on the point of the disk',
  );
  return field.fromCoefficients(coordinates.slice(0, field.degree));
}

/** 1 - Φ^degree, the matrix that {@link solveForConstants} inverts. */
export function systemMatrix(phi: PadicMatrix, field: PadicField): PadicMatrix {
  let power = phi;
  for (let j = 1; j < field.degree; j++) power = power.mul(phi);
  return PadicMatrix.identity(field.primeField, phi.rowCount).sub(power);
}

/** Solves (σ - Φ) C = R in an unramified field of degree f. As σ^f = 1, (1 - Φ^f) C = Σ_j Φ^(f-1-j) σ^j R. */
export function solveForConstants(phi: PadicMatrix, field: PadicField, right: Padic[]): Padic[] {
  let sum = right;
  for (let j = 1; j < field.degree; j++) sum = phi.apply(sum).map((value, i) => value.add(right[i].frobenius(j)));
  return systemMatrix(phi, field).solve(sum);
}
