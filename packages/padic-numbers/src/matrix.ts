import { characteristicPolynomial } from './characteristic-polynomial.js';
import { backSubstitute, determinantOf, type Elimination, eliminate } from './elimination.js';
import { DivisionByZeroError, MathError, PrecisionError } from './errors.js';
import type { PadicField } from './field.js';
import type { PadicFormat } from './format.js';
import type { PadicJson } from './json.js';
import { type Inversion, invert, withDrift } from './matrix-inverse.js';
import { leastOrder, matrixProduct } from './matrix-product.js';
import { Padic, type PadicLike } from './padic.js';

/**
 * An immutable matrix over a p-adic field. Each entry has its own precision. Products, inverses and solutions lose
 * only the digits that the input leaves open, whatever the pivots. A matrix keeps its factorisation, so every
 * `solve` after the first is quadratic.
 *
 * @example
 * ```ts
 * import { PadicField, PadicMatrix } from 'padic-numbers';
 *
 * const A = PadicMatrix.from(PadicField.Qp(29), [[0, 29, 1], [29, 1, 0], [1, 0, 0]], 2);
 * A.determinant(); // => 840 + O(29^2)
 * A.solve([1, 0, 0])[2]; // => 1 + O(29^2)
 * ```
 */
export class PadicMatrix {
  /** The entries. Do not change them. */
  readonly rows: Padic[][];
  readonly rowCount: number;
  readonly columnCount: number;
  /** The field of the entries; undefined only if the matrix was made from no entries and no field. */
  readonly field: PadicField | undefined;
  #inversion: Inversion | null | undefined;
  #elimination: Elimination | undefined;

  private constructor(field: PadicField | undefined, rows: Padic[][], columnCount: number) {
    this.field = field;
    this.rows = rows;
    this.rowCount = rows.length;
    this.columnCount = columnCount;
  }

  /** The matrix with these rows, over the largest field of its entries. */
  static fromRows(rows: readonly (readonly Padic[])[]): PadicMatrix {
    const entries = rows.flat();
    if (!entries.every((x) => x instanceof Padic))
      throw invalid('An entry is not a p-adic number. Use PadicMatrix.from(field, rows, precision) for rationals.');
    const field = entries.reduce<PadicField | undefined>((most, x) => larger(most, x.field), undefined);
    return field
      ? PadicMatrix.from(field, rows)
      : new PadicMatrix(
          field,
          rows.map(() => []),
          0,
        );
  }

  /** The matrix of `field.from(entry, precision)`. */
  static from(field: PadicField, rows: readonly (readonly PadicLike[])[], precision = Infinity): PadicMatrix {
    const columnCount = rows[0]?.length ?? 0;
    if (rows.some((row) => row.length !== columnCount)) throw invalid('The rows differ in length. Give a rectangle.');
    return new PadicMatrix(
      field,
      rows.map((row) => row.map((x) => field.from(x, precision))),
      columnCount,
    );
  }

  /** The identity matrix, with every entry to this precision; exact without one. */
  static identity(field: PadicField, n: number, precision = Infinity): PadicMatrix {
    if (!Number.isInteger(n) || n < 0) throw invalid(`${n} is not a size. Give a number of rows.`);
    const [zero, one] = [field.from(0, precision), field.from(1, precision)];
    return new PadicMatrix(
      field,
      table(n, n, (i, j) => (i === j ? one : zero)),
      n,
    );
  }

  /** Reads what {@link PadicMatrix.toJSON} wrote. */
  static fromJSON(data: unknown): PadicMatrix {
    if (!Array.isArray(data) || !data.every(Array.isArray))
      throw new MathError('PARSE_ERROR', 'A stored matrix is a list of rows. Give what toJSON() wrote.');
    return PadicMatrix.fromRows(data.map((row) => row.map(Padic.fromJSON)));
  }

  /** The least precision of an entry. */
  get precision(): number {
    return this.rows.flat().reduce((least, x) => Math.min(least, x.precision), Infinity);
  }

  add(other: PadicMatrix): PadicMatrix {
    this.checkSameShape(other);
    return this.map((x, i, j) => x.add(other.rows[i][j]));
  }

  sub(other: PadicMatrix): PadicMatrix {
    this.checkSameShape(other);
    return this.map((x, i, j) => x.sub(other.rows[i][j]));
  }

  scale(factor: PadicLike): PadicMatrix {
    return this.map((x) => x.mul(factor));
  }

  mul(other: PadicMatrix): PadicMatrix {
    if (this.columnCount !== other.rowCount) throw this.mismatch('multiplied by', other);
    const field = larger(this.field, other.field);
    if (!field) return this;
    const [a, b] = [this, other].map((m) => (m.field === field ? m : PadicMatrix.from(field, m.rows)));
    return new PadicMatrix(field, matrixProduct(field, a.rows, b.rows, other.columnCount), other.columnCount);
  }

  /** The product with a column vector. */
  apply(column: readonly PadicLike[]): Padic[] {
    return this.mul(this.column(column)).rows.flat();
  }

  transpose(): PadicMatrix {
    return new PadicMatrix(
      this.field,
      table(this.columnCount, this.rowCount, (i, j) => this.rows[j][i]),
      this.rowCount,
    );
  }

  /** Forgets the digits from p^precision on. */
  truncate(precision: number): PadicMatrix {
    return this.map((x) => x.truncate(precision));
  }

  /** @throws PrecisionError unless the digits prove that the matrix is invertible. */
  inverse(): PadicMatrix {
    if (this.isEmptySquare()) return this;
    const inversion = this.provedInversion();
    return new PadicMatrix(this.field, withDrift(inversion, inversion.inverse), this.columnCount);
  }

  /** The x with A x = b, for a column or a matrix b. It is often more precise than `inverse().apply(b)`. */
  solve(column: readonly PadicLike[]): Padic[];
  solve(matrix: PadicMatrix): PadicMatrix;
  solve(b: readonly PadicLike[] | PadicMatrix): Padic[] | PadicMatrix {
    if (!(b instanceof PadicMatrix)) return this.solve(this.column(b)).rows.flat();
    if (b.rowCount !== this.rowCount) throw this.mismatch('solved against', b);
    if (this.isEmptySquare()) return b;
    const inversion = this.provedInversion();
    const { field, rows } = new PadicMatrix(this.field, inversion.inverse, this.columnCount).mul(b);
    // The bounds count powers of our own uniformizer, and b may lie in a field with a smaller one.
    const ratio = (field?.ramificationIndex ?? 1) / this.entryField().ramificationIndex;
    const drift = ratio === 1 ? inversion.drift : inversion.drift.map((row) => row.map((bound) => bound * ratio));
    return new PadicMatrix(field, withDrift({ ...inversion, drift }, rows), b.columnCount);
  }

  determinant(): Padic {
    if (this.isEmptySquare()) return this.entryField().one();
    return this.inversion()?.determinant ?? determinantOf(this.entryField(), this.elimination());
  }

  trace(): Padic {
    const zero = this.entryField().zero();
    return this.isEmptySquare() ? zero : this.rows.reduce((sum, row, i) => sum.add(row[i]), zero);
  }

  /** det(x - A), constant term first, with an exact leading 1. An integral matrix loses no digit. */
  characteristicPolynomial(): Padic[] {
    return this.isEmptySquare() ? [this.entryField().one()] : characteristicPolynomial(this.entryField(), this.rows);
  }

  /** A lower bound for the rank: the size of a minor that is provably not zero. */
  provedRank(): number {
    return this.elimination().pivots.length;
  }

  /**
   * The valuation of the largest elementary divisor of an invertible matrix, which is minus the least valuation in its
   * inverse. It is exact when the entries share one precision, and otherwise an upper bound.
   */
  largestElementaryDivisor(): number {
    return this.isEmptySquare() ? 0 : 0 - leastOrder(this.inverse().rows) / this.entryField().ramificationIndex;
  }

  /**
   * A basis of the columns v with A v = 0, on the assumption that the rank is `rank`, by default the proved one.
   * Each vector has an exact 1 where the others have an exact 0. They are integral if the entries share one precision.
   */
  kernel(rank = this.provedRank()): Padic[][] {
    const proved = this.provedRank();
    if (rank > proved && rank <= Math.min(this.rowCount, this.columnCount))
      throw new PrecisionError(`The digits prove only rank ${proved}, not ${rank}. Raise the precision.`);
    if (rank !== proved) throw invalid(`The rank cannot be ${rank}: the digits prove ${proved}. Leave the rank out.`);
    const { columns } = this.elimination();
    const solved = backSubstitute(this.elimination());
    const free = columns.slice(rank).sort((a, b) => a - b);
    return free.map((column) =>
      columns.map((_, j) => {
        const k = columns.indexOf(j);
        return k < rank
          ? solved[k][columns.indexOf(column) - rank].neg()
          : this.entryField().from(j === column ? 1 : 0);
      }),
    );
  }

  /** Whether the shapes are the same and all entries agree. */
  agreesWith(other: PadicMatrix): boolean {
    if (this.rowCount !== other.rowCount || this.columnCount !== other.columnCount) return false;
    return this.rows.every((row, i) => row.every((x, j) => x.agreesWith(other.rows[i][j])));
  }

  /** One row a line. */
  toString(style?: PadicFormat): string {
    return this.rows.map((row) => `[${row.map((x) => x.toString(style)).join(', ')}]`).join('\n');
  }

  toJSON(): PadicJson[][] {
    return this.rows.map((row) => row.map((x) => x.toJSON()));
  }

  private map(entry: (x: Padic, i: number, j: number) => Padic): PadicMatrix {
    const rows = table(this.rowCount, this.columnCount, (i, j) => entry(this.rows[i][j], i, j));
    return new PadicMatrix(rows[0]?.[0]?.field ?? this.field, rows, this.columnCount);
  }

  private column(entries: readonly PadicLike[]): PadicMatrix {
    const field = entries.reduce((most, x) => (x instanceof Padic ? larger(most, x.field) : most), this.field);
    return new PadicMatrix(
      field,
      entries.map((x) => [(field ?? this.entryField()).from(x)]),
      1,
    );
  }

  private entryField(): PadicField {
    if (!this.field) throw invalid('An empty matrix has no field. Make it with PadicMatrix.from(field, []).');
    return this.field;
  }

  private elimination(): Elimination {
    this.#elimination ??= eliminate(this.rows, this.columnCount);
    return this.#elimination;
  }

  private inversion(): Inversion | null {
    if (this.#inversion === undefined) this.#inversion = invert(this.entryField(), this.rows) ?? null;
    return this.#inversion;
  }

  private provedInversion(): Inversion {
    const inversion = this.inversion();
    if (inversion) return inversion;
    if (this.determinant().isExactZero()) throw new DivisionByZeroError('The matrix is singular. Use kernel().');
    throw new PrecisionError('The digits do not prove that the matrix is invertible. Raise the precision.');
  }

  /** @throws MathError unless the matrix is square. */
  private isEmptySquare(): boolean {
    if (this.rowCount !== this.columnCount) throw invalid(`The matrix is ${shape(this)}. This needs a square one.`);
    return this.rowCount === 0;
  }

  private checkSameShape(other: PadicMatrix): void {
    if (shape(this) !== shape(other)) throw this.mismatch('combined with', other);
  }

  private mismatch(verb: string, other: PadicMatrix): MathError {
    return invalid(`A ${shape(this)} matrix cannot be ${verb} a ${shape(other)} one. Check the shapes.`);
  }
}

const invalid = (message: string): MathError => new MathError('INVALID_ARGUMENT', message);

const shape = (matrix: PadicMatrix): string => `${matrix.rowCount} by ${matrix.columnCount}`;

const table = (rowCount: number, columnCount: number, entry: (i: number, j: number) => Padic): Padic[][] =>
  Array.from({ length: rowCount }, (_, i) => Array.from({ length: columnCount }, (_, j) => entry(i, j)));

/** Fields that do not nest are refused later, when an entry is embedded. */
const larger = (a: PadicField | undefined, b: PadicField | undefined): PadicField | undefined =>
  !a || (b && b.degree > a.degree) ? b : a;
