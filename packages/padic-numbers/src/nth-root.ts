import { MathError, PrecisionError } from './errors.js';
import { gcd, inverseMod, valuation } from './integers.js';
import { checkBits, checkDegree, MAX_RADICAL_DEGREE } from './limits.js';
import { exp, log } from './log.js';
import { Padic } from './padic.js';
import { ResiduePolynomials } from './residue-polynomials.js';
import type { TowerRing, Vector } from './tower-ring.js';

/** The Teichmüller lift of the residue of x. */
export function teichmuller(x: Padic, precision: number): Padic {
  const { field } = x;
  const cap = field.finiteOrder(precision);
  checkBits(precision * field.ring.bitsPerDigit * field.degree);
  const residue = x.residue();
  if (x.order > 0 || cap <= 0) return Padic.unknown(field, cap);
  const base = field.unramifiedSubfield;
  const root = tameRoot(base.from(1, precision), unitCount(base.ring), residue);
  return field.from(root, precision);
}

/** An n-th root for n >= 1, or undefined if there is provably none. */
export function nthRoot(x: Padic, n: bigint): Padic | undefined {
  const { field } = x;
  const { p, e } = field.ring;
  if (n === 1n || x.isExactZero() || x.exact?.equals(1)) return x;
  if (x.isZero()) return Padic.unknown(field, Math.ceil(x.cap / Number(n)) + 0);
  if (BigInt(x.inexact('a root').order) % n !== 0n) return undefined;
  const pi = field.uniformizer((x.cap - x.order + 1) / e);
  const unit = x.mul(pi.pow(-x.order));
  const wild = valuation(n, p);
  const tame = n / p ** BigInt(wild);
  const residue = residueRoot(field.unramifiedSubfield.ring, unit.residue(), tame);
  if (!residue) return undefined;
  // Roots of unity of order prime to p are p-th powers, so the choice of the tame root does not matter.
  let roots = [tameRoot(unit, tame, residue)];
  for (let k = 0; k < wild; k++) roots = roots.flatMap(pthRoots);
  return roots[0]?.mul(pi.pow(BigInt(x.order) / n));
}

export function checkedRootIndex(n: number | bigint): bigint {
  if ((typeof n === 'bigint' || Number.isSafeInteger(n)) && n >= 1) return BigInt(n);
  throw new MathError('INVALID_ARGUMENT', `There is no root of index ${n}. Give a positive integer.`);
}

const unitCount = ({ p, f }: TowerRing): bigint => p ** BigInt(f) - 1n;

/** The n-th root of a unit with this residue, for n prime to p. Each Newton step doubles the right digits. */
function tameRoot(unit: Padic, n: bigint, residue: Vector): Padic {
  let root = unit.field.fromUnramified(residue, 1 / unit.field.ramificationIndex);
  while (root.cap < unit.cap) {
    const y = root.withCap(Math.min(2 * root.cap, unit.cap));
    root = y.add(y.mul(unit.div(y.pow(n)).sub(1)).div(n));
  }
  return root;
}

/** An n-th root in F_q^*, one prime of g = gcd(n, q - 1) at a time. As μ_g lies in F_q, no choice is a dead end. */
function residueRoot(ring: TowerRing, a: Vector, n: bigint): Vector | undefined {
  const isOne = (b: Vector): boolean => b.every((c, i) => c === (i === 0 ? 1n : 0n));
  const g = gcd(n, unitCount(ring));
  const index = unitCount(ring) / g;
  if (!isOne(ring.pow(a, index, 1))) return undefined;
  const residues = new ResiduePolynomials(ring);
  let root: Vector = ring.pow(a, inverseMod(n / g, index), 1);
  for (let [rest, prime] = [g, 2n]; rest > 1n && !isOne(root); prime += 1n) {
    checkDegree(Number(prime), MAX_RADICAL_DEGREE);
    for (; rest % prime === 0n; rest /= prime) {
      const middle = new Array<Vector>(Number(prime) - 1).fill(ring.monomial(0, 0n));
      [root] = residues.roots([root.map((c) => (ring.p - c) % ring.p), ...middle, ring.monomial(0)]);
    }
  }
  return root;
}

function pthRoots(unit: Padic): Padic[] {
  const { field } = unit;
  const { p, e, f } = field.ring;
  if (p - 1n <= e) return field.roots([unit.neg(), ...new Array<number>(Number(p) - 1).fill(0), 1], unit.precision);
  // Here log maps 1 + πO onto πO, so a unit is a p-th power exactly when its logarithm lies in pπO.
  const logarithm = log(unit, 0);
  if (logarithm.order > e)
    return [
      teichmuller(unit, unit.precision)
        .pow(p ** BigInt(f - 1))
        .mul(exp(logarithm.div(p))),
    ];
  if (logarithm.isZero())
    throw new PrecisionError(`The digits do not show whether a root exists. Raise the precision.`);
  return [];
}
