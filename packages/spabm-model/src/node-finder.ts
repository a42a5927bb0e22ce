import type { Graph } from '@spabm/graph';
import { InputError, requireInteger } from '@spabm/linalg';

/** Returns the function from a node's position or id to its position. Ids are indexed on first use. */
export function nodeFinder({ ids }: Graph): (node: number | string) => number {
  let positions: Map<string, number> | undefined;
  return (node) => {
    if (typeof node === 'number') return requireInteger("a node's position", node, 0, ids.length - 1);
    positions ??= new Map(ids.map((id, position) => [id, position]));
    const position = positions.get(node);
    if (position === undefined) throw new InputError(`the model has no node ${JSON.stringify(node)}`);
    return position;
  };
}
