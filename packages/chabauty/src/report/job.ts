import { MathError } from 'padic-numbers';
import { DEFAULT_LIMITS, type Limits } from 'poly-series';

/** What a job asks for. */
export type CommandName = 'curve' | 'frobenius' | 'zeta' | 'integrate' | 'points' | 'chabauty' | 'torsion';

/**
 * One run of the `coleman` command, as plain data. Curves, forms, points and divisors are text, in the spellings that
 * the command reads. An integer may be a number or a string of digits.
 */
export interface Job<Name extends CommandName = CommandName> {
  command: Name;
  curve: string;
  p?: number | bigint | string;
  /** The absolute precision delivered, in powers of p. The default is 10. */
  precision?: number | string;
  from?: string;
  to?: string;
  divisor?: string;
  forms?: readonly string[];
  /** The forms to integrate when none is given. The default is `holomorphic`. */
  basis?: 'holomorphic' | 'full';
  /** A polynomial in `a` over Q, whose root may appear in the endpoints. */
  field?: string;
  /** Which factor of `field` over Q_p is meant. */
  embedding?: number | string;
  engine?: 'residue' | 'tuitman';
  /** Run both engines and compare. */
  check?: boolean;
  /** The e of Q_p(p^(1/e)), through which the `tuitman` engine reaches a bad endpoint. */
  ramification?: number | string;
  /** The Mordell–Weil rank to assume. */
  rank?: number | string;
  /** Divisors known to lie in the Mordell–Weil group. */
  generators?: readonly string[];
  /** Points known to lie on the curve. */
  points?: readonly string[];
  base?: string;
  /** The bound of the search for rational points. */
  height?: number | string;
  limits?: Partial<Limits>;
}

export type FieldName = Exclude<keyof Job, 'command'>;

type IntegerName = 'p' | 'precision' | 'ramification' | 'rank' | 'height';

/** A job whose fields have been checked for their types, though not yet against the curve. */
export type CheckedJob = Omit<Job, IntegerName> & { [Name in IntegerName]?: number };

export type FieldKind =
  | { kind: 'text' | 'list' | 'switch' | 'limits' }
  | { kind: 'integer'; least: number }
  | { kind: 'choice'; choices: readonly string[] };

export const DEFAULT_PRECISION = 10;

/** Each field of a job, with the flag that sets it. */
export const FIELDS: Record<FieldName, FieldKind & { flag: string }> = {
  curve: { kind: 'text', flag: 'CURVE' },
  p: { kind: 'integer', least: -Infinity, flag: '-p' },
  precision: { kind: 'integer', least: 1, flag: '-N' },
  from: { kind: 'text', flag: '--from' },
  to: { kind: 'text', flag: '--to' },
  divisor: { kind: 'text', flag: '--divisor' },
  forms: { kind: 'list', flag: '--form' },
  basis: { kind: 'choice', choices: ['holomorphic', 'full'], flag: '--basis' },
  field: { kind: 'text', flag: '--field' },
  embedding: { kind: 'text', flag: '--embedding' },
  rank: { kind: 'integer', least: 0, flag: '--rank' },
  generators: { kind: 'list', flag: '--generator' },
  points: { kind: 'list', flag: '--point' },
  base: { kind: 'text', flag: '--base' },
  height: { kind: 'integer', least: 0, flag: '--height' },
  engine: { kind: 'choice', choices: ['residue', 'tuitman'], flag: '--engine' },
  check: { kind: 'switch', flag: '--check' },
  ramification: { kind: 'integer', least: 1, flag: '--ramification' },
  limits: { kind: 'limits', flag: '--limit' },
};

/** Any command takes these, so that one set of flags can serve a script or a batch that mixes commands. */
const SHARED: readonly FieldName[] = ['curve', 'precision', 'engine', 'check', 'limits'];

const OWN_FIELDS: Record<CommandName, readonly FieldName[]> = {
  curve: ['p', 'points'],
  frobenius: ['p', 'forms'],
  zeta: ['p'],
  integrate: ['p', 'from', 'to', 'divisor', 'forms', 'basis', 'field', 'embedding', 'ramification'],
  points: ['height'],
  chabauty: ['p', 'rank', 'generators', 'points', 'height'],
  torsion: ['p', 'base', 'divisor', 'height'],
};

export const COMMAND_NAMES = /* @__PURE__ */ Object.keys(OWN_FIELDS) as CommandName[];

export const isCommandName = (name: unknown): name is CommandName => COMMAND_NAMES.includes(name as CommandName);

export const fieldsOf = (command: CommandName): FieldName[] => [...OWN_FIELDS[command], ...SHARED];

export const invalid = (message: string): MathError => new MathError('INVALID_ARGUMENT', message);

const QUOTED_LENGTH = 40;

/** A value as a message shows it: short, and with its control characters escaped. */
export function quoted(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = String(value);
  const short = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return typeof value === 'string' ? JSON.stringify(short) : short;
}

function checkedInteger(flag: string, value: unknown, least: number): number {
  const digits = typeof value === 'string' && /^[+-]?\d+$/.test(value.trim());
  if (!(digits || typeof value === 'bigint' || Number.isInteger(value)))
    throw invalid(`${flag} must be an integer written in digits, not ${quoted(value)}.`);
  const n = Number(value);
  if (n < least) throw invalid(`${flag} must be at least ${least}, not ${quoted(value)}.`);
  if (!Number.isSafeInteger(n))
    throw new MathError('LIMIT_EXCEEDED', `${flag} is ${quoted(value)}, far past any limit. Choose a smaller value.`);
  return n;
}

function checkedLimits(value: unknown): Partial<Limits> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw invalid(`The limits must be an object such as {"degree": 5000}, not ${quoted(value)}.`);
  for (const [name, limit] of Object.entries(value)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      throw invalid(`There is no limit named ${quoted(name)}. Choose from ${Object.keys(DEFAULT_LIMITS).join(', ')}.`);
    if (!(Number.isFinite(limit) && limit > 0)) throw invalid(`The limit ${name} must be a positive number.`);
  }
  return { ...value };
}

/** The value of one field, in the one spelling that a checked job has. */
export function checkedField(name: FieldName, value: unknown): unknown {
  const field = FIELDS[name];
  const refuse = (wanted: string): never => {
    throw invalid(`${field.flag} must be ${wanted}, not ${quoted(value)}.`);
  };
  switch (field.kind) {
    case 'integer':
      return checkedInteger(field.flag, value, field.least);
    case 'limits':
      return checkedLimits(value);
    case 'choice':
      return field.choices.includes(value as string) ? value : refuse(field.choices.join(' or '));
    case 'switch':
      return typeof value === 'boolean' ? value : refuse('true or false');
    case 'list':
      return Array.isArray(value) && value.every((item) => typeof item === 'string')
        ? [...value]
        : refuse('a list of texts');
    case 'text':
      if (name === 'embedding' && typeof value === 'number') return `${value}`;
      return typeof value === 'string' ? value : refuse('text');
  }
}

const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || value === false || (Array.isArray(value) && value.length === 0);

/** Checks data that may have come from anywhere. The fields of the result are always in the same order. */
export function checkJob(job: unknown): CheckedJob {
  if (typeof job !== 'object' || job === null) throw invalid(`A job must be an object, not ${quoted(job)}.`);
  const { command, ...given } = job as Record<string, unknown>;
  if (!isCommandName(command))
    throw invalid(`There is no command ${quoted(command)}. Choose from ${COMMAND_NAMES.join(', ')}.`);
  const accepted = fieldsOf(command);
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(FIELDS, name))
      throw invalid(`A job has no field ${quoted(name)}. The ${command} command takes ${accepted.join(', ')}.`);
    if (!isAbsent(value) && !accepted.includes(name as FieldName))
      throw invalid(`The ${command} command does not take ${FIELDS[name as FieldName].flag}. Leave it out.`);
  }
  if (isAbsent(given.curve)) throw invalid('The curve is missing. Give an equation such as "y^2 = x^5 - x + 1".');
  const present = (Object.keys(FIELDS) as FieldName[]).filter((name) => !isAbsent(given[name]));
  return {
    command,
    ...Object.fromEntries(present.map((name) => [name, checkedField(name, given[name])])),
  } as CheckedJob;
}
