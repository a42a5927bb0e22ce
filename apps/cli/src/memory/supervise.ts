// When the heap is full V8 prints a dump and aborts, and when the machine is full the kernel kills the process. Neither
// can be caught from within. So a run that could get that far starts again as a child, and this process reports on it.
import { getHeapStatistics } from 'node:v8';

import { SUPERVISED } from '../terminal/standard-error.js';
import { memoryLimit } from './limits.js';

/** A file of three lines can declare ten million nodes. */
const BYTES_OF_ANY_RUN = 1.5 * 2 ** 30;
const BYTES_PER_INPUT_BYTE = 100;

/** Returns only in the process that is to do the work. `size` is that of its data as text, in bytes. */
export async function superviseIfLarge(size: number): Promise<void> {
  if (SUPERVISED) {
    // The supervisor has been killed, and nobody waits for the result.
    process.on('disconnect', () => process.exit(1)).channel?.unref();
    return;
  }
  const room = Math.min(getHeapStatistics().heap_size_limit, memoryLimit() / 4);
  if (BYTES_OF_ANY_RUN + BYTES_PER_INPUT_BYTE * size <= room) return;
  const { runAsChild } = await import('./child.js');
  process.exit(await runAsChild());
}
