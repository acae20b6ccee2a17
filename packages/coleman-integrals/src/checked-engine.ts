import type { LocalPoint } from 'function-field-bases';
import { MathError, type Padic, PadicMatrix } from 'padic-numbers';
import type { Engine, Primitives } from './engine.js';

/** The values of two engines, compared. Only the digits that both prove are passed on. */
class CheckedPrimitives implements Primitives {
  private readonly names: readonly string[];
  private readonly both: readonly Primitives[];
  /** The constants of Q_p by which the two engines' primitives differ, as well as the points so far fix them. */
  private readonly offsets: Padic[] = [];
  private matrix: PadicMatrix | undefined;

  constructor(names: readonly string[], both: readonly Primitives[]) {
    this.names = names;
    this.both = both;
  }

  private agreed(subject: string, a: Padic, b: Padic): Padic {
    if (a.agreesWith(b)) return a.truncate(b.precision);
    throw new MathError(
      'INTERNAL',
      `The engines disagree on ${subject}: ${this.names[0]} gives ${a}, and ${this.names[1]} gives ${b}. ` +
        'Trust neither, and please report this input as a bug.',
    );
  }

  get frobeniusMatrix(): PadicMatrix {
    if (!this.matrix) {
      const [a, b] = this.both.map(({ frobeniusMatrix }) => frobeniusMatrix.rows);
      const subject = (i: number, j: number): string => `entry (${i + 1}, ${j + 1}) of the Frobenius matrix`;
      this.matrix = PadicMatrix.fromRows(a.map((row, i) => row.map((c, j) => this.agreed(subject(i, j), c, b[i][j]))));
    }
    return this.matrix;
  }

  valuesAt(point: LocalPoint): Padic[] {
    const [a, b] = this.both.map((primitives) => primitives.valuesAt(point));
    return a.map((value, i) => {
      const [offset] = value.sub(b[i]).coefficients();
      const known = this.offsets[i] ?? offset;
      this.agreed(`the integral of basis form ${i + 1}`, value, b[i].add(known));
      this.offsets[i] = known.precision < offset.precision ? offset : known;
      return this.agreed(`the integral of basis form ${i + 1}`, value, b[i].add(this.offsets[i]));
    });
  }
}

/** Runs two engines, and throws `INTERNAL` as soon as they differ. */
export const checkedEngine = (first: Engine, second: Engine): Engine => ({
  name: first.name,
  start: (...request) =>
    new CheckedPrimitives([first.name, second.name], [first.start(...request), second.start(...request)]),
});
