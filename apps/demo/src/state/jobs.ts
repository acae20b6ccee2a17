/** From what was typed to the library's jobs. All checking is the library's. */
import type { Job } from 'chabauty';
import { type Inputs, isBlank, linesOf } from './inputs.js';

const text = (value: string): string | undefined => (isBlank(value) ? undefined : value);
const word = (value: string): string | undefined => text(value.trim());
const list = (value: string): string[] | undefined =>
  isBlank(value) ? undefined : linesOf(value).map(({ line }) => line);

/** What the page chooses for a blank field, once it knows the good primes and the rational points. */
export function suggestions(
  inputs: Inputs,
  goodPrimes: readonly number[] = [],
  points: readonly string[] = [],
): Pick<Inputs, 'p' | 'from' | 'to'> {
  const otherThan = (taken: string): string => points.find((point) => point !== samePoint(taken, points)) ?? '';
  const from = text(inputs.from) ?? otherThan(inputs.to);
  return { p: word(inputs.p) ?? `${goodPrimes[0] ?? ''}`, from, to: text(inputs.to) ?? otherThan(from) };
}

const bare = (point: string): string => point.replace(/[\s()]/g, '');

/** The listed point that is spelled like this one, apart from spaces and round brackets. */
export const samePoint = (point: string, points: readonly string[]): string | undefined =>
  points.find((listed) => bare(listed) === bare(point));

/** The inputs with the suggestions that the view needs written in, so that a link to them leaves nothing to choose. */
export function completed(inputs: Inputs, { p, from, to }: Pick<Inputs, 'p' | 'from' | 'to'>): Inputs {
  if (inputs.view === 'points' || (inputs.view === 'torsion' && !isBlank(inputs.class))) return inputs;
  return inputs.view === 'integrate' && isBlank(inputs.divisor) ? { ...inputs, p, from, to } : { ...inputs, p };
}

/** The job of a view, or undefined while an input that it needs is blank. */
export function jobFor(inputs: Inputs): Job | undefined {
  if (isBlank(inputs.curve)) return undefined;
  const p = word(inputs.p);
  const shared = {
    curve: inputs.curve,
    p,
    precision: word(inputs.N),
    engine: word(inputs.engine) as Job['engine'],
    check: inputs.check || undefined,
  };
  const height = word(inputs.height);
  switch (inputs.view) {
    case 'integrate': {
      const [from, to, divisor] = [inputs.from, inputs.to, inputs.divisor].map(text);
      if (!p || !(divisor || (from && to))) return undefined;
      const path = divisor ? { divisor } : { from, to, field: text(inputs.field), embedding: text(inputs.embedding) };
      const forms = list(inputs.forms);
      const basis = forms ? undefined : (word(inputs.basis) as Job['basis']);
      return { command: 'integrate', ...shared, ...path, forms, basis };
    }
    case 'frobenius':
      return p ? { command: 'frobenius', ...shared } : undefined;
    case 'points': {
      const known = { generators: list(inputs.generators), points: list(inputs.points) };
      return { command: 'chabauty', ...shared, rank: word(inputs.rank), ...known, height };
    }
    case 'torsion':
      if (!isBlank(inputs.class)) return { command: 'torsion', ...shared, divisor: inputs.class };
      return p ? { command: 'torsion', ...shared, base: text(inputs.base) } : undefined;
  }
}
