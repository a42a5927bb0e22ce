// Cytoscape's simple interaction format: a node, a kind of interaction, and its targets.
import { InputError } from '@spabm/core';

import { latin1 } from '../input/bytes.js';
import { peek } from '../input/source.js';
import { quoteAll } from '../messages.js';
import type { GraphSink, ReaderInput } from '../types.js';
import { forEachLine, splitWords } from './lines.js';

const HEADER =
  /^(?:participant_?a|source|from|node_?1)\s+(?:interaction|relation|type)\w*\s+(?:participant_?b|target|to|node_?2)\b/i;

export async function read(input: ReaderInput, sink: GraphSink): Promise<void> {
  // In a file with a tab, spaces are part of names.
  const { head, chunks } = await peek(input.blocks()[Symbol.asyncIterator](), 1 << 20);
  const tabbed = /^[^#\r\n\t]*[^#\s] *\t+ *\S/m.test(latin1(head));
  let first = true;
  let width = Infinity;
  await forEachLine({ blocks: () => chunks }, (line) => {
    if (/^#(?:\s|$)/.test(line) || (first && line.startsWith('#'))) return;
    const isHeader = first && HEADER.test(line);
    first = false;
    // Below a header, the cells after the third are annotations.
    if (isHeader) width = 3;
    else {
      const cells = tabbed
        ? line
            .split('\t')
            .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'))
            .filter(Boolean)
        : splitWords(line);
      if (cells.length === 2)
        throw new InputError(`expected a node, an interaction and a target, got ${quoteAll(cells)}`);
      const source = sink.node(cells[0] ?? '');
      for (const target of cells.slice(2, width)) sink.edge(source, sink.node(target));
    }
  });
}
