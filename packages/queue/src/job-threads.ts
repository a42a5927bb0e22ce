import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { requireInteger } from '@spabm/core';
import { loadPlugins } from '@spabm/node';
import { Piscina } from 'piscina';

import type { Payload } from './payload.js';
import type { Outcome, ThreadOptions, ThreadRequest } from './types.js';

type PackedOutcome = { readonly ok: true; readonly result: Payload } | Extract<Outcome, { ok: false }>;

export interface JobThreads {
  readonly threads: number;
  /** Never rejects: a job that throws, or takes its thread down, has failed, and the others go on. */
  run(kind: string, data: Payload): Promise<PackedOutcome>;
  close(): Promise<void>;
}

/** Threads that run one job each at a time, so that the calling thread stays free however long a job computes. */
export async function startJobThreads(options: ThreadOptions): Promise<JobThreads> {
  const { module, threads = availableParallelism() } = options;
  requireInteger('threads', threads, 1, 1024);
  const { modules: plugins } = await loadPlugins(options.plugins ?? []);
  const pool = new Piscina<ThreadRequest, string>({
    filename: String(module),
    // With none, the jobs waiting behind a thread that dies would wait for ever.
    minThreads: 1,
    maxThreads: threads,
    idleTimeout: 60_000,
    recordTiming: false,
    // A thread that waits on an atomic cannot pass on what a plug-in prints.
    atomics: 'disabled',
  });
  // A thread that dies between jobs has lost nothing, and is replaced when needed.
  pool.on('error', () => undefined);
  return {
    threads,
    async run(kind, data) {
      const { port1: inbox, port2: port } = new MessageChannel();
      const bytes: Uint8Array[] = [];
      // Listening keeps the messages of a port whose other end has closed from being dropped.
      inbox.on('message', (part: Uint8Array) => bytes.push(part));
      try {
        const json = await pool.run({ kind, ...data, plugins, port }, { transferList: [port] });
        for (let next; (next = receiveMessageOnPort(inbox));) bytes.push(next.message as Uint8Array);
        return { ok: true, result: { json, bytes } };
      } catch (error) {
        return { ok: false, error: (error instanceof Error ? error.message : String(error)).split('\n')[0] };
      } finally {
        inbox.close();
      }
    },
    close: () => pool.destroy(),
  };
}
