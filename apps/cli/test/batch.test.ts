import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runJob } from 'chabauty';
import { describe, expect, it, vi } from 'vitest';
import { requireTool } from '../../../test/tools.js';
import { COLEMAN, coleman, jsonLines, scratchFolder } from './command.js';

const curve = 'y^2 = x^5 - x + 1';
const quick = { command: 'zeta', curve, p: 7 };
const endless = { command: 'frobenius', curve, p: 10007, precision: 20 };
const lines = (...jobs: object[]): string => jobs.map((job) => `${JSON.stringify(job)}\n`).join('');
const batch = (input: string | Buffer, ...flags: string[]) => coleman(['batch', '-', ...flags], { input });
const codes = (text: string): unknown[] => jsonLines(text).map(({ error }) => error?.code);

/** A folder with a file of elliptic curves, a few of them bad at 11. */
function family(count: number) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'curves.txt'), Array.from({ length: count }, (_, k) => `y^2 = x^3 + x + ${k}\n`).join(''));
  const args = ['batch', 'curves.txt', '--command', 'zeta', '-p', '11'];
  const sorted = (text: string): string[] => text.split('\n').filter(Boolean).sort();
  const out = join(cwd, 'out.jsonl');
  const stored = (name = 'out.jsonl'): string[] => sorted(readFileSync(join(cwd, name), 'utf8'));
  return {
    cwd,
    args,
    out,
    stored,
    resume: [...args, '--output', 'out.jsonl'],
    all: sorted(coleman(args, { cwd }).stdout),
  };
}

describe('input', () => {
  const job = {
    command: 'integrate',
    curve,
    p: 7,
    precision: 3,
    from: '0,1',
    to: '-1,1',
    forms: ['1/y', 'x/y'],
  } as const;
  const row = `a,${curve},7,"0,1","-1,1",1/y;x/y`;
  const csv = `id,curve,p,from,to,forms\n${row}\n`;
  const spellings: Record<string, string | Buffer> = {
    'JSON Lines': lines({ id: 'a', ...job }),
    'JSON with other names': lines({ ID: 'a', equation: curve, prime: '7', from: '0,1', to: '-1,1', form: job.forms }),
    'JSON with a comma after it': `${JSON.stringify({ id: 'a', ...job })},\n`,
    CSV: csv,
    'a Markdown block with full-width digits': `\`\`\`csv\n${csv.replace(',7,', ',７,')}\`\`\`\n`,
    'CRLF and a byte-order mark': `\ufeff${csv.replaceAll('\n', '\r\n')}`,
    'old Macintosh lines': csv.replaceAll('\n', '\r'),
    'UTF-16': Buffer.from(`\ufeff${csv}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(csv, 'utf16le').swap16(),
    'semicolons and repeated columns': `sep=;\nID; Curve ;P;From;To;Form;Form\na;${curve};7.0;0,1;-1,1;1/y;x/y`,
    'a title and blank rows': `My "curves", 2024,,\n\n,,,,,\nid,curve,p,from,to,forms\n,,,,,\n${row},\n\n`,
    tabs: `id\tcurve\tp\tfrom\tto\tforms\tdivisor\na\t${curve}\t7\t0,1\t-1,1\t["1/y", "x/y"]\t\n`,
  };

  it.each(Object.keys(spellings))('reads %s', (name) => {
    expect(jsonLines(batch(spellings[name], '-N', '3').stdout)).toEqual([
      { formatVersion: 1, id: 'a', ...runJob(job), input: job, software: expect.stringMatching(/^coleman \d/) },
    ]);
  });

  it('reads one curve a line, in order, with flags for the rest', () => {
    const records = jsonLines(batch(`# two curves\n${curve}\n\n[0,0,1,-1,0]\n`, '--command', 'zeta', '-p', '5').stdout);
    expect(records).toMatchObject([
      { id: 1, genus: 2, p: 5 },
      { id: 2, lPolynomial: ['1', '2', '5'] },
    ]);
  });

  it('lets a line win over a flag, and applies a flag only where it fits', () => {
    const input = lines(quick, { curve, divisor: '(0,1) - (inf)' }, { curve: [[1, -1, 0, 0, 0, 1], []], to: [1, 1] });
    expect(jsonLines(batch(input, '-p', '11', '--from', '0,1').stdout)).toMatchObject([
      { command: 'zeta', p: 7 },
      { command: 'integrate', p: 11 },
      { curve, from: '0,1', to: '1,1' },
    ]);
  });

  it('keeps and names what it does not use', () => {
    const { stdout, stderr } = batch(lines({ ...quick, precison: 3 }));
    expect(jsonLines(stdout)[0].extra).toEqual({ precison: 3 });
    expect(stderr).toContain('"precison"');
  });

  it('makes a faulty line its own result', () => {
    const json = `${lines(quick)}{"curve":\n{"curve": [0, 12345678901234567890]}\n${lines({ ...quick, p: 19 }, { curve: '@jobs' }, quick)}`;
    expect(codes(batch(json).stdout)).toEqual([
      undefined,
      'PARSE_ERROR',
      'INVALID_ARGUMENT',
      'BAD_REDUCTION',
      'PARSE_ERROR',
      undefined,
    ]);
    expect(jsonLines(batch(`curve,p,from,to\n${curve},7,0,1,1,1\n`).stdout)[0].error.message).toContain(
      'Line 2 has 6 cells',
    );
  });

  it.each([
    [Buffer.from('curve\ny = x\ny² = x³ + 1\n', 'latin1'), 'Line 3 of standard input is not text in UTF-8'],
    [JSON.stringify([quick], null, 2), 'one JSON document'],
    ['id,model,p\n1,y = x,7\n', 'no header with a column named "curve"'],
    ['curve,p,prime\ny = x,5,7\n', 'both give p'],
    ['curve,p\n"y = x,7\n', 'not valid CSV'],
  ])('refuses a whole file before any work: %#', (input, cause) => {
    expect(batch(input)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describe('a job that fails stops nothing else', () => {
  it('when it runs out of time', () => {
    const { status, stdout } = batch(lines(endless, quick), '--timeout', '2', '--threads', '1');
    expect([status, codes(stdout)]).toEqual([0, ['TIMEOUT', undefined]]);
  });

  it('when it runs out of memory', () => {
    const { status, stdout } = batch(lines(endless, quick), '--memory', '128', '--threads', '1');
    expect([status, codes(stdout)]).toEqual([0, ['OUT_OF_MEMORY', undefined]]);
  });

  it.each([
    ['TIMEOUT', '--timeout', '2'],
    ['OUT_OF_MEMORY', '--memory', '128'],
  ])('when %s strikes among quick jobs, which are sent ahead', (code, ...flags) => {
    const jobs = Array.from({ length: 30 }, (_, k) => ({ command: 'curve', curve: `y^2 = x^3 + ${k + 1}` }) as const);
    const { stdout } = batch(
      lines(...jobs, endless, ...jobs, { command: 'none' }, ...jobs),
      ...flags,
      '--threads',
      '1',
    );
    const results = jobs.map((job) => runJob(job));
    expect(jsonLines(stdout)).toMatchObject([
      ...results,
      { error: { code } },
      ...results,
      { error: { code: 'INVALID_ARGUMENT' } },
      ...results,
    ]);
  });
});

describe('--output', () => {
  it('resumes after SIGKILL with no result lost, torn or doubled', async () => {
    const { cwd, out, stored, resume, all } = family(600);
    const size = (): number => (existsSync(out) ? statSync(out).size : 0);
    for (const wholeGroup of [false, true, false, true]) {
      const before = size();
      const child = spawn(process.execPath, [COLEMAN, ...resume], { cwd, stdio: 'ignore', detached: true });
      const exit = once(child, 'exit');
      await vi.waitUntil(() => size() > before, { timeout: 60_000, interval: 2 });
      process.kill((child.pid as number) * (wholeGroup ? -1 : 1), 'SIGKILL');
      await exit;
    }
    expect(stored().length).toBeLessThan(all.length);
    expect(coleman(resume, { cwd }).status).toBe(0);
    expect(stored()).toEqual(all);
  });

  it('mends a line that was torn at any point', () => {
    const { cwd, out, stored, resume, all } = family(3);
    for (const tail of [all[1].slice(0, 1), all[1].slice(0, 100), all[1], '\0\0\0']) {
      writeFileSync(out, `${all[2]}\n${tail}`);
      expect(coleman(resume, { cwd }).status).toBe(0);
      expect(stored()).toEqual(all);
    }
  });

  it('stops cleanly on a full disk, and resumes once there is room', () => {
    const { cwd, args, stored, resume, all } = family(30);
    // A limit on the file's size cuts a write short just as a full disk does, and needs no privilege.
    const limited = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, COLEMAN, ...resume], {
      cwd,
      encoding: 'utf8',
    });
    expect([limited.status, limited.stderr]).toEqual([2, expect.stringContaining('Cannot write to out.jsonl')]);
    expect(stored().length).toBeGreaterThan(0);
    expect(all).toEqual(expect.arrayContaining(stored()));
    expect(coleman(resume, { cwd }).status).toBe(0);
    expect(stored()).toEqual(all);
    if (existsSync('/dev/full'))
      expect(coleman([...args, '-o', '/dev/full'], { cwd }).stderr).toContain('the disk is full');
  });

  it('knows a job by its id and input, in a file of format 1 written by any version', () => {
    const out = join(scratchFolder(), 'out.jsonl');
    writeFileSync(out, `{"formatVersion":1,"id":"a","later":0,"input":{"p":7,"curve":"${curve}","command":"zeta"}}\n`);
    batch(
      lines({ id: 'a', ...quick }, { id: 'a', ...quick, p: 5 }, { id: 'b', ...quick }),
      '-o',
      out,
      '--threads',
      '1',
    );
    expect(jsonLines(readFileSync(out, 'utf8')).map(({ id, p }) => [id, p])).toEqual([
      ['a', undefined],
      ['a', 5],
      ['b', 7],
    ]);
  });

  // These two files are frozen: they stand for the files that users keep.
  it('reads a stored file of format 1, and still writes all of its answers', () => {
    const [jobs, frozen] = ['jobs.csv', 'results.jsonl'].map((name) =>
      readFileSync(new URL(`../fixtures/format-1/${name}`, import.meta.url), 'utf8'),
    );
    const out = join(scratchFolder(), 'out.jsonl');
    writeFileSync(out, frozen);
    expect(batch(jobs, '-o', out)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('other jobs') });
    expect(readFileSync(out, 'utf8')).toBe(frozen);
    const promised = jsonLines(frozen).map(({ software, latex, error, ...rest }) => ({
      ...rest,
      ...(error && { error: { code: error.code } }),
    }));
    expect(jsonLines(batch(jobs).stdout)).toMatchObject(promised);
  });

  it('runs a failed job again only with --retry', () => {
    const out = join(scratchFolder(), 'out.jsonl');
    const run = (...flags: string[]): unknown[] => {
      batch(lines(quick, { ...quick, p: 3 }), '-o', out, '--threads', '1', ...flags);
      return codes(readFileSync(out, 'utf8'));
    };
    expect(run('--limit', 'prime=5')).toEqual(['LIMIT_EXCEEDED', undefined]);
    expect(run()).toEqual(['LIMIT_EXCEEDED', undefined]);
    expect(run('--retry')).toEqual([undefined, undefined]);
  });

  it.each(['my notes', JSON.stringify({ id: 1, ...quick }), '{"formatVersion":2,"id":1,"input":{}}\n'])(
    'leaves alone a file that holds %s',
    (text) => {
      const out = join(scratchFolder(), 'out.jsonl');
      writeFileSync(out, text);
      expect([batch(lines(quick), '-o', out, '--retry').status, batch(lines(quick), '-o', out).status]).toEqual([2, 2]);
      expect(readFileSync(out, 'utf8')).toBe(text);
    },
  );

  it('stops if something else writes to the file', async () => {
    const { cwd, out, resume } = family(600);
    const child = spawn(process.execPath, [COLEMAN, ...resume], { cwd, stdio: 'ignore' });
    const exit = once(child, 'exit');
    await vi.waitUntil(() => existsSync(out) && statSync(out).size > 0, { timeout: 60_000, interval: 2 });
    appendFileSync(out, '\n');
    expect((await exit)[0]).toBe(2);
  });
});

it('splits into shards under GNU parallel', () => {
  requireTool('parallel');
  const { cwd, args, stored, all } = family(20);
  const shard = ['--threads', '1', '--shard', '{}/3', '--output', 'out-{}.jsonl'];
  const { status } = spawnSync(
    'parallel',
    ['--quote', process.execPath, COLEMAN, ...args, ...shard, ':::', '1', '2', '3'],
    { cwd },
  );
  const parts = [1, 2, 3].map((k) => stored(`out-${k}.jsonl`));
  expect([status, parts.map((part) => part.length)]).toEqual([0, [7, 7, 6]]);
  expect(parts.flat().sort()).toEqual(all);
});
