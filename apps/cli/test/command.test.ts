import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatResult, type Job, jobToCommand, jobToTypeScript, runJob } from 'chabauty';
import { describe, expect, it, vi } from 'vitest';
import { parseArguments } from '../src/arguments.js';
import { PAGES } from '../src/help.js';
import { ProgressBar } from '../src/progress.js';
import { COLEMAN, coleman, scratchFolder } from './command.js';

const curve = 'y^2 = x^5 - x + 1';
const zeta = (text: string): string[] => ['zeta', text, '-p', '7'];
const expected = `${formatResult(runJob({ command: 'zeta', curve, p: 7 }))}\n`;

const shell = (line: string): string =>
  execFileSync('sh', ['-c', `coleman() { "${process.execPath}" "${COLEMAN}" "$@"; }; ${line}`], { encoding: 'utf8' });

describe('arguments', () => {
  it('takes a word that starts with a minus sign as a value', () => {
    expect(
      parseArguments([
        'integrate',
        '--from',
        '-1,1',
        '-y^2 + x^3',
        '--to=-1,-1',
        '-p7',
        '--form',
        '-x',
        '--form',
        '--x',
      ]),
    ).toMatchObject({
      operand: '-y^2 + x^3',
      fields: { from: '-1,1', to: '-1,-1', p: '7', forms: ['-x', '--x'] },
    });
  });

  it.each([
    ['zeta C --precison 5', 'Did you mean --precision?'],
    ['integral C', 'Did you mean integrate?'],
    ['zeta y^2 = x^3', 'Put quotes'],
    ['zeta C -p', 'needs a value'],
    ['integrate C --from --to 1,1', '--from needs a value'],
    ['zeta C -p 5 -p 7', 'given twice'],
    ['zeta C --format maple', 'no format'],
    ['zeta C --format gp --json', 'Leave out --format'],
    ['zeta C --threads 0', 'positive integer'],
    ['zeta C --shard 1/2', 'belongs to the batch command'],
    ['zeta C --limit 5', 'NAME=VALUE'],
  ])('refuses %s', (line, cause) => expect(() => parseArguments(line.split(' '))).toThrow(cause));
});

describe('the command', () => {
  it('prints its version and help', () => {
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
    expect(coleman(['--version']).stdout).toBe(`${version}\n`);
    for (const name of Object.keys(PAGES))
      expect(coleman([name, '--help']).stdout).toContain(`Examples:\n  coleman ${name}`);
    expect(coleman([])).toEqual(coleman(['--help']));
  });

  const examples = Object.values(PAGES).flatMap((page) => (page === PAGES.batch ? [] : page.examples));
  it.each(examples)('runs its example %s', (example) => expect(shell(`coleman ${example}`)).toMatch(/genus/i));

  it('reads a curve from a file or standard input, however it was saved', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'curve.txt'), '\ufeffy² = x⁵ − x\r\n + 1\r\n', 'utf16le');
    expect(coleman(zeta('@curve.txt'), { cwd }).stdout).toBe(expected);
    expect(coleman(zeta('-'), { input: `\ufeff${curve}\n` }).stdout).toBe(expected);
    expect(coleman(zeta('@absent'), { cwd }).stderr).toContain('no such file');
    expect(coleman(zeta('-'), { input: Buffer.from('y² = x³ + 1', 'latin1') }).stderr).toContain(
      'Save the file as UTF-8',
    );
  });

  it('reports an error on standard error, with its place and no stack', () => {
    expect(coleman(['integrate', curve, '-p', '7', '--from', '0,1', '--to', '1,*'])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^coleman: PARSE_ERROR in --to: At column 3: .*\n {2}1,\*\n {4}\^\n$/),
    });
    expect(JSON.parse(coleman(['zeta', '--bogus', '--json']).stdout).error.code).toBe('INVALID_ARGUMENT');
  });

  it('accepts --threads for a single job', () => {
    expect(coleman([...zeta(curve), '--threads', '4']).stdout).toBe(expected);
  });

  it.each([
    ['integrate', curve, '-p', '7', '--from', '0,1', '--to', '1,1', '--form', `1/(y^2 - x^5 + x - 1)`],
    ['zeta', 'y^2 = x^999 + x + 1', '-p', '1009'],
    ['curve', '@'],
  ])('refuses %s %s with status 2 and one line', (...args) => {
    const stderr = expect.stringMatching(/^coleman: (INVALID_ARGUMENT|LIMIT_EXCEEDED)\b.*\n$/);
    expect(coleman(args)).toEqual({ status: 2, stdout: '', stderr });
  });

  it('lets a flag raise a limit', () => {
    const args = ['curve', 'y = x^1001'];
    expect(coleman(args).stderr).toContain('--limit degree=');
    expect(coleman([...args, '--limit', 'degree=1001']).status).toBe(0);
  });

  it('ignores a code cache that is stale, damaged or from another V8', () => {
    const folder = scratchFolder();
    cpSync(dirname(COLEMAN), folder, { recursive: true });
    const run = (...flags: string[]): string =>
      spawnSync(process.execPath, [...flags, join(folder, 'coleman.cjs'), ...zeta(curve)], { encoding: 'utf8' }).stdout;
    expect(run('--no-opt')).toBe(expected);
    const [main, cache] = ['main.cjs', 'main.cache'].map((name) => join(folder, name));
    writeFileSync(
      main,
      readFileSync(main, 'utf8')
        .replace(/^\/\/ ./, '// z')
        .replace('Points of the', 'Counts of the'),
    );
    expect(run()).toContain('Counts of the');
    writeFileSync(cache, readFileSync(main, 'utf8').slice(0, 1000));
    expect(run()).toContain('Counts of the');
  });
});

describe('a job can be repeated', () => {
  const integral = { command: 'integrate', curve: '-y^2 + x^5 - x + 1', p: 7, precision: 4 } as const;
  const jobs: Job<'integrate'>[] = [
    { ...integral, from: '-1,1', to: '7,1+O(7)', forms: ['-x/y', '1/y'] },
    { ...integral, divisor: '[x^2 + 1, y - 1] - 2*(0,1)', basis: 'full' },
    { ...integral, from: 'inf', to: 'a,1+O(a)', field: 'a^2 - 7', limits: { degree: 50 } },
  ];

  it.each(jobs)('as a command and as a program: %j', (job) => {
    const result = runJob(job);
    expect(JSON.parse(shell(`${jobToCommand(job)} --json`))).toEqual(result);
    const cwd = fileURLToPath(new URL('..', import.meta.url));
    const printed = execFileSync(process.execPath, ['--input-type=module'], {
      cwd,
      input: jobToTypeScript(job),
      encoding: 'utf8',
    });
    expect(printed).toContain('O(7^4)');
    for (const line of printed.trim().split('\n')) expect(formatResult(result)).toContain(line);
  });
});

it('draws progress only on a terminal, and only once the work is long', () => {
  vi.useFakeTimers();
  for (const terminal of [true, false]) {
    const written: string[] = [];
    const bar = new ProgressBar({ out() {}, err: (text) => void written.push(text), isTerminal: () => terminal });
    bar.update('Frobenius', 0, 4);
    vi.advanceTimersByTime(2000);
    bar.update('Frobenius', 1, 4);
    bar.clear();
    expect(written).toEqual(terminal ? ['\r\x1b[K[######------------------] 1/4  2 s  Frobenius', '\r\x1b[K'] : []);
  }
  vi.useRealTimers();
});
