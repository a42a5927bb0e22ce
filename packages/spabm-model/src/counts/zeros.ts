import { requireNumber, requirePartition, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { EstimateOptions, Zeros } from '../types.js';
import { fitCountModel, meanLinks, type CountModel } from './count-model.js';
import { emptyBlockLinks, tabulateLinks, type LinkTable } from './link-table.js';
import { cellQValues, DEFAULT_FDR } from './q-values.js';

function cellMeans(model: CountModel, cells: number): Float32Array {
  const means = new Float32Array(cells);
  for (const fit of model.fits) for (const at of fit.side.strata) means[at.firstCell] = meanLinks(model, fit, at);
  return means;
}

function allocateZeros({ links }: LinkTable, { k, labels }: Partition, fdr: number): Zeros {
  let count = 0;
  for (let at = 0; at < links.length; at++) count += Number(links[at] === 0);
  for (let node = 0; node < labels.length; node++) count -= Number(links[node * k + labels[node]] === 0);
  return {
    node: new Int32Array(count),
    community: new Int32Array(count),
    expected: new Float32Array(count),
    qValue: new Float32Array(count),
    structural: new Uint8Array(count),
    fdr,
  };
}

/**
 * Finds every node with no link into another community, and judges whether that is structural or chance. Of the
 * zeros called structural, a share of at most `fdr` is expected to be chance.
 */
export function testZeros(graph: Graph, partition: Partition, options: Pick<EstimateOptions, 'fdr'> = {}): Zeros {
  const fdr = requireNumber('fdr', options.fdr ?? DEFAULT_FDR, 0, 1);
  requirePartition(graph, partition);
  const { k, labels } = partition;
  const table = tabulateLinks(graph, partition);
  const model = fitCountModel(table, 'between');
  const qValues = cellQValues(model, table.cells);
  const means = cellMeans(model, table.cells);
  const inEmptyBlock = emptyBlockLinks(graph, partition);

  const zeros = allocateZeros(table, partition, fdr);
  let next = 0;
  for (let node = 0; node < labels.length; node++) {
    for (let other = 0; other < k; other++) {
      if (table.links[node * k + other] > 0 || other === labels[node]) continue;
      const cell = table.cell[node * k + other];
      zeros.node[next] = node;
      zeros.community[next] = other;
      zeros.expected[next] = cell < 0 ? inEmptyBlock(node, other) : means[cell];
      zeros.qValue[next] = cell < 0 ? 1 : qValues[cell];
      zeros.structural[next] = Number(zeros.qValue[next] <= fdr);
      next++;
    }
  }
  return zeros;
}
