import { readNetwork } from '../arrays/network.js';
import { openNpy } from '../arrays/npy.js';
import { parseBinary } from '../input/binary.js';
import type { GraphSink, ReaderInput, ReadOptions } from '../types.js';

export function read(input: ReaderInput, sink: GraphSink, options: ReadOptions): Promise<void> {
  return parseBinary(input, (bytes) => {
    const array = openNpy('array', bytes, () => bytes);
    readNetwork([array], 0, sink, { ...options, variable: undefined });
  });
}
