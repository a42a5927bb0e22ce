import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const cleanups = new Set<() => void>();

/**
 * Runs `work`, and runs `cleanup` if the process ends meanwhile. Signals are caught only for that long: with no
 * listener Ctrl-C ends the process at once, even in synchronous code.
 */
export async function withCleanupOnExit(cleanup: () => void, work: () => Promise<void>): Promise<void> {
  if (cleanups.size === 0) listen('on');
  cleanups.add(cleanup);
  try {
    await work();
  } finally {
    // A signal that came during synchronous work is lost unless the event loop polls before its listener goes.
    await setImmediate();
    await setImmediate();
    cleanups.delete(cleanup);
    if (cleanups.size === 0) listen('off');
  }
}

function listen(method: 'on' | 'off'): void {
  for (const signal of SIGNALS) process[method](signal, onSignal);
  process[method]('exit', runCleanups);
}

function runCleanups(): void {
  for (const cleanup of cleanups) cleanup();
}

function onSignal(signal: NodeJS.Signals): void {
  // A program with a listener of its own decides for itself whether to end.
  if (process.listenerCount(signal) > 1) return;
  runCleanups();
  listen('off');
  process.kill(process.pid, signal);
}
