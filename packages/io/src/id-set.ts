/** The slots hold at most this share of their number. */
const MOST_LOAD = 1 / 2;

/**
 * Distinct ids in the order of their coming. With a million of them it is several times quicker than a `Set`, whose
 * table the garbage collector must follow and whose growth reads every string again.
 */
export class IdSet {
  readonly ids: string[] = [];
  /** Pairs of a hash and a position + 1, by open addressing. Position 0 is a free slot. */
  private slots: Int32Array;
  /** Random, so that no file can be made to collide. It has no effect on the result. */
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  constructor(ids: Iterable<string> = []) {
    const expected = Array.isArray(ids) ? ids.length : 0;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2((2 * expected) / MOST_LOAD + 64)));
    for (const id of ids) this.add(id);
  }

  /** The position of an id, or −1. */
  find(id: string): number {
    return this.slots[this.slotOf(id, this.hashOf(id)) + 1] - 1;
  }

  /** Returns the position of the id, which is the last if it is new. */
  add(id: string): number {
    const hash = this.hashOf(id);
    const slot = this.slotOf(id, hash);
    const { slots, ids } = this;
    if (slots[slot + 1] > 0) return slots[slot + 1] - 1;
    slots[slot] = hash;
    slots[slot + 1] = ids.push(id);
    if (2 * ids.length > MOST_LOAD * slots.length) this.slots = enlargedSlots(slots);
    return ids.length - 1;
  }

  /** Ids that differ only in their last digit get neighbouring slots, so a list that counts up seldom misses the cache. */
  private hashOf(id: string): number {
    const last = id.length - 1;
    let hash = this.salt;
    for (let at = 0; at <= last; at++) {
      hash = Math.imul(hash ^ (at < last ? id.charCodeAt(at) : id.charCodeAt(at) >> 4), 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    return (hash + 2 * (id.charCodeAt(last) & 15)) | 0;
  }

  /** The id's slot, or the free one that it would take. */
  private slotOf(id: string, hash: number): number {
    const { slots, ids } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || ids[slots[slot + 1] - 1] !== id)) slot = (slot + 2) & mask;
    return slot;
  }
}

/** A hash table of twice the size. Each slot is a hash and a number, which is 0 if the slot is free. */
export function enlargedSlots(old: Int32Array): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(2 * old.length);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = old[from] & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
