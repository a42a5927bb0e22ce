// The probability of each community for one node, given all other labels: the ratio of the evidences, factor by factor.
import type { Random } from '@spabm/linalg';

import { PRIOR, SAMPLER } from '../constants.js';
import { labelsOfSide } from '../evidence/evidence.js';
import { quickLog, quickRising, scaledLog } from '../evidence/rising.js';
import { facing } from '../network/network.js';
import { tally, type Chain } from './chain.js';
import { dilution, DilutionCache } from './dilution.js';
import type { LinearScores } from './linear-scores.js';

/** Factors multiplied between two logarithms. Each lies within 10^±12, so the product cannot leave a double's range. */
const RUN = 24;
/** The least factor, which rounding could otherwise make 0. */
const TINY = 1e-12;
/** A community whose log evidence is this far behind has no chance. */
const HOPELESS = 14;

export class Conditional {
  /** After `weigh`: the communities that were weighed, the node's own first, and their probabilities. */
  readonly candidates: Int32Array;
  readonly chances: Float64Array;
  /** And by how much its own leads the next in log evidence. An array, because a field would box the number. */
  readonly lead = new Float64Array(1);
  private count = 0;
  /** The communities that the row in hand has links into. */
  private readonly touched: Int32Array;
  private readonly listed: Uint8Array;
  private readonly labelsOfMode: number[][];
  /** Only where the communities are many. */
  private readonly cache?: DilutionCache;

  /** `linear` serves only while no node moves. */
  constructor(
    readonly chain: Chain,
    private readonly linear?: LinearScores,
  ) {
    // The neighbours are scored for several candidates at a time, and the last few may reach past the end.
    this.candidates = new Int32Array(chain.k + 4);
    this.chances = new Float64Array(chain.k + 4);
    this.touched = new Int32Array(chain.k);
    this.listed = new Uint8Array(chain.k);
    this.cache = chain.k > SAMPLER.candidates.all ? new DilutionCache(chain) : undefined;
    this.labelsOfMode = Array.from({ length: chain.network.modeCount }, (_, mode) => labelsOfSide(chain, mode));
  }

  /**
   * Weighs communities for a node and returns their number. With `random`, many communities are thinned to the likely
   * ones, and a node that is sure of its own gets only that. The chain is left as it was, and only its small tables are
   * written to meanwhile.
   */
  weigh(node: number, random?: Random): number {
    const { chain, candidates, chances, linear } = this;
    const { network, labels } = chain;
    this.chooseCandidates(node, random);
    const { count } = this;
    for (let row = node; row < labels.length; row += network.nodes) {
      this.scoreNeighbours(row);
      if (network.counts) this.scoreCounts(row, network.counts);
    }
    if (linear?.serves(node)) linear.score(node, candidates, count, chances);
    else this.scoreTotals(node);

    let next = -Infinity;
    for (let slot = 1; slot < count; slot++) if (chances[slot] > next) next = chances[slot];
    const lead = (this.lead[0] = chances[0] - next);
    if (random && lead > SAMPLER.rest.sure) {
      chances[0] = lead > HOPELESS ? 1 : 1 - Math.exp(-lead);
      return 1;
    }
    const best = Math.max(chances[0], next);
    let total = 0;
    for (let slot = 0; slot < count; slot++) {
      const behind = best - chances[slot];
      total += chances[slot] = behind === 0 ? 1 : behind > HOPELESS ? 0 : Math.exp(-behind);
    }
    for (let slot = 0; slot < count; slot++) chances[slot] /= total;
    return count;
  }

  /** Lists the candidates, each with the log of the number of communities that it stands for as its score. */
  private chooseCandidates(node: number, random?: Random): void {
    const { network, labels } = this.chain;
    const allowed = this.labelsOfMode[network.sides[node]];
    const { all, others } = SAMPLER.candidates;
    this.count = 0;
    this.list(labels[node], 0);
    if (random && allowed.length > all) this.listNearby(node, random);
    const rest = allowed.length - this.count;
    if (random && allowed.length > all && rest > others) {
      // Evenly spaced from a random start, so that the loop ends and each has about the same chance.
      const [wanted, first] = [this.count + others, random.integer(allowed.length)];
      for (let step = 0; this.count < wanted; step++) {
        this.list(allowed[(first + step) % allowed.length], quickLog(rest / others));
      }
    } else for (let at = 0; at < allowed.length; at++) this.list(allowed[at], 0);
    for (let slot = 0; slot < this.count; slot++) this.listed[this.candidates[slot]] = 0;
  }

  private list(label: number, score: number): void {
    if (this.listed[label]) return;
    this.listed[label] = 1;
    this.candidates[this.count] = label;
    this.chances[this.count++] = score;
  }

  /** Lists the communities of a node's neighbours, and some of theirs, where a node that links outwards belongs. */
  private listNearby(node: number, random: Random): void {
    const { network, k, labels, links, sizes } = this.chain;
    const { offsets, indices } = network.adjacency;
    const first = network.sides[node] * k;
    for (let row = node; row < labels.length; row += network.nodes) {
      for (let l = 0; l < k; l++) if (links[row * k + l] > 0 && sizes[first + l] > 0) this.list(l, 0);
      const degree = offsets[row + 1] - offsets[row];
      for (let walk = 0; walk < SAMPLER.candidates.walks && degree > 0; walk++) {
        const middle = indices[offsets[row] + random.integer(degree)];
        this.list(labels[indices[offsets[middle] + random.integer(offsets[middle + 1] - offsets[middle])]], 0);
      }
    }
  }

  /** Adds how popular the row's neighbours are with each candidate, the row's own links aside. */
  private scoreNeighbours(row: number): void {
    const { candidates, chances, count } = this;
    const { network, k, mass } = this.chain;
    const { indices, offsets } = network.adjacency;
    const { counts } = network;
    const own = candidates[0];
    for (let start = offsets[row], last = offsets[row + 1]; start < last; start += RUN) {
      const end = Math.min(last, start + RUN);
      let product = 1;
      for (let at = start; at < end; at++) product *= mass[indices[at] * k + own] - (counts ? counts[at] : 1) + TINY;
      chances[0] += quickLog(product);
      for (let slot = 1; slot < count; slot += 5) {
        const a = candidates[slot];
        const b = candidates[slot + 1];
        const c = candidates[slot + 2];
        const d = candidates[slot + 3];
        const e = candidates[slot + 4];
        let p = 1;
        let q = 1;
        let r = 1;
        let s = 1;
        let t = 1;
        for (let at = start; at < end; at++) {
          const first = indices[at] * k;
          p *= mass[first + a];
          q *= mass[first + b];
          r *= mass[first + c];
          s *= mass[first + d];
          t *= mass[first + e];
        }
        chances[slot] += quickLog(p);
        chances[slot + 1] += quickLog(q);
        chances[slot + 2] += quickLog(r);
        chances[slot + 3] += quickLog(s);
        chances[slot + 4] += quickLog(t);
      }
    }
  }

  /**
   * A link that counts for x has Γ(m + x)/Γ(m) in place of a neighbour's mass m. This adds the rest of that, taking it as
   * m (m + x/2)^(x − 1), which is exact at 0, 1 and 2, and close if m > x/2.
   */
  private scoreCounts(row: number, counts: Float32Array): void {
    const { candidates, chances, count } = this;
    const { network, k, mass } = this.chain;
    const { indices, offsets } = network.adjacency;
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      const more = counts[at] - 1;
      if (more === 0) continue;
      const first = indices[at] * k;
      const half = counts[at] / 2;
      chances[0] += more * quickLog(mass[first + candidates[0]] - half);
      for (let slot = 1; slot < count; slot++) chances[slot] += more * quickLog(mass[first + candidates[slot]] + half);
    }
  }

  /** Adds what the node would do to the sizes and the blocks' totals. */
  private scoreTotals(node: number): void {
    const { chain, candidates, chances } = this;
    const { network, k, labels, links, ends, sizes } = chain;
    for (let row = node; this.cache && row < labels.length; row += network.nodes) {
      for (let slot = 1; slot < this.count; slot++) this.cache.refresh(network.sides[row], candidates[slot]);
    }
    for (let row = node; row < labels.length; row += network.nodes) tally(chain, row, labels[node], -1);
    for (let slot = 0; slot < this.count; slot++) {
      const c = candidates[slot];
      const size = sizes[network.sides[node] * k + c];
      chances[slot] += quickLog(size + PRIOR.sizeConcentration);
      if (network.modeCount > 1) continue;
      // The evidence's credit for absent loops, as if a community's nodes were alike: about edges/(size − ½).
      const inside = (ends[c * k + c] * network.sideCount) / 2;
      const added = links[node * k + c] + (network.sideCount > 1 ? links[(network.nodes + node) * k + c] : 0);
      chances[slot] += (inside + added) / (size + 0.5) - inside / (size - 0.5);
    }
    for (let row = node; row < labels.length; row += network.nodes) this.scoreBlocks(row, node);
    for (let row = node; row < labels.length; row += network.nodes) tally(chain, row, labels[node], 1);
  }

  /** Adds what the row would do to the totals of each candidate's blocks. */
  private scoreBlocks(row: number, node: number): void {
    const { candidates, count, touched, cache } = this;
    const { network, k, links, ends, totals, weights } = this.chain;
    // With one mode, a receiving copy faces the community that its sending copy has just joined.
    const meets = row !== node && network.modeCount === 1;
    let reach = 0;
    for (let l = 0; l < k; l++) if (links[row * k + l] > 0) touched[reach++] = l;
    for (let slot = 0; slot < count; slot++) {
      const c = candidates[slot];
      const shared = (network.sides[row] * k + c) * k + c;
      const sender = network.sides[node] * k + c;
      if (meets) {
        ends[shared] += links[node * k + c];
        totals[sender] += weights[node];
      }
      const side = network.sides[row];
      this.chances[slot] +=
        cache && slot > 0 ? cache.get(side, c, weights[row]) : dilution(this.chain, side, c, weights[row]);
      this.scoreLinks(row, slot, reach);
      if (meets) {
        ends[shared] -= links[node * k + c];
        totals[sender] -= weights[node];
      }
    }
  }

  /** Adds the log chance of making the row's links from a candidate, whichever nodes they reach. */
  private scoreLinks(row: number, slot: number, reach: number): void {
    const c = this.candidates[slot];
    const { network, k, links, ends, totals, weights, alphas } = this.chain;
    const side = network.sides[row];
    const across = facing(network, side);
    const weight = weights[row];
    const total = totals[side * k + c] + weight;
    let sum = 0;
    for (let index = 0; index < reach; index++) {
      const l = this.touched[index];
      const count = links[row * k + l];
      const held = ends[(side * k + c) * k + l];
      const outward = l === c ? 0 : 1;
      const near = alphas[2 * side + outward] * total + held;
      if (l === c) {
        sum += quickRising(alphas[2 * side] * weight, count) - quickRising(alphas[2 * side + 1] * weight, count);
        if (side === across) {
          // Inside a group both ends of a link count, and it can be made in either direction.
          sum += count * Math.LN2 + quickRising(held / 2 + 1, count) - quickRising(near, 2 * count);
          continue;
        }
      }
      const far = alphas[2 * across + outward] * totals[across * k + l] + held;
      const half = (count - 1) / 2;
      // Each rising factorial is its middle factor to the power `count`, to within count³/(24 held²).
      if (count === 1 || count * (count * count + 1) < 0.1 * held * held) {
        sum += scaledLog(count, (held + 1 + half) / ((near + half) * (far + half)));
      } else sum += quickRising(held + 1, count) - quickRising(near, count) - quickRising(far, count);
    }
    this.chances[slot] += sum;
  }
}
