import { chooseEngine, type EngineChoice, type EngineOptions } from 'coleman-integrals/internal';
import { type Curve, GoodModel } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { nextPrime } from 'padic-numbers/internal';
import { MOST_PRIMES, PRIME_WORK } from './budgets.js';

/** The odd primes at which the engine accepts some model, without end. At these, torsion injects into J(F_p). */
export function* usablePrimes(curve: Curve, options: EngineOptions): Generator<EngineChoice> {
  for (let p = 3n; ; p = nextPrime(p)) {
    if (!GoodModel.attempt(curve, p)) continue;
    try {
      yield chooseEngine(curve, p, options);
    } catch (error) {
      if (!(error instanceof MathError && error.code === 'BAD_REDUCTION')) throw error;
    }
  }
}

/** The first of them, as far as the budget goes. */
export function* cheapPrimes(curve: Curve, options: EngineOptions): Generator<EngineChoice> {
  let [count, work] = [0, 0];
  for (const choice of usablePrimes(curve, options)) {
    work += Number(choice.model.reduction.p) * curve.genus ** 2;
    if (count > 0 && work > PRIME_WORK) return;
    yield choice;
    if (++count === MOST_PRIMES) return;
  }
}
