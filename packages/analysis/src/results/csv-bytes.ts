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

/** Cells as they stand in the file: cell i is `bytes` from `starts[i]` to `starts[i + 1]`. */
export interface Texts {
  readonly bytes: Uint8Array;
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
  const bytes = new Uint8Array(cells.reduce((total, { length }) => total + MAX_BYTES_PER_UNIT * length, 0));
  const starts = new Uint32Array(cells.length + 1);
  let longest = 0;
  cells.forEach((cell, index) => {
    const start = starts[index];
    const end = NOT_ASCII.test(cell)
      ? start + encoder.encodeInto(cell, bytes.subarray(start)).written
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
  const chunk = new Uint8Array(CHUNK_BYTES + blockRows * rowBytes);
  let length = 0;
  for (let first = 0; first < rows; first += blockRows) {
    const count = Math.min(blockRows, rows - first);
    gather(block, groups, header.length, first, count);
    length = writeRows(chunk, length, block, count, textsOfColumn);
    if (length < CHUNK_BYTES && first + count < rows) continue;
    yield chunk.slice(0, length);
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
  out: Uint8Array,
  start: number,
  block: Float64Array,
  count: number,
  textsOfColumn: readonly (Texts | undefined)[],
): number {
  let at = start;
  for (let row = 0, cell = 0; row < count; row++) {
    for (let column = 0; column < textsOfColumn.length; column++, cell++) {
      const texts = textsOfColumn[column];
      if (texts) {
        const { bytes, starts } = texts;
        const index = block[cell] | 0;
        for (let from = starts[index], to = starts[index + 1]; from < to; from++) out[at++] = bytes[from];
      } else at = writeNumber(out, at, block[cell]);
      out[at++] = COMMA;
    }
    out[at - 1] = NEWLINE;
  }
  return at;
}

function writeNumber(out: Uint8Array, at: number, value: number): number {
  if (value === 0) return writeDigits(out, at, 0, 0);
  // Within these bounds the digits fit in 31 bits.
  if (!(value >= 1e-290 && value < 2000)) return writeAscii(out, at, csvCell(rounded(value)));
  let decimals = value < 1e-9 ? 4 - Math.floor(Math.log10(value)) : 6;
  while (value * POWERS_OF_TEN[decimals] < 1e5) decimals++;
  const digits = Math.round(value * POWERS_OF_TEN[decimals]) | 0;
  // As in JavaScript, a number below 0.000001 gets an exponent.
  const exponent = decimals - (digits < 1e6 ? 5 : 6);
  if (exponent <= 6) return writeDigits(out, at, digits, decimals);
  const end = writeDigits(out, at, digits, decimals - exponent);
  out[end] = LETTER_E;
  out[end + 1] = MINUS;
  return writeDigits(out, end + 2, exponent, 0);
}

/** Writes `digits` / 10^`decimals`, without trailing zeros. */
function writeDigits(out: Uint8Array, at: number, digits: number, decimals: number): number {
  for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
  let length = decimals + 1;
  while (digits >= POWERS_OF_TEN[length]) length++;
  const end = at + length + (decimals > 0 ? 1 : 0);
  const point = decimals > 0 ? end - decimals - 1 : -1;
  for (let place = end - 1; place >= at; place--) {
    if (place === point) out[place--] = POINT;
    const rest = (digits / 10) | 0;
    out[place] = ZERO + digits - 10 * rest;
    digits = rest;
  }
  return end;
}

function writeAscii(out: Uint8Array, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) out[at + index] = text.charCodeAt(index);
  return at + text.length;
}
