import { concat, encode, NO_BYTES, utf8 } from '../input/bytes.js';
import { lineError } from '../messages.js';
import { parseNumber } from '../numbers.js';
import { scanDecimal } from './decimal.js';

const TAB = 9;
const LF = 10;
const CR = 13;
export const SPACE = 32;
const HASH = 35;
const PERCENT = 37;
const SLASH = 47;
const MOST_CELLS = 1 << 20;

export interface Dialect {
  /** A byte. `SPACE` stands for any run of spaces and tabs. */
  readonly delimiter: number;
  readonly quote: number;
  /** The lines at the top that are no rows. */
  readonly skip: number;
  /** Which rows that start with `#`, `%` or `//` are comments: all, those with a blank after the mark, or none. */
  readonly comments: 'all' | 'spaced' | 'none';
}

const LITERAL = 0;
const QUOTED = 1;
/** A quoted cell with a doubled quote in it. */
const ESCAPED = 2;

/**
 * Cuts UTF-8 text into rows and cells without making a string. Blanks around a cell, empty cells at the end of a row,
 * empty rows and comments are passed over. The cells of the current row are ranges of `bytes`.
 */
export class RowScanner {
  bytes = NO_BYTES;
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  /** The cells up to the last one that is not empty. */
  count = 0;
  /** The cells, with the empty ones at the end. */
  width = 0;
  /** Where the current row starts, from 1. */
  line = 0;
  /** The first comment below a row that looks like a row itself, or 0. */
  doubtfulComment = 0;

  /** The last comment above the first row that has words, by where they start. */
  lastComment?: { readonly line: number; readonly at: number };

  private kinds = new Uint8Array(64);
  private at = 0;
  private nextLine = 1;

  private seenRow = false;
  /** Set by `quotedCell` for the cell that it has just passed. */
  private quotedLines = 0;
  private readonly stops = new Uint8Array(256);
  private readonly blanks = new Uint8Array(256);

  constructor(private readonly dialect: Dialect) {
    const { delimiter } = dialect;
    this.stops[LF] = this.stops[CR] = this.stops[delimiter] = 1;
    if (delimiter === SPACE) this.stops[TAB] = 1;
    this.blanks[SPACE] = 1;
    if (delimiter !== TAB) this.blanks[TAB] = 1;
  }

  /** How many bytes wait for the end of a quoted cell. */
  get pending(): number {
    return this.bytes.length - this.at;
  }

  /** Takes whole lines; only the last block may lack its line end. */
  feed(block: Uint8Array): void {
    const ended = block.at(-1) === LF || block.at(-1) === CR;
    const whole = this.pending === 0 && ended;
    this.bytes = whole ? block : concat([this.bytes.subarray(this.at), block, encode(ended ? '' : '\n')]);
    this.at = 0;
  }

  /** Counts lines that were read by other means. */
  passLines(lines: number): void {
    this.nextLine += lines;
  }

  /** Moves to the next row. False when the block is used up. */
  next(): boolean {
    while (this.at < this.bytes.length) {
      this.line = this.nextLine;
      if (this.line <= this.dialect.skip || this.atComment()) this.endLine(this.at);
      else if (!this.scanRow()) return false;
      else if (this.count > 0) return (this.seenRow = true);
    }
    return false;
  }

  /** Whether the cell's bytes are its text. */
  isLiteral(cell: number): boolean {
    return this.kinds[cell] !== ESCAPED;
  }

  isQuoted(cell: number): boolean {
    return this.kinds[cell] !== LITERAL;
  }

  equals(cell: number, expected: Uint8Array): boolean {
    const start = this.starts[cell];
    if (cell >= this.count || this.ends[cell] - start !== expected.length) return false;
    let at = 0;
    while (at < expected.length && expected[at] === this.bytes[start + at]) at++;
    return at === expected.length;
  }

  isEmpty(cell: number): boolean {
    return cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  text(cell: number): string {
    if (cell >= this.count) return '';
    const text = utf8(this.bytes, this.starts[cell], this.ends[cell]);
    if (this.isLiteral(cell)) return text;
    const quote = String.fromCharCode(this.dialect.quote);
    return text.replaceAll(quote + quote, quote);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** As `parseNumber`, with an empty cell missing. */
  number(cell: number): number | undefined {
    if (this.isEmpty(cell)) return NaN;
    return scanDecimal(this.bytes, this.starts[cell], this.ends[cell]) ?? parseNumber(this.text(cell));
  }

  private atComment(): boolean {
    const { bytes, blanks } = this;
    let at = this.at;
    while (blanks[bytes[at]] === 1) at++;
    const mark = bytes[at];
    if (mark !== HASH && mark !== PERCENT && (mark !== SLASH || bytes[at + 1] !== SLASH)) return false;
    const { comments, delimiter } = this.dialect;
    while (bytes[at] === mark) at++;
    if (!this.seenRow && comments !== 'none') this.keepComment(at);
    if (bytes[at] <= SPACE) return comments !== 'none';
    if (comments === 'all' && this.seenRow && this.doubtfulComment === 0) {
      let cells = 1;
      for (; bytes[at] !== LF && bytes[at] !== CR; at++) if (bytes[at] === delimiter) cells++;
      if (cells === this.width) this.doubtfulComment = this.line;
    }
    return comments === 'all';
  }

  private keepComment(start: number): void {
    const { bytes } = this;
    for (let at = start; bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (!/[a-z]/i.test(String.fromCharCode(bytes[at]))) continue;
      this.lastComment = { line: this.line, at: start };
      return;
    }
  }

  private endLine(from: number): void {
    const { bytes } = this;
    let at = from;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = bytes[at] === CR && at + 1 < bytes.length && bytes[at + 1] === LF ? at + 2 : at + 1;
    this.nextLine++;
  }

  /** False if the row goes on in the next block. */
  private scanRow(): boolean {
    const { bytes, stops, blanks } = this;
    const { delimiter, quote } = this.dialect;
    const spaced = delimiter === SPACE;
    let at = this.at;
    let cell = 0;
    let count = 0;
    this.quotedLines = 0;
    for (;;) {
      while (blanks[bytes[at]] === 1) at++;
      const first = bytes[at];
      if (spaced && (first === LF || first === CR || (first === HASH && cell > 0 && this.opensRemark(at, cell)))) break;
      if (cell === this.starts.length) this.grow();
      const after = first === quote ? this.quotedCell(at, cell) : at;
      if (after < 0) return false;
      if (after > at) at = after;
      else {
        const start = at;
        while (stops[bytes[at]] === 0) at++;
        let end = at;
        while (end > start && blanks[bytes[end - 1]] === 1) end--;
        this.starts[cell] = start;
        this.ends[cell] = end;
        this.kinds[cell] = LITERAL;
        if (first > 127 || (end > start && bytes[end - 1] > 127)) this.trimUnicode(cell);
      }
      if (this.ends[cell] > this.starts[cell]) count = cell + 1;
      cell++;
      if (bytes[at] === LF || bytes[at] === CR) break;
      at++;
    }
    this.count = count;
    this.width = cell;
    this.nextLine += this.quotedLines;
    this.endLine(at);
    return true;
  }

  /** Takes off no-break spaces, and the byte-order mark that joining files leaves at the start of a line. */
  private trimUnicode(cell: number): void {
    const { bytes, starts, ends, blanks } = this;
    const isNoBreak = (at: number): boolean => bytes[at] === 0xc2 && bytes[at + 1] === 0xa0;
    if (bytes[starts[cell]] === 0xef && bytes[starts[cell] + 1] === 0xbb && bytes[starts[cell] + 2] === 0xbf)
      starts[cell] += 3;
    while (starts[cell] < ends[cell] && (isNoBreak(starts[cell]) || blanks[bytes[starts[cell]]] === 1))
      starts[cell] += bytes[starts[cell]] > 127 ? 2 : 1;
    while (starts[cell] < ends[cell] && (isNoBreak(ends[cell] - 2) || blanks[bytes[ends[cell] - 1]] === 1))
      ends[cell] -= bytes[ends[cell] - 1] > 127 ? 2 : 1;
  }

  private opensRemark(at: number, cell: number): boolean {
    return (
      this.dialect.comments !== 'none' &&
      (this.bytes[at + 1] <= SPACE || (cell >= 2 && this.dialect.comments === 'all'))
    );
  }

  /** Where the cell ends; `open` if its quotes are mere text, as in `"Big" Joe`; −1 if it goes on in the next block. */
  private quotedCell(open: number, cell: number): number {
    const { bytes, stops, blanks } = this;
    const { quote } = this.dialect;
    let kind = QUOTED;
    let lines = 0;
    let close = open + 1;
    for (; close < bytes.length; close++) {
      const byte = bytes[close];
      if (byte === LF) lines++;
      else if (byte === quote) {
        if (bytes[close + 1] !== quote) break;
        kind = ESCAPED;
        close++;
      }
    }
    if (close >= bytes.length) return -1;
    let after = close + 1;
    while (stops[bytes[after]] === 0 && blanks[bytes[after]] === 1) after++;
    if (stops[bytes[after]] === 0) return open;
    this.starts[cell] = open + 1;
    this.ends[cell] = close;
    this.kinds[cell] = kind;
    this.quotedLines += lines;
    return after;
  }

  private grow(): void {
    const { starts, ends, kinds } = this;
    if (starts.length >= MOST_CELLS)
      throw lineError(this.line, `it has more than ${MOST_CELLS} cells, which is the limit`);
    (this.starts = new Int32Array(2 * starts.length)).set(starts);
    (this.ends = new Int32Array(2 * starts.length)).set(ends);
    (this.kinds = new Uint8Array(2 * starts.length)).set(kinds);
  }
}
