import { MathError } from 'padic-numbers';

/** How many characters of the text are quoted on each side of a fault. */
const CONTEXT = 24;

/** Text that cannot be read, or that could be read in two ways. The message gives the column and points at it. */
export class ParseError extends MathError {
  override readonly name = 'ParseError';
  /** The index of the fault in the text as it was given. */
  readonly position: number;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in code points. */
  readonly column: number;

  constructor(text: string, position: number, problem: string) {
    const lines = text.slice(0, position).split(/\r\n|\r|\n/);
    const before = [...lines[lines.length - 1]];
    const after = [...text.slice(position, position + 2 * CONTEXT + 2).split(/[\r\n]/)[0]];
    const left = before.length > CONTEXT ? ['…', ...before.slice(-CONTEXT)] : before;
    const right = after.length > CONTEXT ? [...after.slice(0, CONTEXT), '…'] : after;
    const quoted = [...left, ...right].join('').replace(/[\p{Cc}\p{Cf}]/gu, ' ');
    const where = `${/[\r\n]/.test(text.trimEnd()) ? `line ${lines.length}, ` : ''}column ${before.length + 1}`;
    const pointer = quoted.trim() === '' ? '' : `\n  ${quoted}\n  ${' '.repeat(left.length)}^`;
    super('PARSE_ERROR', `At ${where}: ${problem}${pointer}`);
    this.position = position;
    this.line = lines.length;
    this.column = before.length + 1;
  }
}
