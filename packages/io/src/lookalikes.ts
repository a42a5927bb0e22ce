import { quote, type Remarker } from './messages.js';

/** Among more ids than this, some look alike by chance, and the search would slow the reading down. */
const MOST_IDS = 100_000;

function fold(id: string): string {
  if (/^\d+\.\d+e\+\d+$|^\d+\.0+$/i.test(id)) return String(Number(id));
  return id
    .normalize('NFKC')
    .replace(/[‘’]/g, "'")
    .replace(/[‐-—]/g, '-')
    .replace(/[\u200b-\u200d\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/(?<=\p{L}{2})\.$/u, '')
    .toLowerCase();
}

/** Names are compared exactly, so a slip in case, spacing or accents makes a second one. This points one out. */
export function warnOfLookalikes(ids: readonly string[], what: 'ids' | 'classes', remarks: Remarker): void {
  if (ids.length > MOST_IDS) return;
  const unusual = ids.filter((id) => /[^\da-z_]/.test(id));
  if (unusual.length === 0) return;
  const exact = new Set(ids);
  const folded = new Map<string, string>();
  for (const id of unusual) {
    const key = fold(id);
    const twin = folded.get(key) ?? (key !== id && exact.has(key) ? key : undefined);
    if (twin !== undefined)
      return remarks.warn(
        `The ${what} ${quote(twin)} and ${quote(id)} look alike, but they are different ${what === 'ids' ? 'nodes' : what}.`,
      );
    folded.set(key, id);
  }
}
