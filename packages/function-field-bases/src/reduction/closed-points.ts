/** Points of the reduction where the plane of b_1 is singular. They are found, and judged, in the order itself. */
import { MathError } from 'padic-numbers';
import { seededRandom } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { factorOverFq, matrices, PolynomialRing } from 'poly-series/internal';
import { unitVector } from '../bases/table.js';
import type { ReducedOrder, ReducedPlane } from './reduced-order.js';
import { adjoinRoot, type Element, type ResidueField, valueAt } from './residue-fields.js';

/** A closed point, by the values of v and b in its residue field. */
export interface ClosedPoint {
  readonly field: ResidueField;
  readonly v: Element;
  readonly b: Element[];
}

/** Combinations with constant coefficients give cheaper planes, so this many are tried first. */
const CONSTANT_ATTEMPTS = 24;
/** A random w serves with probability about 2^-d at the very worst, which needs a fibre that splits over F_2. */
const MAX_ATTEMPTS = 2 ** 16;

/** The matrix less λ times the identity. */
export function shifted(field: ResidueField, matrix: Element[][], lambda: Element): Element[][] {
  return matrix.map((row, i) => row.map((c, j) => (i === j ? field.sub(c, lambda) : c)));
}

/**
 * The closed points above v whose column b satisfies the given linear equations. The points of a fibre are the common
 * eigenvectors of the b_i, so the solutions are split by the eigenvalues of b_next, b_(next+1), … until lines are left.
 */
export function closedPoints(
  order: ReducedOrder,
  field: ResidueField,
  v: Element,
  equations: Element[][],
  next: number,
): ClosedPoint[] {
  const space = matrices.kernel(field, equations);
  if (space.length === 1) {
    const scale = field.inverse(space[0][0]);
    return [{ field, v, b: space[0].map((c) => field.mul(c, scale)) }];
  }
  const matrix = order.matrixAt(next, field, v);
  const restriction = space
    .map((vector) => matrix[vector.findLastIndex((c) => !field.isZero(c))])
    .map((row) => space.map((vector) => matrices.dot(field, row, vector)));
  const eigenvalues = factorOverFq(new PolynomialRing(field), matrices.characteristicPolynomial(field, restriction));
  return eigenvalues.flatMap(({ factor }) => {
    const { field: larger, root, embed } = adjoinRoot(field, factor);
    const [old, added] = [equations, matrix].map((rows) => rows.map((row) => row.map(embed)));
    const { rows } = matrices.rref(larger, [...old, ...shifted(larger, added, root)]);
    return closedPoints(order, larger, embed(v), rows, next + 1);
  });
}

/** The Jacobian criterion: the relations b_i b_j = Σ c_ijk(v) b_k in v, b_1, …, b_(d-1) must leave one tangent line. */
export function isSmoothAt(order: ReducedOrder, { field, v, b }: ClosedPoint): boolean {
  const d = b.length;
  let jacobian: Element[][] = [];
  for (let i = 1; i < d && jacobian.length < d - 1; i++) {
    for (let j = i; j < d; j++) {
      const relation = order.table(i)[j];
      const slopes = relation.map((c) => valueAt(field, order.ring.derivative(c), v));
      // As b_0 is constant, column 0 is free to stand for v.
      const row = relation.map((c, k) => (k === 0 ? matrices.dot(field, slopes, b) : valueAt(field, c, v)));
      row[i] = field.sub(row[i], b[j]);
      row[j] = field.sub(row[j], b[i]);
      jacobian.push(row);
    }
    jacobian = matrices.rref(field, jacobian).rows;
  }
  return jacobian.length === d - 1;
}

/** The b_i, then seeded combinations whose coefficients have fewer than `length` terms. */
function* generators(d: number, p: bigint, length: number): Generator<QPoly[]> {
  for (let i = 2; i < d; i++) yield unitVector(d, i);
  const source = seededRandom(d);
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const range = Math.min(Number(p), 3 + attempt);
    const terms = attempt < CONSTANT_ATTEMPTS ? 1 : length;
    const small = (): number => Math.floor(source() * range) - Math.floor((range - 1) / 2);
    yield Array.from({ length: d }, () => QPoly.from(Array.from({ length: terms }, small)));
  }
}

/**
 * A plane that is smooth at a smooth point, and the value of its w there. It is so exactly when v and w cut out that
 * point alone, without multiplicity: when the value of w is an eigenvalue with one eigenvector only.
 */
export function smoothPlaneAt(
  order: ReducedOrder,
  { field, v, b }: ClosedPoint,
  baseDegree: number,
): { plane: ReducedPlane; w: Element } {
  const d = b.length;
  const tables = b.map((_, i) => order.matrixAt(i, field, v));
  for (const candidate of generators(d, field.p, baseDegree)) {
    const weights = candidate.map((c) => valueAt(field, order.reduce(c), v));
    const w = matrices.dot(field, weights, b);
    const matrix = tables.map((products) => matrices.combineRows(field, weights, products));
    if (matrices.rank(field, shifted(field, matrix, w)) === d - 1) return { plane: order.plane(candidate), w };
  }
  throw new MathError(
    'LIMIT_EXCEEDED',
    `The reduction at ${field.p} is good, but no local coordinate was found at one of its points. Use another prime.`,
  );
}
