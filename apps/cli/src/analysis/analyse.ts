import { InputError, type RunOptions } from '@spabm/core';
import { fit, type FitResult } from '@spabm/fit';
import type { Graph } from '@spabm/graph';
import { readGraph, type ReadResult, type Remarks, type Source } from '@spabm/io';
import type { LoadedPlugins } from '@spabm/node';

import { measureAgreement, type Agreement } from './agreement.js';
import { fitOptions } from './choices.js';
import type { Settings } from './settings.js';

/** All that is known about one network file after fitting it. */
export interface Analysis {
  readonly name: string;
  readonly seed: number;
  readonly input: ReadResult;
  readonly result: FitResult;
  readonly truth?: Agreement;
  readonly readSeconds: number;
}

interface AnalysisOptions extends RunOptions {
  /** What messages and the report call the file. */
  readonly name: string;
  readonly settings: Settings;
  readonly plugins: LoadedPlugins;
  /** Called once the file is read, before the long work. */
  readonly onRead?: (remarks: Remarks) => void;
}

/** Reads a network, fits it, and scores the fit against any known classes. */
export async function analyse(source: Source, options: AnalysisOptions): Promise<Analysis> {
  const { name, settings, plugins, onRead, executor, onProgress } = options;
  const { nodes, truth, init, pin } = settings.tables;
  const chosen = fitOptions(settings.fit, plugins);

  const started = performance.now();
  const input = await readGraph(source, { ...settings.read, name, nodes, readers: plugins.readers, onProgress });
  const readSeconds = (performance.now() - started) / 1000;
  if (truth) requireOverlap(input.graph, truth, '--truth', name);
  if (init) requireOverlap(input.graph, init, '--init', name);
  onRead?.(input);

  const result = await fit(input.graph, { ...chosen, init, pin, executor, onProgress });
  const classes = truth ? new Map(truth) : input.classes;
  const seed = settings.fit.seed ?? 0;
  return { name, seed, input, result, readSeconds, truth: classes && measureAgreement(result, classes) };
}

/** A table adds its nodes to the graph, so the wrong table would otherwise pass as a crowd of isolated nodes. */
function requireOverlap(graph: Graph, labels: readonly [string, string][], flag: string, name: string): void {
  const { offsets } = graph.adjacency;
  const listed = new Set(labels.map(([id]) => id));
  const linked = (node: number): boolean => offsets[node + 1] > offsets[node];
  if (graph.edges === 0 || graph.ids.some((id, node) => linked(node) && listed.has(id))) return;
  const [here, there] = [labels[0]?.[0], graph.ids.find((_, node) => linked(node))].map((id) => JSON.stringify(id));
  throw new InputError(
    `no node of ${flag} has an edge in ${name}: its ids look like ${here}, the graph's like ${there}`,
  );
}
