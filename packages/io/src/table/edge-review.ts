// What an edge table says of its modes, and the doubts that show only once all its rows are read.
import { choice } from '../choices.js';
import type { NodeSink } from '../collector.js';
import { count, quote, quoteAll } from '../messages.js';
import { TWO_MODES } from '../modes.js';
import { isNumeral } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { plainName } from './columns.js';
import type { EdgeLayout } from './edge-layout.js';
import { namedEnds, OTHER_MODE, pairedEnds } from './names.js';
import type { Table } from './table.js';

/** KONECT's first line: two modes, undirected or directed, and then a word for its weights. */
const KONECT = /^\s*[%#][ \t]*(bip|sym|asym)(?:[ \t]+\w+)?[ \t,;]*[\r\n]/;
const MANY_ROWS = 20;

interface Totals {
  readonly edges: number;
  readonly nodes: number;
  readonly withWeight: number;
  /** Whether a later edge meets the first row's ends. */
  readonly firstEndsRecur: boolean;
}

export function claimModes({ opening }: Table, sink: NodeSink): void {
  const kind = KONECT.exec(opening)?.[1];
  if (kind === undefined) sink.modeClaim = { kind: 'open' };
  else if (kind === 'bip') sink.modeClaim = { kind: 'two', reason: 'its first line says "bip"' };
  else if (kind === 'asym') sink.declare('directed');
  else sink.undirected = true;
}

/** Warns of a first row that was read as an edge, but looks like the counts of nodes and edges, or like names. */
function warnOfFirstRow(
  { doubtful, body }: EdgeLayout,
  { edges, nodes, firstEndsRecur }: Totals,
  sink: NodeSink,
): void {
  if (!doubtful) return;
  const { line, cells } = doubtful;
  const isCounts =
    cells.every(isNumeral) &&
    2 * (Number(cells[0]) + Number(cells[1])) >= nodes &&
    Number(cells.at(-1)) === edges - 1 &&
    edges > MANY_ROWS;
  const isWords =
    !firstEndsRecur &&
    (edges > 5 || (edges === 1 && cells.length > 3)) &&
    !cells.some((cell) => /\d/.test(cell) || cell.length < 2);
  // pandas writes 0,1,2 above columns without names, which only a weight unlike the others gives away.
  const isNumbering =
    cells.join() === '0,1,2' && edges > 5 && body.slice(1).every((row) => row.cells[2]?.includes('.'));
  if (!isCounts && !isWords && !isNumbering) return;
  sink.warn(
    `Line ${line} (${quoteAll(cells)}) was read as an edge; if it is a header, give --header.`,
    choice('The first row is a header', { header: true }),
  );
}

/** `user,movie` above numbers that both count from 1 would join user 1 to movie 1 as one node. */
function warnOfSharedNumbers({ header, source, target }: EdgeLayout, sink: NodeSink): void {
  if (!header || namedEnds(header) || pairedEnds(header) || sink.modeClaim?.kind !== 'open' || !sink.endsShareNodes())
    return;
  const names = [source, target].map((column) => header[column] ?? '');
  if (!names.some((name) => OTHER_MODE.test(plainName(name)))) return;
  sink.warn(
    `${names.map(quote).join(' and ')} share ids, which were read as the same nodes; if they are different kinds, give --two-mode.`,
    TWO_MODES,
  );
}

export function reviewEdges(layout: EdgeLayout, totals: Totals, sink: NodeSink, options: ReadOptions): void {
  warnOfFirstRow(layout, totals, sink);
  const bare = totals.edges - totals.withWeight;
  if (totals.withWeight > 0 && bare > 0 && options.weighted !== false) {
    sink.note(`Gave the weight 1 to ${count(bare, 'row')} without one.`);
  }
  if (options.twoMode === undefined) warnOfSharedNumbers(layout, sink);
  if (
    totals.nodes <= 3 &&
    totals.edges >= (layout.body[0]?.width > 3 ? MANY_ROWS / 4 : MANY_ROWS) &&
    !options.columns
  ) {
    sink.warn(
      `${count(totals.edges, 'row')} gave only ${count(totals.nodes, 'node')}; --columns picks other ends, and --format matrix reads a matrix.`,
      choice('A matrix', { format: 'matrix' }),
    );
  }
}
