// With two modes, the methods cluster rows and columns together, so that a row community and the column community
// that it favours share a number. Each mode must then be brought to its own number of communities.
import { alignLabels, type Partition } from '@spabm/core';

import { bestBy } from '../best.js';
import type { Job } from './job.js';

/** For the nodes of one mode: k × k links from each of their communities into each of the other mode's. */
function profiles({ matrix }: Job, members: Int32Array, { k, labels }: Partition): Float64Array[] {
  const { offsets, indices, values } = matrix;
  const rows = Array.from({ length: k }, () => new Float64Array(k));
  for (const node of members) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++)
      rows[labels[node]][labels[indices[at]]] += values?.[at] ?? 1;
  }
  return rows;
}

/** Σ x ln(x / Σx): the log likelihood of a community's links, less under a merger the more unlike the two are. */
function likelihood(profile: Float64Array): number {
  const total = profile.reduce((a, b) => a + b);
  return profile.reduce((sum, links) => sum + (links > 0 ? links * Math.log(links / total) : 0), 0);
}

/** Merges the two communities of a mode whose links are most alike. */
function mergeOne(job: Job, members: Int32Array, partition: Partition, sizes: Int32Array): void {
  const rows = profiles(job, members, partition);
  const used = [...sizes.keys()].filter((c) => sizes[c] > 0).sort((a, b) => sizes[b] - sizes[a]);
  let best = { loss: Infinity, into: 0, gone: 0 };
  used.forEach((into, place) => {
    for (const gone of used.slice(place + 1)) {
      const joint = rows[into].map((links, c) => links + rows[gone][c]);
      const loss = likelihood(rows[into]) + likelihood(rows[gone]) - likelihood(joint);
      if (loss < best.loss) best = { loss, into, gone };
    }
  });
  for (const node of members) if (partition.labels[node] === best.gone) partition.labels[node] = best.into;
  sizes[best.into] += sizes[best.gone];
  sizes[best.gone] = 0;
}

/** Gives a number that a mode does not use to its node that most favours the other mode's community of that number. */
function fillOne({ matrix, known }: Job, members: Int32Array, { labels }: Partition, sizes: Int32Array): void {
  const { offsets, indices } = matrix;
  const missing = sizes.indexOf(0);
  let best = { share: -1, node: -1 };
  for (const node of members) {
    if (sizes[labels[node]] < 2 || known?.fixed?.[node]) continue;
    let links = 0;
    for (let at = offsets[node]; at < offsets[node + 1]; at++) if (labels[indices[at]] === missing) links++;
    const share = links / (offsets[node + 1] - offsets[node] + 1);
    if (share > best.share) best = { share, node };
  }
  if (best.node < 0) return;
  sizes[labels[best.node]]--;
  sizes[missing]++;
  labels[best.node] = missing;
}

/** The number of labels that a partition needs for `k` communities of rows. */
export function labelsFor({ columnK = 1 }: Job, k: number): number {
  return Math.max(k, columnK);
}

/** A partition in which the rows use `rowK` labels and the columns `columnK`, as far as they have the nodes. */
export function balanceModes(job: Job, start: Partition, rowK: number): Partition {
  const { modes } = job.graph;
  if (!modes) return start;
  const partition = { k: start.k, labels: start.labels.slice() };
  const sides = [rowK, job.columnK ?? rowK].map((wanted, mode) => {
    const members = start.labels.map((_, node) => node).filter((node) => modes[node] === mode);
    const sizes = new Int32Array(start.k);
    for (const node of members) sizes[start.labels[node]]++;
    return { wanted, members, sizes, used: sizes.filter((size) => size > 0).length };
  });
  for (const { wanted, members, sizes, used } of sides)
    for (let k = used; k < wanted; k++) fillOne(job, members, partition, sizes);
  // Merging could move a known label.
  for (const { wanted, members, sizes, used } of job.known ? [] : sides)
    for (let k = used; k > wanted; k--) mergeOne(job, members, partition, sizes);
  // A mode with fewer nodes than communities may have left a label unused.
  return new Set(partition.labels).size === start.k ? partition : start;
}

/** Renumbers the columns' communities after the row communities that they favour, which sampling takes no heed of. */
export function pairModes(job: Job, partition: Partition): Partition {
  const { modes } = job.graph;
  if (!modes || job.known) return partition;
  const { k, labels } = partition;
  const columns = labels.map((_, node) => node).filter((node) => modes[node] === 1);
  const rows = profiles(job, columns, partition);
  const volumes = rows.reduce((sums, row) => sums.map((sum, c) => sum + row[c]));
  const favourites = rows.map((row) => bestBy([...row.keys()], (c) => row[c] / (volumes[c] || 1)));
  const own = columns.map((node) => labels[node]);
  const paired = labels.slice();
  alignLabels(
    { k, labels: own },
    own.map((label) => favourites[label]),
  ).forEach((label, at) => (paired[columns[at]] = label));
  return new Set(paired).size === k ? { k, labels: paired } : partition;
}
