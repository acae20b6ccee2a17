import { type Curve, GoodReduction } from 'function-field-bases';
import { MathError } from 'padic-numbers';
import { checkedPrime } from 'padic-numbers/internal';
import { PolynomialRing, polynomialDeterminant, primeField, squarefreeFactors } from 'poly-series/internal';
import { powersInBasis, TuitmanData } from './tuitman-data.js';

/** One of the four conditions of the paper's Assumption 1, at a prime. */
export interface AssumptionCondition {
  readonly number: 1 | 2 | 3 | 4;
  readonly statement: string;
  /** Condition 4 is `undecided` when condition 2 or 3 fails, since its algebras are then not those of a smooth curve. */
  readonly status: 'holds' | 'fails' | 'undecided';
  /** Why it does not hold. */
  readonly reason?: string;
}

const STATEMENTS = [
  'the discriminant and the leading coefficient of r are p-adic units',
  'b0 and b_inf reduce to integral bases modulo p',
  'W0 and W_inf are invertible over Z_p[x, 1/r] and Z_p[x, 1/x, 1/r]',
  'the points above the zeros of r, and above infinity, stay distinct modulo p',
];

function distinctRootsModP({ r }: TuitmanData, p: bigint): number {
  const ring = new PolynomialRing(primeField(p));
  const reduced = ring.fromIntegers(r.numerators);
  return reduced.length < 2 ? 0 : squarefreeFactors(ring, reduced).reduce((sum, f) => sum + f.factor.length - 1, 0);
}

/** The paper leaves the leading coefficient unsaid, but needs it for one very bad point to a disk. */
function rootsCollide(data: TuitmanData, p: bigint): string | undefined {
  if (data.r.leading().valuation(p) > 0)
    return `${p} divides the leading coefficient of r, so a zero of r meets infinity modulo ${p}`;
  if (distinctRootsModP(data, p) < data.r.degree)
    return `${p} divides the discriminant of r, so two zeros of r meet modulo ${p}`;
  return undefined;
}

/** W^∞ is W⁰ times powers of x, and the denominators of W⁰ divide a power of r. So only Gauss valuations are left. */
function basisIsNotIntegral({ W0, curve }: TuitmanData, p: bigint): string | undefined {
  if (W0.some((row) => row.some((c) => c.numerator.valuation(p) < c.denominator.valuation(p))))
    return `W0 has ${p} in a denominator`;
  if (powersInBasis(curve).some((row) => row.some((c) => c.valuation(p) < 0)))
    return `the inverse of W0 has ${p} in a denominator`;
  return undefined;
}

/** A finite flat reduced algebra has a unit discriminant exactly when it has as many geometric points modulo p. */
function pointsCollide(data: TuitmanData, { curve, p, badDisks }: GoodReduction): string | undefined {
  const d = curve.degree;
  // Over Q, the points missing from the finite fibres are counted by the degree of det T = Δ·det(W⁰)².
  const finiteBranching = data.discriminant.degree + 2 * determinantDegree(curve);
  const lostModP = { finite: 0, infinite: 0 };
  for (const { chart, degree, ramificationIndex } of badDisks) lostModP[chart] += degree * (ramificationIndex - 1);
  const counts = [
    ['the zeros of r', d * data.r.degree - finiteBranching, d * distinctRootsModP(data, p) - lostModP.finite],
    ['infinity', d - (2 * (curve.genus + d - 1) - finiteBranching), d - lostModP.infinite],
  ] as const;
  const failure = counts.find(([, overQ, modP]) => overQ !== modP);
  return failure && `there are ${failure[1]} points above ${failure[0]}, but ${failure[2]} modulo ${p}`;
}

const determinantDegrees = new WeakMap<Curve, number>();

/** The degree in x of det W⁰, which is at most 0. */
function determinantDegree(curve: Curve): number {
  const degree = determinantDegrees.get(curve) ?? -polynomialDeterminant(powersInBasis(curve)).degree;
  determinantDegrees.set(curve, degree);
  return degree;
}

/**
 * The four conditions of Assumption 1 for this very model, each checked. The paper's algorithm needs them all.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 * import { assumptionAt } from 'rigid-cohomology';
 *
 * const curve = Curve.parse('y^2 = 49*x^4 + x^3 + x + 1');
 * assumptionAt(curve, 7).map(({ status }) => status); // => fails,holds,holds,fails
 * ```
 */
export function assumptionAt(curve: Curve, p: bigint | number): AssumptionCondition[] {
  const prime = checkedPrime(p);
  const data = TuitmanData.of(curve);
  const reduction = GoodReduction.attempt(curve, prime);
  const notIntegral = basisIsNotIntegral(data, prime);
  const isDecided = typeof reduction !== 'string' && !notIntegral;
  const reasons = [
    rootsCollide(data, prime),
    typeof reduction === 'string' ? reduction : undefined,
    notIntegral,
    isDecided ? pointsCollide(data, reduction) : 'it rests on conditions 2 and 3',
  ];
  return ([1, 2, 3, 4] as const).map((number, i) => ({
    number,
    statement: STATEMENTS[i],
    status: !reasons[i] ? 'holds' : number === 4 && !isDecided ? 'undecided' : 'fails',
    ...(reasons[i] && { reason: reasons[i] }),
  }));
}

const verdicts = new WeakMap<GoodReduction, string>();

/** The conditions that fail, as a clause; empty if Assumption 1 holds. */
export function failedConditions(reduction: GoodReduction): string {
  const verdict =
    verdicts.get(reduction) ??
    assumptionAt(reduction.curve, reduction.p)
      .filter(({ status }) => status === 'fails')
      .map(({ number, reason }) => `condition ${number}: ${reason}`)
      .join('; ');
  verdicts.set(reduction, verdict);
  return verdict;
}

/**
 * Turns down a model that fails Assumption 1. Pass it as `accept` to `GoodModel.find`.
 *
 * @throws MathError `BAD_REDUCTION`, naming each condition that fails.
 * @example
 * ```ts
 * import { Curve, GoodModel } from 'function-field-bases';
 * import { requireAssumption } from 'rigid-cohomology';
 *
 * GoodModel.find(Curve.parse('y^2 = x^5 + 1'), 7, { accept: requireAssumption }).isIdentity; // => true
 * ```
 */
export function requireAssumption(reduction: GoodReduction): void {
  const failures = failedConditions(reduction);
  if (!failures) return;
  throw new MathError(
    'BAD_REDUCTION',
    `The paper's Assumption 1 fails at ${reduction.p} for ${reduction.curve} (${failures}). The residue engine does not need it.`,
  );
}
