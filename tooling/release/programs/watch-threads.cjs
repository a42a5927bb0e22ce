// Preloaded into every thread of a run. Leaves a file once a worker thread has instantiated a WebAssembly kernel.
const { existsSync, writeFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { isMainThread } = require('node:worker_threads');

const MARK = 'kernel-ran-in-worker';
const deadline = Date.now() + 30_000;
const { instantiate } = WebAssembly;

WebAssembly.instantiate = async (...args) => {
  const instance = await instantiate(...args);
  if (!isMainThread) writeFileSync(MARK, '');
  // Otherwise the main thread could do all the work before a worker has started.
  while (!existsSync(MARK) && Date.now() < deadline) await sleep(20);
  return instance;
};
