import { pipeline, Readable } from 'node:stream';
import { invalid, MathError, quoted } from 'chabauty/internal';
import { CsvError, parse } from 'csv-parse';
import { keyNamed } from './names.js';
import type { TextFile } from './text-file.js';

/** One job as its file has it: named values, or the reason that its line cannot be read. */
export type Row = { entries: [name: string, value: unknown][] } | { text: string; error: MathError };

/** How far down a header may be, under a title. */
const LINES_INSPECTED = 30;
const DELIMITERS = [',', ';', '\t', '|'];

/** The fence of a Markdown block counts as blank. */
const isBlank = (line: string): boolean => /^(?:[\s\p{Cf}]*|```\w*\s*)$/u.test(line);
const isComment = (line: string): boolean => /^\s*(#|\/\/)/.test(line);

function* numberedLines(file: TextFile): Generator<[line: string, number: number]> {
  let number = 0;
  for (const line of file.lines()) {
    number += 1;
    if (!isBlank(line)) yield [line.trim(), number];
  }
}

function jsonRow(text: string, where: string): Row {
  let problem = 'it is not an object';
  try {
    const value: unknown = JSON.parse(text.replace(/,$/, ''));
    if (typeof value === 'object' && value !== null && !Array.isArray(value)) return { entries: Object.entries(value) };
  } catch (error) {
    problem = (error as Error).message;
  }
  const example = '{"curve": "y^2 = x^3 + 1", "p": 7}';
  return { text, error: new MathError('PARSE_ERROR', `${where} is not a job: ${problem}. Write it as ${example}.`) };
}

function* lineRows(file: TextFile, isJson: boolean): Generator<Row> {
  for (const [line, number] of numberedLines(file))
    if (!isComment(line)) yield isJson ? jsonRow(line, `Line ${number}`) : { entries: [['curve', line]] };
}

interface Header {
  number: number;
  delimiter: string;
}

/** The delimiter of a line that has `curve` among its cells. A single column has none, so its curves may hold commas. */
function headerDelimiter(line: string): string | undefined {
  const keys = (delimiter: string): unknown[] =>
    line.split(delimiter).flatMap((cell) => keyNamed(cell.replace(/["']/g, '')) ?? []);
  return ['\0', ...DELIMITERS]
    .filter((delimiter) => keys(delimiter).includes('curve'))
    .sort((a, b) => keys(b).length - keys(a).length)[0];
}

function* linesFrom(file: TextFile, first: number): Generator<string> {
  let number = 0;
  // The title becomes empty lines, so that the parser's line numbers are those of the file.
  for (const line of file.lines()) yield ++number < first ? '\n' : `${line}\n`;
}

function checkHeadings(headings: string[], file: TextFile): void {
  const keys = headings.map(keyNamed).filter((key) => key && !['forms', 'generators', 'points'].includes(key));
  const twice = keys.find((key, i) => keys.indexOf(key) < i);
  if (twice) throw invalid(`Two columns of ${file.name} both give ${twice}. Rename or remove one.`);
}

async function* csvRows(file: TextFile, { number, delimiter }: Header): AsyncGenerator<Row> {
  // Tab-separated files seldom quote their cells, so there a quote in the middle of one is only a character.
  const dialect = { delimiter, record_delimiter: '\n', trim: true, relax_quotes: delimiter === '\t' };
  const parser = parse({ ...dialect, relax_column_count: true, info: true });
  // A failure on either side destroys the parser, which ends the loop below with that error.
  pipeline(Readable.from(linesFrom(file, number)), parser, () => {});
  let headings: string[] | undefined;
  try {
    for await (const { record, info } of parser as AsyncIterable<{ record: string[]; info: { lines: number } }>) {
      const cells = record.slice(0, record.findLastIndex((cell) => !isBlank(cell)) + 1).map((cell) => cell.trim());
      // Files that were joined end to end repeat their header.
      if (cells.length === 0 || `${cells}` === `${headings}`) continue;
      if (headings === undefined) {
        headings = cells;
        checkHeadings(headings, file);
      } else if (cells.length > headings.length) {
        const message =
          `Line ${info.lines} has ${cells.length} cells, but the header has ${headings.length}. ` +
          `Put double quotes around each cell that holds ${quoted(delimiter)}, such as a point.`;
        yield { text: cells.join(delimiter), error: new MathError('PARSE_ERROR', message) };
      } else yield { entries: cells.map((cell, j) => [headings?.[j] ?? '', cell]) };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new MathError('PARSE_ERROR', `${file.name} is not valid CSV. ${error.message}. Check its double quotes.`);
  }
}

/** The rows of a file, whose first lines tell whether it is JSON Lines, CSV or one curve a line. */
export function readRows(file: TextFile, note: (text: string) => void): Iterable<Row> | AsyncIterable<Row> {
  const above: string[] = [];
  for (const [line, number] of numberedLines(file)) {
    if (above.length === 0 && /^(\[|\{|\[\s*\{.*)$/.test(line))
      throw invalid(
        `${file.name} is one JSON document, not JSON Lines. Put each job on a line of its own, as jq -c '.[]' does.`,
      );
    if (/^\{\s*["']/.test(line)) return lineRows(file, true);
    const delimiter = headerDelimiter(line);
    if (delimiter !== undefined && !(isComment(line) && delimiter === '\0')) {
      const title = above.filter((text) => !isComment(text) && !/^"?sep=.|^[\s,;|"]*$/i.test(text));
      if (title.length > 0)
        note(`Skipped ${title.length} line(s) above the header on line ${number}, from ${quoted(title[0])}.`);
      return csvRows(file, { number, delimiter });
    }
    if (above.push(line) === LINES_INSPECTED) break;
  }
  const looksLikeHeader = DELIMITERS.some((delimiter) =>
    above[0]
      ?.split(delimiter)
      .slice(1)
      .some((cell) => keyNamed(cell)),
  );
  if (above.length > 0 && (looksLikeHeader || /\.[ct]sv$/i.test(file.name)))
    throw invalid(`${file.name} has no header with a column named "curve". Add one, as in: id,curve,p`);
  return lineRows(file, /\.(jsonl|ndjson)$/i.test(file.name));
}
