// `npm install git+…` can install only the root, so this gathers the libraries and the command into its dist/.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensure } from './lib/ensure.mjs';
import { manifest, root, STACK } from './lib/workspace.mjs';

// pnpm runs this after every install of the workspace, the one that `ensure` starts below included.
if (process.env.COLEMAN_INSTALLING || basename(process.env.npm_execpath ?? '').startsWith('pnpm')) process.exit(0);

await ensure('libraries', 'command');

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
cpSync(join(root, 'apps/cli/dist'), join(dist, 'cli'), { recursive: true });

// In a node_modules of their own the libraries find each other by name, so their code is shipped unchanged.
for (const name of STACK) {
  const { version, type, sideEffects, exports } = manifest(`packages/${name}`);
  const folder = join(dist, 'node_modules', name);
  cpSync(join(root, 'packages', name, 'dist'), join(folder, 'dist'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name, version, type, sideEffects, exports }));
}

// An `exports` map may not point into node_modules, so each entry point is a file that passes one on.
for (const specifier of [...STACK, 'padic-numbers/jsbi'])
  for (const extension of ['js', 'd.ts'])
    writeFileSync(join(dist, `${specifier.replace('/', '-')}.${extension}`), `export * from '${specifier}';\n`);
