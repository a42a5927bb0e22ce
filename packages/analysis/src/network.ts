import { InputError, type RunOptions } from '@spabm/core';
import type { Plugins } from '@spabm/fit';
import type { Graph } from '@spabm/graph';
import { readGraph, type GraphReader, type ReadResult, type Remarks, type Source } from '@spabm/io';

import type { Settings } from './settings.js';

export interface AnalysisOptions extends RunOptions {
  /** What messages and the report call the file. */
  readonly name: string;
  readonly settings: Partial<Settings>;
  readonly plugins?: Plugins & { readonly readers?: readonly GraphReader[] };
  /** Told before the reading or the fit starts if it will be costly. */
  readonly onRemarks?: (remarks: Remarks) => void;
}

/** A network file as it was read. */
export interface Network {
  readonly name: string;
  readonly input: ReadResult;
  /** The known class of each node that has one, from a table or a node attribute. */
  readonly classes?: ReadonlyMap<string, string>;
  readonly readSeconds: number;
}

export async function readNetwork(source: Source, options: AnalysisOptions): Promise<Network> {
  const { name, settings, plugins, executor, signal, onProgress, onRemarks } = options;
  const { nodes, truth } = settings.tables ?? {};
  const started = performance.now();
  const input = await readGraph(source, {
    ...settings.read,
    name,
    nodes,
    readers: plugins?.readers,
    executor,
    signal,
    onProgress,
    onNotice: (notice) => onRemarks?.({ notes: [], warnings: [notice] }),
  });
  const readSeconds = (performance.now() - started) / 1000;
  return { name, input, classes: truth ? new Map(truth) : input.classes, readSeconds };
}

/** A table adds its nodes to the graph, so the wrong table would otherwise pass as a crowd of isolated nodes. */
export function requireOverlap(graph: Graph, labels: readonly [string, string][], flag: string, name: string): void {
  const { offsets } = graph.adjacency;
  const listed = new Set(labels.map(([id]) => id));
  const linked = (node: number): boolean => offsets[node + 1] > offsets[node];
  if (graph.edges === 0 || graph.ids.some((id, node) => linked(node) && listed.has(id))) return;
  const [here, there] = [labels[0]?.[0], graph.ids.find((_, node) => linked(node))].map((id) => JSON.stringify(id));
  throw new InputError(
    `no node of ${flag} has an edge in ${name}: its ids look like ${here}, the graph's like ${there}`,
  );
}
