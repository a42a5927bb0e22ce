import { readNetwork } from '../arrays/network.js';
import { openNpy } from '../arrays/npy.js';
import { joinSparseParts } from '../arrays/scipy.js';
import type { NodeSink } from '../collector.js';
import { parseBinary } from '../input/binary.js';
import { openZip } from '../input/zip.js';
import type { ReaderInput, ReadOptions } from '../types.js';

export function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  return parseBinary(input, (bytes) => {
    const entries = [...openZip(bytes)].filter(([name]) => name.endsWith('.npy'));
    const arrays = entries.map(([name, entry]) => openNpy(name.slice(0, -'.npy'.length), entry.start(), entry.bytes));
    readNetwork(joinSparseParts(arrays), 0, sink, options);
  });
}
