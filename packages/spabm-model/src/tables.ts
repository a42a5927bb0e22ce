import { communitySizes, InputError, type Partition } from '@spabm/core';

/** The nodes of each community, ascending. */
export function communityMembers(partition: Partition): Int32Array[] {
  const { k, labels } = partition;
  const members = Array.from(communitySizes(partition), (size) => new Int32Array(size));
  const filled = new Int32Array(k);
  for (let node = 0; node < labels.length; node++) members[labels[node]][filled[labels[node]]++] = node;
  return members;
}

/** 1 where `table` is positive and, if there is a `mask`, that is not 0. */
export function positiveEntries(table: ArrayLike<number>, mask?: Uint8Array): Uint8Array {
  const marks = new Uint8Array(table.length);
  for (let at = 0; at < marks.length; at++) marks[at] = Number(table[at] > 0);
  if (mask) for (let at = 0; at < marks.length; at++) if (mask[at] === 0) marks[at] = 0;
  return marks;
}

/** Checks that `table`, if there is one, has an entry for each node and community. */
export function requireTable(name: string, table: ArrayLike<number> | undefined, { k, labels }: Partition): void {
  if (table === undefined || table.length === labels.length * k) return;
  throw new InputError(`${name} must have ${labels.length} × ${k} entries, got ${table.length}`);
}
