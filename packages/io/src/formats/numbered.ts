import { LIMITS, requireWithin } from '../limits.js';
import type { GraphSink } from '../types.js';

/** Adds `size` nodes whose ids count up from `first`, and returns their handles. */
export function numberedNodes(sink: GraphSink, size: number, first: number): Int32Array {
  const nodes = new Int32Array(requireWithin('nodes', size, LIMITS.nodes));
  for (let at = 0; at < size; at++) nodes[at] = sink.node(String(first + at));
  return nodes;
}
