import { communitySizes, inBands, requireNumber, type Executor, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { EmptyBlock, EstimateOptions, Zeros } from '../types.js';
import { facingCommunities, unfoldNetwork, type Unfolded } from '../unfolded.js';
import { fitCountModels, meanLinks, type CountModel } from './count-model.js';
import { judgeEmptyBlocks, type EmptyBlocks } from './empty-blocks.js';
import { measureStrays } from './link-chance.js';
import { tabulateLinks, type LinkTable } from './link-table.js';
import { fillPosterior, type Posterior } from './posterior.js';
import { cellQValues, DEFAULT_FDR } from './q-values.js';
import { makeZeroList } from './zero-list.js';

/** What the links between communities say. The test of zeros and the shrunk estimator both read it. */
export interface Counts {
  readonly graph: Graph;
  readonly unfolded: Unfolded;
  readonly table: LinkTable;
  readonly between: readonly CountModel[];
  readonly posterior: Posterior;
  /** For each cell of the table. */
  readonly qValues: Float32Array;
  readonly empty: EmptyBlocks;
  readonly fdr: number;
  readonly executor?: Executor;
}

export function fitCounts(
  graph: Graph,
  partition: Partition,
  { fdr = DEFAULT_FDR, executor }: EstimateOptions,
): Counts {
  requireNumber('fdr', fdr, 0, 1);
  const unfolded = unfoldNetwork(graph, partition);
  const table = tabulateLinks(unfolded, executor);
  const between = fitCountModels(table, 'between');
  const posterior = { means: new Float64Array(table.nodesIn.length), rates: new Float32Array(table.nodesIn.length) };
  for (const model of between) fillPosterior(model, table, posterior);
  const qValues = cellQValues(between, table.nodesIn.length);
  const empty = judgeEmptyBlocks(unfolded, table, inBands(table.index.labels.length, executor));
  return { graph, unfolded, table, between, posterior, qValues, empty, fdr, executor };
}

/** For each unfolded community, those of other labels that it can link to. */
function otherCommunities(unfolded: Unfolded): Int32Array[] {
  return Array.from(unfolded.labelOf, (label, own) =>
    Int32Array.from(facingCommunities(unfolded, own).filter((other) => unfolded.labelOf[other] !== label)),
  );
}

function listEmptyBlocks({ unfolded, table, empty, fdr }: Counts, others: readonly Int32Array[]): EmptyBlock[] {
  const { labelOf, partOf, across, partition } = unfolded;
  const sizes = communitySizes(partition);
  const blocks = others.flatMap((facing, own) =>
    [...facing]
      .filter((other) => own < other && table.totals[own * partition.k + other] === 0 && sizes[own] * sizes[other] > 0)
      .map((other) => {
        const [expected, qValue] = [empty.byDegrees, empty.qValues].map((values) => values[own * partition.k + other]);
        const mode = across === 3 && { fromMode: partOf[own] };
        return { from: labelOf[own], to: labelOf[other], ...mode, expected, qValue, structural: qValue <= fdr };
      }),
  );
  return blocks.sort((a, b) => b.expected - a.expected);
}

export function listZeros(counts: Counts): Zeros {
  const { graph, unfolded, table, between, posterior, qValues, empty, fdr, executor } = counts;
  const { partition, labelOf } = unfolded;
  const means = new Float32Array(table.nodesIn.length);
  for (const model of between) {
    for (const fit of model.fits) for (const at of fit.side.strata) means[at.firstCell] = meanLinks(model, fit, at);
  }
  const others = otherCommunities(unfolded);
  const isOther = new Uint8Array(partition.k ** 2);
  others.forEach((facing, own) => facing.forEach((other) => (isOther[own * partition.k + other] = 1)));

  const nodes = graph.adjacency.rows;
  const bands = inBands(nodes, executor);
  const layout = { index: table.index, nodes, isOther, labelOf };
  const byCell = { means, rates: posterior.rates, qValues };
  const list = makeZeroList({ ...layout, ...byCell, empty, strays: measureStrays(graph, unfolded, bands), fdr }, bands);
  return { ...list, emptyBlocks: listEmptyBlocks(counts, others), fdr };
}

/**
 * Lists the observed zeros: every node with no link into another community. Each gets the chance that more data would
 * show a link, and a verdict. Of the zeros proven structural, a share of at most `fdr` is expected to be chance.
 */
export function testZeros(
  graph: Graph,
  partition: Partition,
  options: Pick<EstimateOptions, 'fdr' | 'executor'> = {},
): Zeros {
  return listZeros(fitCounts(graph, partition, options));
}
