// Tells whether the network has two modes, and which nodes are its columns.
import { InputError } from '@spabm/core';

import { choice } from './choices.js';
import { MODE_ATTRIBUTES, SOURCE, TARGET, type Collector } from './collector.js';
import { count, quote } from './messages.js';
import type { ReadOptions } from './types.js';

/** Fewer pairs than this often have no id in both columns by chance. */
const LEAST_PAIRS = 6;

export const ONE_MODE = choice('One mode: rows and columns are nodes of one kind', { twoMode: false });
export const TWO_MODES = choice('Two modes: rows and columns are different nodes', { twoMode: true });

interface Found {
  readonly modes: Uint8Array;
  readonly reason: string;
}

/**
 * Whether pairs whose columns share no node are more than stars and single edges, which any network may happen to be:
 * at least two sources and two targets must have several partners.
 */
export function isWoven(nodes: number, ends: Int32Array): boolean {
  const SEVERAL = -2;
  const partners = new Int32Array(nodes).fill(-1);
  const branching = [0, 0];
  for (let at = 0; at < ends.length && Math.min(branching[0], branching[1]) < 2; at++) {
    const partner = partners[ends[at]];
    if (partner === SEVERAL || partner === ends[at ^ 1]) continue;
    partners[ends[at]] = partner < 0 ? ends[at ^ 1] : SEVERAL;
    if (partner >= 0) branching[at & 1]++;
  }
  return ends.length >= 2 * LEAST_PAIRS && Math.min(...branching) >= 2;
}

/** The modes, if no edge stays within one. */
function checked(collector: Collector, found: Found, doubt?: string): Found | undefined {
  const { ends } = collector.entries.filled();
  const { modes } = found;
  const at = ends.findIndex((end, at) => modes[end] === modes[ends[at ^ 1]] && end !== ends[at ^ 1]);
  if (at < 0) return found;
  const [source, target] = [at, at + 1].map((end) => quote(collector.keys[ends[end]]));
  if (doubt) collector.warn(`${doubt}, but an edge joins ${source} and ${target} of one; it was read as one mode.`);
  return undefined;
}

function fromAttribute(collector: Collector, name: string): Found | undefined {
  const values = collector.attributes.get(name);
  if (!values) return undefined;
  const marks = Array.from(collector.keys, (_, node) => (values[node] ?? '').toLowerCase().replace(/\.0$/, ''));
  const kinds = [...new Set(marks)].sort();
  if (kinds.length !== 2 || kinds.includes('')) return undefined;
  // `type` has many other uses.
  if (name === 'type' && !/^(?:0,1|false,true)$/.test(kinds.join())) return undefined;
  const modes = Uint8Array.from(marks, (mark) => kinds.indexOf(mark));
  const reason = `the attribute ${quote(name)} marks them`;
  return checked(
    collector,
    { modes, reason },
    name === 'type' ? undefined : `The attribute ${quote(name)} marks two modes`,
  );
}

/** Makes rows of the sources and columns of the targets. A node that is both gets a twin for its column. */
function splitByEnds(collector: Collector, reason: string): Found {
  const { keys, attributes, entries } = collector;
  const sides = collector.sides.slice(0, keys.length);
  if (collector.kind === 'matrix') sides.fill(SOURCE | TARGET);
  const columns = Int32Array.from(sides, (side, node) => {
    if (side !== (SOURCE | TARGET)) return node;
    const twin = collector.newNode(keys[node]);
    for (const values of attributes.values()) if (values?.[node] !== undefined) values[twin] = values[node];
    return twin;
  });
  const { ends } = entries.filled();
  if (keys.length > sides.length) for (let at = 1; at < ends.length; at += 2) ends[at] = columns[ends[at]];
  return { reason, modes: Uint8Array.from(keys, (_, node) => Number(node >= sides.length || sides[node] === TARGET)) };
}

function findModes(collector: Collector, forced: boolean): Found | undefined {
  const { modeClaim: claim, keys, sides, entries } = collector;
  if (claim?.kind === 'two') {
    const { reason, isColumn } = claim;
    if (!isColumn) return splitByEnds(collector, reason);
    const modes = Uint8Array.from(keys, (_, node) => Number(isColumn(node)));
    return checked(collector, { modes, reason }, 'The file declares two modes');
  }
  for (const name of MODE_ATTRIBUTES) {
    const marked = fromAttribute(collector, name);
    if (marked) return marked;
  }
  const shared = sides.indexOf(SOURCE | TARGET);
  if (forced && shared >= 0 && claim?.kind === 'declared nodes' && collector.kind !== 'matrix') {
    throw new InputError(
      `--two-mode: node ${quote(keys[shared])} is both a source and a target; mark each node's mode with an attribute "bipartite" of 0 or 1`,
    );
  }
  if (forced) return splitByEnds(collector, '--two-mode says');
  if (claim?.kind !== 'open' || shared >= 0 || entries.length < LEAST_PAIRS) return undefined;
  if (isWoven(keys.length, entries.filled().ends)) return splitByEnds(collector, 'its two columns share no id');
  collector.note('The two columns share no id; if they hold different kinds of nodes, give --two-mode.', TWO_MODES);
  return undefined;
}

/** The mode of each node by handle, if there are two. */
export function settleModes(collector: Collector, { twoMode }: ReadOptions): Uint8Array | undefined {
  const found = twoMode === false ? undefined : findModes(collector, twoMode === true);
  if (collector.keepsLoops) collector.dropLoops();
  if (!found) return undefined;
  const columns = found.modes.reduce((sum, mode) => sum + mode, 0);
  const sizes = `${count(found.modes.length - columns, 'row')} and ${count(columns, 'column')}`;
  if (twoMode) collector.note(`Read as two modes: ${sizes}.`);
  else collector.note(`Read as two modes, ${sizes}, as ${found.reason}; --one-mode reads them as one.`, ONE_MODE);
  return found.modes;
}
