// Tens of millions of numbers as text. Making a string of each is what costs, so digits go straight into bytes, four
// at a time.

const PIECE_BYTES = 2 ** 16;
/** Room for a separator and the longest number, in 4-byte words. */
const WORDS = 8;
const CACHED = 1 << 12;
const [COMMA, NEWLINE] = [0x2c, 0x0a];

const bits = new Float64Array(1);
const halves = new Int32Array(bits.buffer);

/** The digits of 0000 to 9999, each as a little-endian word. */
function digitWords(): Int32Array {
  const digit = (value: number, power: number): number => 0x30 + (Math.floor(value / power) % 10);
  return new Int32Array(10_000).map(
    (_, n) => digit(n, 1000) | (digit(n, 100) << 8) | (digit(n, 10) << 16) | (digit(n, 1) << 24),
  );
}

/** Writes the insides of JSON arrays, one after another. */
export class NumberWriter {
  #view = new DataView(new ArrayBuffer(2 * PIECE_BYTES));
  #length = 0;
  /** The characters that go before the next number, and how many they are. */
  #separator = 0;
  #separatorLength = 0;
  readonly #digits = digitWords();
  /** Popularities repeat, since nodes with the same counts share them, so recent fractions keep their text. */
  readonly #values = new Float64Array(CACHED);
  readonly #texts = new DataView(new ArrayBuffer(4 * WORDS * CACHED));
  readonly #lengths = new Uint8Array(CACHED);

  /** `fill` adds the numbers of one line. A line with none is left out. */
  *lines(count: number, fill: (index: number) => void): Generator<string> {
    [this.#separator, this.#separatorLength] = [NEWLINE, 1];
    for (let index = 0; index < count;) {
      index = this.#fillPiece(index, count, fill);
      const piece = new TextDecoder().decode(new Uint8Array(this.#view.buffer, 0, this.#length));
      this.#length = 0;
      yield piece;
    }
  }

  add(value: number): void {
    this.#view.setUint16(this.#length, this.#separator, true);
    const at = this.#length + this.#separatorLength;
    this.#separator = COMMA;
    this.#separatorLength = 1;
    const whole = value | 0;
    this.#length =
      whole === value && whole >= 0 && whole < 1e8 ? this.#writeWhole(at, whole) : this.#writeOther(at, value);
  }

  /** Makes room for a line of so many numbers. */
  reserve(numbers: number): void {
    const needed = this.#length + 4 * WORDS * (numbers + 1);
    if (needed <= this.#view.byteLength) return;
    const larger = new Uint8Array(2 * needed);
    larger.set(new Uint8Array(this.#view.buffer));
    this.#view = new DataView(larger.buffer);
  }

  #fillPiece(first: number, count: number, fill: (index: number) => void): number {
    let index = first;
    while (index < count && this.#length < PIECE_BYTES) {
      fill(index++);
      if (this.#separator !== COMMA) continue;
      this.#separator = COMMA | (NEWLINE << 8);
      this.#separatorLength = 2;
    }
    return index;
  }

  #writeWhole(at: number, value: number): number {
    const high = (value / 10_000) | 0;
    const first = high || value;
    const digits = 1 + +(first >= 10) + +(first >= 100) + +(first >= 1000);
    this.#view.setInt32(at, this.#digits[first] >> (32 - 8 * digits), true);
    if (high === 0) return at + digits;
    this.#view.setInt32(at + digits, this.#digits[value - 10_000 * high], true);
    return at + digits + 4;
  }

  #writeOther(at: number, value: number): number {
    bits[0] = value;
    const slot = (Math.imul(halves[0] ^ halves[1], 0x9e3779b1) >>> 16) & (CACHED - 1);
    const start = 4 * WORDS * slot;
    if (this.#values[slot] !== value) {
      // JavaScript prints the shortest digits that read back as the same double.
      const text = String((this.#values[slot] = value));
      this.#lengths[slot] = text.length;
      for (let place = 0; place < text.length; place++) this.#texts.setUint8(start + place, text.charCodeAt(place));
    }
    const length = this.#lengths[slot];
    for (let place = 0; place < length; place += 4)
      this.#view.setInt32(at + place, this.#texts.getInt32(start + place));
    return at + length;
  }
}
