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

const MAX_COMMUNITY_NAME = 40;

export function nameCommunities(k: number, names: readonly (string | null)[] = []): string[] {
  return Array.from({ length: k }, (_, label) => shorten(names[label] ?? String(label), MAX_COMMUNITY_NAME));
}

export function toBase64(bytes: Uint8Array): string {
  const chunk = 3 * 4096;
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += chunk) {
    parts.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + chunk))));
  }
  return parts.join('');
}
