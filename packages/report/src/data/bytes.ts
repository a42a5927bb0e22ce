// Whole numbers in as few bytes as they need (LEB128), for the data that would be too large as JSON.

const MANTISSA = 1000;

export class ByteWriter {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;

  /** From 0 to 2³² − 1. */
  integer(value: number): void {
    if (this.length + 5 > this.bytes.length) {
      const larger = new Uint8Array(2 * this.bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    for (; value > 127; value >>>= 7) this.bytes[this.length++] = (value & 127) | 128;
    this.bytes[this.length++] = value;
  }

  /** A number that is not negative, to three significant digits. */
  decimal(value: number): void {
    if (value < MANTISSA && Number.isInteger(value)) return this.integer(value);
    const exponent = Math.max(-300, Math.floor(Math.log10(value * 1.0005)) - 2);
    const digits = Math.min(MANTISSA - 1, Math.max(1, Math.round(value / 10 ** exponent)));
    this.integer(foldSign(exponent) * MANTISSA + digits);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

export class ByteReader {
  constructor(
    private readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  integer(): number {
    let value = 0;
    for (let unit = 1; ; unit *= 128) {
      const byte = this.bytes[this.position++] ?? 0;
      value += (byte & 127) * unit;
      if (byte < 128) return value;
    }
  }

  decimal(): number {
    const code = this.integer();
    return code < MANTISSA ? code : Number(`${code % MANTISSA}e${unfoldSign(Math.floor(code / MANTISSA))}`);
  }
}

/** 0, −1, 1, −2, … become 0, 1, 2, 3, … */
export function foldSign(value: number): number {
  return value < 0 ? -2 * value - 1 : 2 * value;
}

export function unfoldSign(code: number): number {
  return code % 2 === 1 ? -(code + 1) / 2 : code / 2;
}
