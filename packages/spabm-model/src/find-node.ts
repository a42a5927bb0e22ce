import { InputError, requireInteger } from '@spabm/core';
import type { Graph } from '@spabm/graph';

/** Each list of ids is indexed once, when an id is first looked up in it. */
const indexes = new WeakMap<readonly string[], Map<string, number>>();

/** The position of a node that is given by position (a number) or by id (a string). */
export function findNode({ ids }: Graph, node: number | string): number {
  if (typeof node === 'number') return requireInteger("a node's position", node, 0, ids.length - 1);
  let index = indexes.get(ids);
  if (!index) {
    index = new Map();
    for (let position = 0; position < ids.length; position++) index.set(ids[position], position);
    indexes.set(ids, index);
  }
  const position = index.get(node);
  if (position === undefined) throw new InputError(`the model has no node ${JSON.stringify(node)}`);
  return position;
}
