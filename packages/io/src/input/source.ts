import { open } from 'node:fs/promises';
import { InputError } from '@spabm/core';

import { requireExpansion, requireWithin } from '../limits.js';
import type { Source, TableOptions } from '../types.js';

const CHUNK_BYTES = 1 << 20;
const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'no permission to read it',
  EPERM: 'no permission to read it',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the path is too long',
};

export type Chunks = AsyncGenerator<Buffer, void>;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

async function* fileChunks(path: string | URL, { onProgress }: TableOptions): Chunks {
  let file;
  try {
    file = await open(path);
    const { size } = await file.stat();
    for (let done = 0; ;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
      done += bytesRead;
      if (done <= size) onProgress?.({ stage: 'reading', done, total: size });
    }
  } catch (error) {
    const cause = FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(cause) : error;
  } finally {
    await file?.close();
  }
}

/** Ends at an abort even while the stream is silent, as standard input may be. */
async function* streamChunks(stream: AsyncIterable<Uint8Array | string>, signal?: AbortSignal): Chunks {
  const iterator = stream[Symbol.asyncIterator]();
  let interrupt = (): void => {};
  const onAbort = (): void => interrupt();
  signal?.addEventListener('abort', onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      const next = await new Promise<IteratorResult<Uint8Array | string>>((resolve, reject) => {
        interrupt = () => reject(signal?.reason);
        iterator.next().then(resolve, reject);
      });
      if (next.done) return;
      yield Buffer.from(next.value);
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
    // A silent stream would never answer, so this is not awaited; an error in closing it changes nothing that was read.
    iterator.return?.().catch(() => {});
  }
}

export async function* sourceChunks(source: Source, options: TableOptions): Chunks {
  if (typeof source === 'string' || source instanceof URL) yield* fileChunks(source, options);
  else if (source instanceof Uint8Array) {
    for (let at = 0; at < source.length; at += CHUNK_BYTES) yield asBuffer(source.subarray(at, at + CHUNK_BYTES));
  } else yield* streamChunks(source, options.signal);
}

export interface Peeked {
  readonly head: Buffer;
  /** Whether the head is all there is. */
  readonly complete: boolean;
  /** Everything, the head included. */
  readonly chunks: Chunks;
}

/** Looks at the first `size` bytes or more without using them up. */
export async function peek(chunks: AsyncIterator<Uint8Array>, size: number): Promise<Peeked> {
  const taken: Uint8Array[] = [];
  let complete = false;
  for (let length = 0; length < size && !complete;) {
    const next = await chunks.next();
    if (next.done) complete = true;
    else length += taken[taken.push(next.value) - 1].length;
  }
  const head = Buffer.concat(taken);
  async function* all(): Chunks {
    if (head.length > 0) yield head;
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield asBuffer(next.value);
  }
  return { head, complete, chunks: all() };
}

export async function collect(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer> {
  const parts = [];
  let length = 0;
  for await (const chunk of chunks) {
    length = requireWithin('bytes for this format', length + chunk.length, limit);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

export async function* gunzip(chunks: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  let unpacked = 0;
  try {
    // An error on either side also ends the loop below, which is where it is handled.
    for await (const chunk of pipeline(chunks, inflater, () => {}) as AsyncIterable<Buffer>) {
      unpacked += chunk.length;
      requireExpansion(inflater.bytesWritten, unpacked);
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw String(code).startsWith('Z_') ? new InputError(`the gzip data is damaged or cut short (${message})`) : error;
  }
}
