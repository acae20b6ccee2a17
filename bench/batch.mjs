// Batches: memory must not grow with the number of jobs, and a second core must nearly double the throughput.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COLEMAN = fileURLToPath(new URL('../apps/cli/dist/coleman.cjs', import.meta.url));
const SAMPLE_MS = 100;

/** The peak resident memory of a process and of its children, added up, from Linux's /proc. */
function peakMebibytes(pid) {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + peakMebibytes(child), own);
  } catch {
    return 0; // It has just ended.
  }
}

/** Pins a command to one core. Otherwise a lone worker's compiler and collector would run on the second. */
function onOneCore(command) {
  const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return ['taskset', '--cpu-list', core, ...command];
}

/** The integrals of the holomorphic forms from infinity to (0, 1), on `count` different curves of genus 2. */
async function measure(folder, count, threads) {
  const [jobs, results] = ['txt', 'jsonl'].map((extension) => join(folder, `${count}-${threads}.${extension}`));
  const curve = (k) => `y^2 = x^5 + ${k % 100}*x^2 + ${Math.floor(k / 100)}*x^3 - x + 1\n`;
  writeFileSync(jobs, Array.from({ length: count }, (_, k) => curve(k)).join(''));
  const flags = ['-p', '7', '--from', 'inf', '--to', '0,1', '--threads', `${threads}`, '--output', results];
  const start = performance.now();
  const command = [process.execPath, COLEMAN, 'batch', jobs, ...flags];
  const [program, ...args] = threads === 1 ? onOneCore(command) : command;
  const child = spawn(program, args, { stdio: 'ignore' });
  let mebibytes = 0;
  const sampler = setInterval(() => {
    mebibytes = Math.max(mebibytes, peakMebibytes(child.pid));
  }, SAMPLE_MS);
  const [status] = await once(child, 'exit');
  clearInterval(sampler);
  const seconds = (performance.now() - start) / 1000;
  const lines = readFileSync(results, 'utf8').trim().split('\n');
  const answered = lines.filter((line) => /"integrals"|"BAD_REDUCTION"/.test(line)).length;
  if (status !== 0 || answered !== count) throw new Error(`The batch answered ${answered} of ${count} jobs.`);
  return { mebibytes, perSecond: count / seconds };
}

export async function batchRows() {
  const folder = mkdtempSync(join(tmpdir(), 'coleman-bench-'));
  try {
    const few = await measure(folder, 1000, 2);
    const many = await measure(folder, 10_000, 2);
    const alone = await measure(folder, 10_000, 1);
    const [growth, gain] = [many.mebibytes / few.mebibytes, many.perSecond / alone.perSecond];
    return [
      {
        name: 'Batch: memory of 10,000 jobs over that of 1,000',
        measured: `${growth.toFixed(2)} (${many.mebibytes.toFixed(0)} MiB, ${few.mebibytes.toFixed(0)} MiB)`,
        target: 'at most 1.2',
        met: growth <= 1.2,
      },
      {
        name: 'Batch: throughput of two cores over that of one',
        measured: `${gain.toFixed(2)} (${many.perSecond.toFixed(0)} and ${alone.perSecond.toFixed(0)} jobs a second)`,
        target: 'at least 1.7',
        met: gain >= 1.7,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
