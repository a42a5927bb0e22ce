import { memoryFor, type Executor, type Memory } from '@spabm/core';

import { LIMITS, requireWithin } from './limits.js';

/** A list of this many entries lies in shared memory, where threads can sort it without a copy. */
const SHARED_FROM = 2 ** 19;

/** A growing list of weighted pairs. */
export class EntryList {
  length = 0;
  /** Entry i joins `ends[2 * i]` and `ends[2 * i + 1]`. */
  ends: Int32Array = new Int32Array(2048);
  /** Absent while every weight is 1. */
  weights?: Float64Array;

  constructor(private readonly executor?: Executor) {}

  push(source: number, target: number, weight: number): void {
    const at = this.length;
    if (2 * at === this.ends.length) this.reserve(Math.max(1, Math.min(at, LIMITS.entries - at)));
    this.length++;
    this.ends[2 * at] = source;
    this.ends[2 * at + 1] = target;
    if (weight !== 1)
      this.weights ??= this.memory(this.ends.length / 2)
        .allocate(Float64Array, this.ends.length / 2)
        .fill(1, 0, at);
    if (this.weights) this.weights[at] = weight;
  }

  /** Adds the pairs of `ends` with the weight 1, but not the self-loops, whose number it returns. */
  pushPairs(ends: Int32Array): number {
    this.reserve(ends.length / 2);
    const { ends: kept, length: first } = this;
    let to = 2 * first;
    for (let at = 0; at < ends.length; at += 2) {
      kept[to] = ends[at];
      kept[to + 1] = ends[at + 1];
      if (ends[at] !== ends[at + 1]) to += 2;
    }
    this.length = to / 2;
    this.weights?.fill(1, first, this.length);
    return first + ends.length / 2 - this.length;
  }

  weight(at: number): number {
    return this.weights ? this.weights[at] : 1;
  }

  /** The arrays without their spare room. */
  filled(): { ends: Int32Array; weights?: Float64Array } {
    return { ends: this.ends.subarray(0, 2 * this.length), weights: this.weights?.subarray(0, this.length) };
  }

  /** Gives each entry the weight that `weigh` returns, and drops it if that is undefined. */
  reweigh(weigh: (weight: number, source: number, target: number) => number | undefined): void {
    // The list is refilled in place: an entry is never written past the one being read.
    const { ends, length, weights } = this;
    this.length = 0;
    for (let at = 0; at < length; at++) {
      const weight = weigh(weights ? weights[at] : 1, ends[2 * at], ends[2 * at + 1]);
      if (weight !== undefined) this.push(ends[2 * at], ends[2 * at + 1], weight);
    }
  }

  /** An entry for each distinct pair, with its weights combined. `ordered` tells (i, j) from (j, i). */
  merged(nodes: number, ordered: boolean, combine: (a: number, b: number) => number): EntryList {
    const { ends, length } = this;
    const sideOf = (entry: number): number => 2 * entry + (ordered || ends[2 * entry] < ends[2 * entry + 1] ? 0 : 1);
    const offsets = new Int32Array(nodes + 1);
    for (let entry = 0; entry < length; entry++) offsets[ends[sideOf(entry)] + 1]++;
    for (let node = 0; node < nodes; node++) offsets[node + 1] += offsets[node];
    const next = offsets.slice();
    const sides = new Int32Array(length);
    for (let entry = 0; entry < length; entry++) sides[next[ends[sideOf(entry)]]++] = sideOf(entry);

    const merged = new EntryList();
    const weights = new Float64Array(length);
    const slots = new Int32Array(nodes).fill(-1);
    for (let node = 0; node < nodes; node++) {
      const first = merged.length;
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const other = ends[sides[at] ^ 1];
        const weight = this.weight(sides[at] >> 1);
        if (slots[other] >= first) weights[slots[other]] = combine(weights[slots[other]], weight);
        else {
          weights[(slots[other] = merged.length)] = weight;
          merged.push(node, other, 1);
        }
      }
    }
    merged.weights = weights;
    return merged;
  }

  /** Makes room for so many more entries than there are. */
  reserve(more: number): void {
    const { ends, weights, length } = this;
    const capacity = requireWithin('edges', length + more, LIMITS.entries);
    if (2 * capacity <= ends.length) return;
    const { allocate } = this.memory(capacity);
    (this.ends = allocate(Int32Array, 2 * capacity)).set(ends);
    if (weights) (this.weights = allocate(Float64Array, capacity)).set(weights);
  }

  private memory(capacity: number): Memory {
    return memoryFor(capacity >= SHARED_FROM ? this.executor : undefined);
  }
}
