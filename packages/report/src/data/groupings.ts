// The ways to colour the map.
import { communitySizes, type Partition } from '@spabm/core';
import type { FitResult } from '@spabm/fit';
import type { Graph } from '@spabm/graph';

import type { Classes } from '../classes.js';
import { nameCommunities } from '../layout.js';
import type { Grouping } from './types.js';

/** A grouping of all the graph's nodes. */
export type NodeGrouping = Omit<Grouping, 'labels'> & { readonly labels: Int32Array };

/** More would only cover the map. */
const BANDS_PER_COMMUNITY = 4;

/** The pairs of communities that are among the most linked of either one. */
function strongestBands({ adjacency: { offsets, indices } }: Graph, { k, labels }: Partition): Grouping['bands'] {
  const links = new Uint32Array(k * k);
  for (let node = 0; node < labels.length; node++) {
    const row = labels[node] * k;
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) links[row + labels[indices[at]]]++;
  }
  const pairs = new Set<number>();
  for (let from = 0; from < k; from++) {
    const linked: number[] = [];
    for (let to = 0; to < k; to++) if (to !== from && links[from * k + to] > 0) linked.push(to);
    linked.sort((a, b) => links[from * k + b] - links[from * k + a]);
    for (const to of linked.slice(0, BANDS_PER_COMMUNITY)) pairs.add(Math.min(from, to) * k + Math.max(from, to));
  }
  return [...pairs].map((pair) => [Math.floor(pair / k), pair % k, links[pair]]);
}

export function listGroupings(result: FitResult, classes?: Classes): NodeGrouping[] {
  const describe = (
    kind: 'fit' | 'level',
    partition: Partition,
    names?: FitResult['communityNames'],
  ): NodeGrouping => ({
    kind,
    names: nameCommunities(partition.k, names),
    sizes: Array.from(communitySizes(partition)),
    labels: partition.labels,
    bands: strongestBands(result.model.graph, partition),
  });
  const others = (result.levels ?? []).filter(({ k }) => k !== result.k);
  return [
    describe('fit', result, result.communityNames),
    ...others.map((level) => describe('level', level)),
    ...(classes ? [{ kind: 'classes', ...classes, bands: [] } as const] : []),
  ];
}
