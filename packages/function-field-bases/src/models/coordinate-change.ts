import { Rational } from 'padic-numbers';
import { invariant } from 'padic-numbers/internal';
import { type Bivariate, QPoly } from 'poly-series';
import { bivariate, matrices, RATIONALS } from 'poly-series/internal';

/** A rational map of the plane: (x, y) goes to (X/Z, Y/Z). */
export type PlaneMap = readonly [X: Bivariate, Y: Bivariate, Z: Bivariate];

/** A birational map of the plane, with its inverse. */
export interface CoordinateChange {
  /** The curve's equation in the old coordinates. */
  readonly before: Bivariate;
  /** The new coordinates, in the old. */
  readonly forward: PlaneMap;
  /** The old coordinates, in the new. */
  readonly backward: PlaneMap;
}

/** An equation for the user's curve, and the changes of coordinates that lead to it. */
export interface PlaneModel {
  /** Primitive over Z. */
  readonly equation: Bivariate;
  readonly changes: readonly CoordinateChange[];
}

const linearForms = (matrix: Rational[][]): PlaneMap => {
  const [X, Y, Z] = matrix.map(([a, b, c]) => bivariate.trim([QPoly.from([c, a]), QPoly.constant(b)]));
  return [X, Y, Z];
};

/** The Z^D Q(X/Z, Y/Z) of a polynomial Q of total degree D. */
export function homogeneousValue(Q: Bivariate, [X, Y, Z]: PlaneMap): Bivariate {
  const degree = bivariate.totalDegree(Q);
  const powersOfZ = [bivariate.constant(1)];
  for (let k = 0; k < degree; k++) powersOfZ.push(bivariate.mul(powersOfZ[k], Z));
  const inX = (c: QPoly, j: number): Bivariate =>
    c
      .coefficients()
      .reduceRight<Bivariate>(
        (sum, a, i) => bivariate.add(bivariate.mul(sum, X), bivariate.scale(powersOfZ[degree - i - j], a)),
        [],
      );
  return Q.reduceRight<Bivariate>((sum, c, j) => bivariate.add(bivariate.mul(sum, Y), inX(c, j)), []);
}

/** Substitutes matrix · (x, y, 1) for the projective coordinates (x : y : 1). */
export function changeProjectively(model: PlaneModel, matrix: (Rational | bigint)[][]): PlaneModel {
  const rows = matrix.map((row) => row.map((c) => Rational.from(c)));
  const inverse = matrices.inverse(RATIONALS, rows);
  invariant(inverse, 'a change of coordinates is invertible');
  const change = { before: model.equation, forward: linearForms(inverse), backward: linearForms(rows) };
  return {
    equation: bivariate.primitive(homogeneousValue(model.equation, change.backward)),
    changes: [...model.changes, change],
  };
}

/** The substitution of (shift + scale · y)/denominator for y. */
export interface SubstitutionForY {
  readonly shift: QPoly;
  readonly scale: Rational;
  readonly denominator: QPoly;
}

/** denominator^d · Q(x, (shift + scale · y)/denominator). */
export function substituteForY(Q: Bivariate, { shift, scale, denominator }: SubstitutionForY): Bivariate {
  const y = [shift, QPoly.constant(scale)];
  let power = QPoly.ONE;
  let sum: Bivariate = [];
  for (let j = Q.length - 1; j >= 0; j--, power = power.mul(denominator))
    sum = bivariate.add(bivariate.mul(sum, y), [Q[j].mul(power)]);
  return sum;
}

export function changeY(model: PlaneModel, substitution: SubstitutionForY): PlaneModel {
  const { shift, scale, denominator } = substitution;
  const equation = substituteForY(model.equation, substitution);
  const content = bivariate.contentInX(equation);
  const change: CoordinateChange = {
    before: model.equation,
    forward: [[QPoly.monomial(1, scale)], [shift.neg(), denominator], bivariate.constant(scale)],
    backward: [[denominator.shift(1)], [shift, QPoly.constant(scale)], [denominator]],
  };
  return {
    equation: bivariate.primitive(equation.map((c) => c.exactDiv(content))),
    changes: [...model.changes, change],
  };
}
