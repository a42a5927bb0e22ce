import type { NodeSink } from '../collector.js';
import { readEdgeTable } from '../table/edges.js';
import { isMatrix } from '../table/shape.js';
import { openTable } from '../table/table.js';
import type { ReaderInput, ReadOptions } from '../types.js';

/** Reads a table of edges or a matrix, whichever `format` says or the rows show, and returns which it was. */
export async function read(input: Pick<ReaderInput, 'blocks'>, sink: NodeSink, options: ReadOptions): Promise<string> {
  const table = await openTable(input.blocks(), options, sink);
  if (options.format === 'matrix' || (options.format !== 'edgelist' && isMatrix(table, options))) {
    await (await import('../table/matrix.js')).readMatrixTable(table, sink, options);
    return 'matrix';
  }
  await readEdgeTable(table, sink, options);
  return 'edgelist';
}
