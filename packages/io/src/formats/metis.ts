// METIS: a line with the sizes, then a line for each node with its neighbours. An empty line is a node without any.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { count, quote } from '../messages.js';
import { parseWeight } from '../numbers.js';
import type { ReaderInput } from '../types.js';
import { forEachLine } from './lines.js';
import { numberedNodes } from './numbered.js';
import { parseMetisHeader, type MetisHeader } from './sniff.js';

export async function read(input: ReaderInput, sink: NodeSink): Promise<void> {
  let header: MetisHeader | undefined;
  let nodes: Int32Array = new Int32Array(0);
  let [row, entries] = [0, 0];

  function readNeighbours(words: readonly string[], { skipped, stride }: MetisHeader): void {
    if (row >= nodes.length)
      throw new InputError(`there are more lines than the ${count(nodes.length, 'node')} declared`);
    for (let at = skipped; at < words.length; at += stride, entries++) {
      const neighbour: number | undefined = nodes[Number(words[at]) - 1];
      if (neighbour === undefined) throw new InputError(`${quote(words[at])} is not a node from 1 to ${nodes.length}`);
      sink.edge(nodes[row], neighbour, stride === 2 ? parseWeight(words[at + 1]) : 1);
    }
  }

  sink.declare('matrix');
  sink.sparse = true;
  function visit(line: string): void {
    if (line.startsWith('%') || (!header && line === '')) return;
    if (header) {
      if (line !== '') readNeighbours(line.split(/\s+/), header);
      row++;
      return;
    }
    header = parseMetisHeader(line);
    if (!header) throw new InputError(`expected the numbers of nodes and edges, got ${quote(line)}`);
    nodes = numberedNodes(sink, header.nodes, 1);
  }
  await forEachLine(input, visit, { blank: true });
  if (!header || entries === 2 * header.edges) return;
  const mismatch = `declares ${count(header.edges, 'edge')}, each to be listed twice, but has ${count(entries, 'entry', 'entries')}`;
  if (row < nodes.length) throw new InputError(`it ${mismatch}; is it cut short?`);
  sink.warn(`The file ${mismatch}.`);
}
