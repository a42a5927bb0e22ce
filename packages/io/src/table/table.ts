import type { InputError } from '@spabm/core';

import { peek } from '../input/source.js';
import { lineError, quoteAll, type Remarker } from '../messages.js';
import type { TableOptions } from '../types.js';
import { sampleTable } from './dialect.js';
import type { Row } from './sample.js';
import { RowScanner, SPACE } from './scanner.js';

const HEAD_BYTES = 1 << 20;
/** A quote that is still open after this many bytes is taken as never closed. */
const OPEN_QUOTE_BYTES = 1 << 22;

type RowVisitor = (row: RowScanner) => void;

/** A text table, with its first rows at hand for telling its layout. */
export interface Table {
  readonly rows: readonly Row[];
  /** Whether `rows` are all of them. */
  readonly complete: boolean;
  /** Whether blanks separate the cells, so that a name with a space in it is cut in two. */
  readonly spaced: boolean;
  /** Visits every row from the given line on. Call it once. */
  scan(fromLine: number, visit: RowVisitor): Promise<void>;
  /** The same table, not cut at spaces. */
  unsplit(): Table;
}

function visitRows(scanner: RowScanner, fromLine: number, visit: RowVisitor): void {
  while (scanner.next()) if (scanner.line >= fromLine) visit(scanner);
}

async function scanBlocks(
  blocks: AsyncIterable<Uint8Array>,
  scanner: RowScanner,
  fromLine: number,
  visit: RowVisitor,
): Promise<void> {
  for await (const block of blocks) {
    scanner.feed(block);
    visitRows(scanner, fromLine, visit);
    if (scanner.pending > OPEN_QUOTE_BYTES) break;
  }
  if (scanner.pending > 0) throw lineError(scanner.line, 'a quote is opened and never closed');
}

export async function openTable(
  blocks: AsyncIterable<Uint8Array>,
  options: TableOptions,
  remarks: Remarker,
): Promise<Table> {
  const { head, complete, chunks } = await peek(blocks[Symbol.asyncIterator](), HEAD_BYTES);
  function tableOf(settings: TableOptions): Table {
    const { dialect, rows, exhausted } = sampleTable(head, settings);
    return {
      rows,
      complete: complete && exhausted,
      spaced: dialect.delimiter === SPACE,
      unsplit: () => tableOf({ ...settings, delimiter: 'tab' }),
      async scan(fromLine, visit) {
        const scanner = new RowScanner(dialect);
        await scanBlocks(chunks, scanner, fromLine, visit);
        const line = scanner.doubtfulComment;
        if (line === 0 || options.comments !== undefined) return;
        remarks.warn(`Line ${line} was skipped as a comment; if such lines are data, give --no-comments.`);
      },
    };
  }
  return tableOf(options);
}

export function rowError(row: RowScanner, cause: string): InputError {
  return lineError(row.line, `${cause}, got ${quoteAll(row.texts())}`);
}
