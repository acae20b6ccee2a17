import type { CommandName, ResultFormat } from 'chabauty';
import { COMMAND_NAMES, FIELDS, type FieldName, invalid, isCommandName, quoted } from 'chabauty/internal';

/** The flags that are about this run, not about the mathematics. */
export interface Settings {
  help?: true;
  version?: true;
  json?: true;
  format?: ResultFormat;
  threads?: number;
  command?: string;
  output?: string;
  shard?: string;
  timeout?: number;
  memory?: number;
  retry?: true;
}

export interface Arguments {
  command?: CommandName | 'batch';
  /** The curve, or the file of a batch. */
  operand?: string;
  /** The fields of the job, as typed. */
  fields: Partial<Record<FieldName, unknown>>;
  settings: Settings;
}

const SWITCHES = ['help', 'version', 'json', 'retry'];
const BATCH_ONLY = ['command', 'output', 'shard', 'timeout', 'memory', 'retry'];
const SETTINGS = ['help', 'version', 'json', 'format', 'threads', ...BATCH_ONLY];
const FORMATS = ['text', 'sage', 'magma', 'gp', 'latex', 'json'];

const FLAGS = new Map<string, string>([
  ...Object.entries(FIELDS).flatMap(([name, { flag }]): [string, string][] => (name === 'curve' ? [] : [[flag, name]])),
  ...SETTINGS.map((name): [string, string] => [`--${name}`, name]),
  ['--prime', 'p'],
  ['--precision', 'precision'],
  ['-h', 'help'],
  ['-o', 'output'],
]);

/**
 * A word is a flag only if it is spelt like one, so `-y^3 + x` and `-1,0` are values wherever they stand.
 * That is why this is not util.parseArgs, which takes every such word for a cluster of short flags.
 */
function splitFlag(word: string): [flag: string, attached?: string] | undefined {
  const match =
    /^(--[a-z][a-z-]+)(?:=(.*))?$/is.exec(word) ?? /^(-[pN])=?(\d+)$/.exec(word) ?? /^(-[a-wA-W])$/.exec(word);
  return match ? [match[1], match[2]] : undefined;
}

/** The name that a slip of the finger most likely meant: the one with which it shares the longest start. */
function suggestion(word: string, names: Iterable<string>): string {
  const shared = (name: string): number =>
    [...name.toLowerCase()].findIndex((c, i) => c !== word.toLowerCase()[i]) >>> 0;
  const [best] = [...names].sort((a, b) => shared(b) - shared(a));
  return shared(best) >= (word.startsWith('--') ? 4 : 2) ? ` Did you mean ${best}?` : '';
}

function positive(flag: string, value: string, pattern: RegExp): number {
  if (pattern.test(value) && Number(value) > 0) return Number(value);
  throw invalid(`${flag} must be a positive ${pattern.test('1.5') ? 'number' : 'integer'}, not ${quoted(value)}.`);
}

function setField({ fields }: Arguments, name: FieldName, value: string | true): void {
  const { kind, flag } = FIELDS[name];
  if (kind === 'list') fields[name] = [...((fields[name] as string[]) ?? []), value];
  else if (kind === 'limits') {
    const [, limit, size] = /^(\w+)=(.+)$/.exec(`${value}`) ?? [];
    if (!limit) throw invalid(`--limit takes NAME=VALUE, as in --limit degree=5000, not ${quoted(value)}.`);
    fields.limits = { ...(fields.limits as object), [limit]: Number(size) };
  } else if (fields[name] !== undefined && fields[name] !== value)
    throw invalid(`${flag} is given twice, as ${quoted(fields[name])} and ${quoted(value)}. Keep one.`);
  else fields[name] = value;
}

function setSetting({ settings }: Arguments, name: string, value: string | true): void {
  const text = `${value}`;
  if (name === 'format' && !FORMATS.includes(text))
    throw invalid(`There is no format ${quoted(text)}. Choose from ${FORMATS.join(', ')}.`);
  if (name === 'format' && text === 'json') settings.json = true;
  else if (name === 'threads' || name === 'memory') settings[name] = positive(`--${name}`, text, /^\d+$/);
  else if (name === 'timeout') settings[name] = positive(`--${name}`, text, /^\d*\.?\d+$/);
  else Object.assign(settings, { [name]: value });
}

function setOperands(parsed: Arguments, words: string[]): void {
  if (words[0] === 'help') parsed.settings.help = true;
  const [command, operand, extra] = words[0] === 'help' ? words.slice(1) : words;
  const names = [...COMMAND_NAMES, 'batch'];
  if (command !== undefined && command !== 'batch' && !isCommandName(command))
    throw invalid(
      `There is no command ${quoted(command)}.${suggestion(command, names)} The commands are ${names.join(', ')}.`,
    );
  if (extra !== undefined && !parsed.settings.help)
    throw invalid(`Unexpected argument ${quoted(extra)}. Put quotes around a curve, form or point that has spaces.`);
  Object.assign(parsed, { command, operand });
}

export function parseArguments(words: readonly string[]): Arguments {
  const parsed: Arguments = { fields: {}, settings: {} };
  const operands: string[] = [];
  for (let i = 0; i < words.length; i += 1) {
    if (words[i] === '--') {
      operands.push(...words.slice(i + 1));
      break;
    }
    const [flag, attached] = splitFlag(words[i]) ?? [];
    if (flag === undefined) {
      operands.push(words[i]);
      continue;
    }
    const name = FLAGS.get(flag);
    if (name === undefined)
      throw invalid(`There is no flag ${flag}.${suggestion(flag, FLAGS.keys())} "coleman COMMAND --help" lists them.`);
    const isSwitch = SWITCHES.includes(name) || FIELDS[name as FieldName]?.kind === 'switch';
    if (isSwitch && attached !== undefined) throw invalid(`${flag} takes no value. Write it alone.`);
    const value = isSwitch ? true : (attached ?? words[++i]);
    if (value === undefined || (!isSwitch && attached === undefined && FLAGS.has(value as string)))
      throw invalid(`${flag} needs a value. Give one after it.`);
    if (SETTINGS.includes(name)) setSetting(parsed, name, value);
    else setField(parsed, name as FieldName, value);
  }
  setOperands(parsed, operands);
  const { command, settings } = parsed;
  const stray = BATCH_ONLY.find((name) => name in settings);
  if (stray && command !== 'batch') throw invalid(`--${stray} belongs to the batch command. Leave it out.`);
  if (settings.format && (settings.json || command === 'batch'))
    throw invalid(`${settings.json ? '--json' : 'A batch'} writes JSON. Leave out --format.`);
  return parsed;
}
