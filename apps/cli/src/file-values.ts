import { closeSync, openSync } from 'node:fs';
import { DEFAULT_LIMITS, FIELDS, type FieldName, invalid, MathError } from 'chabauty/internal';
import type { Arguments } from './arguments.js';
import { decode } from './encoding.js';
import { onFile } from './failure.js';
import { readChunks } from './streams.js';

function readText(path: string | undefined, longest: number): string {
  const name = path ?? 'standard input';
  return onFile(`read ${name}`, () => {
    const fd = path === undefined ? 0 : openSync(path, 'r');
    try {
      let text = '';
      for (const piece of decode(readChunks(fd), name)) {
        text += piece;
        if (text.length > longest)
          throw new MathError(
            'LIMIT_EXCEEDED',
            `The text of ${name} is past the limit textLength = ${longest}. If that is meant, raise it with --limit textLength=VALUE.`,
          );
      }
      return text;
    } finally {
      if (path !== undefined) closeSync(fd);
    }
  });
}

/** Replaces each text that is `@file` by that file's contents, and `-` by standard input. */
export function withFilesRead(fields: Arguments['fields'], inputIsTaken = false): Arguments['fields'] {
  const longest = (fields.limits as { textLength?: number } | undefined)?.textLength || DEFAULT_LIMITS.textLength;
  let taken = inputIsTaken;
  const read = (text: string): string => {
    if (text === '@') throw invalid('The name of the file is missing. Write it straight after the @.');
    if (text.startsWith('@')) return readText(text.slice(1), longest);
    if (text !== '-') return text;
    if (taken) throw invalid('Standard input can be read only once. Give the other value itself, or as @file.');
    taken = true;
    return readText(undefined, longest);
  };
  const entries = Object.entries(fields).map(([name, value]) => {
    const { kind } = FIELDS[name as FieldName];
    if (value === undefined) return [name, value];
    return [name, kind === 'list' ? (value as string[]).map(read) : kind === 'text' ? read(value as string) : value];
  });
  return Object.fromEntries(entries);
}
