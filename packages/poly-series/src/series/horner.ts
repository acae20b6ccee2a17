import { scope } from '../kernel/arena.js';
import type { Series } from './series.js';

/** Horner's rule for Σ c_j w^j. Entry m is Σ_(j >= m) c_j w^(j - m), so entry 0 is the value. */
export function hornerPartials(coefficients: readonly Series[], w: Series, limit = Infinity): Series[] {
  const partials = [...coefficients];
  for (let j = partials.length - 2; j >= 0; j--) {
    partials[j] = scope(() => partials[j + 1].mul(w, limit).add(coefficients[j]));
  }
  return partials;
}

export const horner = (coefficients: readonly Series[], w: Series, limit = Infinity): Series =>
  scope(() => hornerPartials(coefficients, w, limit)[0]);
