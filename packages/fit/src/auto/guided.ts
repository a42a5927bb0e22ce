// Starts that agree with the labels of `init` and `pin`.
import { InputError, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { multiply, rowSums } from '@spabm/linalg';

import type { KnownLabels } from '../known-labels.js';
import { memo } from '../memo.js';
import type { Start, Starts } from './starts.js';

/** The walks that spread the known labels go on with this chance, for at most this many steps. */
const WALK = { onward: 0.85, steps: 20 };

/** Gives each other node the community whose walks, started at its known members, visit the node most. */
function spread({ adjacency }: Graph, { names, labels }: KnownLabels): Int32Array {
  if (!labels.includes(-1)) return labels;
  const k = names.length;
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
  return labels.map((label, node) => {
    let best = 0;
    for (let c = 1; c < k; c++) if (visits[node * k + c] > visits[node * k + best]) best = c;
    return label >= 0 ? label : best;
  });
}

/** Renumbers a partition's communities, largest overlap first, to stand for the known ones. */
function align({ k, labels }: Partition, known: KnownLabels): Int32Array {
  const overlaps = new Int32Array(k * k);
  known.labels.forEach((label, node) => label >= 0 && overlaps[labels[node] * k + label]++);
  const numbers = new Int32Array(k).fill(-1);
  const taken = new Uint8Array(k);
  for (const pair of [...overlaps.keys()].sort((a, b) => overlaps[b] - overlaps[a])) {
    const [from, to] = [Math.floor(pair / k), pair % k];
    if (numbers[from] < 0 && !taken[to]) [numbers[from], taken[to]] = [to, 1];
  }
  return labels.map((label) => numbers[label]);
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
  const sizes = new Int32Array(k);
  for (const label of labels) sizes[label]++;
  for (let community = 0; community < k; community++) {
    if (sizes[community] > 0) continue;
    const spare = labels.findIndex((label, node) => sizes[label] > 1 && !known.fixed?.[node]);
    if (spare < 0) throw new InputError(`too many nodes are pinned to leave ${k} communities`);
    sizes[labels[spare]]--;
    labels[spare] = community;
  }
  return labels;
}

export function guideStarts(graph: Graph, starts: Starts, known: KnownLabels): Starts {
  const first = memo(async (k: number): Promise<Start> => {
    if (k === known.names.length) return { k, labels: spread(graph, known), source: 'the given labels' };
    return { k, labels: overwrite(align(await starts.first(k), known), k, known), source: 'the given labels' };
  });
  const cuts = memo(async (k: number): Promise<Start[]> => {
    const aligned = (await starts.cuts(k)).map((cut) => ({ ...cut, labels: align(cut, known) }));
    const agreeing = aligned.filter(({ labels }) => agrees(labels, known));
    return agreeing.map((cut) => ({ ...cut, labels: overwrite(cut.labels, k, known) }));
  });
  return { ...starts, first, cuts };
}
