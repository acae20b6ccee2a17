/** Fractional ideals of the finite order, as lattices over Q[x] that are reduced for the degree at infinity. */
import { invariant } from 'padic-numbers/internal';
import { QPoly } from 'poly-series';
import { bivariate, matrices, POLYNOMIALS } from 'poly-series/internal';
import { combine, multiplicationMatrix } from '../bases/table.js';
import type { Curve } from '../curve/curve.js';
import type { CurveFunction } from '../curve/function.js';
import type { Place } from '../points/place.js';

type Row = readonly QPoly[];

/** The least k such that Σ row_i·b_i/x^k is integral at infinity, and the last index that attains it. */
function lead(row: Row, degrees: readonly number[]): { weight: number; pivot: number } {
  let [weight, pivot] = [-Infinity, -1];
  row.forEach((c, i) => {
    if (!c.isZero() && c.degree + degrees[i] >= weight) [weight, pivot] = [c.degree + degrees[i], i];
  });
  return { weight, pivot };
}

/** row less the multiple of `by` that reduces entry i, scaled to coprime integers. */
function eliminate(row: Row, by: Row, i: number): QPoly[] {
  const [quotient] = row[i].divmod(by[i]);
  return primitive(row.map((c, j) => c.sub(quotient.mul(by[j]))));
}

function primitive(row: Row): QPoly[] {
  const scaled = bivariate.primitive(row);
  return row.map((_, j) => scaled[j] ?? QPoly.ZERO);
}

/**
 * The Popov form of the span of the rows, by the algorithm of Mulders and Storjohann: row i has its pivot at i, and the
 * other entries of that column have lower degree. It is unique up to scalars, so its coefficients are as small as the
 * lattice allows. Rows are drawn only until the determinant has the given degree, since the span is then complete.
 */
function popovForm(rows: Iterable<Row>, degrees: readonly number[], determinantDegree: number): Row[] {
  const basis: Row[] = [];
  for (let row of rows) {
    for (let { pivot } = lead(row, degrees); pivot >= 0; { pivot } = lead(row, degrees)) {
      const holder = basis[pivot];
      if (!holder || row[pivot].degree < holder[pivot].degree) {
        basis[pivot] = row;
        row = holder ?? [];
      } else row = eliminate(row, holder, pivot);
    }
    if (!degrees.every((_, i) => basis[i])) continue;
    for (let i = 0; i < basis.length; i++) {
      const excess = (): number => basis[i].findIndex((c, j) => j !== i && c.degree >= basis[j][j].degree);
      for (let j = excess(); j >= 0; j = excess()) basis[i] = eliminate(basis[i], basis[j], j);
    }
    if (basis.reduce((sum, entries, i) => sum + entries[i].degree, 0) === determinantDegree)
      return basis.map(primitive);
  }
  invariant(false, 'the norm of a product of ideals is the product of their norms');
}

/** The span over Q[x] of the rows, which are coordinates in the integral basis, divided by the denominator. */
export class Ideal {
  readonly curve: Curve;
  readonly rows: readonly Row[];
  readonly denominator: QPoly;
  /** The degree of its divisor: that of a prime ideal is the degree of its place. */
  readonly degree: number;

  private constructor(curve: Curve, generators: Iterable<Row>, denominator: QPoly, degree: number) {
    const rows = popovForm(generators, curve.basisDegrees, degree + curve.degree * denominator.degree);
    const common = bivariate.contentInX(rows.flat(), denominator);
    this.curve = curve;
    this.rows = rows.map((row) => row.map((c) => c.exactDiv(common)));
    this.denominator = denominator.exactDiv(common);
    this.degree = degree;
  }

  static unit(curve: Curve): Ideal {
    return new Ideal(curve, matrices.identity(POLYNOMIALS, curve.degree), QPoly.ONE, 0);
  }

  /** A finite place P, or its inverse O + τ·O. */
  static ofPlace({ curve, fibre, localRing, degree }: Place, exponent: 1 | -1): Ideal {
    const multiples = matrices.identity(POLYNOMIALS, curve.degree).map((row) => row.map((c) => c.mul(fibre.prime)));
    if (exponent < 0) return new Ideal(curve, [...multiples, ...localRing.beta], fibre.prime, -degree);
    const table = curve.multiplicationTable('finite');
    const others = localRing.generators.flatMap((generator) => multiplicationMatrix(table, generator));
    return new Ideal(curve, [...multiples, ...others], QPoly.ONE, degree);
  }

  /** For each row, the least k such that its function has a pole no worse than that of x^k at infinity. */
  get weights(): number[] {
    return this.rows.map((row) => lead(row, this.curve.basisDegrees).weight - this.denominator.degree);
  }

  mul(other: Ideal): Ideal {
    const { curve, weights } = this;
    const table = curve.multiplicationTable('finite');
    const shortestFirst = this.rows.map((row, i) => ({ row, weight: weights[i] })).sort((a, b) => a.weight - b.weight);
    function* products(): Generator<Row> {
      for (const { row } of shortestFirst) {
        const matrix = multiplicationMatrix(table, row);
        for (const factor of other.rows) yield combine(factor, matrix);
      }
    }
    return new Ideal(curve, products(), this.denominator.mul(other.denominator), this.degree + other.degree);
  }

  /** The product with a function, whose zeros less poles at finite places have this degree. */
  times(f: CurveFunction, degree: number): Ideal {
    const matrix = multiplicationMatrix(this.curve.multiplicationTable('finite'), f.numerators);
    const products = this.rows.map((row) => combine(row, matrix));
    return new Ideal(this.curve, products, this.denominator.mul(f.denominator), this.degree + degree);
  }
}
