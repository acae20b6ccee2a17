// Bundles the command, so that starting it reads one file instead of resolving hundreds.
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { version } = JSON.parse(readFileSync(here('package.json'), 'utf8'));

/** A command that is starting never sees half a file. */
function replace(name, contents) {
  const draft = here(`dist/${name}.${process.pid}`);
  writeFileSync(draft, contents);
  renameSync(draft, here(`dist/${name}`));
}

const { outputFiles } = await build({
  entryPoints: {
    coleman: here('src/launch.ts'),
    main: here('src/main.ts'),
    batch: here('src/batch/command.ts'),
    worker: here('src/batch/worker.ts'),
  },
  // The root's tsconfig maps each package to its source, so the command builds without waiting for tsc.
  tsconfig: here('../../tsconfig.json'),
  define: { VERSION: JSON.stringify(version) },
  outdir: here('dist'),
  outExtension: { '.js': '.cjs' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  lineLimit: 160,
  write: false,
  logLevel: 'warning',
}).catch(() => process.exit(1)); // esbuild has already printed why.
const bundles = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));

// The two sides of this format are here and in src/launch.ts.
const stamp = `// ${createHash('sha256').update(bundles['main.cjs']).digest('hex')}\n`;
bundles['main.cjs'] = `${stamp}(function (module, require, __dirname) {${bundles['main.cjs']}})`;

mkdirSync(here('dist'), { recursive: true });
for (const [name, text] of Object.entries(bundles)) replace(name, text);
chmodSync(here('dist/coleman.cjs'), 0o755);
// pnpm packs the root's licence only if no file's name looks like one.
copyFileSync(here('node_modules/csv-parse/LICENSE'), here('dist/csv-parse-notice.txt'));

/** V8 compiles a function when it is first called, so the cache holds only what these jobs have used. */
const TYPICAL_JOBS = [
  ['integrate', 'y^2 = x^5 - x + 1', '-p', '7', '--from', '0,1', '--to', '1,1', '--form', 'x/(2*y)', '--json'],
  ['integrate', 'y^2 = x^5 - x + 1', '-p', '11', '--from', 'inf', '--to', '1,1'],
  ['integrate', 'y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x', '-p', '7', '--from', '1,-2', '--to', '0,0'],
  ['zeta', 'y^4 + x*y + x^3 + y + 2*x', '-p', '5'],
  ['frobenius', 'y^2 = x^3 - x + 1', '-p', '7'],
  ['curve', 'y^2 = x^6 + x + 1', '-p', '7'],
  ['chabauty', 'y^2 = x*(x-1)*(x-2)*(x-5)*(x-6)', '-p', '7', '--rank', '1', '--height', '20'],
];

const script = new Script(bundles['main.cjs'], { filename: here('dist/main.cjs') });
const loaded = { exports: {} };
script.runInThisContext()(loaded, createRequire(import.meta.url), here('dist'));
for (const args of TYPICAL_JOBS) await loaded.exports.main(args, { out() {}, err() {}, isTerminal: () => false });
replace('main.cache', Buffer.concat([Buffer.from(stamp), script.createCachedData()]));
