import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Settings } from '@spabm/analysis';
import { InputError, isInputError } from '@spabm/core';
import { runJobs, type Job, type Outcome } from '@spabm/queue';

import { asInputError } from '../inputs/file-errors.js';
import { isOutOfMemory, OUT_OF_MEMORY } from '../failure.js';
import { JOB_MODULE, jobVersion } from '../job-module.js';
import { say } from '../terminal/streams.js';
import { SUMMARY_FILE } from './folders.js';
import { FIT_FILE, replySchema, type Request, type Row } from './protocol.js';
import { findStored, store, type Slot } from './store.js';

/** A file is read whole, which Node does up to 2 GiB. */
const MAX_FILE_MEGABYTES = 2000;

export interface Entry {
  readonly path: string;
  /** Where in `out` its results go. */
  readonly folder: string;
}

export type Verdict =
  | { readonly status: 'fitted' | 'kept'; readonly row: Row }
  | { readonly status: 'failed'; readonly error: string; readonly badInput: boolean };

export interface Batch {
  readonly out: string;
  readonly settings: Settings;
  readonly report: boolean;
  /** The URLs of the plug-in modules. */
  readonly plugins: readonly string[];
  readonly threads?: number;
  readonly queue?: string;
  /** Whether to fit even the networks whose results are up to date. */
  readonly refit?: boolean;
  /** Called once for each entry, after its results are on disk. */
  onVerdict(entry: Entry, verdict: Verdict): void;
}

interface FileJob extends Job {
  readonly entry: Entry;
  readonly slot: Slot;
}

export async function runBatch(entries: readonly Entry[], batch: Batch): Promise<void> {
  await runJobs(pendingJobs(entries, batch), {
    module: JOB_MODULE,
    version: jobVersion(),
    plugins: batch.plugins,
    threads: batch.threads,
    queue: batch.queue,
    onNotice: (message) => say(`note: ${message}`),
    onOutcome: async (job, outcome) => batch.onVerdict(job.entry, await record(job, outcome, batch)),
  });
}

/** Reads one file at a time. One that is up to date or cannot be read gets its verdict here, and makes no job. */
async function* pendingJobs(entries: readonly Entry[], batch: Batch): AsyncGenerator<FileJob> {
  const { settings, report } = batch;
  const common = createHash('sha256').update(JSON.stringify([jobVersion(), settings, report]));
  for (const plugin of batch.plugins) common.update(await readFile(new URL(plugin)));

  for (const entry of entries) {
    let bytes: Uint8Array<ArrayBuffer>;
    try {
      bytes = await readWhole(entry.path);
    } catch (error) {
      batch.onVerdict(entry, failed(entry, (error as Error).message, isInputError(error)));
      continue;
    }
    const name = basename(entry.path);
    const fingerprint = common.copy().update(JSON.stringify(name)).update(bytes).digest('hex');
    const slot = { folder: join(batch.out, entry.folder), fingerprint };
    const row = batch.refit ? undefined : findStored(slot);
    if (row) {
      batch.onVerdict(entry, { status: 'kept', row });
      continue;
    }
    const data: Request = { name, content: bytes, settings, report };
    yield { id: entry.folder, kind: FIT_FILE, data, entry, slot };
  }
}

async function readWhole(path: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const found = await stat(path);
    if (!found.isFile()) throw new InputError(found.isDirectory() ? 'this is a folder' : 'this is not a regular file');
    if (found.size > MAX_FILE_MEGABYTES * 2 ** 20) {
      throw new InputError(`a batch takes files of up to ${MAX_FILE_MEGABYTES} MB; use "spabm fit" for this one`);
    }
    const { buffer, byteOffset, length } = await readFile(path);
    return new Uint8Array(buffer, byteOffset, length);
  } catch (cause) {
    throw asInputError(path, cause);
  }
}

async function record({ entry, slot }: FileJob, outcome: Outcome, { out }: Batch): Promise<Verdict> {
  if (!outcome.ok) return failed(entry, isOutOfMemory(outcome.error) ? OUT_OF_MEMORY : outcome.error, false);
  const { data: reply } = replySchema.safeParse(outcome.result);
  if (reply && 'badInput' in reply) return failed(entry, reply.badInput, true);
  if (!reply) {
    return failed(entry, "the worker's reply is malformed; does it run this version of spabm?", false);
  }
  // An old summary must not stand beside new results if the batch is stopped.
  rmSync(join(out, SUMMARY_FILE), { force: true });
  await store(slot, reply.row, reply.files);
  return { status: 'fitted', row: reply.row };
}

/** The error is shown beside the file's path, so a reader's mention of the file is taken off. */
function failed({ path }: Entry, message: string, badInput: boolean): Verdict {
  const prefix = [`${path}: `, `${basename(path)}: `].find((name) => message.startsWith(name)) ?? '';
  return { status: 'failed', error: message.slice(prefix.length), badInput };
}
