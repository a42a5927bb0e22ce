import { closeSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { inChunks } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import { resultsFolder } from '../results.js';

/** A graph as the peers read it: two node numbers a line. What else it carries is in a JSON file beside it. */
export interface GraphFile {
  readonly path: string;
  readonly nodes: number;
}

type Linked = Pick<Graph, 'adjacency' | 'weights' | 'arcs' | 'modes'>;

export function graphPath(name: string): string {
  return join(resultsFolder('graphs'), name);
}

/** Writes the pieces to the file of that name among the graphs, whole or not at all. */
export function writePieces(name: string, pieces: Iterable<string>): string {
  const draft = `${graphPath(name)}.${process.pid}-${threadId}`;
  const file = openSync(draft, 'w');
  for (const chunk of inChunks(pieces)) writeFileSync(file, chunk);
  closeSync(file);
  renameSync(draft, graphPath(name));
  return graphPath(name);
}

/** Each arc, or else each edge once. */
export function* linksOf({
  adjacency,
  weights,
  arcs,
}: Linked): Generator<[source: number, target: number, weight?: number]> {
  const { rows, offsets, indices } = arcs ?? adjacency;
  for (let node = 0; node < rows; node++) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (arcs || indices[at] > node) yield [node, indices[at], (arcs?.values ?? weights)?.[at]];
    }
  }
}

function* linesOf(graph: Linked): Generator<string> {
  for (const [source, target] of linksOf(graph)) yield `${source}\t${target}\n`;
}

export function writeGraphFile(name: string, graph: Linked): GraphFile {
  const weights = graph.weights && Array.from(linksOf(graph), ([, , weight]) => weight);
  const more = { weights, directed: graph.arcs !== undefined, modes: graph.modes && Array.from(graph.modes) };
  writePieces(`${name}.tsv.json`, [JSON.stringify(more)]);
  return { path: writePieces(`${name}.tsv`, linesOf(graph)), nodes: graph.adjacency.rows };
}
