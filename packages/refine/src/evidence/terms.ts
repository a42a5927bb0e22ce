// The terms logRising(α · weight, count) of a Dirichlet-multinomial likelihood. A network has millions of them but few
// that differ, so those that are alike are gathered, in a hash table that gives up a slot when another term wants it.
import { highWord } from './rising.js';

/** Times, weight and count, term after term. */
export type Terms = readonly number[];

/** From this many rows on, numbers within about 4% of each other count as alike. Otherwise six digits must agree. */
const MANY_ROWS = 2000;
const COARSE_SHIFT = 16;
/** Two terms that are alike differ from twice the term at their mean by about 0.0002 · count, so large counts stay apart. */
const MAX_ALIKE = 64;
const MAX_SLOT_BITS = 15;

export class TermTable {
  private terms: number[] = [];
  /** For each slot, the leading bits of its weight and count. */
  private readonly keys: Int32Array;
  /** For each slot, the number of its terms and the sums of their weights and counts. */
  private readonly sums: Float64Array;
  private readonly slotShift: number;
  private readonly keyShift: number;

  /** `rows` are those of the whole network. */
  constructor(rows: number) {
    this.slotShift = Math.max(32 - MAX_SLOT_BITS, Math.clz32(rows | 1) - 2);
    this.keyShift = rows < MANY_ROWS ? 0 : COARSE_SHIFT;
    this.keys = new Int32Array(2 << (32 - this.slotShift));
    this.sums = new Float64Array(3 << (32 - this.slotShift));
  }

  add(weight: number, count: number, times: number): void {
    if (count > MAX_ALIKE) {
      this.terms.push(times, weight, count);
      return;
    }
    const { keys, sums } = this;
    const first = highWord(weight) >> this.keyShift;
    const second = highWord(count) >> this.keyShift;
    const slot = Math.imul(Math.imul(first, 0x85ebca6b) ^ second, 0x9e3779b1) >>> this.slotShift;
    if (keys[2 * slot] !== first || keys[2 * slot + 1] !== second) {
      this.vacate(slot);
      keys[2 * slot] = first;
      keys[2 * slot + 1] = second;
    }
    sums[3 * slot] += times;
    sums[3 * slot + 1] += times * weight;
    sums[3 * slot + 2] += times * count;
  }

  addAll(terms: Terms): void {
    for (let at = 0; at < terms.length; at += 3) this.add(terms[at + 1], terms[at + 2], terms[at]);
  }

  /** Hands over the terms, and starts afresh. */
  take(): Terms {
    for (let slot = 0; 3 * slot < this.sums.length; slot++) this.vacate(slot);
    const { terms } = this;
    this.terms = [];
    return terms;
  }

  private vacate(slot: number): void {
    const { sums } = this;
    const times = sums[3 * slot];
    if (times === 0) return;
    this.terms.push(times, sums[3 * slot + 1] / times, sums[3 * slot + 2] / times);
    sums[3 * slot] = sums[3 * slot + 1] = sums[3 * slot + 2] = 0;
  }
}

/** `count` tables for a network of so many rows. */
export function newTables(count: number, rows: number): TermTable[] {
  return Array.from({ length: count }, () => new TermTable(rows));
}

export function mapWeights(terms: Terms, map: (weight: number) => number): Terms {
  const mapped = terms.slice();
  for (let at = 1; at < mapped.length; at += 3) mapped[at] = map(mapped[at]);
  return mapped;
}

/** The terms with their weights to a power, which may make more of them alike. */
export function toPower(terms: Terms, power: number, rows: number): Terms {
  if (power === 1) return terms;
  const table = new TermTable(rows);
  table.addAll(mapWeights(terms, (weight) => weight ** power));
  return table.take();
}

/** From each band's terms for each table, to each table's terms. */
export function joinBands(bands: readonly (readonly Terms[])[], rows: number): readonly Terms[] {
  if (bands.length === 1) return bands[0];
  const table = new TermTable(rows);
  return bands[0].map((_, which) => {
    for (const terms of bands) table.addAll(terms[which]);
    return table.take();
  });
}
