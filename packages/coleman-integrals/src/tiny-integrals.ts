import { DiskExpansion, type LocalPoint, type ResidueDisk } from 'function-field-bases';
import type { Padic } from 'padic-numbers';

/**
 * How many terms of a tiny integral Σ_(k >= 1) a_k t^k / k fix it modulo p^digits, for integral a_k and ord t >= step.
 * Why: for p^j <= k < p^(j+1), term k has valuation at least k·step - j. Once p^j·step reaches digits + j, which is at
 * least 1, it gains at least 1 with each further j, so no later block has a term that counts.
 */
export function tinyIntegralTermCount(p: bigint, step: number, digits: number): number {
  const base = Number(p);
  let count = 0;
  for (let j = 0, power = 1; power * step < digits + j; j++, power *= base) {
    count = Math.min(power * base - 1, Math.floor((digits + j) / step));
  }
  return count;
}

/**
 * The digits by which such an integral is less precise than its coefficients and t: none over Q_p.
 * Why: an error in a_k or in t is multiplied by at most t^(k-1)/k, which is largest when k is a power of p.
 */
export function tinyIntegralLoss(p: bigint, step: number): number {
  let loss = 0;
  for (let j = 1, power = Number(p); (power - 1) * step < j; j++, power *= Number(p))
    loss = Math.max(loss, j - (power - 1) * step);
  return Math.ceil(loss);
}

/**
 * The integrals of the 2g basis forms from the centre of a point's disk to the point: the paper's tiny integrals.
 * On an infinite disk, each form is taken less the differential of its polar part.
 */
export function integralsFromCentre(disk: ResidueDisk, point: LocalPoint, digits: number): Padic[] {
  const { p } = disk.reduction;
  const { field } = point.v;
  const expansion = DiskExpansion.of(disk, digits + tinyIntegralLoss(p, 1 / field.ramificationIndex));
  const t = expansion.parameter(point);
  const terms = tinyIntegralTermCount(p, t.valuation, digits);
  const embed = expansion.embedding(point);
  const weights: Padic[] = [];
  for (let k = 1, power = t; k <= terms; k++, power = power.mul(t)) weights.push(power.div(k));
  const tail = field.bigO(digits);
  return expansion
    .basisForms(Math.max(1, terms))
    .map((form) => weights.reduce((sum, weight, k) => sum.add(weight.mul(embed(form[k]))), tail));
}
