import { invalid } from 'chabauty/internal';

/** A byte-order mark decides. Without one, zero bytes give UTF-16 away, since curves are mostly ASCII. */
function encodingOf(head: Uint8Array, name: string): string {
  const begins = (...bytes: number[]): boolean => bytes.every((byte, i) => head[i] === byte);
  if (begins(0xff, 0xfe, 0, 0) || begins(0, 0, 0xfe, 0xff)) throw invalid(`${name} is in UTF-32. Save it as UTF-8.`);
  if (begins(0x1f, 0x8b)) throw invalid(`${name} is compressed. Unpack it, or pipe it in from zcat with "-".`);
  if (begins(0x50, 0x4b, 3, 4)) throw invalid(`${name} is a spreadsheet or a zip archive. Save it as CSV in UTF-8.`);
  if (begins(0xff, 0xfe) || (head[0] !== 0 && head[1] === 0)) return 'utf-16le';
  if (begins(0xfe, 0xff) || (head[0] === 0 && head[1] > 0)) return 'utf-16be';
  return 'utf-8';
}

/** The one place where bytes become text. A code page cannot be told from its bytes, so it is refused, not guessed. */
export function* decode(chunks: Iterable<Uint8Array>, name: string): Generator<string> {
  let head = Buffer.alloc(0);
  let decoder: TextDecoder | undefined;
  let line = 1;
  const next = (bytes: Uint8Array, stream: boolean): string => {
    decoder ??= new TextDecoder(encodingOf(bytes, name));
    const text = decoder.decode(bytes, { stream });
    const fault = text.search(/[\0\ufffd]/);
    line += (fault < 0 ? text : text.slice(0, fault)).split('\n').length - 1;
    if (fault >= 0) throw invalid(`Line ${line} of ${name} is not text in UTF-8 or UTF-16. Save the file as UTF-8.`);
    return text;
  };
  for (const chunk of chunks) {
    if (decoder) yield next(chunk, true);
    else {
      head = Buffer.concat([head, chunk]);
      if (head.length >= 4) yield next(head, true);
    }
  }
  yield next(decoder ? new Uint8Array() : head, false);
}
