// CSV written straight into bytes. A table of a million nodes has tens of millions of numbers, and making a string of
// each would take longer than the fit.
import { csvCell, writeCsv } from '@spabm/io';

const CHUNK_BYTES = 1 << 20;
const BLOCK_ROWS = 1024;
const MAX_NUMBER_BYTES = 25;
const MAX_BYTES_PER_UNIT = 3;
const NOT_ASCII = /[\u0080-\uffff]/;
const [COMMA, NEWLINE, POINT, ZERO, MINUS, LETTER_E] = [...',\n.0-e'].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Float64Array.from({ length: 300 }, (_, exponent) => Number(`1e${exponent}`));
/** Text is written so many bytes at a time. What a word has too many, the next overwrites. */
const WORD = 4;
/** The digits of 000 to 999, each as a little-endian word. */
const TRIPLES = new Int32Array(1000).map(
  (_, n) => 0x303030 + ((n / 100) | 0) + (((n / 10) % 10) << 8) + ((n % 10) << 16),
);

/** Cells as they stand in the file: cell i is `bytes` from `starts[i]` to `starts[i + 1]`. */
export interface Texts {
  readonly bytes: DataView;
  readonly starts: Uint32Array;
  readonly longest: number;
}

/** Columns that lie side by side. */
export interface Columns {
  readonly names: readonly string[];
  /** A row after another. Default: the row's own number. */
  readonly values?: Float64Array | Float32Array | Int32Array | Uint8Array;
  /** If given, the values say which of these to write. */
  readonly texts?: Texts;
}

/** Six significant digits, or six decimals from 0.1 up, and never 0 for a value that is not. */
export function rounded(value: number): number {
  return value >= 0.1 ? Math.round(value * 1e6) / 1e6 : value && Number(value.toPrecision(6));
}

export function encodeTexts(texts: readonly string[]): Texts {
  const encoder = new TextEncoder();
  const cells = texts.map(csvCell);
  const room = new Uint8Array(cells.reduce((total, { length }) => total + MAX_BYTES_PER_UNIT * length, WORD));
  const bytes = new DataView(room.buffer);
  const starts = new Uint32Array(cells.length + 1);
  let longest = 0;
  cells.forEach((cell, index) => {
    const start = starts[index];
    const end = NOT_ASCII.test(cell)
      ? start + encoder.encodeInto(cell, room.subarray(start)).written
      : writeAscii(bytes, start, cell);
    starts[index + 1] = end;
    longest = Math.max(longest, end - start);
  });
  return { bytes, starts, longest };
}

/** What `writeCsv` gives for the same cells with their numbers `rounded`. */
export function* csvBytes(rows: number, groups: readonly Columns[]): Generator<Uint8Array<ArrayBuffer>, void> {
  const header = groups.flatMap(({ names }) => names);
  yield new TextEncoder().encode([...writeCsv(header, [])].join(''));

  const textsOfColumn = groups.flatMap(({ names, texts }) => names.map(() => texts));
  const rowBytes = textsOfColumn.reduce((total, texts) => total + 1 + (texts?.longest ?? MAX_NUMBER_BYTES), 0);
  const blockRows = Math.max(1, Math.min(BLOCK_ROWS, rows, Math.floor(CHUNK_BYTES / rowBytes)));
  const block = new Float64Array(blockRows * header.length);
  const chunk = new DataView(new ArrayBuffer(CHUNK_BYTES + blockRows * rowBytes + WORD));
  let length = 0;
  for (let first = 0; first < rows; first += blockRows) {
    const count = Math.min(blockRows, rows - first);
    gather(block, groups, header.length, first, count);
    length = writeRows(chunk, length, block, count, textsOfColumn);
    if (length < CHUNK_BYTES && first + count < rows) continue;
    yield new Uint8Array(chunk.buffer.slice(0, length));
    length = 0;
  }
}

/** Copies rows into one kind of array, so that the loop that writes them sees no other. */
function gather(block: Float64Array, groups: readonly Columns[], width: number, first: number, count: number): void {
  let column = 0;
  for (const { names, values } of groups) {
    const span = names.length;
    const part = values && new Float64Array(values.subarray(first * span, (first + count) * span));
    for (let row = 0; row < count; row++) {
      for (let at = 0; at < span; at++) block[row * width + column + at] = part ? part[row * span + at] : first + row;
    }
    column += span;
  }
}

function writeRows(
  out: DataView,
  start: number,
  block: Float64Array,
  count: number,
  textsOfColumn: readonly (Texts | undefined)[],
): number {
  let at = start;
  for (let row = 0, cell = 0; row < count; row++) {
    for (let column = 0; column < textsOfColumn.length; column++, cell++) {
      const texts = textsOfColumn[column];
      at = texts ? writeText(out, at, texts, block[cell] | 0) : writeNumber(out, at, block[cell]);
      out.setUint8(at++, COMMA);
    }
    out.setUint8(at - 1, NEWLINE);
  }
  return at;
}

function writeText(out: DataView, at: number, { bytes, starts }: Texts, index: number): number {
  const from = starts[index];
  const length = starts[index + 1] - from;
  for (let done = 0; done < length; done += WORD) out.setInt32(at + done, bytes.getInt32(from + done, true), true);
  return at + length;
}

function writeNumber(out: DataView, at: number, value: number): number {
  if (value === 0) return writeWhole(out, at, 0);
  if (!(value >= 1e-290 && value < 999)) return writeAscii(out, at, csvCell(rounded(value)));
  let decimals = value < 1e-9 ? 4 - Math.floor(Math.log10(value)) : 6;
  while (value * POWERS_OF_TEN[decimals] < 1e5) decimals++;
  let digits = Math.round(value * POWERS_OF_TEN[decimals]) | 0;
  if (digits === 1e6 && decimals > 6) {
    digits = 1e5;
    decimals--;
  }
  // As in JavaScript, a number below 0.000001 gets an exponent.
  if (decimals <= 11) return writeMillionths(out, at, digits, decimals - 6);
  const end = writeMillionths(out, at, 10 * digits, 0);
  out.setUint8(end, LETTER_E);
  out.setUint8(end + 1, MINUS);
  return writeWhole(out, end + 2, decimals - 5);
}

/** For a number below 1,000. */
function writeWhole(out: DataView, at: number, value: number): number {
  const length = 1 + +(value >= 10) + +(value >= 100);
  out.setInt32(at, TRIPLES[value] >> (24 - 8 * length), true);
  return at + length;
}

/** Writes `digits` / 10⁶ without trailing zeros, and with up to five more `zeros` after the point. */
function writeMillionths(out: DataView, start: number, digits: number, zeros: number): number {
  const whole = (digits / 1e6) | 0;
  const fraction = digits - 1e6 * whole;
  const point = writeWhole(out, start, whole);
  if (fraction === 0) return point;
  out.setInt32(point, (TRIPLES[0] << 8) | POINT, true);
  out.setInt32(point + WORD, TRIPLES[0], true);
  const high = (fraction / 1000) | 0;
  out.setInt32(point + zeros + 1, TRIPLES[high], true);
  out.setInt32(point + zeros + 4, TRIPLES[fraction - 1000 * high], true);
  let end = point + zeros + 7;
  while (out.getUint8(end - 1) === ZERO) end--;
  return end;
}

function writeAscii(out: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) out.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}
