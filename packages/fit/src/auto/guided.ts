// Partitions that agree with the labels of `init` and `pin`.
import { alignLabels, communitySizes, InputError, type Partition, type SparseMatrix } from '@spabm/core';
import { multiply, rowSums } from '@spabm/linalg';

import type { KnownLabels } from '../types.js';

/** The walks that spread the known labels go on with this chance, for at most this many steps. */
const WALK = { onward: 0.85, steps: 20 };

/** Gives each other node the community whose walks, started at its known members, visit the node most. */
export function spreadLabels(adjacency: SparseMatrix, { names, labels }: KnownLabels): Partition {
  const k = names.length;
  if (!labels.includes(-1)) return { k, labels };
  const degrees = rowSums(adjacency);
  const members = new Float64Array(k);
  for (const label of labels) if (label >= 0) members[label]++;
  const visits = new Float64Array(labels.length * k);
  const leaving = new Float64Array(visits.length);
  for (let step = 0; step < WALK.steps; step++) {
    labels.forEach((label, node) => {
      if (label >= 0) visits[node * k + label] += 1 / members[label];
      for (let at = node * k; at < (node + 1) * k; at++)
        leaving[at] = (WALK.onward * visits[at]) / (degrees[node] || 1);
    });
    multiply(adjacency, leaving, visits, k);
  }
  const spread = labels.map((label, node) => {
    let best = 0;
    for (let c = 1; c < k; c++) if (visits[node * k + c] > visits[node * k + best]) best = c;
    return label >= 0 ? label : best;
  });
  return { k, labels: spread };
}

/** Whether most known members of each named community have its label. */
function agrees(labels: Int32Array, known: KnownLabels): boolean {
  const balance = new Int32Array(known.names.length);
  known.labels.forEach((label, node) => label >= 0 && (balance[label] += labels[node] === label ? 1 : -1));
  return balance.every((votes) => votes > 0);
}

/**
 * Writes the known labels over aligned ones. A community with no name keeps all its nodes that are not pinned, and
 * takes one from another if that leaves it none.
 */
function overwrite(aligned: Int32Array, k: number, known: KnownLabels): Int32Array {
  const keeps = (node: number): boolean => aligned[node] >= known.names.length && !known.fixed?.[node];
  const labels = known.labels.map((label, node) => (label < 0 || keeps(node) ? aligned[node] : label));
  const sizes = communitySizes({ k, labels });
  for (let community = 0; community < k; community++) {
    if (sizes[community] > 0) continue;
    const spare = labels.findIndex((label, node) => sizes[label] > 1 && !known.fixed?.[node]);
    if (spare < 0) throw new InputError(`too many nodes are pinned to leave ${k} communities`);
    sizes[labels[spare]]--;
    labels[spare] = community;
  }
  return labels;
}

/**
 * A partition renumbered to stand for the known communities, with the known labels written over it. If it goes against
 * them, and they name all of its communities, they are spread over the network in its place.
 */
export function followKnown(matrix: SparseMatrix, partition: Partition, known: KnownLabels): Partition {
  const { k } = partition;
  const aligned = alignLabels(partition, known.labels);
  if (k === known.names.length && !agrees(aligned, known)) return spreadLabels(matrix, known);
  return { k, labels: overwrite(aligned, k, known) };
}
