import type { NodeSink } from '../collector.js';
import type { ReaderInput, ReadOptions } from '../types.js';
import { read as readTable } from './table.js';
import { sheetAsText } from './workbook.js';

export async function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const blocks = await sheetAsText(input, /edge|link|\bties|connection|adjacen|matrix/i, options, sink);
  await readTable({ blocks: () => blocks }, sink, { ...options, delimiter: 'tab' });
}
