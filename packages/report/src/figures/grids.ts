// The numbers behind the heat maps: means over bins, in time linear in the edges and the popularities.
import type { DenseMatrix, Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { Zeros } from '@spabm/spabm-model';

import type { Bins, Layout, Side } from '../layout.js';

function emptyGrid(rows: Bins, columns: Bins): DenseMatrix {
  const [height, width] = [rows.sizes.length, columns.sizes.length];
  return { rows: height, columns: width, data: new Float64Array(height * width) };
}

/** Turns each cell's sum into a mean. Where both sides are the same nodes, a node is not paired with itself. */
function toMeans(grid: DenseMatrix, rows: Bins, columns: Bins): DenseMatrix {
  if (!rows.merged && !columns.merged) return grid;
  for (let row = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      const terms = rows.sizes[row] * (columns.sizes[column] - Number(rows === columns && row === column));
      const at = row * grid.columns + column;
      grid.data[at] = terms > 0 ? Math.max(0, grid.data[at] / terms) : 0;
    }
  }
  return grid;
}

/** The share of the pairs in each cell that are linked or, with weights, their mean weight. */
export function observedGrid(graph: Graph, { rows, columns }: Layout): DenseMatrix {
  const grid = emptyGrid(rows.bins, columns.bins);
  const { offsets, indices } = graph.arcs ?? graph.adjacency;
  const weights = graph.arcs ? graph.arcs.values : graph.weights;
  const [{ data }, columnOf] = [grid, columns.bins.of];
  // In the graph's order, not the figure's, which would miss the cache at every node.
  for (let node = 0; node < columnOf.length; node++) {
    const row = rows.bins.of[node] * grid.columns;
    if (row < 0) continue;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      data[row + columnOf[indices[at]]] += weights ? weights[at] : 1;
    }
  }
  return toMeans(grid, rows.bins, columns.bins);
}

/** A matrix whose blocks have rank one: the entry (i, j) is `sending[i, z(j)] · receiving[j, z(i)]`. */
export interface Factors extends Partition {
  readonly sending: Float64Array;
  readonly receiving: Float64Array;
}

/** The nodes that share both a bin and a community, with their factors summed. */
interface Run {
  readonly bin: number;
  readonly label: number;
  readonly sums: Float64Array;
}

function sumRuns({ k, labels }: Partition, factors: Float64Array, { order, bins }: Side): Run[] {
  const runs: Run[] = [];
  const runOf = new Int32Array(labels.length).fill(-1);
  for (let place = 0, run: Run | undefined; place < order.length; place++) {
    const node = order[place];
    if (run?.bin !== bins.of[node] || run.label !== labels[node]) {
      run = { bin: bins.of[node], label: labels[node], sums: new Float64Array(k) };
      runs.push(run);
    }
    runOf[node] = runs.length - 1;
  }
  for (let node = 0; node < runOf.length; node++) {
    if (runOf[node] < 0) continue;
    for (let l = 0, { sums } = runs[runOf[node]]; l < k; l++) sums[l] += factors[node * k + l];
  }
  return runs;
}

function addProducts(row: Float64Array, from: Run, runs: readonly Run[]): void {
  for (let at = 0; at < runs.length; at++) row[runs[at].bin] += from.sums[runs[at].label] * runs[at].sums[from.label];
}

/** The mean over the pairs in each cell. A block has rank one, so its sums factorise. */
export function fittedGrid(factors: Factors, { rows, columns }: Layout): DenseMatrix {
  const { k, labels, sending, receiving } = factors;
  const grid = emptyGrid(rows.bins, columns.bins);
  const rowRuns = sumRuns(factors, sending, rows);
  const columnRuns = rows === columns && sending === receiving ? rowRuns : sumRuns(factors, receiving, columns);
  for (const run of rowRuns) addProducts(grid.data.subarray(run.bin * grid.columns), run, columnRuns);
  for (let node = 0; rows === columns && node < labels.length; node++) {
    const own = node * k + labels[node];
    grid.data[rows.bins.of[node] * (grid.columns + 1)] -= sending[own] * receiving[own];
  }
  return toMeans(grid, rows.bins, columns.bins);
}

/** The entry of each pair, where every node has a row or a column of its own. */
export function pairGrid({ rows, columns }: Layout, entryOf: (i: number, j: number) => number): DenseMatrix {
  const grid = emptyGrid(rows.bins, columns.bins);
  let at = 0;
  for (const i of rows.order) for (const j of columns.order) grid.data[at++] = i === j ? 0 : entryOf(i, j);
  return grid;
}

/** Communities down, nodes across. */
export interface PopularityGrids {
  readonly popularity: DenseMatrix;
  /** The share of each cell's entries that are zeros. */
  readonly observed: DenseMatrix;
  /** The share that would still be zeros with as much data again. */
  readonly lasting: DenseMatrix;
  /** The share that are proven structural. */
  readonly proven: DenseMatrix;
}

/** The n × k popularities of one kind, with the zeros that belong to them. */
export interface Popularities {
  readonly values: Float64Array;
  readonly zeros: Zeros;
  readonly receiving: boolean;
}

export function popularityGrids(
  { values, zeros, receiving }: Popularities,
  communities: Bins,
  nodes: Bins,
): PopularityGrids {
  const grids = [0, 1, 2, 3].map(() => emptyGrid(communities, nodes));
  const [popularity, observed, lasting, proven] = grids;
  const k = communities.of.length;
  for (let node = 0; node < nodes.of.length; node++) {
    const column = nodes.of[node];
    if (column < 0) continue;
    for (let l = 0; l < k; l++)
      popularity.data[communities.of[l] * popularity.columns + column] += values[node * k + l];
  }
  for (let at = 0; at < zeros.node.length; at++) {
    const column = nodes.of[zeros.node[at]];
    if (column < 0 || Boolean(zeros.receiving?.[at]) !== receiving) continue;
    const cell = communities.of[zeros.community[at]] * popularity.columns + column;
    observed.data[cell]++;
    lasting.data[cell] += 1 - zeros.linkChance[at];
    proven.data[cell] += zeros.structural[at];
  }
  for (const grid of grids) toMeans(grid, communities, nodes);
  return { popularity, observed, lasting, proven };
}
