import { checkpoint, InputError, requireNumber } from '@spabm/core';
import { graphFromPairsInPlace, type Graph, type PairTally } from '@spabm/graph';

import { account } from './account.js';
import { Collector } from './collector.js';
import { readInto } from './detect.js';
import { IdSet } from './id-set.js';
import { withInput } from './input/open.js';
import { warnOfLookalikes } from './lookalikes.js';
import { count, type Remarker } from './messages.js';
import { settleModes } from './modes.js';
import { chooseIds, collectClasses } from './naming.js';
import type { ReadOptions, ReadResult, Source } from './types.js';
import { settleWeights } from './weights.js';
import { unifyWholeNumbers } from './whole-numbers.js';

function checkOptions({ threshold, density }: ReadOptions): void {
  if (threshold !== undefined) requireNumber('--threshold', threshold);
  if (density !== undefined) requireNumber('--density', density, 0, 1);
  if (threshold !== undefined && density !== undefined) throw new InputError('give --threshold or --density, not both');
}

function withExtraNodes(ids: readonly string[], listed: IdSet, remarks: Remarker): readonly string[] {
  if (listed.ids.length === 0) return ids;
  const isKnown = new Uint8Array(listed.ids.length + 1);
  for (let node = 0; node < ids.length; node++) isKnown[listed.find(ids[node]) + 1] = 1;
  const extra = listed.ids.filter((_, position) => !isKnown[position + 1]);
  if (extra.length === listed.ids.length && ids.length > 0) {
    remarks.warn('None of the listed nodes is in the graph file. Do the two files spell their ids alike?');
  }
  if (extra.length > 0) remarks.note(`Added ${count(extra.length, 'listed node')} with no edges.`);
  return ids.concat(extra);
}

function buildGraph(
  collector: Collector,
  ids: readonly string[],
  modes: Uint8Array | undefined,
  options: ReadOptions,
): Graph {
  const { weighted = true, directed, executor } = options;
  const { ends, weights } = collector.entries.filled();
  const tallies: PairTally[] = [];
  const graph = graphFromPairsInPlace(ids, ends, {
    executor,
    weighted,
    directed,
    weights: weighted ? weights : undefined,
    // Listed nodes that the file lacks are rows.
    modes: modes && Uint8Array.from(ids, (_, node) => modes[node] ?? 0),
    onTally: (tally) => tallies.push(tally),
  });
  account(collector, graph, tallies[0], options);
  return graph;
}

/** Reads a network file with its weights and modes, and tells what it dropped. Bad input is an `InputError`. */
export async function readGraph(source: Source, options: ReadOptions = {}): Promise<ReadResult> {
  checkOptions(options);
  const { truthAttribute, idAttribute } = options;
  const collector = new Collector(options);
  return withInput(source, options, collector, async (input) => {
    const format = await readInto(input, collector, options);
    const listed = new IdSet(options.nodes);
    unifyWholeNumbers(collector, listed);
    const modes = settleModes(collector, options);
    settleWeights(collector, modes, options);
    const ids = withExtraNodes(chooseIds(collector, { modes, listed, idAttribute }), listed, collector);
    if (ids.length === 0) throw new InputError('the file has no nodes and no edges');
    const classes = truthAttribute === undefined ? undefined : collectClasses(collector, ids, truthAttribute);

    await checkpoint(options.signal);
    const graph = buildGraph(collector, ids, modes, options);
    warnOfLookalikes(graph.ids, 'ids', collector);
    const { dropped, notes, warnings, choices } = collector;
    const attributes = [...collector.attributes.keys()];
    return { graph, format, dropped, notes, warnings, choices, attributes, ...(classes && { classes }) };
  });
}
