export { checkOutputs } from './check-outputs.js';
export { loadPlugins } from './plugins.js';
export { createThreadPool, type ThreadPool, type ThreadPoolOptions } from './thread-pool.js';
export type * from './types.js';
export { writeFilesAtomically } from './write-files.js';
