import { requireNumber, requirePartition, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { positiveEntries, requireTable } from '../tables.js';
import type { Estimator } from '../types.js';
import { fitCountModel, type CountModel } from './count-model.js';
import { emptyBlockLinks, sumOverStrata, tabulateLinks, type LinkTable, type Side } from './link-table.js';
import { fillPosteriorMeans } from './posterior.js';
import { cellQValues, DEFAULT_FDR } from './q-values.js';
import { scaleToPopularities } from './scaling.js';

/** A popularity underflows to 0 no sooner than this many expected links would. */
const FEWEST_LINKS = 1e-12;

/** (Σd)² / Σd² on the facing side: the number of equal partners that would make a count vary as much. */
function effectivePartners({ sides, totals }: LinkTable, k: number): (side: Side) => number {
  const squares = new Float64Array(k * k);
  for (const side of sides) {
    squares[side.other * k + side.own] = sumOverStrata(side, ({ histogram }) =>
      histogram.reduce((sum, nodes, links) => sum + nodes * links * links, 0),
    );
  }
  return ({ own, other }) => totals[own * k + other] ** 2 / squares[own * k + other];
}

/** n × k: the posterior mean of each node's links into each community. */
function expectedLinks(graph: Graph, partition: Partition, table: LinkTable, models: CountModel[]): Float64Array {
  const { k, labels } = partition;
  const byCell = new Float64Array(table.cells);
  const partners = effectivePartners(table, k);
  for (const model of models) fillPosteriorMeans(model, partners, byCell);

  const inEmptyBlock = emptyBlockLinks(graph, partition);
  const links = new Float64Array(labels.length * k);
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) {
      const cell = table.cell[node * k + other];
      links[node * k + other] = cell < 0 ? inEmptyBlock(node, other) : Math.max(byCell[cell], FEWEST_LINKS);
    }
  }
  return links;
}

/**
 * Empirical Bayes: each popularity is shrunk towards what the node's other links predict, by as much as the spread
 * among similar nodes warrants. The zeros are those that `testZeros` calls structural. The two sides of a block have
 * the same sum of squares.
 */
export const shrunkEstimator: Estimator = {
  name: 'shrunk',
  estimate(graph, partition, options = {}) {
    const fdr = requireNumber('fdr', options.fdr ?? DEFAULT_FDR, 0, 1);
    requirePartition(graph, partition);
    requireTable('support', options.support, partition);
    const table = tabulateLinks(graph, partition);
    const within = fitCountModel(table, 'within');
    const between = fitCountModel(table, 'between');
    const popularity = expectedLinks(graph, partition, table, [within, between]);
    scaleToPopularities(popularity, partition, table.totals);

    const qValues = cellQValues(between, table.cells);
    const { k, labels } = partition;
    const support = positiveEntries(popularity, options.support);
    for (let node = 0; node < labels.length; node++) {
      for (let other = 0, at = node * k; other < k; other++, at++) {
        const qValue = table.cell[at] < 0 ? 1 : qValues[table.cell[at]];
        if (qValue <= fdr && table.links[at] === 0 && other !== labels[node]) support[at] = 0;
        popularity[at] *= support[at];
      }
    }
    return { k, labels, popularity, support, converged: within.converged && between.converged };
  },
};
