// Fits the concentration α of a Dirichlet-multinomial likelihood by empirical Bayes.
import { PRIOR } from '../constants.js';
import { maximize } from './maximize.js';
import { highWord, logRising, quickRising } from './rising.js';

/** From this many rows on, numbers within about 4% of each other count as alike. Otherwise six digits must agree. */
const MANY_ROWS = 2000;
const COARSE_SHIFT = 16;
/** Two terms that are alike differ from twice the term at their mean by about 0.0002 · count, so large counts stay apart. */
const MAX_ALIKE = 64;
const MAX_SLOT_BITS = 15;

/**
 * A log likelihood that is a sum of terms logRising(α · weight, count). A network has millions of them but few that
 * differ, so terms that are alike are gathered, in a hash table that gives up a slot's term when another wants the slot.
 */
export class Likelihood {
  /** Times, weight and count, term after term. */
  private readonly terms: number[] = [];
  /** For each slot, the leading bits of its weight and count. */
  private readonly keys: Int32Array;
  /** For each slot, the number of its terms and the sums of their weights and counts. */
  private readonly sums: Float64Array;
  private readonly slotShift: number;
  private readonly keyShift: number;

  constructor(rows: number) {
    this.slotShift = Math.max(32 - MAX_SLOT_BITS, Math.clz32(rows | 1) - 2);
    this.keyShift = rows < MANY_ROWS ? 0 : COARSE_SHIFT;
    this.keys = new Int32Array(2 << (32 - this.slotShift));
    this.sums = new Float64Array(3 << (32 - this.slotShift));
  }

  /** Adds a term, or with `times` = −1 takes it away. */
  add(weight: number, count: number, times: 1 | -1): void {
    if (count > MAX_ALIKE) {
      this.terms.push(times, weight, count);
      return;
    }
    const { keys, sums } = this;
    const first = (highWord(weight) >> this.keyShift) * times;
    const second = highWord(count) >> this.keyShift;
    const slot = Math.imul(Math.imul(first, 0x85ebca6b) ^ second, 0x9e3779b1) >>> this.slotShift;
    if (keys[2 * slot] !== first || keys[2 * slot + 1] !== second) {
      this.vacate(slot);
      keys[2 * slot] = first;
      keys[2 * slot + 1] = second;
    }
    sums[3 * slot] += times;
    sums[3 * slot + 1] += weight;
    sums[3 * slot + 2] += count;
  }

  /** The likeliest α, and the log likelihood there. */
  fit(): { alpha: number; value: number } {
    for (let slot = 0; 3 * slot < this.sums.length; slot++) this.vacate(slot);
    const { terms } = this;
    const alpha = maximize((trial) => quickSum(terms, trial), PRIOR.minConcentration, PRIOR.maxConcentration);
    return { alpha, value: exactSum(terms, alpha) };
  }

  private vacate(slot: number): void {
    const { sums } = this;
    const members = Math.abs(sums[3 * slot]);
    if (members === 0) return;
    this.terms.push(sums[3 * slot], sums[3 * slot + 1] / members, sums[3 * slot + 2] / members);
    sums[3 * slot] = sums[3 * slot + 1] = sums[3 * slot + 2] = 0;
  }
}

function quickSum(terms: number[], alpha: number): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at += 3) sum += terms[at] * quickRising(alpha * terms[at + 1], terms[at + 2]);
  return sum;
}

function exactSum(terms: number[], alpha: number): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at += 3) sum += terms[at] * logRising(alpha * terms[at + 1], terms[at + 2]);
  return sum;
}

/** `count` likelihoods for a network of so many rows. */
export function newLikelihoods(count: number, rows: number): Likelihood[] {
  return Array.from({ length: count }, () => new Likelihood(rows));
}
