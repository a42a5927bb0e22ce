export { diffusionCut } from './diffusion-cut.js';
export { embed } from './embedding.js';
export { kmeansPartitioner } from './kmeans.js';
export { lloydPartitioner } from './lloyd.js';
export { cutEmbedding, normalizedCut } from './normalized-cut.js';
export { qrPartitioner } from './pivoted-qr.js';
export type * from './types.js';
