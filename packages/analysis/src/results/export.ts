import { InputError } from '@spabm/core';
import type { FitResult } from '@spabm/fit';
import { writeGexf, writeGraphml, type NodeColumn } from '@spabm/io';

import { communityNames, MODE_NAMES, popularityTables } from '../names.js';

const WRITERS = new Map([
  ['.graphml', writeGraphml],
  ['.gexf', writeGexf],
]);

export const EXPORT_EXTENSIONS: readonly string[] = [...WRITERS.keys()];

/** The function that writes a fitted network in the format that `path` ends in. */
export function exporterFor(path: string): (result: FitResult) => Iterable<string> {
  const write = WRITERS.get(path.slice(path.lastIndexOf('.')).toLowerCase());
  if (!write) throw new InputError(`--export needs a file name that ends in .graphml or .gexf, got "${path}"`);
  return (result) => write(result.model.graph, nodeColumns(result));
}

function nodeColumns(result: FitResult): NodeColumn[] {
  const { k, labels, confidence, hasEvidence, model } = result;
  const names = communityNames(result);
  const { graph } = model;
  const byCommunity = ([prefix, table]: [string, Float64Array]): NodeColumn[] =>
    names.map((name, towards) => ({
      name: prefix + name,
      values: confidence.map((_, node) => table[node * k + towards]),
    }));
  return [
    { name: 'community', values: result.communityNames ? Array.from(labels, (label) => names[label]) : labels },
    { name: 'confidence', values: confidence },
    { name: 'evidence', values: Array.from(hasEvidence, Boolean) },
    ...popularityTables(model).flatMap(byCommunity),
    ...(graph.modes ? [{ name: 'mode', values: Array.from(graph.modes, (mode) => MODE_NAMES[mode]) }] : []),
    ...(result.levels ?? []).map((level) => ({ name: `k_${level.k}`, values: level.labels })),
  ];
}
