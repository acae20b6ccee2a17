// Checks that imports follow the stack, and that the libraries use nothing that only Node has, nor print.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { filesUnder, manifest, root, STACK } from './lib/workspace.mjs';

const FORBIDDEN_GLOBALS = new Set(['process', 'Buffer', 'require', '__dirname', 'console', 'fetch', 'eval']);

const packageOf = (specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
const sourcesUnder = (folder) =>
  filesUnder(folder).filter((path) => /\.[cm]?[jt]sx?$/.test(path) && !/\.test\./.test(path));
const read = (path) => readFileSync(join(root, path), 'utf8');

const faults = [];
let checked = 0;

/** `objection` gives the reason against importing a package, if there is one. */
function checkImports(folder, boundary, objection) {
  for (const path of sourcesUnder(folder)) {
    checked += 1;
    for (const { fileName: specifier } of ts.preProcessFile(read(path), true, true).importedFiles) {
      const reason = specifier.startsWith('.')
        ? !posix.join(posix.dirname(path), specifier).startsWith(`${boundary}/`) && `it is outside ${boundary}`
        : (notExported(specifier) ?? objection(packageOf(specifier), specifier));
      if (reason) faults.push(`${path} imports ${specifier}, but ${reason}.`);
    }
  }
}

function notExported(specifier) {
  const name = packageOf(specifier);
  if (STACK.includes(name) && !(`.${specifier.slice(name.length)}` in manifest(`packages/${name}`).exports))
    return `${name} does not export it`;
}

function checkGlobals(path) {
  const visit = (node) => {
    const used = (ts.isPropertyAccessExpression(node) || ts.isCallExpression(node)) && node.expression;
    if (used && ts.isIdentifier(used) && FORBIDDEN_GLOBALS.has(used.text)) faults.push(`${path} uses ${used.text}.`);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest));
}

for (const [level, name] of STACK.entries()) {
  const folder = `packages/${name}/src`;
  const { dependencies = {} } = manifest(`packages/${name}`);
  for (const dependency of Object.keys(dependencies))
    if (STACK.indexOf(dependency) >= level || (level === 0 && dependency !== 'jsbi'))
      faults.push(`${name} may not depend on ${dependency}.`);
    else if (!STACK.includes(dependency) && !(dependency in manifest('.').dependencies))
      faults.push(`${name} depends on ${dependency}, so the root, which an install from git gives, must too.`);
  checkImports(folder, folder, (other, specifier) => {
    if (isBuiltin(specifier)) return 'a library must run in a browser too';
    if (STACK.indexOf(other) >= level) return `that is not below ${name} in the stack`;
    if (!(other in dependencies)) return `that is not among the dependencies of ${name}`;
  });
  sourcesUnder(folder).forEach(checkGlobals);
}

const ours = (name) => STACK.includes(name) || name === 'coleman-cli';
checkImports(
  'apps/cli/src',
  'apps/cli',
  (name) => ours(name) && name !== 'chabauty' && 'the command uses chabauty only',
);
checkImports(
  'apps/demo/src',
  'apps/demo',
  (name, specifier) => ours(name) && specifier !== 'chabauty' && 'the demo uses chabauty only',
);
checkImports(
  'examples',
  'examples',
  (_, specifier) => specifier.endsWith('/internal') && 'examples use the public API only',
);
checkImports(
  'examples/custom-integration',
  'examples',
  (name) => STACK.indexOf(name) >= STACK.indexOf('coleman-integrals') && 'this example must integrate without it',
);

console.log(faults.length > 0 ? faults.join('\n') : `The imports of ${checked} files follow the stack.`);
process.exitCode = faults.length > 0 ? 1 : 0;
