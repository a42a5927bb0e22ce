import { lineError, quote, quoteAll } from '../messages.js';
import { isNumeral, parseWeight } from '../numbers.js';
import type { GraphSink, TableOptions } from '../types.js';
import type { Row } from './dialect.js';
import { edgeLayout, type EdgeLayout } from './edge-layout.js';
import { Interner } from './interner.js';
import type { RowScanner } from './scanner.js';
import { rowError, type Table } from './table.js';

/** The weight in the dictionary that networkx writes after an edge: `{'weight': 4}`. */
const DICTIONARY_WEIGHT = /["']weight["']:\s*(?:np\.\w+\()?([^,\s})]+)/i;

export type EdgeSink = Pick<GraphSink, 'node' | 'edge' | 'declare' | 'note' | 'warn'>;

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

function checkShape(row: RowScanner, { source, target, width, leastWidth }: EdgeLayout): void {
  if (row.isEmpty(source) || row.isEmpty(target)) throw rowError(row, 'expected the two ends of an edge');
  if (row.count > width || row.count < leastWidth) {
    const expected = row.count > width ? `at most ${width}` : leastWidth;
    throw rowError(
      row,
      `expected ${expected} cells as in the other rows (see --delimiter, --columns and --format adjlist)`,
    );
  }
}

/** Warns of a first row that was read as an edge, though its ends appear nowhere else and it could be a header. */
function warnOfLoneRow({ line, cells }: Row, table: Table, edges: number, sink: EdgeSink): void {
  const isCounts = cells.every(isNumeral) && Number(cells.at(-1)) === edges - 1;
  const isWords = !cells.some((cell) => /\d/.test(cell) || cell.length < 2) && table.rows.length > 5;
  if (isCounts || isWords)
    sink.warn(`Line ${line} (${quoteAll(cells)}) was read as an edge; if it is a header, give --header.`);
}

export async function readEdgeTable(table: Table, sink: EdgeSink, options: TableOptions): Promise<void> {
  const layout = edgeLayout(table, options, sink);
  const { source, target, weight, type, doubtful } = layout;
  const header = table.rows.find(({ line }) => line === layout.firstLine - 1)?.cells;
  const interner = new Interner((id) => sink.node(id));
  const repeatedHeader = header && table.rows.filter(({ cells }) => cells.join() === header.join()).length > 1;
  if (table.rows.some(({ cells }) => /^directed$/i.test(cells[type] ?? ''))) sink.declare('directed');

  let edges = 0;
  let firstEndsSeen = 0;
  await table.scan(layout.firstLine, (row) => {
    checkShape(row, layout);
    if (repeatedHeader && row.texts().join() === header.join()) return;
    const from = interner.node(row, source);
    const to = interner.node(row, target);
    sink.edge(from, to, weightOf(row, weight));
    edges++;
    // The first row's ends are the nodes 0 and 1.
    if (from < 2 || to < 2) firstEndsSeen++;
  });
  if (doubtful && (firstEndsSeen === 1 || (edges > 20 && doubtful.cells.every(isNumeral))))
    warnOfLoneRow(doubtful, table, edges, sink);
}
