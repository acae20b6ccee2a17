import { readFileSync } from 'node:fs';

/** The cases of a file in fixtures/ that have the given field. */
export const cases = (file, field) =>
  readFileSync(new URL(`../../../fixtures/${file}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter((c) => field in c);
