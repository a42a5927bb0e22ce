import { lineError } from '../messages.js';
import { parseNumber } from '../numbers.js';

const TAB = 9;
const LF = 10;
const CR = 13;
export const SPACE = 32;
const [HASH, PERCENT, MINUS, POINT, SLASH, ZERO] = Buffer.from('#%-./0');
const MOST_CELLS = 1 << 20;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

export interface Dialect {
  /** A byte. `SPACE` stands for any run of spaces and tabs. */
  readonly delimiter: number;
  readonly quote: number;
  /** Which rows that start with `#`, `%` or `//` are comments: all, those with a blank after the mark, or none. */
  readonly comments: 'all' | 'spaced' | 'none';
}

const PLAIN = 0;
const QUOTED = 1;
const ESCAPED = 2;

/**
 * Cuts UTF-8 text into rows and cells without making a string. Blanks around a cell, empty cells at the end of a row,
 * empty rows and comments are passed over. The cells of the current row are ranges of `bytes`.
 */
export class RowScanner {
  bytes: Buffer = Buffer.alloc(0);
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

  private kinds = new Uint8Array(64);
  private at = 0;
  private nextLine = 1;
  private last = false;
  private seenRow = false;
  /** Set by `quotedCell` for the cell that it has just passed. */
  private quotedLines = 0;
  private readonly stops = new Uint8Array(256);
  private readonly blanks = new Uint8Array(256);

  constructor(
    private readonly dialect: Dialect,
    private readonly skip = 0,
  ) {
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
  feed(block: Buffer): void {
    const ended = block.at(-1) === LF || block.at(-1) === CR;
    const whole = this.pending === 0 && ended;
    this.bytes = whole ? block : Buffer.concat([this.bytes.subarray(this.at), block, Buffer.from(ended ? '' : '\n')]);
    this.at = 0;
  }

  /** Says that no more will come, so that an open quote is an error. */
  finish(): void {
    this.last = true;
  }

  /** Moves to the next row. False when the block is used up. */
  next(): boolean {
    while (this.at < this.bytes.length) {
      this.line = this.nextLine;
      if (this.line <= this.skip || this.atComment()) this.endLine(this.at);
      else if (!this.scanRow()) return false;
      else if (this.count > 0) return (this.seenRow = true);
    }
    return false;
  }

  /** Whether the cell's bytes are its text, with no doubled quote in it. */
  isLiteral(cell: number): boolean {
    return this.kinds[cell] !== ESCAPED;
  }

  isEmpty(cell: number): boolean {
    return cell >= this.count || this.starts[cell] === this.ends[cell];
  }

  text(cell: number): string {
    if (cell >= this.count) return '';
    const text = this.bytes.toString('utf8', this.starts[cell], this.ends[cell]);
    // Trimming takes no-break spaces too, and the byte-order marks of files that were joined.
    if (this.kinds[cell] === PLAIN) return text.trim();
    const quote = String.fromCharCode(this.dialect.quote);
    return this.kinds[cell] === ESCAPED ? text.replaceAll(quote + quote, quote) : text;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** As `parseNumber`, with an empty cell missing. Plain decimals are read straight from the bytes. */
  number(cell: number): number | undefined {
    if (this.isEmpty(cell)) return NaN;
    const { bytes } = this;
    const end = this.ends[cell];
    const negative = bytes[this.starts[cell]] === MINUS;
    let value = 0;
    let digits = 0;
    let point = -1;
    let at = this.starts[cell] + (negative ? 1 : 0);
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = 10 * value + digit;
        digits++;
      } else if (bytes[at] === POINT && point < 0) point = digits;
      else break;
    }
    // Up to 15 digits both operands are exact, so the quotient is rounded correctly.
    if (at === end && digits > 0 && digits <= 15) {
      return (negative ? -value : value) / POWERS_OF_TEN[point < 0 ? 0 : digits - point];
    }
    const text = this.text(cell);
    const plain = digits > 0 && (at === end || (bytes[at] | 32) === 101) ? Number(text) : NaN;
    return Number.isNaN(plain) ? parseNumber(text) : plain;
  }

  private atComment(): boolean {
    const { bytes, blanks } = this;
    let at = this.at;
    while (blanks[bytes[at]] === 1) at++;
    const mark = bytes[at];
    if (mark !== HASH && mark !== PERCENT && (mark !== SLASH || bytes[at + 1] !== SLASH)) return false;
    const { comments, delimiter } = this.dialect;
    while (bytes[at] === mark) at++;
    if (bytes[at] <= SPACE) return comments !== 'none';
    if (comments === 'all' && this.seenRow && this.doubtfulComment === 0) {
      let cells = 1;
      for (; bytes[at] !== LF && bytes[at] !== CR; at++) if (bytes[at] === delimiter) cells++;
      if (cells === this.width) this.doubtfulComment = this.line;
    }
    return comments === 'all';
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
        this.kinds[cell] = PLAIN;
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
    if (close >= bytes.length) {
      if (this.last) throw lineError(this.line, 'a quote is opened and never closed');
      return -1;
    }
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
