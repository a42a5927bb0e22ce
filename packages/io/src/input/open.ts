import { checkpoint, InputError } from '@spabm/core';

import { LIMITS } from '../limits.js';
import { locate, type Remarker } from '../messages.js';
import type { ReaderInput, Source, TableOptions } from '../types.js';
import { latin1, utf8 } from './bytes.js';
import { createDecoder, detectEncoding, utf8Blocks } from './decode.js';
import { collect, peek, sourceChunks, type Chunks } from './source.js';

const HEAD_BYTES = 1 << 16;

export interface OpenInput extends ReaderInput {
  /** The first bytes as Latin-1, for magic numbers. */
  readonly magic: string;
  /** The first lines, decoded. */
  readonly head: string;
  readonly headIsAll: boolean;
  /** In lower case, with the dot, and without `.gz`. */
  readonly extension: string;
  blocks(lineLimit?: number): Chunks;
}

function nameOf(source: Source): string {
  if (source instanceof URL) return decodeURIComponent(source.pathname);
  if (typeof source === 'string') return source;
  return 'size' in source && 'name' in source ? String(source.name) : 'input';
}

async function* interruptible(chunks: Chunks, signal?: AbortSignal): Chunks {
  for await (const chunk of chunks) {
    await checkpoint(signal);
    yield chunk;
  }
}

async function openInput(raw: Chunks, name: string, options: TableOptions, remarks: Remarker): Promise<OpenInput> {
  let start = await peek(raw, HEAD_BYTES);
  if (start.head[0] === 0x1f && start.head[1] === 0x8b) {
    const { gunzip } = await import('./gunzip.js');
    start = await peek(gunzip(start.chunks), HEAD_BYTES);
  }
  if (start.head.length === 0) throw new InputError('the file is empty');

  const chunks = interruptible(start.chunks, options.signal);
  const head = start.head.subarray(0, HEAD_BYTES);
  const encoding = detectEncoding(head, options.encoding);
  const blocks = (lineLimit: number = LIMITS.rowBytes): Chunks => utf8Blocks(chunks, encoding, lineLimit, remarks);
  return {
    name,
    magic: latin1(head, 0, 128),
    head: (createDecoder(encoding)?.(head, true) ?? utf8(head)).replace(/^\ufeff+/, ''),
    headIsAll: start.complete,
    extension: /\.[^./\\]*$/.exec(name.toLowerCase().replace(/\.gz$/, ''))?.[0] ?? '',
    blocks,
    bytes: () => collect(chunks, LIMITS.binaryBytes),
    text: async () => utf8(await collect(blocks(LIMITS.textBytes), LIMITS.textBytes)),
  };
}

/** Opens the source for `use`, closes it after, and puts its name before the message of any `InputError`. */
export async function withInput<Result>(
  source: Source,
  options: TableOptions,
  remarks: Remarker,
  use: (input: OpenInput) => Promise<Result>,
): Promise<Result> {
  const name = options.name ?? nameOf(source);
  const raw = sourceChunks(source, options);
  try {
    options.signal?.throwIfAborted();
    return await use(await openInput(raw, name, options, remarks));
  } catch (error) {
    throw locate(error, name);
  } finally {
    // The gzip stage may still be waiting on a silent stream, which would hold this up.
    raw.return().catch(() => {});
  }
}
