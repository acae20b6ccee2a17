// The root's npm scripts: each installs and builds what it needs, then hands its arguments to a tool.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ensure, toolEnvironment } from './lib/ensure.mjs';
import { root } from './lib/workspace.mjs';

const bin = (path) => join(root, 'node_modules', path);
const pnpm = bin('pnpm/bin/pnpm.cjs');
const everything = ['libraries', 'command'];

const TASKS = {
  build: { needs: everything },
  test: { needs: everything, script: [bin('vitest/vitest.mjs'), 'run'] },
  bench: { needs: everything, script: [join(root, 'bench/run.mjs')], cwd: process.env.INIT_CWD },
  demo: { needs: ['libraries'], script: [pnpm, '--silent', '--dir', 'apps/demo', 'run', 'dev'] },
  lint: { needs: [], script: [bin('@biomejs/biome/bin/biome'), 'check', '--error-on-warnings'] },
  typecheck: { needs: ['libraries'], script: [bin('typescript/bin/tsc')] },
  'docs:api': { needs: ['libraries'], script: [bin('typedoc/bin/typedoc')] },
  pnpm: { needs: [], script: [pnpm] },
};

const [name, ...args] = process.argv.slice(2);
const { needs, script, cwd = root } = TASKS[name];
await ensure(...needs);
if (script) {
  const child = spawn(process.execPath, [...script, ...args], { cwd, env: toolEnvironment(), stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  child.on('exit', (status) => process.exit(status ?? 1));
}
