import type { DiskExpansion, LocalPoint } from 'function-field-bases';
import type { Padic } from 'padic-numbers';
import { tinyIntegralTermCount } from '../tiny-integrals.js';

/**
 * The point t = p^(1/e) of a disk, and the tiny integrals to it from the centre, modulo p^digits at most.
 * Since t^e = p, a series is evaluated there by adding every e-th coefficient, with no product in the extension.
 */
export function boundaryPoint(
  expansion: DiskExpansion,
  e: number,
  digits: number,
): { point: LocalPoint; integrals: Padic[] } {
  const { disk, field: base } = expansion;
  const { p } = base;
  const field = base.eisenstein([-p, ...Array<bigint>(e - 1).fill(0n), 1n]);
  const atRoot = (series: readonly Padic[]): Padic => {
    const sums = Array<Padic>(e).fill(base.zero());
    for (let k = series.length - 1; k >= 0; k--) sums[k % e] = sums[k % e].mul(p).add(series[k]);
    const coordinates = sums.flatMap((sum) => sum.coefficients());
    return field.fromCoefficients(coordinates, digits);
  };
  const forms = expansion.basisForms(Math.max(1, tinyIntegralTermCount(p, 1 / e, digits)));
  // The coordinates are integral series, so their terms from t^(e·digits) on do not count.
  const { v, b } = expansion.coordinates(e * digits);
  return {
    point: { chart: disk.chart, v: atRoot(v), b: b.map(atRoot) },
    integrals: forms.map((form) => atRoot([base.zero(), ...form.map((c, k) => c.div(k + 1))])),
  };
}
