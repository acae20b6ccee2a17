import type { ResultHeader } from './command.js';
import { expressionToLatex } from './numbers.js';

/** A cell wider than this does not widen its column, so one long form leaves the other rows readable. */
export const WIDEST_ALIGNED = 60;

/** Rows of text in aligned columns. */
export function table(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, j) => {
      widths[j] = Math.max(widths[j] ?? 0, cell.length <= WIDEST_ALIGNED ? cell.length : 0);
    });
  return rows.map((row) => `${indent}${row.map((cell, j) => cell.padEnd(widths[j])).join('  ')}`.trimEnd());
}

/** The first lines of any text: the curve and its genus, then more facts. One that is undefined is left out. */
export function facts(result: ResultHeader, more: Record<string, string | number | undefined> = {}): string[] {
  const all = Object.entries({ Curve: result.curve, Genus: result.genus, ...more });
  return table(
    all.flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]])),
    '',
  );
}

/** A titled block, after a blank line. */
export const section = (title: string, lines: readonly string[]): string[] => [
  '',
  title,
  ...(lines.length > 0 ? lines : ['  none']),
];

const LATEX_ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** Any text, for use in math mode as plain words. */
export const latexText = (text: string): string =>
  `\\text{${text.replace(/[\\^~{}$&#%_]/g, (c) => LATEX_ESCAPES[c] ?? `\\${c}`).replace(/\s+/g, ' ')}}`;

/** `1,2` as `(1,2)`. A divisor, whose commas are all inside brackets, stays as it is. */
function withBrackets(text: string): string {
  const [coordinates, ...conditions] = text.split(' where ');
  const depth = (before: string): number => before.split(/[([]/).length - before.split(/[)\]]/).length;
  const isBare = coordinates.includes(',') && depth(coordinates.split(',')[0]) === 0;
  return [isBare ? `(${coordinates})` : coordinates, ...conditions].join(' where ');
}

/** A point or a divisor that the library printed, for use in math mode. */
export const latexPoint = (text: string): string =>
  expressionToLatex(withBrackets(text))
    .replace(/\binf\b/g, '\\infty')
    .replace(/ (where|and) /g, ' \\text{ $1 } ');

/** Displayed equations, aligned at the `&` of each. */
export const latexAligned = (rows: readonly string[]): string[] => [
  '\\begin{align*}',
  ...rows.map((row, i) => `  ${row}${i < rows.length - 1 ? ' \\\\' : ''}`),
  '\\end{align*}',
];
