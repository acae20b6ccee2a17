import { ColemanIntegrator, type IntegratorOptions } from 'coleman-integrals';
import { chooseEngine } from 'coleman-integrals/internal';
import { type Divisor, type Form, isPrincipal } from 'function-field-bases';
import { MathError, type Padic } from 'padic-numbers';
import { gcd } from 'padic-numbers/internal';
import { requestedPrecision, requestedPrime } from 'rigid-cohomology/internal';
import { precisionStages } from '../method/budgets.js';
import { usablePrimes } from '../method/primes.js';

export interface OrderOptions extends Omit<IntegratorOptions, 'p'> {
  /** The first prime to use. Others are chosen as needed. */
  readonly p?: bigint | number;
}

/** The order of a divisor class, with its proof. */
export interface DivisorOrder {
  readonly order: bigint | 'infinite';
  /** An integral over the divisor that is not 0, if that is what proves infinite order. */
  readonly witness?: { readonly p: bigint; readonly form: Form; readonly integral: Padic };
  /** #J(F_p) at each prime where the integrals vanish. */
  readonly jacobianOrders: { readonly p: bigint; readonly order: bigint }[];
  /** A multiple of the order of every rational torsion class, from those. Undefined if there is a witness. */
  readonly bound?: bigint;
}

/** Primes are added until this many in a row leave the bound as it is. */
const STEADY_PRIMES = 2;
/** Trial division stops here. A rational torsion class is not known to have any prime order nearly as large. */
const GREATEST_TRIAL_DIVISOR = 1_000_000n;

function primeFactors(n: bigint): bigint[] {
  const primes: bigint[] = [];
  let rest = n;
  for (let q = 2n; q * q <= rest; q++) {
    if (q > GREATEST_TRIAL_DIVISOR)
      throw new MathError(
        'LIMIT_EXCEEDED',
        `The bound ${n} for the order is too large to factor. Try another first prime.`,
      );
    if (rest % q === 0n) primes.push(q);
    while (rest % q === 0n) rest /= q;
  }
  return rest > 1n ? [...primes, rest] : primes;
}

/** The least n with n·D principal, given a bound that it divides if it exists. */
function orderDividing(divisor: Divisor, bound: bigint): bigint | 'infinite' {
  if (bound > Number.MAX_SAFE_INTEGER)
    throw new MathError(
      'LIMIT_EXCEEDED',
      `The bound ${bound} for the order is too large to test. Try another first prime.`,
    );
  if (!isPrincipal(divisor.scale(bound))) return 'infinite';
  let order = bound;
  for (const q of primeFactors(bound)) while (order % q === 0n && isPrincipal(divisor.scale(order / q))) order /= q;
  return order;
}

function* primesFor({ curve }: Divisor, options: OrderOptions): Generator<bigint> {
  const first = options.p === undefined ? undefined : requestedPrime(options.p);
  if (first) yield chooseEngine(curve, first, options).model.reduction.p;
  for (const { model } of usablePrimes(curve, options)) if (model.reduction.p !== first) yield model.reduction.p;
}

/**
 * The order of the class of a divisor of degree 0, proved. An integral that is not 0 proves infinite order. Otherwise
 * the orders of J(F_p) bound it, and exact tests of principality find it.
 *
 * @example
 * ```ts
 * import { Curve, divisorOrder } from 'chabauty';
 *
 * divisorOrder(Curve.parse('y^2 = x^5 + 1').divisor('(0,1) - (inf)')).order; // => 5
 * divisorOrder(Curve.parse('y^2 = x^5 - x + 1').divisor('(0,1) - (inf)')).order; // => infinite
 * ```
 */
export function divisorOrder(divisor: Divisor, options: OrderOptions = {}): DivisorOrder {
  const { curve, degree } = divisor;
  if (degree !== 0)
    throw new MathError(
      'INVALID_ARGUMENT',
      `The divisor has degree ${degree}, and only a class of degree 0 has an order. Subtract a multiple of a base point.`,
    );
  const shown = requestedPrecision(options.precision);
  const jacobianOrders: DivisorOrder['jacobianOrders'] = [];
  let [bound, steady] = [curve.genus === 0 ? 1n : 0n, 0];
  for (const p of primesFor(divisor, options)) {
    if (curve.genus === 0) break;
    // However few digits are asked for, a class of infinite order must not reach the exact test by chance.
    const coleman = new ColemanIntegrator(curve, { ...options, p, precision: precisionStages(p, shown)[0] });
    const integrals = coleman.divisorBasisIntegrals(divisor) as Padic[];
    const i = integrals.findIndex((value) => !value.isZero());
    if (i >= 0) {
      const integral = integrals[i].truncate(Math.max(shown, integrals[i].valuation + 1));
      return { order: 'infinite', witness: { p, form: curve.holomorphicForms[i], integral }, jacobianOrders };
    }
    const order = coleman.zetaFunction().lPolynomial.reduce((sum, c) => sum + c);
    jacobianOrders.push({ p, order });
    // Rational torsion injects into J(F_p), except that points of order 2 may vanish modulo 2.
    const next = gcd(bound, p === 2n ? 2n * order : order);
    [bound, steady] = [next, next === bound ? steady + 1 : 0];
    if (steady === STEADY_PRIMES || bound === 1n) break;
  }
  return { order: orderDividing(divisor, bound), jacobianOrders, bound };
}
