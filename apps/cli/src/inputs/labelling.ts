import { MODE_NAMES } from '@spabm/analysis';
import { count } from '@spabm/analysis/text';
import { InputError, type Partition } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { say } from '../terminal/streams.js';

/** A user's labels as a partition. Every node needs one, but in a two-mode network a whole mode may go without. */
export function partitionOf(graph: Graph, classes: ReadonlyMap<string, string>, name: string): Partition {
  const { ids, modes } = graph;
  const numbers = new Map([...new Set(classes.values())].sort().map((community, label) => [community, label]));
  const labels = Int32Array.from(ids, (id) => numbers.get(classes.get(id) as string) ?? -1);
  const bare = modes && [0, 1].find((mode) => labels.every((label, node) => label < 0 || modes[node] !== mode));
  const missing = ids.filter((_, node) => labels[node] < 0 && (bare === undefined || modes?.[node] !== bare));
  if (missing.length > 0) {
    const some = count(missing.length, 'node has', 'nodes have');
    throw new InputError(`${name}: ${some} no community, such as ${JSON.stringify(missing[0])}`);
  }
  const partition = { k: numbers.size, labels };
  if (bare === undefined) return partition;
  say(
    `note: ${name}: No ${MODE_NAMES[bare]} has a label, so each joins the community with which it is most densely linked.`,
  );
  return labelByDensity(graph, partition);
}

/** Labels the nodes that have −1, whose neighbours all have labels. */
function labelByDensity({ adjacency: { offsets, indices }, weights }: Graph, { k, labels }: Partition): Partition {
  const sizes = new Int32Array(k);
  for (const label of labels) if (label >= 0) sizes[label]++;
  const density = new Float64Array(k);
  const densest = (node: number): number => {
    density.fill(0);
    for (let entry = offsets[node]; entry < offsets[node + 1]; entry++) {
      const label = labels[indices[entry]];
      density[label] += (weights?.[entry] ?? 1) / sizes[label];
    }
    return density.reduce((best, value, label) => (value > density[best] ? label : best), 0);
  };
  return { k, labels: labels.map((label, node) => (label < 0 ? densest(node) : label)) };
}
