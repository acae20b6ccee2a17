import { type Curve, GoodModel, type GoodReduction } from 'function-field-bases';
import { MathError, type PadicMatrix } from 'padic-numbers';
import { invariant, mod } from 'padic-numbers/internal';
import type { ProgressListener } from './progress.js';
import { requestedPrime } from './request.js';
import { ResidueFrobenius } from './residue/residue-frobenius.js';

/** Z(T) = L(T) / ((1 - T)(1 - pT)), for a curve modulo p. */
export interface ZetaFunction {
  /** The coefficients of L, constant term first. Their sum is the order of J(F_p). */
  readonly lPolynomial: bigint[];
  /** The numbers of points over F_p, …, F_(p^count). */
  pointCounts(count: number): bigint[];
}

/**
 * The least n for which Φ modulo p^n fixes the L-polynomial.
 * Why: given a_1, …, a_(i-1), Newton's identity and |Tr Φ^i| <= 2g p^(i/2) put a_i in an interval of length
 * (4g/i) p^(i/2), which p^n must exceed. The functional equation gives the a_i past g.
 */
export function zetaPrecision(p: bigint, genus: number): number {
  let n = 1;
  for (let i = 1n; i <= genus; i++) while (i * i * p ** BigInt(2 * n) <= 16n * BigInt(genus) ** 2n * p ** i) n += 1;
  return n;
}

/** Σ_(0<j<i) a_j s_(i-j), where s_k = Tr Φ^k. Newton's identity is i a_i + s_i + this = 0. */
function newtonSum(a: readonly bigint[], s: readonly bigint[], i: number): bigint {
  let sum = 0n;
  for (let j = 1; j < Math.min(i, a.length); j++) sum += a[j] * s[i - j];
  return sum;
}

/** `frobenius` gives Φ in any basis of the integral lattice, to at least the precision asked. */
export function zetaFromFrobenius(
  { curve, p }: GoodReduction,
  frobenius: (precision: number) => PadicMatrix,
): ZetaFunction {
  const g = curve.genus;
  const digits = zetaPrecision(p, g);
  const modulus = p ** BigInt(digits);
  const residues = g === 0 ? [] : frobenius(digits).truncate(digits).characteristicPolynomial().reverse();
  const a = [1n];
  const traces = [BigInt(2 * g)];
  for (let i = 1; i <= g; i++) {
    invariant(residues[i].precision >= digits, 'the characteristic polynomial of Frobenius loses no digit');
    const known = newtonSum(a, traces, i);
    const span = BigInt(i) * modulus;
    const trace = mod(-BigInt(i) * residues[i].lift().mod(modulus) - known + span / 2n, span) - span / 2n;
    invariant(trace * trace <= 4n * BigInt(g) ** 2n * p ** BigInt(i), 'the traces of Frobenius obey the Weil bound');
    traces.push(trace);
    a.push(-(trace + known) / BigInt(i));
  }
  for (let i = g - 1; i >= 0; i--) a.push(a[i] * p ** BigInt(g - i));
  return {
    lPolynomial: [...a],
    pointCounts(count: number): bigint[] {
      if (!Number.isSafeInteger(count) || count < 0) {
        throw new MathError('INVALID_ARGUMENT', `Cannot count points over ${count} fields. Give a whole number.`);
      }
      for (let i = traces.length; i <= count; i++) traces.push(-BigInt(i) * (a[i] ?? 0n) - newtonSum(a, traces, i));
      return traces.slice(1, count + 1).map((trace, i) => p ** BigInt(i + 1) + 1n - trace);
    },
  };
}

/**
 * The zeta function of the curve modulo p, exactly.
 *
 * @example
 * ```ts
 * import { Curve } from 'function-field-bases';
 * import { zetaFunction } from 'rigid-cohomology';
 *
 * const zeta = zetaFunction(Curve.parse('y^2 = x^3 + x + 1'), { p: 7 });
 * zeta.lPolynomial; // => 1,-3,7
 * zeta.pointCounts(2); // => 5,55
 * ```
 */
export function zetaFunction(
  curve: Curve,
  options: { readonly p: bigint | number; readonly onProgress?: ProgressListener },
): ZetaFunction {
  const { reduction } = GoodModel.find(curve, requestedPrime(options.p));
  return zetaFromFrobenius(
    reduction,
    (digits) => new ResidueFrobenius(reduction, digits, { onProgress: options.onProgress }).matrix,
  );
}
