import { execFileSync } from 'node:child_process';

/** The printed value of each expression in PARI/GP, or 'error'. */
export function gp(expressions: readonly string[]): string[] {
  const input = expressions.map((expression) => `iferr(print(${expression}), E, print("error"))\n`).join('');
  const output = execFileSync('gp', ['-q', '-f', '-s', '128M'], { input, encoding: 'utf8', timeout: 100_000 });
  const lines = output.trimEnd().split('\n');
  if (lines.length !== expressions.length) throw new Error(`gp printed ${lines.length} of ${expressions.length} lines`);
  return lines;
}
