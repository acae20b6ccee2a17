import {
  closeSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { invalid } from 'chabauty/internal';
import { onFile } from '../failure.js';
import { writeAll } from '../streams.js';
import { FORMAT_VERSION, jobKey, RECORD_START, type StoredRecord } from './record.js';
import { chunksFromStart } from './text-file.js';

const NEWLINE = 10;
/** A kill loses nothing that was written. This bounds what a power cut can lose, which the next run then redoes. */
const SYNC_MS = 1000;
const WORTH_RETRYING = ['TIMEOUT', 'OUT_OF_MEMORY', 'LIMIT_EXCEEDED'];

/** The lines of a file as bytes, each with its newline if it has one. */
function* byteLines(fd: number): Generator<Buffer> {
  let pieces: Buffer[] = [];
  for (let chunk of chunksFromStart(fd)) {
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end + 1)]);
      pieces = [];
      chunk = chunk.subarray(end + 1);
    }
    if (chunk.length > 0) pieces.push(chunk);
  }
  if (pieces.length > 0) yield Buffer.concat(pieces);
}

function parseRecord(text: string): StoredRecord | undefined {
  try {
    const record = JSON.parse(text);
    return Number.isInteger(record.formatVersion) && record.id !== undefined && record.input ? record : undefined;
  } catch {
    return undefined;
  }
}

/** The whole lines of a file of results. A torn last line is left out; any other stranger is a refusal. */
function* records(fd: number, path: string): Generator<[bytes: Buffer, record?: StoredRecord]> {
  let number = 0;
  for (const bytes of byteLines(fd)) {
    number += 1;
    const text = bytes.toString();
    const isWhole = bytes.at(-1) === NEWLINE;
    // After a power cut, a file system may fill what it had not yet stored with zeros.
    const written = text.split('\0', 1)[0];
    if (!isWhole && (written.startsWith(RECORD_START) || RECORD_START.startsWith(written))) return;
    const record = isWhole ? parseRecord(text.trim()) : undefined;
    if (record === undefined && !(isWhole && text.trim() === ''))
      throw invalid(
        `Line ${number} of ${path} is not a result of a batch, so the file was left alone. Choose another --output, or remove that line.`,
      );
    if (record && record.formatVersion > FORMAT_VERSION)
      throw invalid(
        `${path} has format version ${record.formatVersion}, from a newer coleman. Upgrade, or choose another --output.`,
      );
    yield [bytes, record];
  }
}

/** Rewrites the file without the jobs that ran out of something. The rename is atomic, so a kill leaves one or the other. */
function dropRetriable(path: string): void {
  const target = realpathSync(path);
  const draft = `${target}.retry`;
  const [from, to] = [openSync(target, 'r'), openSync(draft, 'w', statSync(target).mode)];
  try {
    for (const [bytes, record] of records(from, path))
      if (!WORTH_RETRYING.includes(record?.error?.code ?? '')) writeAll(to, bytes);
    fsyncSync(to);
    renameSync(draft, target);
  } finally {
    closeSync(from);
    closeSync(to);
    rmSync(draft, { force: true });
  }
}

/**
 * The file of `--output`, which is its own journal: a job is done exactly when a whole line records it.
 * There is no lock file for a kill to leave behind. A second writer shows in the file's size.
 */
export class ResultFile {
  /** How many stored results have each key, less those that a job has claimed. */
  private readonly unclaimed = new Map<string, number>();
  private readonly fd: number;
  private readonly isRegular: boolean;
  private size = 0;
  private lastSync = Date.now();

  constructor(
    private readonly path: string,
    retry: boolean,
  ) {
    const existing = statSync(path, { throwIfNoEntry: false });
    this.isRegular = existing?.isFile() ?? true;
    if (retry && existing?.isFile()) dropRetriable(path);
    this.fd = openSync(path, this.isRegular ? 'a+' : 'a');
    if (!this.isRegular) return;
    let whole = 0;
    const found = fstatSync(this.fd).size;
    for (const [bytes, record] of records(this.fd, path)) {
      whole += bytes.length;
      const key = record && jobKey(record);
      if (key) this.unclaimed.set(key, (this.unclaimed.get(key) ?? 0) + 1);
    }
    this.size = found;
    this.checkAlone();
    if (whole < found) ftruncateSync(this.fd, whole);
    this.size = whole;
  }

  /** Whether the file holds a result for this job. A job that is listed twice needs two. */
  claim(key: string): boolean {
    const count = this.unclaimed.get(key) ?? 0;
    if (count > 1) this.unclaimed.set(key, count - 1);
    else this.unclaimed.delete(key);
    return count > 0;
  }

  get unclaimedCount(): number {
    return [...this.unclaimed.values()].reduce((sum, count) => sum + count, 0);
  }

  private checkAlone(): void {
    const { size, nlink } = fstatSync(this.fd);
    if (size !== this.size || nlink === 0)
      throw invalid(`Another process is changing ${this.path}, so this one stops. Give each shard its own --output.`);
  }

  append(line: string): void {
    onFile(`write to ${this.path}`, () => {
      if (!this.isRegular) return writeAll(this.fd, line);
      this.checkAlone();
      try {
        writeAll(this.fd, line);
      } catch (error) {
        // A full disk may have taken part of the line.
        ftruncateSync(this.fd, this.size);
        throw error;
      }
      this.size += Buffer.byteLength(line);
      if (Date.now() - this.lastSync >= SYNC_MS) this.sync();
    });
  }

  private sync(): void {
    fsyncSync(this.fd);
    this.lastSync = Date.now();
  }

  close(): void {
    onFile(`write to ${this.path}`, () => {
      if (this.isRegular) this.sync();
      closeSync(this.fd);
    });
  }
}
