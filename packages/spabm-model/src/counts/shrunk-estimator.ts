import type { Estimator, NetworkPopularities, Zeros } from '../types.js';
import { foldPopularities, liftSupport } from '../unfolded.js';
import { fitCountModels } from './count-model.js';
import { fillPosterior } from './posterior.js';
import { fitPopularities } from './popularities.js';
import { fitCounts, listZeros } from './zeros.js';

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
    const counts = fitCounts(graph, partition, options);
    const { unfolded, table, between, posterior } = counts;
    const within = fitCountModels(table, 'within');
    for (const regression of within) fillPosterior(regression, table, posterior);

    const { popularity, support } = fitPopularities(counts, liftSupport(unfolded, options.support));
    const model = foldPopularities(unfolded, popularity, support);
    const zeros = listZeros(counts);
    clearStructural(model, zeros);
    return { ...model, zeros, converged: [...within, ...between].every(({ converged }) => converged) };
  },
};
