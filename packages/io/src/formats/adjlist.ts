// Adjacency lists: on each line a node, then its neighbours.
import { Interner } from '../table/interner.js';
import { openTable, rowError } from '../table/table.js';
import type { GraphSink, ReaderInput, ReadOptions } from '../types.js';

export async function read(input: ReaderInput, sink: GraphSink, options: ReadOptions): Promise<void> {
  const table = await openTable(input.blocks(), options, sink);
  const interner = new Interner((id) => sink.node(id));
  await table.scan(options.header ? (table.rows[0]?.line ?? 0) + 1 : 1, (row) => {
    if (row.isEmpty(0)) throw rowError(row, 'expected a node in the first cell');
    const source = interner.node(row, 0);
    for (let cell = 1; cell < row.count; cell++) if (!row.isEmpty(cell)) sink.edge(source, interner.node(row, cell));
  });
}
