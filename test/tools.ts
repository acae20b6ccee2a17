// Other programs that tests compare with or drive. A test that lacks its program is skipped, except under .ci/run.
import { spawnSync } from 'node:child_process';
import { TestRunner } from 'vitest';
import { isInstalled, type Tool } from './installed-tools.js';

/** Skips the running test if the tool is missing. */
export function requireTool(tool: Tool): void {
  if (!isInstalled(tool)) TestRunner.getCurrentTest()?.context.skip(`${tool} is not installed`);
}

/** What PARI/GP prints for a program. It reports an error and reads on, so here an error is thrown. */
export function runGp(program: string): string {
  requireTool('gp');
  const options = { input: `${program}\n`, encoding: 'utf8', timeout: 100_000, maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync('gp', ['-q', '-f', '-s', '128M'], options);
  if (status !== 0 || /\*\*\*(?!.*Warning)/.test(stderr)) throw new Error(`gp failed: ${stderr}`);
  return stdout.trimEnd();
}
