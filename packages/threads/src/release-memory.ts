// Shared memory is freed only once every thread that has seen it has collected its garbage. V8 does not count it as a
// reason to, and an idle worker has no other.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A smaller process has too little to give back. */
const LARGE_BYTES = 2 ** 28;
/** Jobs that follow each other more closely than this are likely to work on the same memory. */
const IDLE_MILLISECONDS = 25;

let timer: NodeJS.Timeout | undefined;
let collect: (() => void) | undefined;

function findCollector(): () => void {
  if (globalThis.gc) return globalThis.gc;
  setFlagsFromString('--expose-gc');
  const found = runInNewContext('globalThis.gc') as (() => void) | undefined;
  setFlagsFromString('--no-expose-gc');
  return found ?? (() => undefined);
}

/** Collects this thread's garbage once it has been idle for a moment. A worker's heap is so small that this is quick. */
export function releaseWhenIdle(): void {
  timer ??= setTimeout(() => {
    if (process.memoryUsage.rss() > LARGE_BYTES) (collect ??= findCollector())();
  }, IDLE_MILLISECONDS).unref();
  timer.refresh();
}
