import { InputError } from '@spabm/core';

import { requireWithin } from '../limits.js';
import type { Source, TableOptions } from '../types.js';
import { concat, encode, plainBytes } from './bytes.js';

export const CHUNK_BYTES = 1 << 20;
const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'no permission to read it',
  EPERM: 'no permission to read it',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'the path is too long',
};

export type Chunks = AsyncGenerator<Uint8Array, void>;

async function* fileChunks(path: string | URL, { onProgress }: TableOptions): Chunks {
  const { open } = await import('node:fs/promises');
  let file;
  try {
    file = await open(path);
    const { size } = await file.stat();
    const read = file.read.bind(file);
    const readChunk = async (): Promise<Uint8Array> => {
      const { buffer, bytesRead } = await read(new Uint8Array(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      return buffer.subarray(0, bytesRead);
    };
    for (let done = 0, ahead: Promise<Uint8Array> | undefined; ;) {
      const chunk = await (ahead ?? readChunk());
      if (chunk.length === 0) return;
      done += chunk.length;
      // The next is read while this one is parsed, but not from a pipe, whose silence would hold up an error.
      ahead = done < size ? readChunk() : undefined;
      ahead?.catch(() => undefined);
      yield chunk;
      if (done <= size) onProgress?.({ stage: 'reading', done, total: size });
    }
  } catch (error) {
    const cause = FILE_ERRORS[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(cause) : error;
  } finally {
    await file?.close();
  }
}

async function* blobChunks(blob: Blob, { onProgress }: TableOptions): Chunks {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
    yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
    onProgress?.({ stage: 'reading', done: Math.min(at + CHUNK_BYTES, blob.size), total: blob.size });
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
      // A copy, as a stream may fill its buffer again.
      yield typeof next.value === 'string' ? encode(next.value) : new Uint8Array(next.value);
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
    for (let at = 0; at < source.length; at += CHUNK_BYTES) yield plainBytes(source.subarray(at, at + CHUNK_BYTES));
  } else if ('arrayBuffer' in source && 'size' in source) yield* blobChunks(source, options);
  else yield* streamChunks(source, options.signal);
}

export interface Peeked {
  readonly head: Uint8Array;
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
  const head = concat(taken);
  async function* all(): Chunks {
    if (head.length > 0) yield head;
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield plainBytes(next.value);
  }
  return { head, complete, chunks: all() };
}

export async function collect(chunks: AsyncIterable<Uint8Array>, limit: number): Promise<Uint8Array> {
  const parts = [];
  let length = 0;
  for await (const chunk of chunks) {
    length = requireWithin('bytes for this format', length + chunk.length, limit);
    parts.push(chunk);
  }
  return concat(parts);
}
