// Turns a file's node attributes into ids and classes.
import { InputError } from '@spabm/linalg';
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

/** The id of each node, by handle. */
export function chooseIds(collector: Collector, idAttribute?: string): string[] {
  const { keys, attributes, namingAttribute } = collector;
  if (idAttribute === 'id' && !attributes.has('id')) return keys;
  const name = idAttribute ?? namingAttribute;
  if (name === undefined || (idAttribute === undefined && !attributes.get(name)?.length)) return keys;

  const values = valuesOf(collector, name, '--id-attribute');
  const flaw = flawOf(keys, values);
  if (flaw && idAttribute) throw new InputError(`--id-attribute: ${quote(name)} cannot name the nodes, as ${flaw}`);
  if (flaw) collector.note(`Nodes go by their numbers, not by ${quote(name)}, as ${flaw}.`);
  else if (!idAttribute && keys.some((key, node) => key !== values[node])) {
    collector.note(`Nodes go by their ${quote(name)}; --id-attribute id keeps their numbers.`);
  }
  return flaw ? keys : (values.slice() as string[]);
}

export function collectClasses(collector: Collector, ids: readonly string[], name: string): Map<string, string> {
  const classes = new Map<string, string>();
  for (const [node, value] of valuesOf(collector, name, '--truth-attribute').entries()) {
    if (value !== undefined) classes.set(ids[node], value);
  }
  return classes;
}
