/**
 * The search for the factors of a monic squarefree f over Z_p, after MacLane and Montes.
 *
 * A key φ is an irreducible polynomial that approximates some factors of f. At a root of such a factor, polynomials of
 * lower degree than φ have the same valuations and leading digits as at a root of φ, so they are read in the tower
 * form of φ. The Newton polygon of f in powers of φ, and the factors of each side's residual polynomial, sort the
 * factors further and give each class a better key. A class of multiplicity 1 is a single factor.
 */
import { ApproximateAlgebra, type Scaled, scaled, tooFewDigits } from './approximate-algebra.js';
import type { PadicField } from './field.js';
import { gcd, inverseMod } from './integers.js';
import { PadicMatrix } from './matrix.js';
import { divide, multiply, padded, subtract } from './modular-polynomials.js';
import type { Padic } from './padic.js';
import { type ResiduePolynomial, ResiduePolynomials } from './residue-polynomials.js';
import { type Generators, TowerForm } from './tower-form.js';

interface Key {
  readonly phi: readonly bigint[];
  /** The total degree of the factors that φ approximates, divided by its own. */
  readonly multiplicity: number;
  readonly generators: Generators;
  /** The tower form of an earlier key of the same degree, which serves this one too. */
  readonly form?: TowerForm;
}

/** A side of a Newton polygon, on which φ has order h/e in lowest terms. */
interface Side {
  readonly start: number;
  readonly end: number;
  readonly h: number;
  readonly e: number;
}

/** For each factor, an approximate root in a tower. @throws PrecisionError if the digits are too few. */
export function approximateRoots(field: PadicField, f: readonly bigint[], digits: number): Padic[] {
  const modulus = field.ring.power(digits);
  const generators = { unramified: field, u: scaled([]), pi: scaled([field.p]), e: 1 };
  const keys: Key[] = [{ phi: [0n, 1n], multiplicity: f.length - 1, generators }];
  const roots: Padic[] = [];
  for (let key = keys.pop(); key; key = keys.pop()) {
    if (key.multiplicity === 1) {
      const factor = new ApproximateAlgebra(field, liftedFactor(field, f, key, digits), digits);
      roots.push(new TowerForm(factor, key.generators).root());
      continue;
    }
    const form = key.form ?? new TowerForm(new ApproximateAlgebra(field, key.phi, digits), key.generators);
    const values = expansion(f, key.phi, key.multiplicity + 1, modulus).map((a) => form.toField(scaled(a)));
    for (const side of lowerHull(values.map((value) => value.order))) {
      // φ may even divide f, and then this side has no slope. Its single factor needs no better key.
      if (side.end === 1) keys.push({ ...key, multiplicity: 1 });
      else
        for (const { factor, multiplicity } of residualFactors(form.field, values, side))
          keys.push({ ...nextKey(key.phi, form, side, factor, digits), multiplicity });
    }
  }
  return roots;
}

/** The first coefficients of f in powers of φ. */
function expansion(f: readonly bigint[], phi: readonly bigint[], count: number, modulus: bigint): bigint[][] {
  let rest = f;
  return Array.from({ length: count }, () => {
    const [quotient, coefficient] = divide(rest, phi, modulus);
    rest = quotient;
    return coefficient;
  });
}

function lowerHull(orders: readonly number[]): Side[] {
  const sides: Side[] = [];
  for (let start = 0, end = 1; start < orders.length - 1; start = end++) {
    const fall = (i: number): number => orders[start] - orders[i];
    for (let i = end + 1; i < orders.length; i++) if (fall(i) * (end - start) >= fall(end) * (i - start)) end = i;
    const common = Number(gcd(BigInt(fall(end)), BigInt(end - start)));
    sides.push({ start, end, h: fall(end) / common, e: (end - start) / common });
  }
  return sides;
}

/** The factors of the polynomial that the residue of φ^e / π^h satisfies. */
function residualFactors(field: PadicField, values: readonly Padic[], { start, end, h, e }: Side) {
  if (values[start].isZero() || values[end].isZero()) throw tooFewDigits();
  const pi = field.uniformizer(2);
  const residual = Array.from({ length: (end - start) / e + 1 }, (_, j) =>
    values[start + j * e].mul(pi.pow(j * h - values[start].order)).residue(),
  );
  return new ResiduePolynomials(field.unramifiedSubfield.ring).factor(residual);
}

/** The key π^(h deg ψ) ψ(φ^e / π^h), whose field is larger by e in ramification and by deg ψ in residue degree. */
function nextKey(
  phi: readonly bigint[],
  form: TowerForm,
  { h, e }: Side,
  psi: ResiduePolynomial,
  digits: number,
): Omit<Key, 'multiplicity'> {
  const { primeField } = form.field;
  const modulus = primeField.ring.power(digits);
  const degree = psi.length - 1;
  const phiPowers = [[1n]];
  while (phiPowers.length <= e) phiPowers.push(multiply(phiPowers[phiPowers.length - 1], phi, modulus));
  let next = [1n];
  for (let j = degree - 1; j >= 0; j--) {
    const { numerators, shift } = form.toPolynomial(psi[j], h * (degree - j));
    if (shift > 0 || (j === 0 && numerators.length === 0)) throw tooFewDigits();
    next = subtract(
      multiply(next, phiPowers[e], modulus),
      numerators.map((c) => -c),
      modulus,
    );
  }
  if (e * degree === 1) return { phi: next, generators: form.generators, form };

  const algebra = new ApproximateAlgebra(primeField, next, digits);
  const monomial = (a: number, b: number): Scaled => algebra.mul(scaled(phiPowers[a]), form.toPolynomial([1n], b));
  const a = e === 1 ? 0 : Number(inverseMod(BigInt(h), BigInt(e)));
  const pi = monomial(a, (1 - a * h) / e);
  const residueField =
    degree === 1 ? form.generators : extendedResidueField(algebra, form.generators, psi, monomial(e, -h));
  return { phi: next, generators: { ...residueField, pi, e: e * form.generators.e } };
}

/** Adjoins γ, a root of ψ. Some γ + c(u) generates the new residue field over F_p, since its subfields are few. */
function extendedResidueField(
  algebra: ApproximateAlgebra,
  { unramified, u }: Generators,
  psi: ResiduePolynomial,
  gamma: Scaled,
): Pick<Generators, 'unramified' | 'u'> {
  const { primeField, ring } = unramified;
  const residues = new ResiduePolynomials(ring);
  const degree = ring.f * (psi.length - 1);
  for (let c: readonly bigint[] = ring.monomial(0, 0n); ; c = residues.randomElement()) {
    const power = (k: number): bigint[] => padded(residues.power([c, ring.monomial(0)], BigInt(k), psi).flat(), degree);
    const matrix = PadicMatrix.from(
      primeField,
      Array.from({ length: degree }, (_, k) => power(k)),
      1,
    ).transpose();
    if (matrix.provedRank() < degree) continue;
    const h = [...matrix.solve(power(degree)).map((entry) => entry.neg().residue()[0]), 1n];
    return {
      unramified: primeField.unramified(h),
      u: algebra.combination([1n, ...c], [gamma, ...algebra.powers(u, ring.f)]),
    };
  }
}

/** Newton's iteration φ + a_0/a_1 mod φ, for f = a_0 + a_1 φ + ... Each pass doubles the lead of φ on other factors. */
function liftedFactor(field: PadicField, f: readonly bigint[], key: Key, digits: number): readonly bigint[] {
  const modulus = field.ring.power(digits);
  let { phi } = key;
  const degree = phi.length - 1;
  const column = (a: readonly bigint[]): Padic[] => padded(a, degree).map((c) => field.from(c, digits));
  for (let lead = 1; lead < 2 * key.generators.e * digits; lead *= 2) {
    const [a0, a1] = expansion(f, phi, 2, modulus);
    if (a0.length === 0) break;
    const multiples = [a1];
    while (multiples.length < degree) multiples.push(divide([0n, ...multiples[multiples.length - 1]], phi, modulus)[1]);
    const step = PadicMatrix.fromRows(multiples.map(column)).transpose().solve(column(a0));
    if (step.some((c) => c.valuation < 0)) throw tooFewDigits();
    phi = subtract(
      phi,
      step.map((c) => -c.lift().numerator),
      modulus,
    );
  }
  return phi;
}
