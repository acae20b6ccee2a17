import type { Curve } from 'function-field-bases';
import { formIndices } from 'function-field-bases/internal';
import { Rational } from 'padic-numbers';

/**
 * The cup product on `curve.cohomologyBasis`: C_ij = Σ Res(∫ω_i · ω_j), over all points. It is [[0, 1], [−1, A]] in blocks
 * of size g, with A antisymmetric, so its inverse is [[A, −1], [1, 0]].
 *
 * Why: only infinity contributes. There η_(i,k) = dh + ρ with h = b_i/x^(k+1), and ρ regular. For a basis form ω′ = dh′ + ρ′,
 * integration by parts gives Σ Res(h·ω′) − Σ Res(h′·ρ). The coordinates of ρ have only negative powers of x, so the second
 * sum vanishes. The first is the residue at x = ∞ of Tr(h·ω′), which is minus the coefficient of x^k b_i* dx in ω′.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 * import { cupProduct } from 'rigid-cohomology';
 *
 * cupProduct(Curve.parse('y^2 = x^3 - x + 1')).join('; '); // => 0,1; -1,0
 * ```
 */
export function cupProduct(curve: Curve): Rational[][] {
  const forms = curve.regularBasis('finite');
  const indices = formIndices(curve.basisDegrees);
  const holomorphic = indices.map((_, a) =>
    forms.map((_, b) => (b === indices.length + a ? Rational.ONE : Rational.ZERO)),
  );
  const partners = indices.map(({ i, k }) => forms.map((w) => w[i].coefficient(k).neg()));
  return holomorphic.concat(partners);
}

const inverses = new WeakMap<Curve, Rational[][]>();

/** The inverse of {@link cupProduct}, from its block shape. */
export function inverseCupProduct(curve: Curve): readonly (readonly Rational[])[] {
  let inverse = inverses.get(curve);
  if (!inverse) {
    const cup = cupProduct(curve);
    const g = curve.genus;
    const upper = cup.slice(0, g).map((row, a) => row.map((entry, b) => (b < g ? cup[g + a][g + b] : entry.neg())));
    const lower = cup.slice(g).map((row) => row.map((entry, b) => (b < g ? entry.neg() : Rational.ZERO)));
    inverse = upper.concat(lower);
    inverses.set(curve, inverse);
  }
  return inverse;
}
