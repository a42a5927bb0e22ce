export { inBands, sumTables, type Band, type Bands } from './bands.js';
export { inChunks } from './chunks.js';
export { InputError, isInputError, requireInteger, requireNumber } from './errors.js';
export { checkpoint, serialExecutor } from './executor.js';
export { kernelLoader, type Kernel, type KernelLoader, type KernelMemory, type KernelOptions } from './kernel.js';
export { memoryFor, shareMatrix, type Memory } from './memory.js';
export { alignLabels, communitySizes, compactLabels, requirePartition, sumByCommunity } from './partition.js';
export { pluginKinds } from './plugin-kinds.js';
export type * from './types.js';
