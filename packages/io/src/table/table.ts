import type { InputError } from '@spabm/core';

import { choice } from '../choices.js';
import { utf8 } from '../input/bytes.js';
import { peek } from '../input/source.js';
import { lineError, quoteAll, type Remarker } from '../messages.js';
import type { TableOptions } from '../types.js';
import { sampleTable } from './dialect.js';
import { takeSample, type Row } from './sample.js';
import { RowScanner, SPACE } from './scanner.js';

const HEAD_BYTES = 1 << 20;
const OPENING_BYTES = 200;
/** How many times as many rows as tell the dialect are used to judge the columns. */
const MORE_ROWS = 25;
/** A quote that is still open after this many bytes is taken as never closed. */
const OPEN_QUOTE_BYTES = 1 << 22;

type RowVisitor = (row: RowScanner) => void;

/** A quicker way through blocks of a simple form. */
export interface Shortcut<Parsed extends { readonly lines: number }> {
  /** Blocks are gathered until they have this many bytes. */
  readonly batchBytes: number;
  /** Gives nothing for a block that the scanner has to read. */
  parse(blocks: readonly Uint8Array[]): Promise<(Parsed | undefined)[]>;
  take(parsed: Parsed): void;
}

/** A text table, with its first rows at hand for telling its layout. */
export interface Table {
  readonly rows: readonly Row[];
  /** The comment above the rows, cut into cells. */
  readonly comment?: Row;
  /** The first characters of the text. */
  readonly opening: string;
  /** Whether `rows` are all of them. */
  readonly complete: boolean;
  /** A byte. */
  readonly delimiter: number;
  /** Whether blanks separate the cells, so that a name with a space in it is cut in two. */
  readonly spaced: boolean;
  /** A larger sample, from the given line on. */
  moreRows(fromLine: number): readonly Row[];
  /** Visits every row from the given line on. Call it once. */
  scan<Parsed extends { readonly lines: number }>(
    fromLine: number,
    visit: RowVisitor,
    shortcut?: Shortcut<Parsed>,
  ): Promise<void>;
  /** The same table, not cut at spaces. */
  unsplit(): Table;
}

function visitRows(scanner: RowScanner, fromLine: number, visit: RowVisitor): void {
  while (scanner.next()) if (scanner.line >= fromLine) visit(scanner);
}

/** The head comes alone, so that a small file never waits for threads. */
async function* inBatches(blocks: AsyncIterable<Uint8Array>, bytes: number): AsyncGenerator<Uint8Array[]> {
  let batch: Uint8Array[] = [];
  let length = Infinity;
  for await (const block of blocks) {
    batch.push(block);
    if ((length += block.length) < bytes) continue;
    yield batch;
    [batch, length] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

async function scanBlocks<Parsed extends { readonly lines: number }>(
  blocks: AsyncIterable<Uint8Array>,
  scanner: RowScanner,
  fromLine: number,
  visit: RowVisitor,
  shortcut?: Shortcut<Parsed>,
): Promise<void> {
  const unclosed = (): InputError => lineError(scanner.line, 'a quote is opened and never closed');
  for await (const batch of inBatches(blocks, shortcut?.batchBytes ?? 0)) {
    const results = scanner.line >= fromLine ? await shortcut?.parse(batch) : undefined;
    for (const [at, block] of batch.entries()) {
      const parsed = results?.[at];
      if (parsed && scanner.pending === 0) {
        shortcut?.take(parsed);
        scanner.passLines(parsed.lines);
        continue;
      }
      scanner.feed(block);
      visitRows(scanner, fromLine, visit);
      if (scanner.pending > OPEN_QUOTE_BYTES) throw unclosed();
    }
  }
  if (scanner.pending > 0) throw unclosed();
}

export async function openTable(
  blocks: AsyncIterable<Uint8Array>,
  options: TableOptions,
  remarks: Remarker,
): Promise<Table> {
  const { head, complete, chunks } = await peek(blocks[Symbol.asyncIterator](), HEAD_BYTES);
  function tableOf(settings: TableOptions): Table {
    const { dialect, rows, comment, exhausted } = sampleTable(head, settings);
    let more = exhausted ? rows : undefined;
    return {
      rows,
      comment,
      opening: utf8(head.subarray(0, OPENING_BYTES)),
      moreRows: (fromLine) =>
        (more ??= takeSample(head, dialect, MORE_ROWS).rows).filter(({ line }) => line >= fromLine),
      complete: complete && exhausted,
      delimiter: dialect.delimiter,
      spaced: dialect.delimiter === SPACE,
      unsplit: () => tableOf({ ...settings, delimiter: 'tab' }),
      async scan(fromLine, visit, shortcut) {
        const scanner = new RowScanner(dialect);
        await scanBlocks(chunks, scanner, fromLine, visit, shortcut);
        const line = scanner.doubtfulComment;
        if (line === 0 || options.comments !== undefined) return;
        remarks.warn(
          `Line ${line} was skipped as a comment; if such lines are data, give --no-comments.`,
          choice('Such lines are data', { comments: false }),
        );
      },
    };
  }
  return tableOf(options);
}

export function rowError(row: RowScanner, cause: string): InputError {
  return lineError(row.line, `${cause}, got ${quoteAll(row.texts())}`);
}
