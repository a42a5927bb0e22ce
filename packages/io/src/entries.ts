import { LIMITS, requireWithin } from './limits.js';

/** A growing list of weighted pairs. */
export class EntryList {
  length = 0;
  /** Entry i joins `ends[2 * i]` and `ends[2 * i + 1]`. */
  ends = new Int32Array(2048);
  /** Absent while every weight is 1. */
  weights?: Float64Array;

  push(source: number, target: number, weight: number): void {
    const at = this.length++;
    if (2 * at === this.ends.length) this.grow();
    this.ends[2 * at] = source;
    this.ends[2 * at + 1] = target;
    if (weight !== 1) this.weights ??= new Float64Array(this.ends.length / 2).fill(1, 0, at);
    if (this.weights) this.weights[at] = weight;
  }

  weight(at: number): number {
    return this.weights ? this.weights[at] : 1;
  }

  private grow(): void {
    const capacity = Math.min(2 * requireWithin('edges', this.length, LIMITS.entries), LIMITS.entries);
    const { ends, weights } = this;
    this.ends = new Int32Array(2 * capacity);
    this.ends.set(ends);
    if (weights) (this.weights = new Float64Array(capacity)).set(weights);
  }
}
