import { readEdgeTable } from '../table/edges.js';
import { tableShape } from '../table/shape.js';
import { openTable } from '../table/table.js';
import type { GraphSink, ReaderInput, ReadOptions } from '../types.js';

/** Reads a table of edges or a matrix, whichever `format` says or the rows show, and returns which it was. */
export async function read(input: Pick<ReaderInput, 'blocks'>, sink: GraphSink, options: ReadOptions): Promise<string> {
  const table = await openTable(input.blocks(), options, sink);
  const { format } = options;
  const shape = format === 'edgelist' || format === 'matrix' ? format : tableShape(table, options);
  if (shape === 'edgelist') await readEdgeTable(table, sink, options);
  else await (await import('../table/matrix.js')).readMatrixTable(table, sink, options);
  return shape;
}
