// Tries each way that other people get this software, in a temporary folder, from a copy of the working tree.
// Usage: node scripts/check-install.mjs [clone] [packed] [git] [release]. Nothing is published.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { examplesIn, withClaimsChecked } from './lib/examples.mjs';
import { manifest, PUBLISHED, root, STACK } from './lib/workspace.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'coleman-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  assert.equal(status, 0, `${command} ${args.join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
  return stdout;
}

const copy = join(scratch, 'repository');
const pnpm = (...args) => run(copy, 'npm', 'run', '-s', 'pnpm', '--', ...args);

function copyRepository() {
  for (const path of run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0'))
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(copy, path));
  const git = (...args) => run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);
  git('init', '--initial-branch', 'main');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Copy');
}

function emptyProject(name, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...packages);
  return folder;
}

/** The paper's genus 4 example, with the curve in a file so that a relative path is tried too. */
function checkCommand(folder, ...command) {
  writeFileSync(join(folder, 'curve.txt'), 'y^3 = x^5 - 2*x^4 - 2*x^3 - 2*x^2 - 3*x\n');
  const flags = ['-p', '7', '--from', '1,-2', '--to', '0,0', '--form', '1/y^2', '--json'];
  for (const args of [
    ['integrate', '@curve.txt'],
    ['batch', 'curve.txt'],
  ])
    assert.deepEqual(JSON.parse(run(folder, ...command, ...args, ...flags)).integrals, [
      { value: '88105451', precision: 10 },
    ]);
}

/** Runs a README's examples as JavaScript, then as TypeScript checked against the installed declarations. */
function checkReadmes(folder, names, adapt = (code) => code) {
  const programs = names.flatMap((name) => {
    const examples = examplesIn(`packages/${name}/README.md`);
    assert(examples.length > 0, `The README of ${name} has no example.`);
    return examples.map(({ code, line }) => [`${name}-${line}`, withClaimsChecked(adapt(code))]);
  });
  for (const [name, code] of programs) {
    writeFileSync(join(folder, `${name}.ts`), code);
    writeFileSync(join(folder, `${name}.js`), ts.transpile(code, { target: 'es2022', module: 'esnext' }));
    run(folder, process.execPath, `${name}.js`);
  }
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: [], outDir: 'out' };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  run(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  for (const [name] of programs) run(folder, process.execPath, `out/${name}.js`);
}

const CHECKS = {
  /** A fresh clone answers with nothing but the result, from any folder. */
  clone() {
    const folder = join(scratch, 'elsewhere');
    mkdirSync(folder);
    checkCommand(folder, 'npm', '--prefix', copy, 'run', '-s', 'coleman', '--');
  },

  packed() {
    run(copy, 'npm', 'run', '-s', 'build');
    const tarballs = PUBLISHED.map((folder) => {
      const tarball = join(scratch, `${manifest(folder).name}.tgz`);
      pnpm('--dir', folder, 'pack', '--out', tarball);
      pnpm('exec', 'publint', '--strict', tarball);
      const files = run(scratch, 'tar', '-tzf', tarball).split('\n');
      for (const file of ['LICENSE', 'README.md'])
        assert(files.includes(`package/${file}`), `${folder} lacks ${file}.`);
      assert.deepEqual(
        files.filter((file) => file.includes('.test.')),
        [],
      );
      return tarball;
    });
    const installed = (folder) => readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
    for (const [level, name] of STACK.entries()) {
      const folder = emptyProject(name, ...tarballs.slice(0, level + 1));
      if (level === 0) assert.deepEqual(installed(folder), ['jsbi', 'padic-numbers']);
      checkReadmes(folder, [name]);
    }
    const folder = emptyProject('coleman-cli', tarballs.at(-1));
    checkCommand(folder, join(folder, 'node_modules/.bin/coleman'));
  },

  git() {
    const folder = emptyProject('from-git', `git+${pathToFileURL(copy)}`);
    checkCommand(folder, join(folder, 'node_modules/.bin/coleman'));
    const ours = new RegExp(`from (['"])(?=(${STACK.join('|')})\\b)`, 'g');
    checkReadmes(folder, STACK, (code) => code.replace(ours, `from $1${manifest('.').name}/`));
  },

  release() {
    writeFileSync(join(copy, '.changeset/trial.md'), '---\n"padic-numbers": patch\n---\n\nA trial.\n');
    pnpm('exec', 'changeset', 'version');
    const versions = PUBLISHED.map((folder) => JSON.parse(readFileSync(join(copy, folder, 'package.json'))).version);
    assert.equal(new Set(versions).size, 1, `The versions differ: ${versions}`);
    assert.notEqual(versions[0], manifest(PUBLISHED[0]).version);
    assert.equal(run(copy, 'npm', 'run', '-s', 'coleman', '--', '--version').trim(), versions[0]);
    run(copy, 'npm', 'run', '-s', 'build');
    // --force, so that the trial does not depend on what the registry already holds.
    const report = pnpm('--recursive', 'publish', '--dry-run', '--force', '--no-git-checks');
    for (const folder of PUBLISHED) assert(report.includes(`+ ${manifest(folder).name}@${versions[0]}`), report);
  },
};

copyRepository();
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS)) {
  const start = Date.now();
  CHECKS[name]();
  console.log(`Install check "${name}" passed in ${Math.round((Date.now() - start) / 1000)} s.`);
}
