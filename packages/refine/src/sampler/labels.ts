// From the states of a chain to one partition.
import type { Partition } from '@spabm/core';

import { labelsOfSide } from '../evidence/evidence.js';
import type { Blocks } from '../network/counts.js';

/**
 * For each mode and label, the label in `reference` that it stands for, matched by largest overlap first. A chain on a
 * small network can swap whole communities, and its votes would then blur: this is the label switching of mixture
 * models, undone as in Stephens (JRSS B 62, 2000) but against one reference.
 */
export function matchLabels(counts: Blocks, reference: Int32Array): Int32Array {
  const { network, k, labels, sizes } = counts;
  const overlaps = new Map<number, number>();
  const kept = new Int32Array(network.modeCount * k);
  for (let node = 0; node < network.nodes; node++) {
    const group = network.sides[node] * k + labels[node];
    if (labels[node] === reference[node]) kept[group]++;
    else overlaps.set(group * k + reference[node], (overlaps.get(group * k + reference[node]) ?? 0) + 1);
  }
  if (kept.every((count, group) => 2 * count >= sizes[group])) return sameNames(counts);

  const pairs = [...Array.from(kept, (count, group) => [group * k + (group % k), count]), ...overlaps];
  const names = new Int32Array(kept.length).fill(-1);
  const taken = new Uint8Array(kept.length);
  const assign = (group: number, label: number): void => {
    const target = group - (group % k) + label;
    if (names[group] < 0 && !taken[target]) [names[group], taken[target]] = [label, 1];
  };
  for (const [pair, count] of pairs.sort((a, b) => b[1] - a[1])) if (count > 0) assign(Math.floor(pair / k), pair % k);
  for (let mode = 0; mode < network.modeCount; mode++) {
    const allowed = labelsOfSide(counts, mode);
    for (const from of allowed) if (names[mode * k + from] < 0) for (const to of allowed) assign(mode * k + from, to);
  }
  return names;
}

/** The matching in which each label stands for itself. */
export function sameNames({ network, k }: Blocks): Int32Array {
  return new Int32Array(network.modeCount * k).map((_, group) => group % k);
}

/** The labels of the rows under a matching, in a new array. */
export function renameLabels({ network, k, labels }: Blocks, names: Int32Array): Int32Array {
  const renamed = new Int32Array(labels.length);
  for (let row = 0; row < labels.length; row++) {
    renamed[row] = names[(network.sides[row] % network.modeCount) * k + labels[row]];
  }
  return renamed;
}

/** Each node's likeliest community. One that `state` has and that would be left empty keeps its likeliest member. */
export function likeliestLabels({ network, k }: Blocks, state: Int32Array, votes: Float32Array): Partition {
  const { nodes, sides, modeCount } = network;
  const labels = new Int32Array(state.length);
  const keepers = new Int32Array(modeCount * k).fill(-1);
  const sizes = new Int32Array(modeCount * k);
  for (let node = 0; node < nodes; node++) {
    const own = state[node];
    const group = sides[node] * k + own;
    if (keepers[group] < 0 || votes[node * k + own] > votes[keepers[group] * k + own]) keepers[group] = node;
    let best = own;
    for (let c = 0; c < k; c++) if (votes[node * k + c] > votes[node * k + best]) best = c;
    labels[node] = best;
    sizes[sides[node] * k + best]++;
  }
  for (let round = 0; round < keepers.length; round++) {
    const emptied = keepers.findIndex((keeper, group) => keeper >= 0 && sizes[group] === 0);
    if (emptied < 0) break;
    const keeper = keepers[emptied];
    sizes[sides[keeper] * k + labels[keeper]]--;
    sizes[emptied]++;
    labels[keeper] = emptied % k;
  }
  return { k, labels: labels.copyWithin(nodes, 0, nodes) };
}
