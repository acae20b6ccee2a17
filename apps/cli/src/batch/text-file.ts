import { closeSync, fstatSync, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MathError } from 'chabauty/internal';
import { decode } from '../encoding.js';
import { onFile } from '../failure.js';
import { readChunks, writeAll } from '../streams.js';

const CHUNK_BYTES = 2 ** 16;
/** A job holds a few texts, each far shorter than this. */
const LONGEST_LINE = 2 ** 24;

/** The bytes of a regular file from its start, whatever else is reading it. */
export function* chunksFromStart(fd: number): Generator<Buffer> {
  for (let position = 0; ; ) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(fd, chunk, 0, CHUNK_BYTES, position);
    if (length === 0) return;
    position += length;
    yield chunk.subarray(0, length);
  }
}

/** A pipe can be read only once, so it is copied to a file that has no name and goes with this process. */
function spool(pipe: number): number {
  const folder = mkdtempSync(join(tmpdir(), 'coleman-'));
  const fd = openSync(join(folder, 'jobs'), 'w+');
  rmSync(folder, { recursive: true, force: true });
  for (const chunk of readChunks(pipe)) writeAll(fd, chunk);
  return fd;
}

/** A file of any length and encoding whose lines can be read more than once, without holding it in memory. */
export class TextFile {
  readonly name: string;
  private readonly fd: number;

  constructor(path: string) {
    this.name = path === '-' ? 'standard input' : path;
    this.fd = onFile(`read ${this.name}`, () => {
      if (path === '-') return spool(0);
      const fd = openSync(path, 'r');
      return fstatSync(fd).isFile() ? fd : spool(fd);
    });
  }

  *lines(): Generator<string> {
    let rest = '';
    for (const piece of decode(chunksFromStart(this.fd), this.name)) {
      // A carriage return at the end of a piece may be the first half of a line break.
      const lines = (rest + piece).split(/\r*\n|\r(?!\r*$)/);
      rest = lines.pop() as string;
      if (rest.length > LONGEST_LINE)
        throw new MathError(
          'LIMIT_EXCEEDED',
          `${this.name} has a line of over ${LONGEST_LINE} characters. Put one job on each line.`,
        );
      yield* lines;
    }
    // DOS ends a text file with Ctrl-Z.
    yield rest.replace('\x1a', '');
  }

  close(): void {
    closeSync(this.fd);
  }
}
