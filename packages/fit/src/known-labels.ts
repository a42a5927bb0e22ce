import { InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { FitOptions, KnownLabels, NodeLabels } from './types.js';

function byNode(option: string, pairs: NodeLabels, positions: Map<string, number>): Map<number, string> {
  const given = new Map<number, string>();
  const demand = `${option} must be a Map or a list of [id, community] pairs`;
  if (!(Symbol.iterator in Object(pairs))) throw new InputError(`${demand}; Object.entries() makes one from an object`);
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length < 2)
      throw new InputError(`${demand}, got the item ${JSON.stringify(pair)}`);
    const [id, community] = pair;
    const node = positions.get(String(id));
    const [name, earlier] = [String(community), given.get(node ?? -1)];
    if (node === undefined)
      throw new InputError(`${option} names the node ${JSON.stringify(id)}, which is not in the network`);
    if (earlier !== undefined && earlier !== name) {
      const both = `${JSON.stringify(earlier)} and ${JSON.stringify(name)}`;
      throw new InputError(`${option} puts the node ${JSON.stringify(id)} in both ${both}`);
    }
    given.set(node, name);
  }
  return given;
}

export function readKnownLabels({ ids }: Graph, { init, pin }: FitOptions): KnownLabels | undefined {
  if (!init && !pin) return undefined;
  const positions = new Map(ids.map((id, node) => [id, node]));
  const [initial, pinned] = [byNode('init', init ?? [], positions), byNode('pin', pin ?? [], positions)];
  if (initial.size + pinned.size === 0) throw new InputError(`${init ? 'init' : 'pin'} holds no labels`);

  const numbers = new Map<string, number>();
  const labels = Int32Array.from(ids, (_, node) => {
    const name = pinned.get(node) ?? initial.get(node);
    if (name !== undefined && !numbers.has(name)) numbers.set(name, numbers.size);
    return name === undefined ? -1 : (numbers.get(name) ?? -1);
  });
  const fixed = pinned.size > 0 ? Uint8Array.from(ids, (_, node) => Number(pinned.has(node))) : undefined;
  return { names: [...numbers.keys()], labels, fixed, hasInit: initial.size > 0 };
}
