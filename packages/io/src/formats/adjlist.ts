// Adjacency lists: on each line a node, then its neighbours.
import { openTable, rowError } from '../table/table.js';
import type { GraphSink, ReaderInput, ReadOptions } from '../types.js';

export async function read(input: ReaderInput, sink: GraphSink, options: ReadOptions): Promise<void> {
  const table = await openTable(input.blocks(), options, sink);
  await table.scan(options.header ? (table.rows[0]?.line ?? 0) + 1 : 1, (row) => {
    const [id, ...neighbours] = row.texts();
    if (id === '') throw rowError(row, 'expected a node in the first cell');
    const source = sink.node(id);
    for (const neighbour of neighbours) if (neighbour !== '') sink.edge(source, sink.node(neighbour));
  });
}
