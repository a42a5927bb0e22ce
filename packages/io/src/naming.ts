// Turns a file's node attributes into ids and classes.
import { InputError } from '@spabm/core';
import { idsAcrossModes } from '@spabm/graph';

import { choice } from './choices.js';
import type { Collector } from './collector.js';
import type { IdSet } from './id-set.js';
import { warnOfLookalikes } from './lookalikes.js';
import { quote, quoteAll } from './messages.js';

interface Naming {
  readonly modes?: Uint8Array;
  /** The user's list of nodes, whose spelling decides where the file allows two. */
  readonly listed: IdSet;
  readonly idAttribute?: string;
}

function valuesOf({ attributes }: Collector, name: string, flag: string): readonly (string | undefined)[] {
  const names = [...attributes.keys()];
  const match = attributes.has(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
  const values = attributes.get(match ?? name);
  if (values) return values;
  const others = names.length > 0 ? `they have ${quoteAll(names)}` : 'they have none';
  throw new InputError(`${flag}: the nodes have no attribute ${quote(name)}; ${others}`);
}

/** Why the values cannot serve as ids, if they cannot. */
function flawOf(
  keys: readonly string[],
  values: readonly (string | undefined)[],
  modes?: Uint8Array,
): string | undefined {
  const seenByMode = [new Set<string>(), new Set<string>()];
  for (const [node, key] of keys.entries()) {
    const value = values[node];
    if (value === undefined) return `node ${quote(key)} has none`;
    const seen = seenByMode[modes?.[node] ?? 0];
    if (seen.has(value)) return `${quote(value)} repeats`;
    seen.add(value);
  }
  return undefined;
}

function countListed(ids: readonly (string | undefined)[], listed: IdSet): number {
  return listed.ids.length === 0 ? 0 : ids.filter((id) => id !== undefined && listed.find(id) >= 0).length;
}

/** igraph's GraphML has the ids n0, n1, … and keeps the names in an attribute. */
function serialOrNames(collector: Collector, names: readonly string[], { listed, modes }: Naming): readonly string[] {
  const { keys } = collector;
  if (flawOf(keys, names, modes)) return keys;
  if (countListed(names, listed) > countListed(keys, listed)) {
    collector.note('Nodes go by their "name", as the listed nodes do.');
    return names;
  }
  const advice = 'Nodes go by the ids n0, n1, …; --id-attribute name gives their names.';
  collector.note(advice, choice('Nodes by their names', { idAttribute: 'name' }));
  return keys;
}

/** The labels, where the format has them and they can serve, unless the user's list of nodes goes by the keys. */
function defaultIds(collector: Collector, naming: Naming): readonly string[] {
  const { keys, attributes, namingAttribute: name = '' } = collector;
  const { listed, modes } = naming;
  const labels = attributes.get(name);
  const names = attributes.get('name');
  if (!labels?.length && names && keys.every((key) => /^n\d+$/.test(key)))
    return serialOrNames(collector, names, naming);
  if (!labels?.length) return keys;
  if (keys.every((key, node) => key === labels[node])) return keys;
  const flaw =
    flawOf(keys, labels, modes) ??
    (countListed(keys, listed) > countListed(labels, listed) ? 'the listed nodes do' : undefined);
  if (flaw) collector.note(`Nodes go by their numbers, not by ${quote(name)}, as ${flaw}.`);
  else collector.note(`Nodes go by their ${quote(name)}; --id-attribute id keeps their numbers.`);
  return flaw ? keys : labels;
}

function givenIds(collector: Collector, idAttribute: string, modes?: Uint8Array): readonly string[] {
  if (idAttribute === 'id' && !collector.attributes.has('id')) return collector.keys;
  const values = valuesOf(collector, idAttribute, '--id-attribute');
  // An array beside a two-mode matrix may name only its rows or only its columns.
  const named = new Set(modes?.filter((_, node) => values[node] !== undefined));
  const ids = collector.keys.map((key, node) =>
    modes && named.size === 1 && !named.has(modes[node]) ? key : values[node],
  );
  const flaw = flawOf(collector.keys, ids, modes);
  if (flaw) throw new InputError(`--id-attribute: ${quote(idAttribute)} cannot name the nodes, as ${flaw}`);
  return ids as string[];
}

/** The id of each node, by handle. */
export function chooseIds(collector: Collector, naming: Naming): readonly string[] {
  const { idAttribute, modes } = naming;
  const ids = idAttribute === undefined ? defaultIds(collector, naming) : givenIds(collector, idAttribute, modes);
  const distinct = modes ? idsAcrossModes(ids, modes) : ids;
  if (modes && distinct !== ids) {
    collector.note(
      `Rows and columns share ids, so the columns go by ids such as ${quote(distinct[modes.indexOf(1)])}.`,
    );
  }
  return distinct;
}

export function collectClasses(collector: Collector, ids: readonly string[], name: string): Map<string, string> {
  const classes = new Map<string, string>();
  for (const [node, value] of valuesOf(collector, name, '--truth-attribute').entries()) {
    if (value !== undefined) classes.set(ids[node], value);
  }
  warnOfLookalikes([...new Set(classes.values())], 'classes', collector);
  return classes;
}
