export const VIEWS = ['integrate', 'frobenius', 'points', 'torsion'] as const;
export type View = (typeof VIEWS)[number];

/** Each input as it was typed. Empty text leaves the choice to the page or the library; lists have one item a line. */
const BLANK_TEXTS = {
  curve: '',
  p: '',
  N: '',
  from: '',
  to: '',
  divisor: '',
  forms: '',
  basis: '',
  field: '',
  embedding: '',
  rank: '',
  generators: '',
  points: '',
  height: '',
  base: '',
  class: '',
  engine: '',
};

export type TextName = keyof typeof BLANK_TEXTS;
export const TEXT_NAMES = Object.keys(BLANK_TEXTS) as TextName[];

/** All that a link holds. */
export type Inputs = Record<TextName, string> & { view: View; check: boolean };

export const BLANK: Inputs = { ...BLANK_TEXTS, view: 'integrate', check: false };

/** The inputs that mean the same on any curve. */
const PORTABLE: readonly TextName[] = ['N', 'basis', 'engine'];

/** Forgets what was said about another curve, above all its rank, unless the reader typed it. */
export function withCurve(inputs: Inputs, curve: string, typed: ReadonlySet<TextName>): Inputs {
  const stale = TEXT_NAMES.filter((name) => !PORTABLE.includes(name) && !typed.has(name));
  return { ...inputs, ...Object.fromEntries(stale.map((name) => [name, ''])), curve };
}

export const isBlank = (text: string): boolean => text.trim() === '';

/** The lines that are not blank, each with its offset in the text. */
export const linesOf = (text: string): { line: string; offset: number }[] =>
  [...text.matchAll(/[^\n]+/g)].flatMap(({ 0: line, index: offset }) => (isBlank(line) ? [] : { line, offset }));
