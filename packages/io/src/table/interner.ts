import type { RowScanner } from './scanner.js';

const ZERO = 48;
/** Whole numbers below this are looked up by value. */
const DIRECT_LIMIT = 1 << 24;

/**
 * Finds the node of a cell from its bytes. Only an id's first appearance makes a string, which goes to `add`.
 * Small whole numbers index an array, and all other ids go through an open-addressed hash table.
 */
export class Interner {
  /** Node + 1 by value. */
  private direct = new Int32Array(1024);
  /** Pairs of a hash and the position of a record; position 0 is a free slot. */
  private slots = new Int32Array(2048);
  /** Records of a node, a length, and the id's bytes padded to whole words. */
  private words = new Int32Array(1024);
  private wordBytes = new Uint8Array(this.words.buffer);
  private usedWords = 1;
  private records = 0;
  /** Random, so that no file can be made to collide. It has no effect on the result. */
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  constructor(private readonly add: (id: string) => number) {}

  node(row: RowScanner, cell: number): number {
    const { bytes } = row;
    const start = row.starts[cell];
    const end = row.ends[cell];
    if (end - start <= 8 && (bytes[start] !== ZERO || end - start === 1)) {
      let value = 0;
      let at = start;
      for (; at < end && (bytes[at] - ZERO) >>> 0 <= 9; at++) value = 10 * value + bytes[at] - ZERO;
      if (at === end && value < DIRECT_LIMIT) return this.byValue(value);
    }
    return row.isLiteral(cell) ? this.byHash(row, cell, start, end) : this.add(row.text(cell));
  }

  private byValue(value: number): number {
    if (value >= this.direct.length) {
      const { direct } = this;
      (this.direct = new Int32Array(2 ** (32 - Math.clz32(value)))).set(direct);
    }
    return (this.direct[value] ||= this.add(String(value)) + 1) - 1;
  }

  private byHash(row: RowScanner, cell: number, start: number, end: number): number {
    const { bytes } = row;
    const { slots, words, wordBytes } = this;
    let hash = this.salt;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    hash ^= hash >>> 13;

    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const record = slots[slot + 1];
      if (slots[slot] !== hash || words[record + 1] !== end - start) continue;
      const shift = 4 * (record + 2) - start;
      let at = start;
      while (at < end && wordBytes[at + shift] === bytes[at]) at++;
      if (at === end) return words[record];
    }
    const node = this.add(row.text(cell));
    slots[slot] = hash;
    slots[slot + 1] = this.store(node, bytes, start, end);
    if (4 * ++this.records > slots.length) this.rehash();
    return node;
  }

  private store(node: number, bytes: Buffer, start: number, end: number): number {
    const record = this.usedWords;
    this.usedWords += 2 + ((end - start + 3) >> 2);
    if (this.usedWords > this.words.length) {
      const { words } = this;
      (this.words = new Int32Array(2 * this.usedWords)).set(words);
      this.wordBytes = new Uint8Array(this.words.buffer);
    }
    this.words[record] = node;
    this.words[record + 1] = end - start;
    for (let at = start, to = 4 * (record + 2); at < end; at++) this.wordBytes[to++] = bytes[at];
    return record;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
