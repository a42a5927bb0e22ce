// The quick way through a large edge list. It gives what the scanner would, so any block may go either way.
import { memoryFor } from '@spabm/core';

import type { ReadOptions } from '../types.js';
import type { EdgeLayout } from './edge-layout.js';
import { plainBlocksTask, plainParser, type PlainBlock } from './plain-blocks.js';
import type { Shortcut, Table } from './table.js';

/** So many bytes are handed to the threads at once. */
const BATCH_BYTES = 1 << 24;

/** The shortcut for a table whose sampled rows are all plain. `take` gets the blocks in the order of the file. */
export function plainShortcut(
  { delimiter }: Table,
  { source, target, weight, body }: EdgeLayout,
  { executor, signal }: ReadOptions,
  take: (block: PlainBlock) => void,
): Shortcut<PlainBlock> | undefined {
  const weighted = body[0]?.width === 3;
  const isPlain = body.every(
    ({ cells, width }) => width === (weighted ? 3 : 2) && /^\d+ \d+$/.test(`${cells[0]} ${cells[1]}`),
  );
  if (
    !isPlain ||
    source !== 0 ||
    target !== 1 ||
    (weighted && weight !== 2) ||
    /[\d.e+-]/i.test(String.fromCharCode(delimiter))
  )
    return undefined;
  const form = { delimiter, weighted };
  const { isShared, allocate } = memoryFor(executor);
  if (!executor || !isShared) {
    const parse = plainParser(form);
    return { batchBytes: 0, parse: async (blocks) => blocks.map(parse), take };
  }

  let bytes = allocate(Uint8Array, 0);
  const parse: Shortcut<PlainBlock>['parse'] = (blocks) => {
    let length = 0;
    const ranges = blocks.map((block) => [length, (length += block.length)] as const);
    if (length > bytes.length) bytes = allocate(Uint8Array, length + (length >> 2));
    blocks.forEach((block, at) => bytes.set(block, ranges[at][0]));
    return executor.map(plainBlocksTask, { ...form, bytes }, ranges, { signal });
  };
  return { batchBytes: BATCH_BYTES, parse, take };
}
