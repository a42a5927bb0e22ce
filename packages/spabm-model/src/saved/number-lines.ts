// Tens of millions of numbers as text. Making a string of each is what costs, so digits go straight into bytes.

const PIECE_BYTES = 4096;
/** Room for a separator and the longest number. */
const NUMBER_BYTES = 32;
const CACHED = 1 << 14;
const [COMMA, NEWLINE, ZERO] = [',', '\n', '0'].map((character) => character.charCodeAt(0));

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

/** Returns the place after the last digit. */
function writeWhole(bytes: Uint8Array, start: number, value: number): number {
  let end = start + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let at = end - 1, rest = value; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return end;
}

class Lines {
  length = 0;
  startsLine = true;
  #isFirst = true;
  #bytes = new Uint8Array(2 * PIECE_BYTES);
  /** Popularities repeat, since nodes with the same counts share them, so recent fractions keep their text. */
  readonly #values = new Float64Array(CACHED);
  readonly #texts = new Array<string>(CACHED);

  add(value: number): void {
    if (this.length + NUMBER_BYTES > this.#bytes.length) {
      const full = this.#bytes;
      (this.#bytes = new Uint8Array(2 * full.length)).set(full);
    }
    const bytes = this.#bytes;
    let at = this.length;
    if (!this.#isFirst) bytes[at++] = COMMA;
    if (this.startsLine) bytes[at++] = NEWLINE;
    this.#isFirst = this.startsLine = false;
    this.length =
      value >= 0 && (value | 0) === value ? writeWhole(bytes, at, value | 0) : this.#writeFraction(at, value);
  }

  take(decoder: TextDecoder): string {
    const text = decoder.decode(this.#bytes.subarray(0, this.length));
    this.length = 0;
    return text;
  }

  #writeFraction(start: number, value: number): number {
    bits[0] = value;
    const slot = (Math.imul(words[0] ^ words[1], 0x9e3779b1) >>> 16) & (CACHED - 1);
    // JavaScript prints the shortest digits that read back as the same double.
    if (this.#values[slot] !== value) this.#texts[slot] = String((this.#values[slot] = value));
    const text = this.#texts[slot];
    const bytes = this.#bytes;
    for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
    return start + text.length;
  }
}

/** The inside of a JSON array, in pieces. `fill` adds the numbers of one line; a line with none is left out. */
export function* numberLines(
  count: number,
  fill: (index: number, line: Pick<Lines, 'add'>) => void,
): Generator<string> {
  const [lines, decoder] = [new Lines(), new TextDecoder()];
  for (let index = 0; index < count; index++) {
    lines.startsLine = true;
    fill(index, lines);
    if (lines.length >= PIECE_BYTES) yield lines.take(decoder);
  }
  yield lines.take(decoder);
}
