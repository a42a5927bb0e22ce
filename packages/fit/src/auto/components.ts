// Connected components. A small one would take an eigenvector, and then a community, for itself, so the method runs
// without the small ones and places each of them whole afterwards.
import { communitySizes, type Partition } from '@spabm/core';
import { connectedComponents, degreeOf } from '@spabm/graph';

import { bestBy } from '../best.js';
import { orderBySize, renumbered } from '../labelling.js';
import type { Clustering } from '../types.js';
import { narrowJob, withRange, type Job } from './job.js';

export interface Components extends Partition {
  /** They are numbered from the largest down. */
  readonly sizes: Int32Array;
  /** 1 for each small one. */
  readonly small: Uint8Array;
  /** The number of the others. */
  readonly large: number;
  /** The job on those others. */
  readonly core: Job;
}

/**
 * The size below which a component is small, beside `nodes` nodes in larger ones. No block model resolves a group much
 * below √n. If K is given, a component is also small if it falls well short of a community's mean size.
 */
function smallBelow(nodes: number, { min, max }: Job['range']): number {
  const [resolvable, mean] = [Math.sqrt(nodes), nodes / min];
  return min < max ? Math.min(resolvable, mean) : Math.max(mean / 2, Math.min(mean, 2 * resolvable));
}

export function splitComponents(job: Job): Components {
  const { graph, known, range, columnK = 1 } = job;
  const found = connectedComponents(graph.adjacency);
  const components = renumbered(found, orderBySize(found));
  const { k, labels } = components;
  const sizes = communitySizes(components);
  const small = new Uint8Array(k);
  for (let c = 0, nodes = 0; c < k; nodes += sizes[c++]) {
    if (nodes < Math.max(range.min, 2 * columnK - 1) || sizes[c] >= Math.max(2, smallBelow(nodes, range))) continue;
    small.fill(1, c);
    break;
  }
  known?.labels.forEach((label, node) => label >= 0 && (small[labels[node]] = 0));
  const large = k - small.reduce((a, b) => a + b);
  const whole = { ...components, sizes, small: new Uint8Array(k), large: k, core: job };
  if (large === k) return whole;
  const keeps = (node: number): boolean => !small[labels[node]];
  const core = narrowJob(job, keeps);
  // The pins may leave too few nodes in the large components for K communities.
  return core.range.max < range.min ? whole : { ...components, sizes, small, large, core };
}

/** The large components themselves, if there are no more communities than they. Any left over join the smallest. */
export function componentsAsCommunities({ labels, sizes, large, core }: Components): Clustering | undefined {
  const k = core.range.max;
  if (k > large || core.known || core.columnK) return undefined;
  const totals = sizes.slice(0, k);
  const numbers = sizes.subarray(0, large).map((size, component) => {
    if (component < k) return component;
    const smallest = totals.indexOf(totals.reduce((a, b) => Math.min(a, b)));
    totals[smallest] += size;
    return smallest;
  });
  const note =
    k === large
      ? `Each of the ${k} main components is a community.`
      : `The network has ${large} main components, so some share a community.`;
  const own = core.nodes ? core.nodes.map((node) => labels[node]) : labels;
  return { k, labels: own.map((component) => numbers[component]), notes: k > 1 ? [note] : [] };
}

/** The job on the large components, with at least a community for each if K is to be chosen. */
export function coreJob({ core, large }: Components): Job {
  const { min, max } = core.range;
  return min < max && !core.known ? withRange(core, Math.min(max, Math.max(min, large)), max) : core;
}

/** How many small components have a cycle. Chance leaves only trees beside a sparse network's main component. */
export function countSmallCycles({ graph }: Job, { labels, sizes, small }: Components): number {
  const ends = new Float64Array(sizes.length);
  labels.forEach((component, node) => (ends[component] += degreeOf(graph.adjacency, node)));
  return sizes.filter((size, component) => small[component] && ends[component] >= 2 * size).length;
}

function describeSmall({ sizes, small }: Components, spare: number): string {
  const all = sizes.filter((_, component) => small[component]);
  const isolated = all.filter((size) => size === 1).length;
  const linked = all.length - isolated;
  const what = [
    linked > 0 && `${linked} small component${linked > 1 ? 's' : ''} of ${linked > 1 ? 'up to ' : ''}${all[0]} nodes`,
    isolated > 0 && `${isolated} node${isolated > 1 ? 's' : ''} without links`,
  ];
  const where = [
    'joined the community with most of the weakly linked nodes, which is only a guess',
    `${all.length > 1 ? 'share' : 'has'} a separate community`,
  ][spare];
  return `Apart from the rest of the network, ${what.filter(Boolean).join(' and ')} ${where ?? `went into ${spare} separate communities`}.`;
}

/**
 * The likeliest community for a node that has no link to any, with its chance. As in Good and Turing's estimate of
 * unseen species, those with the fewest links tell most about those with none.
 */
function likeliestHome({ graph }: Job, { k, labels }: Partition): { home: number; chance: number } {
  const weights = new Float64Array(k);
  labels.forEach((label, node) => (weights[label] += 1 / Math.max(1, degreeOf(graph.adjacency, node)) ** 2));
  const home = bestBy([...weights.keys()], (community) => weights[community]);
  return { home, chance: weights[home] / weights.reduce((a, b) => a + b) };
}

/**
 * Extends what was found on the large components to the whole network. The small ones get the communities that are
 * spare, from the largest on, and the last of those takes all that remain. With none spare they join the likeliest.
 */
export function placeSmall(job: Job, components: Components, found: Clustering): Clustering {
  const { nodes } = components.core;
  if (!nodes || components.core === job) return found;
  const { min, max } = job.range;
  const wanted = min < max && found.k < max && found.k > 1 && !job.columnK && countSmallCycles(job, components) > 0;
  const spare = Math.max(min - found.k, Number(wanted));
  const extend = (partition: Partition): Partition => {
    const { home } = likeliestHome(components.core, partition);
    const labels = components.labels.map((c) =>
      spare > 0 ? partition.k + Math.max(0, Math.min(c - components.large, spare - 1)) : home,
    );
    nodes.forEach((node, at) => (labels[node] = partition.labels[at]));
    return { k: partition.k + spare, labels };
  };
  const { chance } = likeliestHome(components.core, found);
  const confidence = found.confidence && new Float64Array(components.labels.length).fill(spare > 0 ? 1 : chance);
  if (confidence) nodes.forEach((node, at) => (confidence[node] = found.confidence?.[at] ?? 0));
  const { selection, levels, notes = [] } = found;
  const curve = selection?.curve.map(({ k, score }) => ({ k: k + spare, score })) ?? [];
  return {
    ...{ ...found, ...extend(found), confidence, levels: min < max ? levels?.map(extend) : undefined },
    selection: min < max && selection ? { ...selection, curve } : undefined,
    notes: found.k + spare > 1 ? [...notes, describeSmall(components, spare)] : notes,
  };
}
