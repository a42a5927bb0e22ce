import type { Executor } from './types.js';

const SLICE_MILLISECONDS = 50;
let lastTurn = 0;

/**
 * Await it between the steps of long work. About every 50 ms it gives the event loop a turn, so that an abort or
 * a message can arrive. It throws the signal's reason once that is aborted.
 */
export async function checkpoint(signal?: AbortSignal): Promise<void> {
  if (performance.now() - lastTurn > SLICE_MILLISECONDS) {
    await new Promise((resolve) => setTimeout(resolve));
    lastTurn = performance.now();
  }
  signal?.throwIfAborted();
}

/** Runs every item on the calling thread. */
export const serialExecutor: Executor = {
  threads: 1,
  async map(task, shared, items, { signal, onResult } = {}) {
    const run = await task.prepare(shared);
    const results = [];
    for (const [index, item] of items.entries()) {
      await checkpoint(signal);
      const result = await run(item);
      results.push(result);
      onResult?.(result, index);
    }
    return results;
  },
};
