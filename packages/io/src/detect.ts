import type { OpenInput } from './input/open.js';
import type { GraphSink, ReadOptions } from './types.js';

export const formatNames: readonly string[] = ['edgelist', 'matrix'];

export async function readInto(input: OpenInput, sink: GraphSink, options: ReadOptions): Promise<string> {
  return (await import('./formats/table.js')).read(input, sink, options);
}

export async function tableBlocks(
  input: OpenInput,
  _options: ReadOptions & { sheets: RegExp },
  _remarks: unknown,
): Promise<AsyncIterable<Uint8Array>> {
  return input.blocks();
}
