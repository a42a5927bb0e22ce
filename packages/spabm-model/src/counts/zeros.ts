import { communitySizes, requireNumber, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { EmptyBlock, EstimateOptions, Zeros } from '../types.js';
import { facingCommunities, unfoldNetwork, type Unfolded } from '../unfolded.js';
import { fitCountModels, meanLinks, type CountModel } from './count-model.js';
import { judgeEmptyBlocks, type EmptyBlocks } from './empty-blocks.js';
import { prepareLinkChance } from './link-chance.js';
import { tabulateLinks, type LinkTable } from './link-table.js';
import { fillPosterior, type Posterior } from './posterior.js';
import { cellQValues, DEFAULT_FDR } from './q-values.js';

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
}

export function fitCounts(graph: Graph, partition: Partition, fdr = DEFAULT_FDR): Counts {
  requireNumber('fdr', fdr, 0, 1);
  const unfolded = unfoldNetwork(graph, partition);
  const table = tabulateLinks(unfolded);
  const between = fitCountModels(table, 'between');
  const posterior = { means: new Float64Array(table.nodesIn.length), rates: new Float32Array(table.nodesIn.length) };
  for (const model of between) fillPosterior(model, table, posterior);
  const qValues = cellQValues(between, table.nodesIn.length);
  return { graph, unfolded, table, between, posterior, qValues, empty: judgeEmptyBlocks(unfolded, table), fdr };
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

function allocateZeros(
  { unfolded, table: { links } }: Counts,
  others: readonly Int32Array[],
): Omit<Zeros, 'fdr' | 'emptyBlocks'> {
  const { k, labels } = unfolded.partition;
  let count = 0;
  for (let row = 0; row < labels.length; row++) {
    const facing = others[labels[row]];
    for (let at = 0; at < facing.length; at++) count += Number(links[row * k + facing[at]] === 0);
  }
  return {
    node: new Int32Array(count),
    community: new Int32Array(count),
    ...(unfolded.directed && { receiving: new Uint8Array(count) }),
    expected: new Float32Array(count),
    linkChance: new Float32Array(count),
    qValue: new Float32Array(count),
    structural: new Uint8Array(count),
  };
}

export function listZeros(counts: Counts): Zeros {
  const { unfolded, table, between, posterior, qValues, empty, fdr } = counts;
  const { partition, labelOf, folded } = unfolded;
  const { k, labels } = partition;
  const means = new Float32Array(table.nodesIn.length);
  for (const model of between) {
    for (const fit of model.fits) for (const at of fit.side.strata) means[at.firstCell] = meanLinks(model, fit, at);
  }

  const others = otherCommunities(unfolded);
  const chanceOf = prepareLinkChance(counts.graph, unfolded);
  const zeros = allocateZeros(counts, others);
  const { node, community, receiving, expected, linkChance, qValue, structural } = zeros;
  const n = folded.labels.length;
  for (let i = 0, next = 0; i < n; i++) {
    for (let row = i; row < labels.length; row += n) {
      const facing = others[labels[row]];
      for (let at = 0; at < facing.length; at++) {
        const other = facing[at];
        if (table.links[row * k + other] > 0) continue;
        const cell = table.cell[row * k + other];
        const block = labels[row] * k + other;
        node[next] = i;
        community[next] = labelOf[other];
        if (receiving) receiving[next] = Number(row >= n);
        expected[next] = cell < 0 ? empty.shares[row] * empty.typical[block] : means[cell];
        linkChance[next] = chanceOf(
          row,
          other,
          cell < 0 ? empty.shares[row] * empty.posterior[block] : posterior.rates[cell],
        );
        qValue[next] = cell < 0 ? empty.qValues[block] : qValues[cell];
        structural[next] = Number(qValue[next] <= fdr);
        next++;
      }
    }
  }
  return { ...zeros, emptyBlocks: listEmptyBlocks(counts, others), fdr };
}

/**
 * Lists the observed zeros: every node with no link into another community. Each gets the chance that more data would
 * show a link, and a verdict. Of the zeros proven structural, a share of at most `fdr` is expected to be chance.
 */
export function testZeros(graph: Graph, partition: Partition, options: Pick<EstimateOptions, 'fdr'> = {}): Zeros {
  return listZeros(fitCounts(graph, partition, options.fdr));
}
