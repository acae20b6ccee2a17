import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The libraries, each of which may import only those before it. */
export const STACK = [
  'padic-numbers',
  'poly-series',
  'function-field-bases',
  'rigid-cohomology',
  'coleman-integrals',
  'chabauty',
];

/** The folders of everything that is published. */
export const PUBLISHED = [...STACK.map((name) => `packages/${name}`), 'apps/cli'];

export const manifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

const GENERATED = new Set(['node_modules', 'dist', '.turbo']);

/** The files under a folder of the repository, as paths from its root, less what is installed or built. */
export function filesUnder(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (GENERATED.has(entry.name)) return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}
