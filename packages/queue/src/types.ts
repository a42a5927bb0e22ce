import type { LoadedPlugins } from '@spabm/node';

import type { Payload } from './payload.js';

/** A piece of work. It is plain data: the code that does it is loaded by whoever runs it. */
export interface Job {
  /** Tells the job from the others of its run. */
  readonly id: string;
  /** The name of a `JobKind`. */
  readonly kind: string;
  /** Travels as JSON, to a local thread too. A `Uint8Array` in it travels as bytes, and may be larger than a string. */
  readonly data: unknown;
}

export interface JobKind {
  readonly name: string;
  /** `data` may come from another machine, so check it with `parseJobData`. The result travels as `data` does. */
  run(data: unknown, plugins: LoadedPlugins): Promise<unknown>;
}

export type Outcome = { readonly ok: true; readonly result: unknown } | { readonly ok: false; readonly error: string };

export interface ThreadOptions {
  /** A module whose default export is `jobHandler(kinds)`. */
  module: URL | string;
  /** Specifiers of plug-in modules, as `loadPlugins` takes them. */
  plugins?: readonly string[];
  /** Names the code of `module`. A worker refuses a job that has other plug-ins, or that states another version. */
  version?: string;
  /** How many jobs run at once. Default: one for each core. */
  threads?: number;
}

export interface RunJobsOptions<J extends Job> extends ThreadOptions {
  /** A `redis://` or `rediss://` URL. With it the jobs run on the workers that serve it, and not on local threads. */
  queue?: string;
  signal?: AbortSignal;
  /** Called once for each job, one call at a time. Redis keeps an outcome until this has returned. */
  onOutcome(job: J, outcome: Outcome): void | Promise<void>;
  /** Tells a person about a delay: no worker yet, a lost connection, or a server that may evict jobs. */
  onNotice?: (message: string) => void;
}

export interface ServeJobsOptions extends ThreadOptions {
  /** For how many seconds a silent worker keeps a job before another may take it. Default 15. */
  lease?: number;
  /** Aborting it hands the jobs in progress back to the queue, and ends the service. */
  signal?: AbortSignal;
  /** Tells a person what the worker is doing. */
  onNotice?: (message: string) => void;
}

/** Where jobs run. */
export interface Backend {
  /** How many jobs to hand over before waiting for one to finish. */
  readonly capacity: number;
  /** Runs the job, and passes the outcome to `record`. */
  run(job: Job, data: Payload, record: (outcome: Outcome) => Promise<void>): Promise<void>;
  /** Abandons the jobs in progress. */
  close(): Promise<void>;
}

/** What a thread is sent. */
export interface ThreadRequest {
  readonly kind: string;
  readonly json: string;
  readonly plugins: readonly string[];
  /** The byte arrays of the data. */
  readonly bytes?: readonly Uint8Array[];
  /** Takes the byte arrays of the result, one a message. */
  readonly port?: { postMessage(bytes: Uint8Array): void };
}

/** Answers a request with the job's result as JSON. */
export type JobHandler = (request: ThreadRequest) => Promise<string>;
