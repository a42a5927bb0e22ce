// In a large network one node hardly changes the totals of the blocks. Its score from them is then linear in its links
// and its weight, with coefficients that serve every node until one moves.
import { PRIOR, SAMPLER } from '../constants.js';
import { labelsOfSide } from '../evidence/evidence.js';
import { quickRising } from '../evidence/rising.js';
import { facing } from '../network/network.js';
import type { Chain } from './chain.js';

export class LinearScores {
  /** For each side, community l and community c: the score of one link from c into l. */
  private readonly perLink: Float64Array;
  private readonly perWeight: Float64Array;
  private readonly logSizes: Float64Array;
  /** The largest strength of a row that is a small part of every group. */
  private readonly maxStrength: number;

  constructor(private readonly chain: Chain) {
    const { network, k, ends, sizes, totals, alphas } = chain;
    const groups = [...Array(network.sideCount).keys()].flatMap((side) =>
      labelsOfSide(chain, side).map((label) => side * k + label),
    );
    const volume = (group: number): number => ends.subarray(group * k, (group + 1) * k).reduce((a, b) => a + b);
    // A row's score errs by about strength² over the volume of a group.
    this.maxStrength = Math.sqrt(5 * SAMPLER.linearError * Math.min(...groups.map(volume)));
    this.perLink = new Float64Array(ends.length);
    this.perWeight = new Float64Array(sizes.length);
    this.logSizes = sizes.map((size) => Math.log(size + PRIOR.sizeConcentration));
    if (groups.some((group) => sizes[group] * SAMPLER.linearError < 5)) this.maxStrength = 0;
    for (const group of this.maxStrength > 0 ? groups : []) {
      const [side, c] = [Math.floor(group / k), group % k];
      const across = facing(network, side);
      for (let l = 0; l < k; l++) {
        const outward = l === c ? 0 : 1;
        const held = ends[group * k + l];
        const prior = alphas[2 * side + outward] * totals[group];
        const far = alphas[2 * across + outward] * totals[across * k + l] + held;
        this.perLink[(side * k + l) * k + c] = Math.log((held + 1) / ((prior + held) * far));
        this.perWeight[group] -= alphas[2 * side + outward] * Math.log1p(held / prior);
      }
    }
  }

  /** Whether the node is a small part of every group, and of each block that it has links in. */
  serves(node: number): boolean {
    const { network, k, labels, links, ends } = this.chain;
    for (let row = node; row < labels.length; row += network.nodes) {
      if (network.strengths[row] >= this.maxStrength) return false;
      for (let l = 0, first = (network.sides[row] * k + labels[row]) * k; l < k; l++) {
        if (links[row * k + l] * links[row * k + l] > SAMPLER.linearError * ends[first + l]) return false;
      }
    }
    return true;
  }

  /** Adds to each candidate's score all but the part that comes from the node's neighbours. */
  score(node: number, candidates: Int32Array, count: number, scores: Float64Array): void {
    const { network, k, labels, links, weights, alphas } = this.chain;
    const { perLink, perWeight, logSizes } = this;
    for (let row = node; row < labels.length; row += network.nodes) {
      const side = network.sides[row];
      const weight = weights[row];
      for (let slot = 0; slot < count; slot++) {
        const c = candidates[slot];
        const inside = links[row * k + c];
        scores[slot] += weight * perWeight[side * k + c] + (row === node ? logSizes[side * k + c] : 0);
        if (inside === 0) continue;
        scores[slot] +=
          quickRising(alphas[2 * side] * weight, inside) - quickRising(alphas[2 * side + 1] * weight, inside);
      }
      for (let l = 0; l < k; l++) {
        const amount = links[row * k + l];
        if (amount === 0) continue;
        for (let slot = 0, first = (side * k + l) * k; slot < count; slot++)
          scores[slot] += amount * perLink[first + candidates[slot]];
      }
    }
  }
}
