import { InputError } from '@spabm/core';

const COLUMN_PREFIX = 'col:';

/** Ids that tell row 1 from column 1. Rows keep theirs. If a column shares one, every column's gets `col:` in front. */
export function idsAcrossModes(ids: readonly string[], modes: ArrayLike<number>): readonly string[] {
  const rows = new Set(ids.filter((_, node) => modes[node] === 0));
  const collides = (prefix: string): boolean => ids.some((id, node) => modes[node] === 1 && rows.has(prefix + id));
  let prefix = '';
  while (collides(prefix)) prefix += COLUMN_PREFIX;
  return prefix === '' ? ids : ids.map((id, node) => (modes[node] === 1 ? prefix + id : id));
}

export function checkModes(ids: readonly string[], ends: ArrayLike<number>, modes: ArrayLike<number>): void {
  if (modes.length !== ids.length) throw new InputError(`got ${modes.length} modes for ${ids.length} nodes`);
  for (let node = 0; node < ids.length; node++) {
    if (modes[node] === 0 || modes[node] === 1) continue;
    throw new InputError(`the mode of ${JSON.stringify(ids[node])} must be 0 or 1, got ${modes[node]}`);
  }
  for (let at = 0; at < ends.length; at += 2) {
    if (modes[ends[at]] !== modes[ends[at + 1]] || ends[at] === ends[at + 1]) continue;
    const [source, target] = [at, at + 1].map((end) => JSON.stringify(ids[ends[end]]));
    throw new InputError(`an edge joins ${source} and ${target}, which are of the same mode`);
  }
}
