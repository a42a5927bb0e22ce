// The public labelled networks, which are not part of the repository.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';

const FOLDER = process.env.SPABM_DATA ?? fileURLToPath(new URL('../../../../shared/data', import.meta.url));

/** The networks on which accuracy is averaged. */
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
  /** An edge a line; gzipped if its name ends in .gz. */
  readonly edges: string;
  /** Every node, isolated ones too, and its class. */
  readonly labels: string;
}

export interface Network {
  readonly name: string;
  readonly graph: Graph;
  /** The classes, 0 to k − 1, in the order of the graph's ids. */
  readonly truth: Int32Array;
  readonly k: number;
}

export function networkFiles(name: string): NetworkFiles {
  const folder = join(FOLDER, 'networks', name);
  const edges = ['edges.tsv', 'edges.tsv.gz'].map((file) => join(folder, file)).find((path) => existsSync(path));
  const labels = join(folder, 'labels.tsv');
  if (edges && existsSync(labels)) return { edges, labels };
  throw new InputError(
    `no network '${name}' in ${FOLDER}: set SPABM_DATA to a folder with networks/${name}/edges.tsv and labels.tsv`,
  );
}

export async function loadNetwork(name: string): Promise<Network> {
  const files = networkFiles(name);
  const { readGraph, readNodeTable } = await import('@spabm/io');
  const { ids, classes } = await readNodeTable(files.labels);
  const { graph } = await readGraph(files.edges, { nodes: ids });
  const unlabelled = graph.ids.find((id) => !classes.has(id));
  if (unlabelled !== undefined) throw new InputError(`${files.labels} has no class for the node "${unlabelled}"`);
  const names = [...new Set(graph.ids.map((id) => classes.get(id)))];
  return { name, graph, truth: Int32Array.from(graph.ids, (id) => names.indexOf(classes.get(id))), k: names.length };
}
