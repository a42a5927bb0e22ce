const PLAIN_INTEGER = /^(?:0|[1-9]\d*)$/;

/** The canonical order of ids: whole numbers without leading zeros by value, then all others by code unit. */
export function compareIds(a: string, b: string): number {
  const numeric = PLAIN_INTEGER.test(a);
  if (numeric !== PLAIN_INTEGER.test(b)) return numeric ? -1 : 1;
  if (numeric && a.length !== b.length) return a.length - b.length;
  return a < b ? -1 : a > b ? 1 : 0;
}
