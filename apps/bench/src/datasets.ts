// Labelled networks: a user's, and the public ones, which are not part of the repository.
import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import type { ReadOptions } from '@spabm/io';

const FOLDER = process.env.SPABM_DATA ?? fileURLToPath(new URL('../../../../shared/data', import.meta.url));

/** The first 17 of the plain networks, which are small enough for every comparison. */
export const ACCURACY_NETWORKS: readonly string[] = [
  'fb1684_paper',
  'butterfly4_paper',
  'polblogs',
  'british_mps',
  'karate',
  'dolphins',
  'football',
  'polbooks',
  'caltech',
  'fb0',
  'fb107',
  'karnataka12',
  'karnataka31',
  'karnataka46',
  'eurosis',
  'cora',
  'livejournal_top2',
];

export interface NetworkFiles {
  readonly name: string;
  /** The graph, in any format. */
  readonly edges: string;
  /** A table of node and class, which adds its nodes to the graph. Without it, `read` names an attribute. */
  readonly labels?: string;
  readonly read?: Pick<
    ReadOptions,
    'truthAttribute' | 'format' | 'threshold' | 'density' | 'weighted' | 'directed' | 'twoMode'
  >;
}

export interface Network {
  readonly name: string;
  readonly graph: Graph;
  /** The classes, 0 to k − 1, in the order of the graph's ids; −1 for a node with none. */
  readonly truth: Int32Array;
  readonly k: number;
  /** Changes with the graph or the classes. */
  readonly hash: string;
  readonly warnings: readonly string[];
}

/** The files of a folder, given by its path or by its name among the public networks. */
export function networkFiles(name: string): NetworkFiles & { labels: string } {
  for (const folder of [join(FOLDER, 'networks', name), name, join(FOLDER, name)]) {
    const edges = ['edges.tsv', 'edges.tsv.gz'].map((file) => join(folder, file)).find((path) => existsSync(path));
    const labels = join(folder, 'labels.tsv');
    // No file says that its rows are arcs.
    const read = folder.startsWith(join(FOLDER, 'directed', sep)) ? { directed: true } : undefined;
    if (edges && existsSync(labels)) return { name: basename(name), edges, labels, read };
  }
  if (statSync(name, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(`${name} needs its classes: give --truth FILE or --truth-attribute NAME`);
  }
  throw new InputError(
    `no network '${name}': name a folder with edges.tsv and labels.tsv, or set SPABM_DATA to one with networks/${name}`,
  );
}

export async function loadNetwork(source: string | NetworkFiles, readers?: ReadOptions['readers']): Promise<Network> {
  const { name, edges, labels, read } = typeof source === 'string' ? networkFiles(source) : source;
  const { readGraph, readNodeTable } = await import('@spabm/io');
  const table = labels === undefined ? undefined : await readNodeTable(labels);
  const { graph, warnings, ...input } = await readGraph(edges, { ...read, readers, nodes: table?.ids });
  const classes = graph.ids.map((id) => (table ?? input).classes?.get(id));
  const names = [...new Set(classes)].filter((value) => value !== undefined);
  const truth = Int32Array.from(classes, (value) => (value === undefined ? -1 : names.indexOf(value)));
  const { offsets, indices } = graph.adjacency;
  if (!truth.some((label, node) => label >= 0 && offsets[node + 1] > offsets[node])) {
    throw new InputError(`no node with an edge in ${edges} has a class in ${labels ?? read?.truthAttribute}`);
  }
  const { weights, arcs, modes } = graph;
  const parts = [offsets, indices, truth, weights, arcs?.offsets, arcs?.indices, arcs?.values, modes];
  const hash = parts
    .reduce((all, part) => all.update(part ?? ''), createHash('sha256'))
    .digest('hex')
    .slice(0, 16);
  return { name, graph, truth, k: names.length, hash, warnings };
}
