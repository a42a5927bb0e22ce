// Empirical Bayes with a prior of free shape (Kiefer and Wolfowitz, 1956). A node's expected links are the count
// model's mean times a ratio, and the distribution of that ratio is learnt from all nodes as a mixture of narrow
// gamma densities. One gamma would pull a stray link, as a misplaced node leaves them, up to the community's mean.
import { meanLinks, type CountModel } from './count-model.js';
import type { LinkTable, Side } from './link-table.js';

/** For each cell of the link table. */
export interface Posterior {
  /** The posterior mean of a node's links. */
  readonly means: Float64Array;
  /** For a cell of zeros, −ln of the posterior probability of no link in a second network like the first. */
  readonly rates: Float32Array;
}

/** A count and its mean under the count model, each divided by the count's variance-to-mean ratio. */
interface Observation {
  readonly links: number;
  readonly exposure: number;
}

/** The occupied cells of the link table, as columns. With many communities there are hundreds of thousands. */
interface Cells {
  readonly count: number;
  readonly cell: Int32Array;
  /** The cell's place among the observations. */
  readonly row: Int32Array;
  readonly nodes: Float64Array;
  /** The count model's mean, μ. */
  readonly mean: Float64Array;
  /** The prior odds of a structural zero; 0 if there are links. */
  readonly zeroOdds: Float64Array;
  readonly observations: Observation[];
}

/** Each component has a standard deviation of a tenth of its mean, and the next lies two of those away or more. */
const SHAPE = 100;
const SPACING = 0.2;
const MAX_COMPONENTS = 200;
/** EM starts from the count model's gamma. Stopping it early keeps the prior smooth. */
const EM_STEPS = 10;
/** The weight, in nodes, of that gamma in the prior. */
const START_WEIGHT = 10;
/** Most cells are zeros, and those whose exposures are within about a percent share one observation. */
const EXPOSURE_STEPS = 64;

/** (Σd)² / Σd² on the facing side: the number of equal partners that would make a count vary as much. */
function effectivePartners({ sides, totals, nodesIn }: LinkTable): (side: Side) => number {
  const k = Math.sqrt(totals.length);
  const squares = new Float64Array(k * k);
  for (const side of sides) {
    for (const { firstCell, endCell } of side.strata) {
      for (let cell = firstCell; cell < endCell; cell++) {
        squares[side.other * k + side.own] += nodesIn[cell] * (cell - firstCell) ** 2;
      }
    }
  }
  return ({ own, other }) => totals[own * k + other] ** 2 / squares[own * k + other];
}

function observe(model: CountModel, table: LinkTable): Cells {
  const partners = effectivePartners(table);
  const [cell, row] = [new Int32Array(table.nodesIn.length), new Int32Array(table.nodesIn.length)];
  const [nodes, mean, zeroOdds] = Array.from({ length: 3 }, () => new Float64Array(table.nodesIn.length));
  const observations: Observation[] = [];
  const rowOfZeros = new Map<number, number>();
  const placeOf = (links: number, exposure: number): number => {
    if (links > 0) return observations.push({ links, exposure }) - 1;
    const step = Math.round(EXPOSURE_STEPS * Math.log(exposure)) | 0;
    const place = rowOfZeros.get(step);
    if (place !== undefined) return place;
    rowOfZeros.set(step, observations.length);
    return observations.push({ links, exposure: Math.exp(step / EXPOSURE_STEPS) }) - 1;
  };
  let count = 0;
  for (const fit of model.fits) {
    const trials = partners(fit.side);
    for (const stratum of fit.side.strata) {
      const expected = meanLinks(model, fit, stratum);
      for (let links = 0; links < stratum.endCell - stratum.firstCell; links++) {
        if (table.nodesIn[stratum.firstCell + links] === 0) continue;
        // Links are binomial, not Poisson: a node that reaches most of its possible partners is measured better.
        const precision = (Math.max(trials, links) + 1) / (Math.max(trials - links, 0) + 1);
        cell[count] = stratum.firstCell + links;
        row[count] = placeOf(links * precision, expected * precision);
        nodes[count] = table.nodesIn[stratum.firstCell + links];
        mean[count] = expected;
        zeroOdds[count++] = links === 0 ? fit.zeroShare / (1 - fit.zeroShare) : 0;
      }
    }
  }
  return { count, cell, row, nodes, mean, zeroOdds, observations };
}

/** The means of the components: as close as counts can tell apart, up to the highest ratio seen. */
function componentRatios({ observations, mean }: Cells): number[] {
  const exposure = mean.reduce((most, value) => Math.max(most, value), 8);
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
  observations.forEach(({ links, exposure }, row) => {
    let best = links === 0 ? 0 : -Infinity;
    for (let at = 0; at < width; at++) {
      const value = links * logRatios[at] - (SHAPE + links) * Math.log(1 + (exposure * ratios[at]) / SHAPE);
      table[row * width + at] = value;
      if (value > best) best = value;
    }
    for (let at = row * width; at < (row + 1) * width; at++) table[at] = Math.exp(table[at] - best);
  });
  return table;
}

/** The sum over the components of an observation's likelihood times their weight. */
function marginalOf(table: Float64Array, weights: Float64Array, row: number): number {
  let sum = 0;
  for (let at = 0, first = row * weights.length; at < weights.length; at++) sum += table[first + at] * weights[at];
  return sum;
}

function marginalsOf(table: Float64Array, weights: Float64Array): Float64Array {
  return new Float64Array(table.length / weights.length).map((_, row) => marginalOf(table, weights, row));
}

function addRow(table: Float64Array, row: number, share: number, sums: Float64Array): void {
  for (let at = 0, first = row * sums.length; at < sums.length; at++) sums[at] += share * table[first + at];
}

function learnWeights({ count, row, nodes, zeroOdds }: Cells, table: Float64Array, start: Float64Array): Float64Array {
  const width = start.length;
  const weights = start.slice();
  for (let step = 0; step < EM_STEPS; step++) {
    const marginals = marginalsOf(table, weights);
    const shares = new Float64Array(marginals.length);
    for (let at = 0; at < count; at++) shares[row[at]] += nodes[at] / (marginals[row[at]] + zeroOdds[at]);
    const pull = new Float64Array(width);
    for (let from = 0; from < shares.length; from++) addRow(table, from, shares[from], pull);
    let total = 0;
    for (let at = 0; at < width; at++) total += weights[at] = weights[at] * pull[at] + START_WEIGHT * start[at];
    for (let at = 0; at < width; at++) weights[at] /= total;
  }
  return weights;
}

/** Writes into `posterior` what is known of each cell of the model's sides. */
export function fillPosterior(model: CountModel, linkTable: LinkTable, { means, rates }: Posterior): void {
  const cells = observe(model, linkTable);
  const { count, cell, row, mean, zeroOdds, observations } = cells;
  const ratios = componentRatios(cells);
  const table = likelihoods(observations, ratios);
  const weights = learnWeights(cells, table, gammaWeights(ratios, model.dispersion));

  const marginals = marginalsOf(table, weights);
  // The same sums, with each component's term times its posterior mean ratio, and times its chance of no further link.
  const [ratioSums, stillNone] = [0, 1].map(() => new Float64Array(observations.length));
  observations.forEach(({ links, exposure }, from) => {
    for (let at = 0; at < ratios.length; at++) {
      const term = table[from * ratios.length + at] * weights[at];
      const scale = 1 / (SHAPE / ratios[at] + exposure);
      ratioSums[from] += term * ((SHAPE + links) * scale);
      if (links === 0) stillNone[from] += term * (1 + exposure * scale) ** -SHAPE;
    }
  });
  for (let at = 0; at < count; at++) {
    const evidence = marginals[row[at]] + zeroOdds[at];
    means[cell[at]] = (mean[at] * ratioSums[row[at]]) / evidence;
    if (observations[row[at]].links === 0) rates[cell[at]] = Math.log(evidence / (stillNone[row[at]] + zeroOdds[at]));
  }
}
