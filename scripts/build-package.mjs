// Compiles the package in the current folder. tsc leaves the output of deleted sources behind, and it would be published.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
process.exitCode = spawnSync(process.execPath, [tsc], { stdio: 'inherit' }).status ?? 1;

for (const path of readdirSync('dist', { recursive: true })) {
  const source = path.replace(/\.(js|d\.ts)$/, '.ts');
  if (!existsSync(join('src', source))) rmSync(join('dist', path), { recursive: true, force: true });
}
