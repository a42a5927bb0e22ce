// In a large network one node hardly changes the totals of the blocks. Its score from them is then linear in its
// links and its weight, with coefficients that serve many nodes: a few logarithms in place of some hundred divisions.
import type { LinkCounts } from './counts.js';
import type { Prior } from './prior.js';
import { logRising } from './rising.js';

/** The error in a score is about degree² over the block's links, and is kept below this. */
const MAX_ERROR = 0.1;
/** The coefficients are worked out afresh after this many moves. */
const SHELF_LIFE = 8;

export class BlockRates {
  /** k × k: the score of one link from community c into l. */
  private readonly perLink: Float64Array;
  private readonly perWeight: Float64Array;
  private readonly logSizes: Float64Array;
  private maxDegree = 0;
  private age = Infinity;

  constructor(
    private readonly counts: LinkCounts,
    private readonly totals: Float64Array,
    private readonly prior: Prior,
  ) {
    this.perLink = new Float64Array(counts.k ** 2);
    this.perWeight = new Float64Array(counts.k);
    this.logSizes = new Float64Array(counts.k);
  }

  noteMove(): void {
    this.age++;
  }

  /** Whether the linear score is good enough for a node of this degree. */
  serves(degree: number): boolean {
    if (this.age >= SHELF_LIFE) this.refresh();
    return degree < this.maxDegree;
  }

  /** Adds to each community's score all but the part that comes from the node's neighbours. */
  score(node: number, scores: Float64Array): void {
    const { k, links } = this.counts;
    const { weights, within, between } = this.prior;
    const { perLink, perWeight, logSizes } = this;
    const weight = weights[node];
    for (let l = 0; l < k; l++) {
      const count = links[node * k + l];
      scores[l] += logSizes[l] + weight * perWeight[l];
      if (count === 0) continue;
      scores[l] += logRising(within * weight, count) - logRising(between * weight, count);
      for (let c = 0; c < k; c++) scores[c] += count * perLink[l * k + c];
    }
  }

  private refresh(): void {
    const { k, ends, sizes } = this.counts;
    const { totals, perLink, perWeight } = this;
    let fewest = Infinity;
    for (let block = 0; block < ends.length; block++) fewest = Math.min(fewest, ends[block]);
    for (let c = 0; c < k; c++) fewest = Math.min(fewest, sizes[c]);
    this.maxDegree = Math.floor(Math.sqrt(MAX_ERROR * fewest));
    this.age = 0;
    for (let c = 0; c < k && this.maxDegree > 0; c++) {
      this.logSizes[c] = Math.log(sizes[c]);
      perWeight[c] = 0;
      for (let l = 0; l < k; l++) {
        const alpha = l === c ? this.prior.within : this.prior.between;
        const held = ends[c * k + l];
        perLink[c * k + l] = Math.log(held / ((alpha * totals[c] + held) * (alpha * totals[l] + held)));
        perWeight[c] -= alpha * Math.log1p(held / (alpha * totals[c]));
      }
    }
  }
}
