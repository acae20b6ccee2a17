#!/usr/bin/env node
// Loads the main bundle with the bytecode that the build saved, which is most of what makes start-up quick.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const filename = `${__dirname}/main.cjs`;
const source = readFileSync(filename, 'utf8');

/**
 * V8 ignores a cache from another version of itself, but of the source it checks only the length.
 * So both files begin with the same line, a hash of the source.
 */
function readCache(): Buffer | undefined {
  const stamp = source.slice(0, source.indexOf('\n') + 1);
  try {
    const cache = readFileSync(`${__dirname}/main.cache`);
    return cache.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

const loaded = { exports: {} as typeof import('./main.js') };
new Script(source, { filename, cachedData: readCache() }).runInThisContext()(loaded, require, __dirname);
loaded.exports.main(process.argv.slice(2)).then((status) => process.exit(status));
