// What a fit will take, told from the sizes alone and before it starts.
import { InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { FitSettings } from './settings.js';
import { count, gigabytes, integer } from './text.js';

/** Lower bounds on what a fit holds at once, so that nothing is refused that would have worked. */
const BYTES = { node: 100, edge: 16, popularity: 30, block: 30 } as const;
/** From this K the work for each community outweighs the fixed costs. */
const USUAL_K = 20;
/** Above this K a note says what the fit will cost. */
const COSTLY_K = 200;

/** Throws if the fit needs more than `memory` bytes. Returns a note if K makes it slow, and otherwise none. */
export function forecast(graph: Graph, { k: asked, columnK = 1 }: FitSettings, memory = Infinity): string[] {
  const nodes = graph.ids.length;
  const { min, max } = typeof asked === 'object' ? asked : { min: asked ?? 1, max: asked ?? 1 };
  const [least, most] = [Math.max(min, columnK), Math.min(Math.max(max, columnK), nodes)];
  // The fit has a better word for a K above the number of nodes.
  if (least > nodes) return [];
  const size = `${count(nodes, 'node')}, ${count(graph.edges, 'edge')}`;
  requireMemory(size, leastBytes(graph, 1), memory);
  requireMemory(`${size} and K = ${integer(least)}`, leastBytes(graph, least), memory);
  if (most <= COSTLY_K) return [];
  const subject = `K = ${integer(most)} on ${count(nodes, 'node')}`;
  const cost =
    `${subject} makes ${integer(most / USUAL_K)} times as many popularities as K = ${USUAL_K}. ` +
    `Expect it to take about that much longer, and at least ${gigabytes(leastBytes(graph, most))} of memory.`;
  return [
    least === most
      ? cost
      : `The range of K is searched in steps, and left once K is clearly too large. If it gets to the end: ${cost}`,
  ];
}

export function requireMemory(what: string, needed: number, memory: number): void {
  if (needed <= memory) return;
  throw new InputError(`${what} need at least ${gigabytes(needed)} of memory, and there is ${gigabytes(memory)}`);
}

function leastBytes({ ids, edges, arcs }: Graph, k: number): number {
  const popularities = (arcs ? 2 : 1) * ids.length * k;
  return BYTES.node * ids.length + BYTES.edge * edges + BYTES.popularity * popularities + BYTES.block * k * k;
}
