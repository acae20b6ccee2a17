import type { Centre } from 'function-field-bases/internal';
import { constantInverse, constantInverseRoot, geometricSeries, lowestStart, type Series } from 'poly-series/internal';
import type { LocalPrimitives } from './setting.js';

/** Whether v is a single power of the normal parameter. */
export const isMonomial = ({ v, disk, branchCoefficient }: Centre): boolean =>
  v.isZero() && (disk.ramificationIndex === 1 || branchCoefficient !== undefined);

/** If v = κ t^e, Frobenius is t → ρ t^p, where ρ^e = κ^p / κ^σ and ρ is 1 modulo p. */
export function imagesBySubstitution({ parametrisation, primitives, reach }: LocalPrimitives): Series[] {
  const { branchCoefficient: kappa, disk, ring } = parametrisation.centre;
  const p = Number(ring.base.p);
  const terms = Math.ceil(reach / p);
  const conjugates = primitives.map((primitive) => primitive.truncate(terms).frobenius());
  if (!kappa) return conjugates.map((f) => f.inflate(p));
  const rho = constantInverseRoot(kappa.frobenius().mul(constantInverse(kappa).pow(p)), disk.ramificationIndex);
  const powers = geometricSeries(rho, Math.min(lowestStart(primitives), 0), terms);
  return conjugates.map((f) => f.termwise(powers).inflate(p));
}
