/** Residue fields of closed points. Each is held as F_p[u]/(h), never as a tower, because Z_q is built from h. */
import { seededRandom } from 'padic-numbers/internal';
import { ExtensionField, matrices, PolynomialRing, type Residue } from 'poly-series/internal';

export type ResidueField = ExtensionField<Residue>;
/** A polynomial over F_p: in u for an element of a residue field, or in v. */
export type Element = Residue[];

/** A field with one more root, and the way into it from the smaller field. */
export interface Adjunction {
  readonly field: ResidueField;
  readonly root: Element;
  embed(a: Element): Element;
}

export const toIntegers = (field: ResidueField, a: Element): bigint[] => field.coordinates(a).map(BigInt);

/** The residue field at a monic irreducible f, with the class of v. F_p itself always has the modulus u. */
export function fieldAt(ring: PolynomialRing<Residue>, f: Element): { field: ResidueField; v: Element } {
  const field = new ExtensionField(ring.field, f.length === 2 ? ring.x : f);
  return { field, v: f.length === 2 ? field.embed(ring.field.neg(f[0])) : field.generator };
}

/** The value at v of a polynomial over F_p. */
export function valueAt(field: ResidueField, polynomial: Element, v: Element): Element {
  if (v === field.generator) return field.reduce(polynomial);
  if (v.length > 1) return field.evaluate(polynomial, v);
  return field.embed(field.ring.evaluate(polynomial, v[0] ?? field.ring.field.zero));
}

/** The minimal polynomial of a over F_p: the first relation among its powers. */
export function minimalPolynomial(field: ResidueField, a: Element): Element {
  const powers = [field.one];
  while (powers.length <= field.degree) powers.push(field.mul(powers[powers.length - 1], a));
  const rows = powers.map((power) => field.coordinates(power));
  return field.ring.from(matrices.leftKernel(field.ring.field, rows)[0]);
}

/** Adjoins a root of a monic irreducible polynomial h. */
export function adjoinRoot(base: ResidueField, h: Element[]): Adjunction {
  const { ring } = base;
  if (h.length === 2) return { field: base, root: base.neg(h[0]), embed: (a) => a };
  if (base.degree === 1) {
    const field = new ExtensionField(
      ring.field,
      h.map((c) => c[0] ?? ring.field.zero),
    );
    return { field, root: field.generator, embed: (a) => a };
  }

  const tower = new ExtensionField(base, h);
  const degree = base.degree * tower.degree;
  const flatten = (a: Element[]): Residue[] => tower.coordinates(a).flatMap((c) => base.coordinates(c));
  const source = seededRandom(degree);
  // At least half of all elements generate the field, so this ends soon.
  for (let theta = tower.generator; ; theta = tower.random(source)) {
    const powers = [tower.one];
    while (powers.length <= degree) powers.push(tower.mul(powers[powers.length - 1], theta));
    const columns = [...powers, tower.generator, tower.embed(base.generator)].map(flatten);
    const { rows, pivots } = matrices.rref(ring.field, matrices.transpose(columns));
    if (pivots[degree - 1] !== degree - 1) continue;
    const [top, root, u] = [0, 1, 2].map((k) => ring.from(rows.map((row) => row[degree + k])));
    const monomial = [...new Array<Residue>(degree).fill(ring.field.zero), ring.field.one];
    const field = new ExtensionField(ring.field, ring.sub(monomial, top));
    return { field, root, embed: (a) => field.evaluate(a, u) };
  }
}

/** A polynomial in v and w over F_p, by powers of w, at one value of v. */
export function specialise(field: ResidueField, polynomial: readonly Element[], v: Element): Element[] {
  return new PolynomialRing(field).from(polynomial.map((c) => valueAt(field, c, v)));
}
