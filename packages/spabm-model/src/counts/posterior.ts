// Empirical Bayes with a prior of free shape (Kiefer and Wolfowitz, 1956). A node's expected links are the count
// model's mean times a ratio, and the distribution of that ratio is learnt from all nodes as a mixture of narrow
// gamma densities. One gamma would pull a stray link, as a misplaced node leaves them, up to the community's mean.
import { meanLinks, type CountModel } from './count-model.js';
import { sumOverStrata, type LinkTable, type Side } from './link-table.js';

/** For each cell of the link table. */
export interface Posterior {
  /** The posterior mean of a node's links. */
  readonly means: Float64Array;
  /** For a cell of zeros, the posterior probability of a link in a second network like the first. */
  readonly linkChances: Float32Array;
}

/** The nodes of one cell of the link table. */
interface Observation {
  readonly cell: number;
  readonly nodes: number;
  /** The count model's mean, μ. */
  readonly mean: number;
  /** The count and its mean, each divided by the count's variance-to-mean ratio. */
  readonly links: number;
  readonly exposure: number;
  /** The prior odds of a structural zero; 0 if there are links. */
  readonly zeroOdds: number;
}

/** Each component has a standard deviation of a tenth of its mean, and the next lies two of those away or more. */
const SHAPE = 100;
const SPACING = 0.2;
const MAX_COMPONENTS = 200;
/** EM starts from the count model's gamma. Stopping it early keeps the prior smooth. */
const EM_STEPS = 10;
/** The weight, in nodes, of that gamma in the prior. */
const START_WEIGHT = 10;

/** (Σd)² / Σd² on the facing side: the number of equal partners that would make a count vary as much. */
function effectivePartners({ sides, totals }: LinkTable): (side: Side) => number {
  const k = Math.sqrt(totals.length);
  const squares = new Float64Array(k * k);
  for (const side of sides) {
    squares[side.other * k + side.own] = sumOverStrata(side, ({ histogram }) =>
      histogram.reduce((sum, nodes, links) => sum + nodes * links * links, 0),
    );
  }
  return ({ own, other }) => totals[own * k + other] ** 2 / squares[own * k + other];
}

function observe(model: CountModel, partners: (side: Side) => number): Observation[] {
  const observations: Observation[] = [];
  for (const fit of model.fits) {
    const trials = partners(fit.side);
    for (const stratum of fit.side.strata) {
      const mean = meanLinks(model, fit, stratum);
      stratum.histogram.forEach((nodes, links) => {
        if (nodes === 0) return;
        // Links are binomial, not Poisson: a node that reaches most of its possible partners is measured better.
        const precision = (Math.max(trials, links) + 1) / (Math.max(trials - links, 0) + 1);
        const zeroOdds = links === 0 ? fit.zeroShare / (1 - fit.zeroShare) : 0;
        const cell = stratum.firstCell + links;
        observations.push({ cell, nodes, mean, links: links * precision, exposure: mean * precision, zeroOdds });
      });
    }
  }
  return observations;
}

/** The means of the components: as close as counts can tell apart, up to the highest ratio seen. */
function componentRatios(observations: readonly Observation[]): number[] {
  const exposure = observations.reduce((most, cell) => Math.max(most, cell.mean), 8);
  const highest = observations.reduce((most, cell) => Math.max(most, cell.links / cell.exposure), 1);
  const ratios: number[] = [];
  for (let ratio = 0.2 / exposure; ratios.length < MAX_COMPONENTS;) {
    ratios.push(ratio);
    if (ratio > highest) break;
    ratio += Math.max(SPACING * ratio, Math.sqrt(ratio / exposure));
  }
  return ratios;
}

/** The gamma density of mean 1 and variance `dispersion`, no narrower than the grid, as weights on `ratios`. */
function gammaWeights(ratios: readonly number[], dispersion: number): Float64Array {
  const shape = 1 / Math.max(dispersion, SPACING ** 2);
  const weights = Float64Array.from(ratios, (ratio, at) => {
    const width = at === 0 ? ratio / Math.min(shape, 1) : ratio - ratios[at - 1];
    // The floor lets EM revive a component that the gamma all but rules out.
    return width * Math.exp((shape - 1) * Math.log(ratio) - shape * (ratio - 1)) + 0.01 / ratios.length;
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Observations × components: the negative binomial likelihoods. A row with links is known up to a factor. */
function likelihoods(observations: readonly Observation[], ratios: readonly number[]): Float64Array {
  const width = ratios.length;
  const logRatios = ratios.map(Math.log);
  const table = new Float64Array(observations.length * width);
  observations.forEach(({ links, exposure, zeroOdds }, row) => {
    let best = zeroOdds > 0 ? 0 : -Infinity;
    for (let at = 0; at < width; at++) {
      const value = links * logRatios[at] - (SHAPE + links) * Math.log(1 + (exposure * ratios[at]) / SHAPE);
      table[row * width + at] = value;
      if (value > best) best = value;
    }
    for (let at = row * width; at < (row + 1) * width; at++) table[at] = Math.exp(table[at] - best);
  });
  return table;
}

function marginal(table: Float64Array, row: number, weights: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < weights.length; at++) sum += table[row * weights.length + at] * weights[at];
  return sum;
}

function learnWeights(observations: readonly Observation[], table: Float64Array, start: Float64Array): Float64Array {
  const width = start.length;
  const weights = start.slice();
  const pull = new Float64Array(width);
  for (let step = 0; step < EM_STEPS; step++) {
    pull.fill(0);
    for (let row = 0; row < observations.length; row++) {
      const share = observations[row].nodes / (marginal(table, row, weights) + observations[row].zeroOdds);
      for (let at = 0; at < width; at++) pull[at] += share * table[row * width + at];
    }
    let total = 0;
    for (let at = 0; at < width; at++) total += weights[at] = weights[at] * pull[at] + START_WEIGHT * start[at];
    for (let at = 0; at < width; at++) weights[at] /= total;
  }
  return weights;
}

/** Writes into `posterior` what is known of each cell of the model's sides. */
export function fillPosterior(model: CountModel, links: LinkTable, { means, linkChances }: Posterior): void {
  const observations = observe(model, effectivePartners(links));
  const ratios = componentRatios(observations);
  const table = likelihoods(observations, ratios);
  const weights = learnWeights(observations, table, gammaWeights(ratios, model.dispersion));
  observations.forEach(({ cell, mean, links, exposure, zeroOdds }, row) => {
    let ratio = 0;
    for (let at = 0; at < ratios.length; at++) {
      const inComponent = (SHAPE + links) / (SHAPE / ratios[at] + exposure);
      ratio += table[row * ratios.length + at] * weights[at] * inComponent;
    }
    const evidence = marginal(table, row, weights) + zeroOdds;
    means[cell] = (mean * ratio) / evidence;
    if (links > 0) return;
    let chance = 0;
    for (let at = 0; at < ratios.length; at++) {
      const again = mean / (SHAPE / ratios[at] + exposure);
      chance += table[row * ratios.length + at] * weights[at] * (1 - (1 + again) ** -SHAPE);
    }
    linkChances[cell] = chance / evidence;
  });
}
