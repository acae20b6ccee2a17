// Runs and type-checks every example in the READMEs, the docs and the TSDoc.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_LIMITS, setLimits } from 'poly-series';
import ts from 'typescript';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { examplesIn, withClaimsChecked } from '../scripts/lib/examples.mjs';
import { filesUnder, root } from '../scripts/lib/workspace.mjs';

const documents = ['README.md', ...['docs', 'packages', 'apps', 'examples'].flatMap(filesUnder)].filter(
  (path) =>
    (path.endsWith('.md') && !/CHANGELOG|^docs\/api\//.test(path)) ||
    /^packages\/.*\/src\/.*(?<!\.test)\.ts$/.test(path),
);
const examples = documents
  .flatMap(examplesIn)
  .map((example) => ({ ...example, name: `${example.path}:${example.line}` }));

// Inside the repository, where package names resolve to their source.
let folder: string;
const fileOf = (name: string): string => join(folder, `${name.replace(/\W/g, '_')}.ts`);

beforeAll(() => {
  mkdirSync(join(root, '.scratch'), { recursive: true });
  folder = mkdtempSync(join(root, '.scratch/examples-'));
  vi.spyOn(console, 'log').mockImplementation(() => {});
});
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => setLimits(DEFAULT_LIMITS));

async function run(name: string, code: string): Promise<void> {
  writeFileSync(fileOf(name), withClaimsChecked(code));
  await import(/* @vite-ignore */ fileOf(name));
}

describe('the runner', () => {
  it('fails a false claim, and one that it cannot place', async () => {
    await expect(run('false', '1 + 1; // => 3')).rejects.toThrow('1 + 1 is 2, not 3');
    await expect(run('declared', 'const n = 2;\n// => 3')).rejects.toThrow('n is 2, not 3');
    await expect(run('misplaced', 'Math.max(\n1, // => 1\n2);')).rejects.toThrow('whole statement');
  });
});

describe('the examples', () => {
  for (const { name, code } of examples) it(name, () => expect(run(name, code)).resolves.toBeUndefined());

  it('are well typed', () => {
    const files = examples.map(({ name, code }) => {
      writeFileSync(fileOf(`typed ${name}`), `${code}\nexport {};`);
      return fileOf(`typed ${name}`);
    });
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
    const program = ts.createProgram(files, { ...options, noUnusedLocals: false, noUnusedParameters: false });
    const faults = files.flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)));
    expect(files.length).toBeGreaterThan(0);
    expect(
      faults.map((fault) => `${fault.file?.fileName}: ${ts.flattenDiagnosticMessageText(fault.messageText, ' ')}`),
    ).toEqual([]);
  });
});
