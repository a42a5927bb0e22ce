// Trivial Graph Format: nodes with their labels, a line with only `#`, then edges with theirs.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { quote } from '../messages.js';
import { parseNumber } from '../numbers.js';
import type { ReaderInput } from '../types.js';
import { DeclaredNodes } from './declared.js';
import { forEachLine } from './lines.js';

export async function read(input: ReaderInput, sink: NodeSink): Promise<void> {
  const nodes = new DeclaredNodes(sink);
  let inEdges = false;
  sink.nameBy('label');
  await forEachLine(input, (line) => {
    const [first, second, ...rest] = line.split(/\s+/);
    if (line === '#') inEdges = true;
    else if (!inEdges) sink.attribute(nodes.declare(first), 'label', line.slice(first.length).trim());
    else if (second === undefined) throw new InputError(`expected the two ends of an edge, got ${quote(line)}`);
    else sink.edge(nodes.end(first), nodes.end(second), parseNumber(rest.join(' ')) ?? 1);
  });
  nodes.finish();
}
