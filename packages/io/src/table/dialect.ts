// Tells a table's delimiter, quotes and comments from its first rows.
import { InputError } from '@spabm/linalg';
import { quote } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { RowScanner, SPACE, type Dialect } from './scanner.js';

const SAMPLE_ROWS = 200;
const SAMPLE_CELLS = 20_000;
/** How many rows may stand above a table. */
export const TITLE_ROWS = 10;
const [TAB, SEMICOLON, COMMA, BAR, DOUBLE_QUOTE, SINGLE_QUOTE] = Buffer.from('\t;,|"\'');
const NAMED_DELIMITERS = new Map(Object.entries({ tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';' }));

export interface Row {
  readonly line: number;
  /** Without the empty cells at the end. */
  readonly cells: readonly string[];
  /** With them. */
  readonly width: number;
}

export interface Sample {
  readonly dialect: Dialect;
  /** The lines above the first that may be a row. */
  readonly skip: number;
  readonly rows: readonly Row[];
  /** Whether the rows are all that the head has. */
  readonly exhausted: boolean;
}

function takeSample(head: Buffer, dialect: Dialect, skip: number): Sample {
  const scanner = new RowScanner(dialect, skip);
  scanner.feed(head);
  const rows: Row[] = [];
  for (let cells = 0; rows.length < SAMPLE_ROWS && (cells < SAMPLE_CELLS || rows.length < 4); cells += scanner.count) {
    if (!scanner.next()) return { dialect, skip, rows, exhausted: true };
    rows.push({ line: scanner.line, cells: scanner.texts(), width: scanner.width });
  }
  return { dialect, skip, rows, exhausted: false };
}

function parseDelimiter(given: string): number {
  const text = NAMED_DELIMITERS.get(given.toLowerCase()) ?? given;
  if (/^[\t !#-~]$/.test(text)) return text.charCodeAt(0);
  throw new InputError(`--delimiter must be one ASCII character, "tab" or "space", got ${quote(given)}`);
}

const isNumbers = (text: string): boolean => text.split(/\s+/).every(isNumeral);

/** The share of the rows that the delimiter splits. A title counts for little. */
function splitShare({ rows }: Sample): number {
  const first = rows.findIndex((row) => row.width > 1 || isNumbers(row.cells[0]));
  if (first < 0 || first > TITLE_ROWS) return 0;
  const split = rows.filter((row) => row.width > 1).length;
  return split / (rows.length - first + (first > split ? first : first / 100));
}

/** Whether the delimiter is really part of the values in a table that blanks separate. */
function isInsideValues({ dialect, rows }: Sample, spaced: Sample): boolean {
  const split = rows.filter((row) => row.width > 1).map((row) => row.cells);
  if (dialect.delimiter === TAB) {
    const withBlanks = split.flat().filter((cell) => cell.includes(' '));
    if (withBlanks.length > 0) return withBlanks.every(isNumbers) && split.some((cells) => cells[0].includes(' '));
    return (
      rows.some((row) => row.width === 1 && row.line > (rows.find((other) => other.width > 1)?.line ?? 0)) ||
      rows.some((row) => row.width === 1 && isNumbers(row.cells[0]))
    );
  }
  if (dialect.delimiter === BAR)
    return (
      split.every((cells) => cells.length > 3) && spaced.rows.every((row) => row.width > 1 && !row.cells.includes('|'))
    );
  if (dialect.delimiter !== COMMA) return false;
  const hasDecimalComma = ([first, second]: readonly string[]): boolean =>
    /^\d/.test(second ?? '') &&
    (/^\S+\s+\S+\s+-?\d+$/.test(first) || (/\s/.test(first + second) && isNumbers(`${first} ${second}`)));
  return split.every((cells) => /[{(][^})]*$/.test(cells[0]) || hasDecimalComma(cells));
}

function chooseDelimiter(head: Buffer, sampleWith: (delimiter: number) => Sample): Sample {
  const spaced = sampleWith(SPACE);
  let best = spaced;
  let bestShare = 0.49;
  for (const delimiter of [TAB, SEMICOLON, COMMA, BAR]) {
    if (!head.includes(delimiter)) continue;
    const sample = sampleWith(delimiter);
    const share = splitShare(sample);
    // An earlier delimiter stays when only a title speaks against it.
    if (share > bestShare + (best === spaced ? 0 : 0.02) && !isInsideValues(sample, spaced))
      [best, bestShare] = [sample, share];
  }
  return best;
}

/** Whether ids start with a comment mark, as hashtags do. */
function hasMarkedIds({ rows }: Sample): boolean {
  const marked = (cell = ''): boolean => /^[#%][^\s#%]/.test(cell) && !/^#(?:n\/a|[\da-f]{6})$/i.test(cell);
  return rows.some(({ cells }) => marked(cells[1]) && !/^[#%]+$|\s/.test(cells[0]));
}

function isSingleQuoted({ rows }: Sample): boolean {
  const texts = rows.slice(-20).map(({ cells }) => cells[0]);
  return texts.length > 0 && texts.slice(texts.length > 1 ? 1 : 0).every((text) => text.startsWith("'"));
}

export function sampleTable(head: Buffer, options: TableOptions): Sample {
  const start = head.toString('latin1', 0, 4096);
  const hint = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(start)?.[1];
  const given = options.delimiter ?? hint;
  const skip = Math.max(options.skip ?? 0, hint ? 1 : 0);
  const sampleAs = (quoteByte: number, comments: Dialect['comments']): Sample => {
    const sampleWith = (delimiter: number): Sample => takeSample(head, { delimiter, quote: quoteByte, comments }, skip);
    return given === undefined ? chooseDelimiter(head, sampleWith) : sampleWith(parseDelimiter(given));
  };

  let sample = sampleAs(DOUBLE_QUOTE, options.comments === false ? 'none' : 'all');
  if (options.comments === undefined && /[#%][^\s#%]/.test(start)) {
    const marked = sampleAs(DOUBLE_QUOTE, 'spaced');
    if (hasMarkedIds(marked)) sample = marked;
  }
  const singleQuoted = !start.includes('"') && /^'[^\r\n]*'[\s,;]/m.test(start) && isSingleQuoted(sample);
  return singleQuoted ? sampleAs(SINGLE_QUOTE, sample.dialect.comments) : sample;
}
