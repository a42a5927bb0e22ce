import { enlargedSlots } from '../id-set.js';
import { encode, NO_BYTES, utf8, viewOf } from '../input/bytes.js';
import { LIMITS, requireWithin } from '../limits.js';
import { DIRECT_LIMIT } from './plain-blocks.js';
import type { RowScanner } from './scanner.js';

const ZERO = 48;
/** How many cells may wait to be resolved. */
export const BATCH = 256;

const wordsFor = (size: number): number => (size + 3) >> 2;

function enlarged(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/** Returns the largest of the values. */
function mark(values: Int32Array, marks: Uint8Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) {
    marks[values[at]] = 1;
    if (values[at] > largest) largest = values[at];
  }
  return largest;
}

function lookUp(values: Int32Array, direct: Int32Array): void {
  for (let at = 0; at < values.length; at++) values[at] = direct[values[at]] - 1;
}

/**
 * Finds the nodes of cells from their bytes. Only an id's first appearance makes a string, which goes to `add`.
 * Small whole numbers index an array, and all other ids go through an open-addressed hash table. Cells are resolved
 * in batches: nearly every look-up misses the cache, and in a tight loop the processor waits for many at once.
 */
export class Interner {
  /** How many cells are waiting. */
  length = 0;

  /** For each waiting cell: its size in bytes, or 0 for a small whole number. */
  private readonly sizes = new Int32Array(BATCH);
  /** Its hash, or the number. */
  private readonly codes = new Int32Array(BATCH);
  /** Its bytes, padded to whole words, after those of the cells before it. */
  private waiting = new Int32Array(1024);
  private waitingWords = 0;
  private readonly nodes = new Int32Array(BATCH);
  private bytes = NO_BYTES;
  private view = viewOf(this.bytes);
  /** Where a new id is spelled out. */
  private text = new Uint8Array(64);

  /** Node + 1 by value. */
  private direct = new Int32Array(1024);
  /** Pairs of a hash and the position of a record; position 0 is a free slot. */
  private slots = new Int32Array(2048);
  /** Each is a size, a node, and the id's words. */
  private records = new Int32Array(1024);
  private recordWords = 1;
  private recordCount = 0;
  /** Random, so that no file can be made to collide. It has no effect on the result. */
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  constructor(private readonly add: (id: string) => number) {}

  /** Takes a cell that is not empty. */
  queue(row: RowScanner, cell: number): void {
    const literal = row.isLiteral(cell);
    const bytes = literal ? row.bytes : encode(row.text(cell));
    const start = literal ? row.starts[cell] : 0;
    const end = literal ? row.ends[cell] : bytes.length;
    if (!this.queueNumber(bytes, start, end)) this.queueText(bytes, start, end);
    this.length++;
  }

  /** The nodes of the waiting cells, in order. The array is reused. */
  resolve(): Int32Array {
    const { length, sizes, codes, nodes } = this;
    this.prefetch();
    for (let cell = 0, word = 0; cell < length; word += wordsFor(sizes[cell++])) {
      nodes[cell] = sizes[cell] === 0 ? this.byValue(codes[cell]) : this.byHash(codes[cell], sizes[cell], word);
    }
    this.length = this.waitingWords = 0;
    return nodes.subarray(0, length);
  }

  /**
   * Replaces whole numbers below `DIRECT_LIMIT` with their nodes. No cell may be waiting. New ids are made in ascending
   * order, so that later passes over them, the garbage collector's too, read memory in order.
   */
  resolveNumbers(lists: readonly Int32Array[]): void {
    if (lists.length === 0) return;
    const isSeen = new Uint8Array(DIRECT_LIMIT);
    const largest = lists.reduce((most, values) => Math.max(most, mark(values, isSeen)), 0);
    for (let value = 0; value <= largest; value++) if (isSeen[value]) this.byValue(value);
    for (const values of lists) lookUp(values, this.direct);
  }

  private queueNumber(bytes: Uint8Array, start: number, end: number): boolean {
    if (end - start > 8 || (bytes[start] === ZERO && end - start > 1)) return false;
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) return false;
      value = (10 * value + digit) | 0;
    }
    this.sizes[this.length] = 0;
    this.codes[this.length] = value;
    return value < DIRECT_LIMIT;
  }

  private queueText(bytes: Uint8Array, start: number, end: number): void {
    if (bytes !== this.bytes) [this.bytes, this.view] = [bytes, viewOf(bytes)];
    let to = this.waitingWords;
    this.waitingWords += wordsFor(end - start);
    if (this.waitingWords > this.waiting.length) this.waiting = enlarged(this.waiting, 2 * this.waitingWords);
    const { view, waiting } = this;
    let hash = this.salt;
    for (let at = start; at < end; at += 4) {
      let word = 0;
      if (at + 4 <= end) word = view.getInt32(at, true);
      else for (let last = end - 1; last >= at; last--) word = (word << 8) | bytes[last];
      waiting[to++] = word;
      hash = Math.imul(hash ^ word, 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x2c1b3c6d);
    this.codes[this.length] = hash ^ (hash >>> 15);
    this.sizes[this.length] = end - start;
  }

  /** Reads what the look-ups will read. The values are stored only so that the reads are not optimised away. */
  private prefetch(): void {
    const { length, sizes, codes, nodes, direct, slots, records } = this;
    if (this.waitingWords === 0) {
      for (let cell = 0, mask = direct.length - 1; cell < length; cell++) nodes[cell] = direct[codes[cell] & mask];
      return;
    }
    const mask = slots.length - 2;
    for (let cell = 0; cell < length; cell++) nodes[cell] = slots[codes[cell] & mask];
    for (let cell = 0; cell < length; cell++) {
      let slot = codes[cell] & mask;
      while (slots[slot] !== codes[cell] && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      nodes[cell] = slots[slot + 1];
    }
    for (let cell = 0, last = records.length - 1; cell < length; cell++) {
      nodes[cell] = records[nodes[cell]] ^ records[Math.min(nodes[cell] + 1 + wordsFor(sizes[cell]), last)];
    }
  }

  private byValue(value: number): number {
    if (value >= this.direct.length) this.direct = enlarged(this.direct, 2 ** (32 - Math.clz32(value)));
    return (this.direct[value] ||= this.add(String(value)) + 1) - 1;
  }

  private byHash(hash: number, size: number, first: number): number {
    const { slots, records, waiting } = this;
    const words = wordsFor(size);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const record = slots[slot + 1];
      if (slots[slot] !== hash || records[record] !== size) continue;
      let at = 0;
      while (at < words && records[record + 2 + at] === waiting[first + at]) at++;
      if (at === words) return records[record + 1];
    }
    return this.insert(slot, hash, size, first);
  }

  private insert(slot: number, hash: number, size: number, first: number): number {
    const record = this.recordWords;
    this.recordWords += 2 + wordsFor(size);
    if (this.recordWords > this.records.length) {
      requireWithin('bytes of ids', 4 * this.recordWords, LIMITS.textBytes);
      this.records = enlarged(this.records, 2 * this.recordWords);
    }
    const { records, waiting } = this;
    if (size > this.text.length) this.text = new Uint8Array(2 * size);
    for (let at = 0; at < size; at++) this.text[at] = waiting[first + (at >> 2)] >> (8 * (at & 3));
    const node = this.add(utf8(this.text, 0, size));
    records[record] = size;
    records[record + 1] = node;
    for (let at = 0; at < wordsFor(size); at++) records[record + 2 + at] = waiting[first + at];
    this.slots[slot] = hash;
    this.slots[slot + 1] = record;
    if (4 * ++this.recordCount > this.slots.length) this.slots = enlargedSlots(this.slots);
    return node;
  }
}
