import type { NodeSink } from '../collector.js';
import { readEdgeTable } from '../table/edges.js';
import { findLists, givenLists, readLists, reportLists } from '../table/lists.js';
import { matrixLayout } from '../table/matrix-layout.js';
import { isLabelledMatrix, isMatrix, namesEnds } from '../table/shape.js';
import { openTable, type Table } from '../table/table.js';
import type { ReaderInput, ReadOptions } from '../types.js';

/** Reads a table that is not one edge a row, and returns its layout; or returns nothing and leaves it unread. */
async function readOtherLayout(table: Table, sink: NodeSink, options: ReadOptions): Promise<string | undefined> {
  const { format } = options;
  if (format === 'adjlist') return readLists(table, givenLists(table, options), sink).then(() => format);
  if (table.rows.length === 0 || format === 'edgelist' || (format !== 'matrix' && options.columns)) return undefined;
  const layout = matrixLayout(table, options);
  const hasEndNames = namesEnds(table);
  if (format !== 'matrix' && (hasEndNames || !isLabelledMatrix(layout))) {
    const lists = findLists(table, options);
    if (lists) {
      reportLists(lists, sink);
      return readLists(table, lists, sink).then(() => 'adjlist');
    }
    if (hasEndNames || !isMatrix(table, layout, options, sink)) return undefined;
  }
  await (await import('../table/matrix.js')).readMatrixTable(table, layout, sink, options);
  return 'matrix';
}

/** Reads a table of edges, of lists or a matrix, whichever `format` says or the rows show, and returns which it was. */
export async function read(input: Pick<ReaderInput, 'blocks'>, sink: NodeSink, options: ReadOptions): Promise<string> {
  const table = await openTable(input.blocks(), options, sink);
  const layout = await readOtherLayout(table, sink, options);
  if (!layout) await readEdgeTable(table, sink, options);
  return layout ?? 'edgelist';
}
