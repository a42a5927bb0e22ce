const SIGNIFICANT_DIGITS = 2;

/** Rounded to a whole number, with commas between the thousands. */
export function formatCount(value: number): string {
  return String(Math.round(value))
    .replace(/\B(?=(\d{3})+$)/g, ',')
    .replace('-', '−');
}

/** Two significant digits, or all the digits before the point. */
export function formatValue(value: number): string {
  if (Math.abs(value) >= 10) return formatCount(value);
  const rounded = Number(value.toPrecision(SIGNIFICANT_DIGITS));
  const text = rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
  return text.replaceAll('-', '−');
}

/** A share as a percentage. Only all is 100% and only none is 0%. */
export function formatShare(share: number): string {
  if (share > 0.99 && share < 1) return `${Math.floor(share * 1000) / 10}%`;
  return share > 0 && share < 1e-5 ? '<0.001%' : `${formatValue(share * 100)}%`;
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** Cuts the middle out of a long text, since names tend to differ at their ends. */
export function shorten(text: string, maxLength: number, tail = Math.floor((maxLength - 1) / 2)): string {
  if (text.length <= maxLength) return text;
  const start = text.slice(0, maxLength - 1 - tail).replace(/[\uD800-\uDBFF]$/, '');
  const end = text.slice(text.length - tail).replace(/^[\uDC00-\uDFFF]/, '');
  return `${start}…${end}`;
}

/** XML cannot hold these even as references: most control characters, and halves of surrogate pairs. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

export function xmlSafe(text: string): string {
  return text.replace(NOT_XML, '\uFFFD');
}

const BASE64 = new TextEncoder().encode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=');

/** Several times as fast as `btoa`, which needs the bytes as a string first. */
export function toBase64(bytes: Uint8Array): string {
  const text = new Uint8Array(4 * Math.ceil(bytes.length / 3));
  const last = bytes.length - 1;
  for (let at = 0, next = 0; at <= last; at += 3) {
    const bits = (bytes[at] << 16) | (at < last ? bytes[at + 1] << 8 : 0) | (at + 1 < last ? bytes[at + 2] : 0);
    text[next++] = BASE64[bits >> 18];
    text[next++] = BASE64[(bits >> 12) & 63];
    text[next++] = BASE64[at < last ? (bits >> 6) & 63 : 64];
    text[next++] = BASE64[at + 1 < last ? bits & 63 : 64];
  }
  return new TextDecoder().decode(text);
}
