import { checkpoint, InputError, requireNumber } from '@spabm/core';
import { graphFromPairs } from '@spabm/graph';

import { account } from './account.js';
import { Collector } from './collector.js';
import { applyDensity } from './density.js';
import { readInto } from './detect.js';
import { withInput } from './input/open.js';
import { warnOfLookalikes } from './lookalikes.js';
import { count, type Remarker } from './messages.js';
import { chooseIds, collectClasses } from './naming.js';
import type { ReadOptions, ReadResult, Source } from './types.js';

function checkOptions({ threshold, density }: ReadOptions): void {
  if (threshold !== undefined) requireNumber('--threshold', threshold);
  if (density !== undefined) requireNumber('--density', density, 0, 1);
  if (threshold !== undefined && density !== undefined) throw new InputError('give --threshold or --density, not both');
}

function withExtraNodes(ids: readonly string[], nodes: Iterable<string>, remarks: Remarker): readonly string[] {
  const extra = new Set(nodes);
  const listed = extra.size;
  if (listed === 0) return ids;
  for (const id of ids) extra.delete(id);
  if (extra.size === listed && ids.length > 0) {
    remarks.warn('None of the listed nodes is in the graph file. Do the two files spell their ids alike?');
  }
  if (extra.size > 0) remarks.note(`Added ${count(extra.size, 'listed node')} with no edges.`);
  return [...ids, ...extra];
}

/** Reads a network file as a simple undirected graph, and tells what that dropped. Bad input is an `InputError`. */
export async function readGraph(source: Source, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options);
  const { density, truthAttribute } = options;
  const collector = new Collector(options);
  return withInput(source, options, collector, async (input) => {
    const format = await readInto(input, collector, options);
    if (density !== undefined) applyDensity(collector, density);
    const listed = new Set(options.nodes);
    const ids = withExtraNodes(chooseIds(collector, listed, options.idAttribute), listed, collector);
    if (ids.length === 0) throw new InputError('the file has no nodes and no edges');
    const classes = truthAttribute === undefined ? undefined : collectClasses(collector, ids, truthAttribute);

    await checkpoint(options.signal);
    const { entries, dropped, notes, warnings, attributes } = collector;
    const graph = graphFromPairs(ids, entries.ends.subarray(0, 2 * entries.length));
    account(collector, graph, options);
    warnOfLookalikes(graph.ids, collector);
    return { graph, format, dropped, notes, warnings, attributes: [...attributes.keys()], ...(classes && { classes }) };
  });
}
