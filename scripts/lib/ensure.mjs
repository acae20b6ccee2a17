// Installs and builds whatever is missing or stale. Only Node's own modules may be imported here.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { filesUnder, manifest, root, STACK } from './workspace.mjs';

const STAMPS = join(root, 'node_modules/.cache/coleman');
const LOCK = join(root, '.build.lock');
const KERNEL = 'packages/poly-series/src/kernel/binary.ts';
const COMMAND = ['coleman.cjs', 'main.cjs', 'batch.cjs', 'worker.cjs'].map((file) => `apps/cli/dist/${file}`);

const TARGETS = {
  command: { filters: ['coleman-cli'], outputs: COMMAND },
  libraries: { filters: STACK, outputs: [KERNEL, ...STACK.map((name) => `packages/${name}/dist/index.js`)] },
};

const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

/** pnpm keeps a copy of the lockfile that it last installed. */
const isInstalled = () => read(join(root, 'pnpm-lock.yaml')) === read(join(root, 'node_modules/.pnpm/lock.yaml'));

/** Sizes and times take a few milliseconds to read; turbo, which hashes contents, is asked only when they change. */
function fingerprint() {
  const sources = [...filesUnder('packages'), ...filesUnder('apps/cli'), 'pnpm-lock.yaml', 'tsconfig.base.json'];
  return sources
    .filter((path) => path !== KERNEL && !path.endsWith('.test.ts'))
    .map((path) => {
      const stats = statSync(join(root, path), { throwIfNoEntry: false });
      return `${path} ${stats?.size} ${stats?.mtimeMs}`;
    })
    .join('\n');
}

const isBuilt = (target, sources) =>
  read(join(STAMPS, target)) === sources && TARGETS[target].outputs.every((path) => existsSync(join(root, path)));

/** npm passes its own flags to scripts as variables, and `--global` or `--omit=dev` must not reach our install. */
const NPM_FLAGS = /^npm_config_(global|location|prefix|local_prefix|omit|include|production|force|dry_run|loglevel)$/i;

/** The environment for our tools: those of the workspace come first, pnpm among them, which turbo looks for. */
export function toolEnvironment() {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NPM_FLAGS.test(name)));
  const path = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  env[path] = [join(root, 'node_modules/.bin'), env[path]].join(delimiter);
  return { ...env, TURBO_TELEMETRY_DISABLED: '1', TURBO_NO_UPDATE_NOTIFIER: '1' };
}

/** Runs a tool in silence. Standard input and output belong to the caller's command, so a failure goes to stderr. */
async function quietly(doing, commandLine) {
  const { spawnSync } = await import('node:child_process');
  if (process.stderr.isTTY) process.stderr.write(`${doing}…\n`);
  const { status, stdout, stderr, error } = spawnSync(commandLine, {
    cwd: root,
    env: { ...toolEnvironment(), COLEMAN_INSTALLING: '1' },
    shell: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return;
  process.stderr.write(`${error?.message ?? `${stdout}${stderr}`}\n${doing} failed: ${commandLine}\n`);
  process.exit(1);
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/** Commands started together, as by GNU parallel, take turns: the first builds and the others find the work done. */
async function lock() {
  for (;;) {
    try {
      writeFileSync(LOCK, `${process.pid}`, { flag: 'wx' });
      break;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 200));
    const holder = read(LOCK);
    if (holder !== undefined && !(Number(holder) > 0 && isRunning(Number(holder)))) rmSync(LOCK, { force: true });
  }
  const unlock = () => rmSync(LOCK, { force: true });
  process.once('exit', unlock);
  return () => {
    process.off('exit', unlock);
    unlock();
  };
}

/** Makes sure of the dependencies, and of each target named: `command` or `libraries`. */
export async function ensure(...targets) {
  const stale = (sources) => targets.filter((target) => !isBuilt(target, sources));
  if (isInstalled() && stale(fingerprint()).length === 0) return;
  const unlock = await lock();
  if (!isInstalled()) {
    const install = 'pnpm install --prod=false --config.confirm-modules-purge=false';
    await quietly('Installing dependencies', `npx --yes --package ${manifest('.').packageManager} -- ${install}`);
  }
  const sources = fingerprint();
  const wanted = stale(sources);
  if (wanted.length > 0) {
    const filters = wanted.flatMap((target) => TARGETS[target].filters).map((name) => `--filter=${name}`);
    await quietly('Building', `turbo run build --output-logs=errors-only ${filters.join(' ')}`);
    mkdirSync(STAMPS, { recursive: true });
    for (const target of wanted) writeFileSync(join(STAMPS, target), sources);
  }
  unlock();
}
