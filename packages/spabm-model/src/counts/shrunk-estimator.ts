import { positiveEntries } from '../tables.js';
import type { Estimator, NetworkPopularities, Zeros } from '../types.js';
import { foldPopularities, liftSupport } from '../unfolded.js';
import { fitCountModels } from './count-model.js';
import { fillPosterior } from './posterior.js';
import { scaleToPopularities } from './scaling.js';
import { fitCounts, listZeros, type Counts } from './zeros.js';

/** A popularity underflows to 0 no sooner than this many expected links would. */
const FEWEST_LINKS = 1e-12;

/** n × k: the posterior mean of each node's links into each community. */
function expectedLinks({ unfolded, table, posterior, empty }: Counts): Float64Array {
  const { k, labels } = unfolded.partition;
  const links = new Float64Array(labels.length * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0, at = node * k; other < k; other++, at++) {
      const cell = table.cell[at];
      if (cell >= 0) links[at] = Math.max(posterior.means[cell], FEWEST_LINKS);
      else links[at] = empty.shares[node] * empty.posterior[labels[node] * k + other];
    }
  }
  return links;
}

function clearStructural(model: NetworkPopularities, { node, community, receiving, structural }: Zeros): void {
  for (let at = structural.indexOf(1); at >= 0; at = structural.indexOf(1, at + 1)) {
    const { popularity, support } = (receiving?.[at] && model.receiving) || model;
    const entry = node[at] * model.k + community[at];
    popularity[entry] = 0;
    if (support) support[entry] = 0;
  }
}

/**
 * Empirical Bayes: each popularity is shrunk towards what the node's other links predict, by as much as the spread
 * among similar nodes warrants. The zeros are those that `testZeros` proves structural. The two sides of a block have
 * the same sum of squares.
 */
export const shrunkEstimator: Estimator = {
  name: 'shrunk',
  takesAnyGraph: true,
  estimate(graph, partition, options = {}) {
    const counts = fitCounts(graph, partition, options.fdr);
    const { unfolded, table, between, posterior } = counts;
    const within = fitCountModels(table, 'within');
    for (const regression of within) fillPosterior(regression, table, posterior);
    const popularity = expectedLinks(counts);
    scaleToPopularities(popularity, unfolded.partition, table.totals);

    const support = positiveEntries(popularity, liftSupport(unfolded, options.support));
    if (options.support) for (let at = 0; at < support.length; at++) popularity[at] *= support[at];
    const model = foldPopularities(unfolded, popularity, support);
    const zeros = listZeros(counts);
    clearStructural(model, zeros);
    return { ...model, zeros, converged: [...within, ...between].every(({ converged }) => converged) };
  },
};
