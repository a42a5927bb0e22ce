import type { NodeSink } from '../collector.js';
import { LIMITS, requireWithin } from '../limits.js';

/** Adds `size` new nodes whose ids count up from `first`, and returns their handles. */
export function numberedNodes(sink: NodeSink, size: number, first: number): Int32Array {
  const nodes = new Int32Array(requireWithin('nodes', size, LIMITS.nodes));
  for (let at = 0; at < size; at++) nodes[at] = sink.newNode(String(first + at));
  return nodes;
}
