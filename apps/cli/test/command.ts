import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** The built command, which `npm test` brings up to date. */
export const COLEMAN = fileURLToPath(new URL('../dist/coleman.cjs', import.meta.url));

export function coleman(args: readonly string[], options: { input?: string | Buffer; cwd?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COLEMAN, ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export const fixture = (name: string) =>
  jsonLines(readFileSync(new URL(`../fixtures/${name}.jsonl`, import.meta.url), 'utf8'));

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'coleman-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
