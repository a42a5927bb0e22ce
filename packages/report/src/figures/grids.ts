// The numbers behind the heat maps: means over bins, in time linear in the edges and the popularities.
import type { BlockModel, DenseMatrix } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Zeros } from '@spabm/spabm-model';

import type { Bins, Layout } from '../layout.js';

function emptyGrid(rows: Bins, columns: Bins): DenseMatrix {
  const [height, width] = [rows.sizes.length, columns.sizes.length];
  return { rows: height, columns: width, data: new Float64Array(height * width) };
}

/** Turns each cell's sum into a mean over `count(row, column)` terms. */
function toMeans(grid: DenseMatrix, count: (row: number, column: number) => number): DenseMatrix {
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      const terms = count(row, column);
      const at = row * grid.columns + column;
      grid.data[at] = terms > 0 ? grid.data[at] / terms : 0;
    }
  }
  return grid;
}

function toMeansOverPairs(grid: DenseMatrix, { sizes }: Bins): DenseMatrix {
  return toMeans(grid, (row, column) => sizes[row] * (sizes[column] - (row === column ? 1 : 0)));
}

/** The share of the pairs of distinct nodes in each cell that are linked. */
export function observedGrid({ adjacency }: Graph, { bins }: Layout): DenseMatrix {
  const grid = emptyGrid(bins, bins);
  const { offsets, indices } = adjacency;
  for (let node = 0; node < adjacency.rows; node++) {
    const row = bins.of[node] * grid.columns;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) grid.data[row + bins.of[indices[at]]]++;
  }
  return toMeansOverPairs(grid, bins);
}

/** The nodes that share both a bin and a community, with their popularities summed. */
interface Run {
  readonly bin: number;
  readonly label: number;
  readonly popularity: Float64Array;
}

function sumRuns({ k, labels, popularity }: BlockModel, { order, bins }: Layout): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (const node of order) {
    if (run?.bin !== bins.of[node] || run.label !== labels[node]) {
      run = { bin: bins.of[node], label: labels[node], popularity: new Float64Array(k) };
      runs.push(run);
    }
    for (let l = 0; l < k; l++) run.popularity[l] += popularity[node * k + l];
  }
  return runs;
}

/** The mean of P over the pairs of distinct nodes in each cell. A block has rank one, so its sums factorise. */
export function fittedGrid(model: BlockModel, layout: Layout): DenseMatrix {
  const { k, labels, popularity } = model;
  const { bins } = layout;
  const grid = emptyGrid(bins, bins);
  const runs = sumRuns(model, layout);
  for (const from of runs) {
    const row = from.bin * grid.columns;
    for (const to of runs) grid.data[row + to.bin] += from.popularity[to.label] * to.popularity[from.label];
  }
  labels.forEach((label, node) => (grid.data[bins.of[node] * (grid.columns + 1)] -= popularity[node * k + label] ** 2));
  toMeansOverPairs(grid, bins);
  return { ...grid, data: grid.data.map((mean) => Math.min(1, Math.max(0, mean))) };
}

/** Communities down, nodes across. */
export interface PopularityGrids {
  readonly popularity: DenseMatrix;
  /** The share of each cell's entries that are structural zeros. */
  readonly structural: DenseMatrix;
  /** The share that have no link, but are not called structural. */
  readonly unobserved: DenseMatrix;
}

export function popularityGrids(model: BlockModel, zeros: Zeros, communities: Bins, nodes: Bins): PopularityGrids {
  const [popularity, structural, unobserved] = [0, 1, 2].map(() => emptyGrid(communities, nodes));
  const cellOf = (node: number, label: number): number => communities.of[label] * popularity.columns + nodes.of[node];
  for (let node = 0; node < model.labels.length; node++) {
    for (let l = 0; l < model.k; l++) popularity.data[cellOf(node, l)] += model.popularity[node * model.k + l];
  }
  for (let at = 0; at < zeros.node.length; at++) {
    (zeros.structural[at] ? structural : unobserved).data[cellOf(zeros.node[at], zeros.community[at])]++;
  }
  for (const grid of [popularity, structural, unobserved]) {
    toMeans(grid, (row, column) => communities.sizes[row] * nodes.sizes[column]);
  }
  return { popularity, structural, unobserved };
}
