export { createThreadPool, type ThreadPool, type ThreadPoolOptions } from '@spabm/threads';

export { checkOutputs } from './check-outputs.js';
export { loadPlugins } from './plugins.js';
export type * from './types.js';
export { writeFilesAtomically } from './write-files.js';
