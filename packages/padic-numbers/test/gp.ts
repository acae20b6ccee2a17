import { runGp } from '../../../test/tools.js';

/** The printed value of each expression in PARI/GP, or 'error'. */
export function gp(expressions: readonly string[]): string[] {
  const input = expressions.map((expression) => `iferr(print(${expression}), E, print("error"))\n`).join('');
  const lines = runGp(input).split('\n');
  if (lines.length !== expressions.length) throw new Error(`gp printed ${lines.length} of ${expressions.length} lines`);
  return lines;
}
