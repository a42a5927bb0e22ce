import { readNetwork } from '../arrays/network.js';
import { openNpy } from '../arrays/npy.js';
import type { NodeSink } from '../collector.js';
import { parseBinary } from '../input/binary.js';
import type { ReaderInput, ReadOptions } from '../types.js';

export function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  return parseBinary(input, (bytes) => {
    const array = openNpy('array', bytes, () => bytes);
    readNetwork([array], 0, sink, { ...options, variable: undefined });
  });
}
