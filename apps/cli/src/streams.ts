import { fstatSync, readSync, writeSync } from 'node:fs';

/** Where the command writes. Jobs are synchronous, so writes must be too, or progress would wait for the end. */
export interface Streams {
  out(text: string): void;
  err(text: string): void;
  /** Whether standard error is a terminal. */
  isTerminal(): boolean;
}

export const systemCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | null)?.code;

const RETRY_MS = 2;

/** A parent process may have left a pipe non-blocking. */
function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

export function writeAll(fd: number, data: string | Buffer): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length; ) done += patiently(() => writeSync(fd, bytes, done));
}

const CHUNK_BYTES = 2 ** 16;

/** The bytes of a file from its current position, in pieces. */
export function* readChunks(fd: number): Generator<Buffer> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = patiently(() => readSync(fd, chunk));
    if (length === 0) return;
    yield chunk.subarray(0, length);
  }
}

export const standardStreams: Streams = {
  out: (text) => writeAll(1, text),
  err: (text) => writeAll(2, text),
  // Touching process.stderr loads Node's networking, which takes longer than a small job.
  isTerminal: () => fstatSync(2).isCharacterDevice() && process.stderr.isTTY === true,
};
