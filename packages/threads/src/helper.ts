// One worker of the pool, as the calling thread sees it.
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

import type { Report } from './pool-protocol.js';

export interface Helper {
  readonly worker: Worker;
  /** Handles the reports that have arrived, without a turn of the event loop. */
  drain(): void;
}

export function startHelper(onReport: (report: Report) => void, onLoss: (error: unknown) => void): Helper {
  const { port1: reports, port2 } = new MessageChannel();
  const worker = new Worker(new URL('./pool-worker.js', import.meta.url), {
    workerData: port2,
    transferList: [port2],
    // A worker inherits Node's flags, and with --input-type it refuses to run a file.
    execArgv: process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined,
  });
  reports.on('message', onReport);
  // A report that cannot be read would leave its job waiting for ever.
  reports.on('messageerror', () => void worker.terminate());
  worker.on('error', onLoss);
  worker.on('exit', (code) => onLoss(new Error(`a worker thread ended with exit code ${code}`)));
  reports.unref();
  worker.unref();
  return {
    worker,
    drain() {
      for (let next; (next = receiveMessageOnPort(reports));) onReport(next.message as Report);
    },
  };
}
