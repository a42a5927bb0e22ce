// Networks that fall into cliques and stars. They are tried first by hand, and are often too small for any evidence.
import { communitySizes } from '@spabm/core';
import { degreeOf } from '@spabm/graph';
import { localGroups } from '@spabm/leiden';
import { assortativity } from '@spabm/refine';

import { orderBySize } from '../labelling.js';
import type { Clustering } from '../types.js';
import { EVIDENT } from './constants.js';
import type { Job } from './job.js';

/** The cliques and stars, if the network consists of nothing else and their number is an allowed K. */
export function findEvidentGroups({ graph, matrix, range, known, columnK }: Job): Clustering | undefined {
  if (known || columnK || Math.max(graph.edges, matrix.rows) > EVIDENT.maxSize) return undefined;
  const { rows, offsets, indices } = matrix;
  const groups = localGroups(matrix);
  const sizes = communitySizes(groups);
  const [inside, ends, centres] = [0, 0, 0].map(() => new Int32Array(groups.k));
  groups.labels.forEach((group, node) => {
    let links = 0;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) if (groups.labels[indices[at]] === group) links++;
    inside[group] += links;
    ends[group] += degreeOf(matrix, node);
    if (links === sizes[group] - 1) centres[group]++;
  });
  const isEvident = (size: number, group: number): boolean => {
    const isClique = inside[group] >= EVIDENT.density * size * (size - 1);
    const isStar = centres[group] > 0 && inside[group] === 2 * (size - 1);
    return (isClique || isStar) && inside[group] >= (size < 3 ? 1 : EVIDENT.inside) * ends[group];
  };
  if (!sizes.every(isEvident)) return undefined;

  const linked = orderBySize(groups).filter((group) => sizes[group] > 1);
  const k = linked.length;
  // The cap on an open range only bounds a search, but the model's n × K tables must stay small.
  if (k < Math.max(matrix.values ? 2 : 1, range.min) || (k > range.max && !(range.open && k * rows < 1e7)))
    return undefined;
  const numbers = new Int32Array(groups.k);
  linked.forEach((group, number) => (numbers[group] = number));
  const partition = { k, labels: groups.labels.map((group) => numbers[group]) };
  const notes = [
    k > 1
      ? `The network falls into ${k} cliques or stars, and each is a community.`
      : 'The linked nodes form one clique or star.',
    ...(k < groups.k ? ['Nodes without links joined the largest.'] : []),
  ];
  if (range.min === range.max) return { ...partition, notes };
  const curve = [{ k, score: assortativity(graph, partition).evidence }];
  return { ...partition, notes, levels: [], selection: { criterion: 'evidence', curve, atEdge: false } };
}
