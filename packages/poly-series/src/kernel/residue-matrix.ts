import { invariant, inverseMod } from 'padic-numbers/internal';
import { Block, kernel, words, workspace } from './arena.js';
import { LIMB_BITS, type ResidueRing, toLimbs } from './residue-ring.js';

/** A count of columns, rounded up to whole vectors. */
export const padded = (columns: number): number => 4 * Math.ceil(columns / 4);

/** A matrix over Z/p^n in linear memory, or a window into one. Steps are in bytes. Use it inside a `scope`. */
export class ResidueMatrix {
  readonly ring: ResidueRing;
  readonly rows: number;
  readonly columns: number;
  readonly block: Block;
  private readonly offset: number;
  readonly limbStep: number;
  readonly rowStep: number;

  private constructor(
    ring: ResidueRing,
    rows: number,
    columns: number,
    block: Block,
    offset: number,
    limbStep: number,
    rowStep: number,
  ) {
    this.ring = ring;
    this.rows = rows;
    this.columns = columns;
    this.block = block;
    this.offset = offset;
    this.limbStep = limbStep;
    this.rowStep = rowStep;
  }

  /** A matrix whose entries the caller must write. */
  static allocate(ring: ResidueRing, rows: number, columns: number): ResidueMatrix {
    const rowStep = 4 * padded(columns);
    return new ResidueMatrix(ring, rows, columns, new Block(ring.limbs * rows * rowStep), 0, rows * rowStep, rowStep);
  }

  static zeros(ring: ResidueRing, rows: number, columns: number): ResidueMatrix {
    const matrix = ResidueMatrix.allocate(ring, rows, columns);
    const { address, bytes } = matrix.block;
    words().fill(0, address / 4, (address + bytes) / 4);
    return matrix;
  }

  /** Missing entries are zero. */
  static fromRows(
    ring: ResidueRing,
    entries: readonly (readonly bigint[])[],
    columns = entries[0]?.length ?? 0,
  ): ResidueMatrix {
    const matrix = ResidueMatrix.zeros(ring, entries.length, columns);
    const { address, rowStep, limbStep } = matrix;
    for (let r = 0; r < entries.length; r++) {
      const row = entries[r];
      invariant(row.length <= columns, 'each row fits the matrix');
      for (let c = 0; c < row.length; c++) if (row[c]) ring.write(address + r * rowStep + 4 * c, limbStep, row[c]);
    }
    return matrix;
  }

  /** The row first, first + 1, …, by doubling its length, so that only two numbers are converted from bigint. */
  static consecutive(ring: ResidueRing, first: number, count: number): ResidueMatrix {
    const row = ResidueMatrix.fromRows(ring, [[BigInt(first)]], count);
    const step = ResidueMatrix.fromRows(ring, [[1n]], count);
    for (let known = 1; known < count; known *= 2) {
      const more = Math.min(known, count - known);
      row.copyColumns(row, known, 0, more).accumulate(step.slice(0, more), known);
      step.accumulate(step.slice(0, known)).copyColumns(step, known, 0, more);
    }
    return row;
  }

  get address(): number {
    return this.block.address + this.offset;
  }

  get(row: number, column: number): bigint {
    return this.ring.read(this.address + row * this.rowStep + 4 * column, this.limbStep);
  }

  toRows(): bigint[][] {
    const rows: bigint[][] = [];
    for (let r = 0; r < this.rows; r++) {
      const row: bigint[] = [];
      for (let c = 0; c < this.columns; c++) row.push(this.get(r, c));
      rows.push(row);
    }
    return rows;
  }

  /** A view that shares these entries. */
  window(row: number, rows: number, column: number, columns: number): ResidueMatrix {
    invariant(
      row >= 0 &&
        column >= 0 &&
        rows >= 0 &&
        columns >= 0 &&
        row + rows <= this.rows &&
        column + columns <= this.columns,
      'a window lies inside its matrix',
    );
    const offset = this.offset + row * this.rowStep + 4 * column;
    return new ResidueMatrix(this.ring, rows, columns, this.block, offset, this.limbStep, this.rowStep);
  }

  slice(column: number, columns: number): ResidueMatrix {
    return this.window(0, this.rows, column, columns);
  }

  /** The same entries read in rows of another length. Both lengths are whole vectors. */
  reshape(rows: number): ResidueMatrix {
    const columns = (this.rows * this.columns) / rows;
    invariant(this.rowStep === 4 * this.columns && columns % 4 === 0, 'only a matrix without gaps is reshaped');
    return new ResidueMatrix(this.ring, rows, columns, this.block, this.offset, this.limbStep, 4 * columns);
  }

  /** Writes column `from + i fromStep` of `source` to column `to + i toStep`, for i < count. */
  copyColumns(source: ResidueMatrix, to: number, from = 0, count = source.columns, toStep = 1, fromStep = 1): this {
    if (count <= 0) return this;
    const last = to + (count - 1) * toStep;
    invariant(source.rows === this.rows && Math.min(to, last) >= 0 && Math.max(to, last) < this.columns, 'a copy fits');
    // biome-ignore format: one line for each operand
    kernel().copyStrided(
      this.address + 4 * to, this.limbStep, this.rowStep, 4 * toStep,
      source.address + 4 * from, source.limbStep, source.rowStep, 4 * fromStep,
      this.ring.limbs, this.rows, count,
    );
    return this;
  }

  transpose(): ResidueMatrix {
    const out = ResidueMatrix.allocate(this.ring, this.columns, this.rows);
    // biome-ignore format: one line for each operand
    kernel().copyStrided(
      out.address, out.limbStep, 4, out.rowStep,
      this.address, this.limbStep, this.rowStep, 4,
      this.ring.limbs, this.rows, this.columns,
    );
    return out;
  }

  /** Adds or subtracts `term` in place, from the given column on. */
  accumulate(term: ResidueMatrix, column = 0, subtract = false): this {
    invariant(term.rows === this.rows && column >= 0 && column + term.columns <= this.columns, 'a summand fits');
    // biome-ignore format: one line for each operand
    kernel().addInPlace(
      this.address + 4 * column, this.limbStep, this.rowStep,
      term.address, term.limbStep, term.rowStep,
      term.rows, term.columns, subtract ? 1 : 0, this.ring.record.address, workspace(16 * this.ring.limbs),
    );
    return this;
  }

  negated(): ResidueMatrix {
    return ResidueMatrix.zeros(this.ring, this.rows, this.columns).accumulate(this, 0, true);
  }

  mul(other: ResidueMatrix): ResidueMatrix {
    invariant(this.columns === other.rows, 'the factors of a matrix product match');
    return this.product(other, other.columns, other.rowStep, 4);
  }

  /** The product by the transpose of `other`. */
  mulTransposed(other: ResidueMatrix): ResidueMatrix {
    invariant(this.columns === other.columns, 'the factors of a matrix product match');
    return this.product(other, other.rows, 4, other.rowStep);
  }

  private product(other: ResidueMatrix, columns: number, rowStep: number, columnStep: number): ResidueMatrix {
    const { ring } = this;
    const out = ResidueMatrix.allocate(ring, this.rows, columns);
    // biome-ignore format: one line for each operand
    kernel().multiplyMatrices(
      out.address, out.limbStep, out.rowStep,
      this.address, this.limbStep, this.rowStep,
      other.address, other.limbStep, rowStep, columnStep,
      this.rows, this.columns, columns,
      ring.record.address, workspace(ring.accumulatorBytes + 16 * ring.limbs * this.columns),
    );
    return out;
  }

  scale(factor: bigint): ResidueMatrix {
    const weight = ResidueMatrix.allocate(this.ring, 1, 1);
    this.ring.write(weight.address, weight.limbStep, factor);
    return this.weigh(weight, true);
  }

  /** Multiplies column c by entry c of a single row. */
  scaleColumns(weights: ResidueMatrix): ResidueMatrix {
    invariant(weights.columns >= this.columns, 'every column has a weight');
    return this.weigh(weights, false);
  }

  private weigh(weights: ResidueMatrix, uniform: boolean): ResidueMatrix {
    const { ring } = this;
    const out = ResidueMatrix.allocate(ring, this.rows, this.columns);
    // biome-ignore format: one line for each operand
    kernel().scaleColumns(
      out.address, out.limbStep, out.rowStep,
      this.address, this.limbStep, this.rowStep,
      weights.address, weights.limbStep, uniform ? 1 : 0,
      this.rows, this.columns, ring.record.address, workspace(ring.accumulatorBytes),
    );
    return out;
  }

  /** Assumes that p divides every entry. The quotient is right modulo p^(n-1). */
  divideByP(): ResidueMatrix {
    const { p, limbs, accumulatorBytes } = this.ring;
    const factor = p === 2n ? 1n << (LIMB_BITS - 1n) : inverseMod(p, 1n << (LIMB_BITS * BigInt(limbs)));
    const out = ResidueMatrix.allocate(this.ring, this.rows, this.columns);
    const stored = new Block(4 * limbs);
    words().set(toLimbs(factor, limbs), stored.address / 4);
    // biome-ignore format: one line for each operand
    kernel().divideExactly(
      out.address, out.limbStep, out.rowStep,
      this.address, this.limbStep, this.rowStep,
      this.rows, this.columns, limbs, stored.address, p === 2n ? 1 : 0, workspace(accumulatorBytes),
    );
    return out;
  }

  /** How many columns are zero at the left end, or at the right end. */
  zeroColumns(fromRight: boolean): number {
    if (this.columns === 0) return 0;
    const start = this.address + (fromRight ? 4 * (this.columns - 1) : 0);
    if (this.rows > 0 && words()[start / 4] !== 0) return 0;
    const step = fromRight ? -4 : 4;
    return kernel().nonzeroColumnBound(
      start,
      this.limbStep,
      this.rowStep,
      step,
      this.ring.limbs,
      this.rows,
      this.columns,
    );
  }
}
