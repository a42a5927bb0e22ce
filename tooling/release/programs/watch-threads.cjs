// Preloaded into every thread of a run. Leaves a file once a worker thread has instantiated a WebAssembly kernel.
const { existsSync, writeFileSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

const MARK = 'kernel-ran-in-worker';
const deadline = Date.now() + 30_000;
const neverSet = new Int32Array(new SharedArrayBuffer(4));

WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) {
    if (!isMainThread) writeFileSync(MARK, '');
    // Otherwise the main thread could do all the work before a worker has started.
    while (!existsSync(MARK) && Date.now() < deadline) Atomics.wait(neverSet, 0, 0, 20);
    return new Instance(...args);
  },
});
