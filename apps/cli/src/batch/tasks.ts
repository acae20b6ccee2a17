import { type CommandName, describeError, type JobError } from 'chabauty';
import {
  type CheckedJob,
  checkJob,
  FIELDS,
  type FieldName,
  fieldsOf,
  invalid,
  isCommandName,
  quoted,
} from 'chabauty/internal';
import { type Key, keyNamed } from './names.js';
import type { Row } from './rows.js';

/** One job of a batch. With an `error`, its line was refused and `input` is whatever could be read of it. */
export interface Task {
  id: string | number;
  input: CheckedJob | Record<string, unknown>;
  /** The rest of the line, which the job does not use. */
  extra?: Record<string, unknown>;
  error?: JobError;
}

/** What the flags supply. */
export type Defaults = Partial<Record<Key, unknown>>;

const SWITCH_WORDS = new Map([
  ...['true', 'yes', 'y', '1'].map((word): [string, boolean] => [word, true]),
  ...['false', 'no', 'n', '0'].map((word): [string, boolean] => [word, false]),
]);

/** JSON may hold a curve as a list of coefficients, or a point as a pair. */
function asText(value: unknown, key: Key): unknown {
  if (Array.isArray(value)) return `[${value.map((item) => asText(item, key)).join(', ')}]`;
  if (typeof value === 'string') return value.trim();
  if (typeof value !== 'number') return value;
  if (Number.isSafeInteger(value)) return `${value}`;
  throw invalid(`The ${key} holds a number that JSON cannot give exactly, near ${value}. Write it in double quotes.`);
}

/** In a cell, a list is JSON, or items between semicolons or bars. */
function asList(value: unknown): unknown[] {
  if (typeof value !== 'string') return [value].flat();
  try {
    const items: unknown = JSON.parse(value);
    if (Array.isArray(items) && items.every((item) => typeof item !== 'number')) return items;
  } catch {
    // A divisor such as [x^2 + 1, y] starts as JSON does.
  }
  return value.split(/[;|]/).filter((item) => item.trim() !== '');
}

function spelling(key: Key, value: unknown): unknown {
  if (key === 'id') return value;
  const kind = key === 'command' ? 'choice' : FIELDS[key].kind;
  if (kind === 'list') return asList(value).map((item) => asText(item, key));
  if (kind === 'text') return asText(value, key);
  if (kind === 'switch') return SWITCH_WORDS.get(`${value}`.trim().toLowerCase()) ?? value;
  if (typeof value !== 'string') return value;
  // Only full-width characters are folded: NFKC would turn 7² into 72.
  const plain = value.trim().replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'));
  // Data frames write 7.0 for 7. Three zeros might be thousands, so those are left to be refused.
  return kind === 'integer' ? plain.replace(/\.00?$/, '') : plain.toLowerCase();
}

const isEmpty = (value: unknown): boolean => value === null || (typeof value === 'string' && value.trim() === '');

function impliedCommand(given: Defaults): CommandName {
  const has = (...keys: Key[]): boolean => keys.some((key) => given[key] !== undefined);
  if (has('from', 'to', 'divisor')) return 'integrate';
  return has('rank', 'generators') ? 'chabauty' : has('base') ? 'torsion' : 'curve';
}

/** A line that makes a choice one way takes no flag that makes it the other way. */
const RIVALS: Partial<Record<FieldName, FieldName[]>> = {
  from: ['divisor'],
  to: ['divisor'],
  field: ['divisor'],
  embedding: ['divisor', 'field'],
  base: ['divisor'],
  divisor: ['from', 'to', 'base'],
  basis: ['forms'],
  forms: ['basis'],
};

function completed(given: Defaults, defaults: Defaults, extra: Map<string, unknown>): Record<string, unknown> {
  const command = given.command ?? defaults.command ?? impliedCommand({ ...defaults, ...given });
  if (!isCommandName(command)) return { ...given, command };
  const job: Record<string, unknown> = { command };
  const accepted = fieldsOf(command);
  for (const name of Object.keys(FIELDS) as FieldName[]) {
    if (!accepted.includes(name)) {
      if (name in given) extra.set(name, given[name]);
    } else if (name in given) job[name] = given[name];
    else if (!RIVALS[name]?.some((rival) => rival in given)) job[name] = defaults[name];
  }
  if (typeof given.limits === 'object') job.limits = { ...(defaults.limits as object), ...given.limits };
  return job;
}

function gather(entries: [string, unknown][], extra: Map<string, unknown>): Defaults {
  const given: Defaults = {};
  for (const [name, raw] of entries) {
    const key = keyNamed(name);
    if (isEmpty(raw) || key === 'id') continue;
    if (key === undefined) {
      extra.set(name, raw);
      continue;
    }
    const [value, earlier] = [spelling(key, raw), given[key]];
    if (earlier !== undefined && !Array.isArray(earlier))
      throw invalid(`This line gives ${key} twice, the second time as ${quoted(name)}. Keep one.`);
    given[key] = Array.isArray(earlier) ? earlier.concat(value) : value;
  }
  return given;
}

/** The job of a row. Without an id of its own it takes its place among the file's jobs, counted from 1. */
export function taskOf(row: Row, place: number, defaults: Defaults): Task {
  if ('error' in row) return { id: place, input: { text: row.text }, error: describeError(row.error) };
  const ownId = row.entries.find(([name, value]) => keyNamed(name) === 'id' && !isEmpty(value))?.[1] ?? place;
  const id = typeof ownId === 'string' || Number.isSafeInteger(ownId) ? (ownId as string | number) : undefined;
  const extra = new Map<string, unknown>();
  try {
    if (id === undefined) throw invalid(`An id must be text or a small integer, not ${quoted(ownId)}. Quote it.`);
    const input = checkJob(completed(gather(row.entries, extra), defaults, extra));
    return { id, input, ...(extra.size > 0 && { extra: Object.fromEntries(extra) }) };
  } catch (error) {
    return { id: id ?? place, input: Object.fromEntries(row.entries), error: describeError(error) };
  }
}
