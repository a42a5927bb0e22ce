// What Node's Buffer would do, on the Uint8Array that browsers have too.

const LATIN1_SLICE = 1 << 13;
/** ASCII up to this length, as most ids are, is spelled out faster than the decoder is called. */
const SHORT_TEXT = 24;
const SHORT_CODES = Array.from({ length: SHORT_TEXT + 1 }, (_, length) => Array.from({ length }, () => 0));
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { fatal: true });

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
/** The same memory without a subclass such as Buffer, so that hot loops see one type. */
export const plainBytes = (bytes: Uint8Array): Uint8Array =>
  new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
export const encode = (text: string): Uint8Array => encoder.encode(text);

export function utf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start > SHORT_TEXT) return decoder.decode(bytes.subarray(start, end));
  const codes = SHORT_CODES[Math.max(0, end - start)];
  let bits = 0;
  for (let at = 0; at < codes.length; at++) bits |= codes[at] = bytes[start + at];
  return bits < 128 && end <= bytes.length ? String.fromCharCode(...codes) : decoder.decode(bytes.subarray(start, end));
}

/** A character for each byte. */
export function latin1(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let at = start; at < Math.min(end, bytes.length); at += LATIN1_SLICE) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(end, at + LATIN1_SLICE)));
  }
  return text;
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (joined.set(part, at), at + part.length), 0);
  return joined;
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    strictDecoder.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Whether every byte is from 1 to 127. It tests four at a time: taking 1 from a zero byte sets its high bit. */
export function isPlainAscii(bytes: Uint8Array): boolean {
  const head = Math.min(bytes.length, -bytes.byteOffset & 3);
  const count = (bytes.length - head) >> 2;
  const words = count > 0 ? new Int32Array(bytes.buffer, bytes.byteOffset + head, count) : new Int32Array(0);
  let bits = 0;
  for (let at = 0; at < count; at++) bits |= words[at] | ((words[at] - 0x01010101) | 0);
  for (const byte of [...bytes.subarray(0, head), ...bytes.subarray(head + 4 * count)]) bits |= byte | (byte - 1);
  return (bits & 0x80808080) === 0;
}
