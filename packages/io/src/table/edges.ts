import type { NodeSink } from '../collector.js';
import { encode } from '../input/bytes.js';
import { lineError, quote, quoteAll } from '../messages.js';
import { isNumeral, parseWeight } from '../numbers.js';
import type { TableOptions } from '../types.js';
import type { Row } from './sample.js';
import { edgeLayout, type EdgeLayout } from './edge-layout.js';
import { BATCH, Interner } from './interner.js';
import type { RowScanner } from './scanner.js';
import { rowError, type Table } from './table.js';

/** The weight in the dictionary that networkx writes after an edge: `{'weight': 4}`. */
const DICTIONARY_WEIGHT = /["']weight["']:\s*(?:np\.\w+\()?([^,\s})]+)/i;

export type EdgeSink = Pick<NodeSink, 'newNode' | 'edge' | 'declare' | 'note' | 'warn'>;

function weightOf(row: RowScanner, column: number): number {
  if (column < 0 || row.isEmpty(column)) return 1;
  const weight = row.number(column);
  if (weight !== undefined) return weight;
  const text = row.text(column);
  if (text.startsWith('{')) return parseWeight(DICTIONARY_WEIGHT.exec(row.texts().slice(column).join(' '))?.[1]);
  throw lineError(
    row.line,
    `the weight ${quote(text)} is not a number (quote names with spaces; --columns picks the columns)`,
  );
}

function checkShape(row: RowScanner, { source, target, leastWidth, mostWidth, doubtful }: EdgeLayout): void {
  if (row.isEmpty(source) || row.isEmpty(target)) {
    throw rowError(
      row,
      `expected the two ends of an edge${row.line === doubtful?.line ? ' (--skip passes over a title)' : ''}`,
    );
  }
  if (row.count >= leastWidth && row.count <= mostWidth) return;
  const expected = row.count > mostWidth ? `at most ${mostWidth}` : leastWidth;
  throw rowError(
    row,
    `expected ${expected} cells as in the other rows (see --delimiter, --columns and --format adjlist)`,
  );
}

/** Warns of a first row that was read as an edge, but looks like the counts of nodes and edges, or like names. */
function warnOfFirstRow({ line, cells }: Row, rows: number, endsRecur: boolean, sink: EdgeSink): void {
  const isCounts = cells.every(isNumeral) && Number(cells.at(-1)) === rows - 1 && rows > 20;
  const isWords = !endsRecur && rows > 5 && !cells.some((cell) => /\d/.test(cell) || cell.length < 2);
  if (isCounts || isWords)
    sink.warn(`Line ${line} (${quoteAll(cells)}) was read as an edge; if it is a header, give --header.`);
}

export async function readEdgeTable(table: Table, sink: EdgeSink, options: TableOptions): Promise<void> {
  const layout = edgeLayout(table, options, sink);
  const { source, target, weight, header, doubtful } = layout;
  if (layout.directed) sink.declare('directed');
  const interner = new Interner((id) => sink.newNode(id));
  const weights = new Float64Array(BATCH / 2);
  let rows = 0;
  let firstEndsSeen = 0;

  function flush(): void {
    const ends = interner.resolve();
    for (let at = 0; at < ends.length; at += 2) {
      sink.edge(ends[at], ends[at + 1], weights[at >> 1]);
      // The first row's ends are the nodes 0 and 1.
      if (ends[at] < 2 || ends[at + 1] < 2) firstEndsSeen++;
    }
    rows += ends.length / 2;
  }

  // Files that were joined have their header again and again.
  const [sourceName, targetName] = [source, target].map((column) => encode(header?.[column] ?? ''));
  await table.scan(layout.firstLine, (row) => {
    checkShape(row, layout);
    if (row.equals(source, sourceName) && row.equals(target, targetName)) {
      return sink.note('Skipped rows that repeat the header.');
    }
    weights[interner.length >> 1] = weightOf(row, weight);
    interner.queue(row, source);
    interner.queue(row, target);
    if (interner.length === BATCH) flush();
  });
  flush();
  if (doubtful) warnOfFirstRow(doubtful, rows, firstEndsSeen > 1, sink);
}
