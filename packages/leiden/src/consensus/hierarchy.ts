// From an ensemble to one hierarchy that serves every K.
import { communitySizes, requireInteger, sumTables } from '@spabm/core';
import type { Executor, Partition, SparseMatrix, ThreadOptions } from '@spabm/core';

import { singletons } from '../level.js';
import { centreProducts, listGroups } from './association.js';
import type { Ensemble } from './ensemble.js';
import { bestInRow, blendedNearness, placeRest } from './nearness.js';
import { cutMergers, wardMergers, type Merger } from './ward.js';

/** The leaves are what so many runs agree on. There are half again as many as one run finds, within bounds. */
const LEAVES = { runs: 3, factor: 1.5, least: 32, most: 400 };

export interface Hierarchy {
  readonly ensemble: Ensemble;
  /** The smallest groups. */
  readonly leaves: Partition;
  /** For each run, the products of the leaves' centres. */
  readonly products: readonly Float32Array[];
  readonly mergers: readonly Merger[];
}

/** The coarsest partition that refines both. */
function intersect(a: Partition, b: Partition): Partition {
  const labels = new Int32Array(a.labels.length);
  const latest = new Int32Array(b.k).fill(-1);
  const numbers = new Int32Array(b.k);
  let k = 0;
  for (const node of listGroups(a).members) {
    const other = b.labels[node];
    if (latest[other] !== a.labels[node]) numbers[other] = k++;
    latest[other] = a.labels[node];
    labels[node] = numbers[other];
  }
  return { k, labels };
}

/** The largest groups on which the first runs agree at their highest resolution. Other nodes join the nearest. */
function findLeaves(ensemble: Ensemble, least: number, executor?: Executor): Partition {
  const finest = ensemble.map(([partition]) => partition);
  const nodes = finest[0].labels.length;
  let cells = finest.slice(0, LEAVES.runs).reduce(intersect);
  if (cells.k < least) cells = { k: nodes, labels: singletons(nodes) };
  const wanted = Math.max(LEAVES.least, Math.min(LEAVES.most, Math.round(LEAVES.factor * finest[0].k)), 2 * least);
  const k = Math.min(cells.k, wanted);
  const sizes = communitySizes(cells);
  const ranks = new Int32Array(cells.k).fill(-1);
  singletons(cells.k)
    .sort((a, b) => sizes[b] - sizes[a] || a - b)
    .subarray(0, k)
    .forEach((cell, rank) => (ranks[cell] = rank));
  const cores = listGroups({ k, labels: cells.labels.map((cell) => ranks[cell]) });
  // Every resolution of one run, so that a node finds its way even if no leaf is from its own small community.
  const guides = [...finest.slice(1), ...ensemble[0]];
  return { k, labels: placeRest(cores, guides, executor) };
}

/** Ward's hierarchy of the nodes, by how often the ensemble puts them together. It has at least `least` leaves. */
export function buildHierarchy(ensemble: Ensemble, least = 1, { executor }: ThreadOptions = {}): Hierarchy {
  const leaves = findLeaves(ensemble, least, executor);
  const groups = listGroups(leaves);
  const products = ensemble.map((run) => centreProducts(run, groups));
  return {
    ensemble,
    leaves,
    products,
    mergers: wardMergers(sumTables([new Float32Array(products[0].length), ...products]), groups.sizes),
  };
}

/** The hierarchy's k clusters, each made of whole leaves. */
export function cutHierarchy({ leaves, mergers }: Pick<Hierarchy, 'leaves' | 'mergers'>, k: number): Partition {
  requireInteger('k', k, 1, leaves.k);
  const clusters = cutMergers(mergers, k);
  return { k, labels: leaves.labels.map((leaf) => clusters[leaf]) };
}

/**
 * One step of k-means from `start`, in which a node's neighbours have half of the say. It empties no community, and
 * leaves alone the nodes marked in `fixed`.
 */
export function polish(
  ensemble: Ensemble,
  matrix: SparseMatrix,
  start: Partition,
  { fixed, executor }: ThreadOptions & { fixed?: Uint8Array } = {},
): Partition {
  const { k } = start;
  const groups = listGroups(start);
  const nearness = blendedNearness(groups, ensemble.flat(), matrix, executor);
  const labels = start.labels.map((own, node) => {
    const best = bestInRow(nearness, node, k);
    if (fixed?.[node] || groups.sizes[own] === 1 || nearness[node * k + best] <= nearness[node * k + own]) return own;
    groups.sizes[own]--;
    groups.sizes[best]++;
    return best;
  });
  return { k, labels };
}
