// The state of the collapsed sampler: what the evidence would be with one node in each community, and moving it.
import { degreeOf } from '@spabm/graph';

import { BlockRates } from './block-rates.js';
import type { LinkCounts } from './counts.js';
import { communityWeights, type Prior } from './prior.js';
import { FEW_FACTORS, logRising } from './rising.js';

/** Factors multiplied between two logarithms. Each lies within 10^±12, so the product cannot leave a double's range. */
const RUN = 24;

export class Chain {
  /** After `weigh(node)`: the probability of each community for that node, given all other labels. */
  readonly chances: Float64Array;
  /** n × k: α w_i + d[i,l], the posterior weight of node i among its community's links into l. Reading it is most of a sweep's time, hence single precision. */
  private readonly mass: Float32Array;
  /** W_k: the sum of w over each community. */
  private readonly totals: Float64Array;
  private readonly products: Float64Array;
  /** The communities that the node in hand has links into. */
  private readonly touched: Int32Array;
  private rates: BlockRates;

  constructor(
    readonly counts: LinkCounts,
    private prior: Prior,
  ) {
    this.chances = new Float64Array(counts.k);
    this.products = new Float64Array(counts.k);
    this.touched = new Int32Array(counts.k);
    this.mass = new Float32Array(counts.links.length);
    this.totals = communityWeights(counts, prior.weights);
    this.rates = new BlockRates(counts, this.totals, prior);
    this.refreshAllMass();
  }

  /** Changes the two α. The weights must be the same. */
  setPrior(prior: Prior): void {
    this.prior = prior;
    this.rates = new BlockRates(this.counts, this.totals, prior);
    this.refreshAllMass();
  }

  private refreshAllMass(): void {
    const { k, labels } = this.counts;
    for (let node = 0; node < labels.length; node++) for (let l = 0; l < k; l++) this.refreshMass(node, l);
  }

  /** Fills `chances` for a node, in time O(degree · k + k²). */
  weigh(node: number): void {
    const { k, adjacency } = this.counts;
    const { chances } = this;
    this.scoreNeighbours(node);
    if (this.rates.serves(degreeOf(adjacency, node))) this.rates.score(node, chances);
    else this.scoreBlocks(node);

    let best = -Infinity;
    for (let c = 0; c < k; c++) if (chances[c] > best) best = chances[c];
    let total = 0;
    for (let c = 0; c < k; c++) total += chances[c] = chances[c] < best - 30 ? 0 : Math.exp(chances[c] - best);
    for (let c = 0; c < k; c++) chances[c] /= total;
  }

  move(node: number, to: number): void {
    const { k, labels, links, adjacency } = this.counts;
    const from = labels[node];
    this.tally(node, from, -1);
    this.tally(node, to, 1);
    labels[node] = to;
    this.rates.noteMove();
    this.refreshMass(node, from);
    this.refreshMass(node, to);
    for (let at = adjacency.offsets[node]; at < adjacency.offsets[node + 1]; at++) {
      const neighbour = adjacency.indices[at];
      links[neighbour * k + from]--;
      links[neighbour * k + to]++;
      this.refreshMass(neighbour, from);
      this.refreshMass(neighbour, to);
    }
  }

  private refreshMass(node: number, l: number): void {
    const { k, labels, links } = this.counts;
    const { weights, within, between } = this.prior;
    this.mass[node * k + l] = (l === labels[node] ? within : between) * weights[node] + links[node * k + l];
  }

  /** Adds a node to a community's totals, or with sign −1 takes it out. */
  private tally(node: number, community: number, sign: number): void {
    const { k, links, ends, sizes } = this.counts;
    sizes[community] += sign;
    this.totals[community] = sizes[community] > 0 ? this.totals[community] + sign * this.prior.weights[node] : 0;
    for (let l = 0; l < k; l++) {
      ends[community * k + l] += sign * links[node * k + l];
      ends[l * k + community] += sign * links[node * k + l];
    }
  }

  /** Sets each community's score to how popular the node's neighbours are with it, the node's own links aside. */
  private scoreNeighbours(node: number): void {
    const { k, labels, adjacency } = this.counts;
    const { chances, products, mass } = this;
    const { indices, offsets } = adjacency;
    const own = labels[node];
    for (let c = 0; c < k; c++) chances[c] = 0;
    for (let start = offsets[node], last = offsets[node + 1]; start < last; start += RUN) {
      const end = Math.min(last, start + RUN);
      let ownProduct = 1;
      for (let at = start; at < end; at++) ownProduct *= mass[indices[at] * k + own] - 1;
      let c = 0;
      for (; c + 4 <= k; c += 4) {
        let p = 1;
        let q = 1;
        let r = 1;
        let s = 1;
        for (let at = start; at < end; at++) {
          const from = indices[at] * k + c;
          p *= mass[from];
          q *= mass[from + 1];
          r *= mass[from + 2];
          s *= mass[from + 3];
        }
        products[c] = p;
        products[c + 1] = q;
        products[c + 2] = r;
        products[c + 3] = s;
      }
      for (; c < k; c++) {
        let p = 1;
        for (let at = start; at < end; at++) p *= mass[indices[at] * k + c];
        products[c] = p;
      }
      products[own] = ownProduct;
      for (c = 0; c < k; c++) chances[c] += Math.log(products[c]);
    }
  }

  /** Adds what the node would do to the totals of each community's blocks, exactly. */
  private scoreBlocks(node: number): void {
    const { k, labels, links } = this.counts;
    let reach = 0;
    for (let l = 0; l < k; l++) if (links[node * k + l] > 0) this.touched[reach++] = l;
    this.tally(node, labels[node], -1);
    for (let c = 0; c < k; c++) {
      this.scoreDilution(node, c);
      this.scoreLinks(node, c, reach);
    }
    this.tally(node, labels[node], 1);
  }

  /** Adds the log chance that all the links that community c already has would have missed the node. */
  private scoreDilution(node: number, c: number): void {
    const { k, ends } = this.counts;
    const { within, between } = this.prior;
    const weight = this.prior.weights[node];
    const total = this.totals[c];
    if (weight > total / 8 || Math.min(within, between) * total < 1) {
      let sum = 0;
      for (let l = 0; l < k; l++) {
        const alpha = l === c ? within : between;
        const count = ends[c * k + l];
        if (count > 0) sum += logRising(alpha * total, count) - logRising(alpha * (total + weight), count);
      }
      this.chances[c] += sum;
      return;
    }
    // For a small part of a community, ln Γ(x + a) − ln Γ(x) is a ln(x + (a − 1)/2) to within a³/(24x²).
    const inside = within * (total + weight / 2) - 0.5;
    const outside = 1 / (between * (total + weight / 2) - 0.5);
    let logOutside = 0;
    let product = 1;
    for (let l = 0; l < k; l++) {
      if (l !== c) product *= 1 + ends[c * k + l] * outside;
      if (product < 1e280) continue;
      logOutside += Math.log(product);
      product = 1;
    }
    this.chances[c] -=
      weight * (within * Math.log1p(ends[c * k + c] / inside) + between * (logOutside + Math.log(product)));
  }

  /** Adds the log chance of joining community c and making the node's links from there, whichever nodes they reach. */
  private scoreLinks(node: number, c: number, reach: number): void {
    const { k, links, ends, sizes } = this.counts;
    const { touched, totals } = this;
    const weight = this.prior.weights[node];
    let sum = 0;
    let product = sizes[c] + 1;
    for (let index = 0; index < reach; index++) {
      const l = touched[index];
      const count = links[node * k + l];
      const alpha = l === c ? this.prior.within : this.prior.between;
      const held = ends[c * k + l];
      const own = alpha * weight;
      const near = alpha * (totals[c] + weight) + held;
      // Inside c both ends of a link count, and it can be made in either direction.
      const far = l === c ? near + count : alpha * totals[l] + held;
      const step = l === c ? 2 : 1;
      if (count > FEW_FACTORS) {
        sum += count * Math.log(step) + logRising(held / step + 1, count) + logRising(own, count);
        sum -= logRising(near, count) + logRising(far, count);
        continue;
      }
      for (let t = 0; t < count; t++) product *= ((held + step * (t + 1)) * (own + t)) / ((near + t) * (far + t));
      if (product > 1e-30 && product < 1e30) continue;
      sum += Math.log(product);
      product = 1;
    }
    this.chances[c] += sum + Math.log(product);
  }
}
