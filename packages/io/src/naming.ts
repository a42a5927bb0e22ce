// Turns a file's node attributes into ids and classes.
import { InputError } from '@spabm/core';

import type { Collector } from './collector.js';
import { quote, quoteAll } from './messages.js';

function valuesOf({ attributes }: Collector, name: string, flag: string): readonly (string | undefined)[] {
  const names = [...attributes.keys()];
  const match = attributes.has(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
  const values = attributes.get(match ?? name);
  if (values) return values;
  const others = names.length > 0 ? `they have ${quoteAll(names)}` : 'they have none';
  throw new InputError(`${flag}: the nodes have no attribute ${quote(name)}; ${others}`);
}

/** Why the values cannot serve as ids, if they cannot. */
function flawOf(keys: readonly string[], values: readonly (string | undefined)[]): string | undefined {
  const seen = new Set<string>();
  for (const [node, key] of keys.entries()) {
    const value = values[node];
    if (value === undefined) return `node ${quote(key)} has none`;
    if (seen.has(value)) return `${quote(value)} repeats`;
    seen.add(value);
  }
  return undefined;
}

function countListed(ids: readonly (string | undefined)[], listed: ReadonlySet<string | undefined>): number {
  return listed.size === 0 ? 0 : ids.filter((id) => listed.has(id)).length;
}

/** NumPy's savetxt and MATLAB's save -ascii write the node 12 as 1.2000000e+01. */
function asWholeNumbers(collector: Collector, listed: ReadonlySet<string>): readonly string[] {
  const { keys } = collector;
  const isSaved = (key: string): boolean => /^\d\.\d{7,}e\+\d+$/.test(key) && Number.isSafeInteger(Number(key));
  if (keys.length === 0 || !keys.every(isSaved) || countListed(keys, listed) > 0) return keys;
  const numbers = keys.map((key) => String(Number(key)));
  if (flawOf(keys, numbers)) return keys;
  collector.note(`Ids such as ${quote(keys[0])} were read as whole numbers.`);
  return numbers;
}

/** The labels, where the format has them and they can serve, unless the user's list of nodes goes by the keys. */
function defaultIds(collector: Collector, listed: ReadonlySet<string>): readonly string[] {
  const { keys, attributes, namingAttribute: name = '' } = collector;
  const labels = attributes.get(name);
  if (!labels?.length) return asWholeNumbers(collector, listed);
  if (keys.every((key, node) => key === labels[node])) return keys;
  const flaw =
    flawOf(keys, labels) ??
    (countListed(keys, listed) > countListed(labels, listed) ? 'the listed nodes do' : undefined);
  if (flaw) collector.note(`Nodes go by their numbers, not by ${quote(name)}, as ${flaw}.`);
  else collector.note(`Nodes go by their ${quote(name)}; --id-attribute id keeps their numbers.`);
  return flaw ? keys : labels;
}

/** The id of each node, by handle. */
export function chooseIds(collector: Collector, listed: ReadonlySet<string>, idAttribute?: string): readonly string[] {
  if (idAttribute === undefined) return defaultIds(collector, listed);
  if (idAttribute === 'id' && !collector.attributes.has('id')) return collector.keys;
  const values = valuesOf(collector, idAttribute, '--id-attribute');
  const flaw = flawOf(collector.keys, values);
  if (flaw) throw new InputError(`--id-attribute: ${quote(idAttribute)} cannot name the nodes, as ${flaw}`);
  return values as string[];
}

export function collectClasses(collector: Collector, ids: readonly string[], name: string): Map<string, string> {
  const classes = new Map<string, string>();
  for (const [node, value] of valuesOf(collector, name, '--truth-attribute').entries()) {
    if (value !== undefined) classes.set(ids[node], value);
  }
  return classes;
}
