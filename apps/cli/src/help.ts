import type { CommandName } from 'chabauty';
import { DEFAULT_LIMITS, FIELDS, type FieldName, fieldsOf } from 'chabauty/internal';

type Row = readonly [term: string, meaning: string];

interface Page {
  summary: string;
  usage: string[];
  /** What a flag means for this command, where that differs from its general meaning. */
  flags?: Partial<Record<FieldName, string>>;
  examples: string[];
}

const QUINTIC = '"y^2 = x^5 - x + 1"';
const TRIGONAL = '"y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x"';
const RANK_ONE = '"y^2 = x*(x-1)*(x-2)*(x-5)*(x-6)"';

/** The tests run every example, but those of `batch`. */
export const PAGES: Record<CommandName | 'batch', Page> = {
  curve: {
    summary: 'genus, bases, forms and good primes; with -p, the residue disks',
    usage: ['CURVE [-p P]'],
    flags: { points: 'show which disk holds this point; repeat for more' },
    examples: [`curve ${TRIGONAL}`, `curve ${QUINTIC} -p 7 --point 0,1`],
  },
  frobenius: {
    summary: 'the matrix of Frobenius on H^1',
    usage: ['CURVE -p P [--form F]...'],
    flags: { forms: 'a form of the basis; give 2g of them, or none for the standard basis' },
    examples: [
      `frobenius ${QUINTIC} -p 7`,
      'frobenius "y^2 = x^3 - x + 1" -p 5 --form "1/(2*y)" --form "x/(2*y)" --format gp',
    ],
  },
  zeta: {
    summary: 'the L-polynomial and point counts',
    usage: ['CURVE -p P'],
    examples: ['zeta "x^3*y + y^3 + x" -p 11'],
  },
  integrate: {
    summary: 'Coleman integrals between two points, or over a divisor',
    usage: ['CURVE -p P --from A --to B [--form F]...', 'CURVE -p P --divisor D [--form F]...'],
    examples: [
      `integrate ${TRIGONAL} -p 7 --from 1,-2 --to 0,0`,
      `integrate ${QUINTIC} -p 7 -N 20 --from inf --to -1,1 --form "x*dx/(2*y)"`,
      `integrate ${QUINTIC} -p 7 --field "a^2 - 7" --from 0,1 --to "a,1+O(a)"`,
      `integrate ${QUINTIC} -p 7 --divisor "[x^2 + 1, y - 1] - 2*(inf)" --json`,
    ],
  },
  points: {
    summary: 'a search for rational points',
    usage: ['CURVE [--height H]'],
    examples: [`points ${RANK_ONE} --height 100`],
  },
  chabauty: {
    summary: 'all rational points, by the method of Chabauty and Coleman',
    usage: ['CURVE [-p P] [--rank R] [--generator D]... [--point A]...'],
    flags: { p: 'the prime; without it, small good primes are tried in turn' },
    examples: [`chabauty ${RANK_ONE} --rank 1`],
  },
  torsion: {
    summary: 'points whose difference looks torsion, or the order of a divisor class',
    usage: ['CURVE -p P [--base A]', 'CURVE --divisor D'],
    flags: { divisor: 'a divisor of degree 0, whose order is wanted' },
    examples: ['torsion "y^2 = x^5 + 1" -p 7 --base inf', 'torsion "y^2 = x^5 + 1" --divisor "(0,1) - (inf)"'],
  },
  batch: {
    summary: 'many jobs from a file, on all cores, with one JSON result a line',
    usage: ['FILE [--command NAME] [--output FILE] [flags of the jobs]'],
    examples: [
      'batch curves.txt --command zeta -p 11',
      'batch jobs.csv --output results.jsonl --timeout 600',
      'batch jobs.jsonl --shard 3/16 --output results-3.jsonl',
    ],
  },
};

const MEANINGS: Record<FieldName, readonly [value: string, meaning: string]> = {
  curve: ['', ''],
  p: ['P', 'the prime'],
  precision: ['DIGITS', 'the absolute precision delivered (default 10)'],
  from: ['A', 'the first endpoint'],
  to: ['B', 'the second endpoint'],
  divisor: ['D', 'a divisor of degree 0, in place of the endpoints'],
  forms: ['F', 'a form of the second kind; repeat for more'],
  basis: ['NAME', 'without --form: holomorphic (default), or full for all 2g forms'],
  field: ['POLY', 'a polynomial in a over Q, for endpoints over Q_p(a)'],
  embedding: ['K', 'which factor of that polynomial over Q_p; the error lists them'],
  rank: ['R', 'the Mordell-Weil rank to assume (default: its proved lower bound)'],
  generators: ['D', 'a rational divisor, to raise the lower bound; repeat for more'],
  points: ['A', 'a known rational point; repeat for more'],
  base: ['A', 'the base point'],
  height: ['H', 'the height up to which rational points are sought'],
  engine: ['NAME', "residue (default), or tuitman for Balakrishnan and Tuitman's algorithm"],
  check: ['', 'run both engines and compare'],
  ramification: ['E', 'the e of Q_p(p^(1/e)) through which tuitman reaches a bad endpoint'],
  limits: ['NAME=VALUE', 'raise a limit; "coleman --help" lists them'],
};

const LONG_FLAGS: Partial<Record<FieldName, string>> = { p: '--prime', precision: '--precision' };

const OUTPUT_FLAGS: Row[] = [
  ['--json', 'print the result, or the error, as JSON'],
  ['--format NAME', 'print it for sage, magma, gp or latex'],
  ['--threads T', 'the most threads to use; one job uses one, so only batch uses more'],
];

const BATCH_FLAGS: Row[] = [
  ['--command NAME', 'the command for lines that name none'],
  ['-o, --output FILE', 'append results to FILE, and skip the jobs that it already holds'],
  ['--retry', 'with --output, run again the jobs that ran out of time, memory or a limit'],
  ['--shard K/N', 'run only jobs K, K + N, K + 2N, ...'],
  ['--threads T', 'the number of workers (default: all cores); one job runs on one thread'],
  ['--timeout SECONDS', 'the time allowed to one job (default: no limit)'],
  ['--memory MIB', 'the memory allowed to one worker (default: an equal share of the machine)'],
];

const SPELLINGS: Row[] = [
  ['Curve', '"y^2 = x^5 - x + 1", or as LaTeX, SageMath, Magma, PARI or the LMFDB write it'],
  ['Form', '"x/(2*y)" or "x*dx/(2*y)"'],
  ['Point', '3,-2   "(3 : -2 : 1)"   "2,3+O(7)"   inf   "inf where y/x^3 = 1"'],
  ['Divisor', '"2*(1,2) - (0,1) - (inf)"   "[x^2 + x + 1, y - 3*x] - 2*(inf)"'],
  ['Any of them', '@file reads it from a file, and - from standard input'],
];

const STATUSES: Row[] = [
  ['0', 'done'],
  ['2', 'the input is wrong or past a limit'],
  ['3', 'the input is fine, but the mathematics does not apply'],
  ['1', 'a bug, or the engines disagree'],
];

function block(title: string, rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${title}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join('\n');
}

const commandLines = (title: string, lines: readonly string[]): string =>
  [`${title}:`, ...lines.map((line) => `  coleman ${line}`)].join('\n');

function flagRow(name: FieldName, page?: Page): Row {
  const [value, meaning] = MEANINGS[name];
  const flags = LONG_FLAGS[name] ? `${FIELDS[name].flag}, ${LONG_FLAGS[name]}` : FIELDS[name].flag;
  return [`${flags} ${value}`.trimEnd(), page?.flags?.[name] ?? meaning];
}

function generalHelp(): string[] {
  const limits = Object.entries(DEFAULT_LIMITS).map(([name, value]) => `${name}=${value}`);
  const shared: FieldName[] = ['precision', 'engine', 'check', 'limits'];
  return [
    'Coleman integrals, zeta functions and rational points on any curve over Q, with every digit proved.',
    commandLines('Usage', ['COMMAND CURVE [flags]', 'COMMAND --help', '--version']),
    block(
      'Commands',
      Object.entries(PAGES).map(([name, { summary }]) => [name, summary]),
    ),
    commandLines('Examples', [PAGES.integrate.examples[0], PAGES.zeta.examples[0], PAGES.chabauty.examples[0]]),
    block('Shared flags', [...shared.map((name) => flagRow(name)), ...OUTPUT_FLAGS]),
    block('Spellings', SPELLINGS),
    `Limits:${limits.map((limit, i) => `${i % 4 === 0 ? '\n' : ''}  ${limit}`).join('')}`,
    block('Exit status', STATUSES),
  ];
}

/** Any command accepts the shared flags, but help shows only those that change its result. */
const IDLE: Partial<Record<CommandName, FieldName[]>> = {
  curve: ['precision', 'engine', 'check'],
  points: ['precision', 'engine', 'check'],
  zeta: ['precision'],
};

function commandHelp(command: CommandName | 'batch'): string[] {
  const page = PAGES[command];
  const top = [
    `coleman ${command}: ${page.summary}`,
    commandLines(
      'Usage',
      page.usage.map((line) => `${command} ${line}`),
    ),
  ];
  const examples = commandLines('Examples', page.examples);
  if (command === 'batch')
    return [
      ...top,
      'FILE is JSON Lines, CSV with a header, or one curve a line; - is standard input. Keys and columns\n' +
        'are named as the flags are. The flags of any command supply what a line leaves out.',
      block('Flags', BATCH_FLAGS),
      examples,
    ];
  const fields = fieldsOf(command).filter((name) => name !== 'curve' && !IDLE[command]?.includes(name));
  const flags = block('Flags', [...fields.map((name) => flagRow(name, page)), ...OUTPUT_FLAGS]);
  return [...top, flags, block('Spellings', SPELLINGS), examples];
}

export const helpText = (command?: CommandName | 'batch'): string =>
  (command === undefined ? generalHelp() : commandHelp(command)).join('\n\n');
