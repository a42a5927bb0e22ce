import { InputError } from '@spabm/core';

import { Ambiguity, choice } from '../choices.js';
import type { NodeSink } from '../collector.js';
import { encode } from '../input/bytes.js';
import { LIMITS, requireWithin } from '../limits.js';
import { count, lineError, quote, quoteAll } from '../messages.js';
import { isNumeral, parseWeight } from '../numbers.js';
import type { ReadOptions } from '../types.js';
import { edgeLayout, type EdgeLayout } from './edge-layout.js';
import { claimModes, reviewEdges } from './edge-review.js';
import { BATCH, Interner } from './interner.js';
import { MissingCells } from './missing.js';
import { namedEnds, pairedEnds } from './names.js';
import type { PlainBlock } from './plain-blocks.js';
import { plainShortcut } from './plain.js';
import { columnOf } from './sample.js';
import type { RowScanner } from './scanner.js';
import { rowError, type Table } from './table.js';

/** The weight in the dictionary that networkx writes after an edge: `{'weight': 4}`. */
const DICTIONARY_WEIGHT = /["']weight["']:\s*(?:np\.\w+\()?([^,\s})]+)/i;
/** What people put below a table. */
const FOOTER = /^(?:(?:grand )?totals?|sum):?$|^(?:source|notes?):/i;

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

function checkWidth(row: RowScanner, { leastWidth, mostWidth }: EdgeLayout): void {
  if (row.count >= leastWidth && row.count <= mostWidth) return;
  const expected = row.count > mostWidth ? `at most ${mostWidth}` : leastWidth;
  const { message } = rowError(
    row,
    `expected ${expected} cells as in the other rows (see --delimiter and --columns; for a node and its neighbours, give --format adjlist)`,
  );
  throw new Ambiguity(message, [choice('Each row is a node and its neighbours', { format: 'adjlist' })]);
}

/** Visits the rows below the header. Files that were joined have their header again and again. */
function withoutRepeatedHeader(
  { header, source, target }: EdgeLayout,
  sink: Pick<NodeSink, 'note'>,
  visit: (row: RowScanner) => void,
): (row: RowScanner) => void {
  if (!header || !(namedEnds(header) ?? pairedEnds(header))) return visit;
  const [sourceName, targetName] = [source, target].map((column) => encode(header[column] ?? ''));
  return (row) => {
    if (row.equals(source, sourceName) && row.equals(target, targetName))
      sink.note('Skipped rows that repeat the header.');
    else visit(row);
  };
}

/** Takes the rows of an edge table into the sink. */
class EdgeRows {
  edges = 0;
  nodes = 0;
  /** The edges whose cell for a weight is filled. */
  withWeight = 0;
  /** Whether a later edge meets the first row's ends, which are the nodes 0 and 1. */
  firstEndsRecur = false;
  /** The rows that name one node only, those among them with no cell for another, and the first of those. */
  readonly lone = { rows: 0, short: 0, line: 0, cells: [] as string[] };

  private readonly interner: Interner;
  private readonly weights = new Float64Array(BATCH / 2);
  private readonly blocks: PlainBlock[] = [];
  /** The edges in `blocks`. */
  private waiting = 0;
  private readonly missing: MissingCells;

  constructor(
    private readonly layout: EdgeLayout,
    private readonly sink: NodeSink,
  ) {
    const { body, source, target } = layout;
    this.interner = new Interner((id) => (this.nodes++, sink.newNode(id)));
    this.missing = new MissingCells([...columnOf(body, source), ...columnOf(body, target)], sink);
  }

  add(row: RowScanner): void {
    const { layout, interner, missing } = this;
    const { source, target } = layout;
    const lacksSource = missing.has(row, source);
    const lacksTarget = missing.has(row, target);
    if (lacksSource || lacksTarget) return this.addLone(row, lacksSource ? (lacksTarget ? -1 : target) : source);
    checkWidth(row, layout);
    if (layout.weight >= 0 && !row.isEmpty(layout.weight)) this.withWeight++;
    this.weights[interner.length >> 1] = weightOf(row, layout.weight);
    interner.queue(row, source);
    interner.queue(row, target);
    if (interner.length === BATCH) this.flush();
  }

  /** Blocks wait until all are there, so that room is made for them once. */
  addBlock(block: PlainBlock): void {
    this.waiting = requireWithin('edges', this.waiting + block.lines, LIMITS.entries);
    this.withWeight += block.weights?.length ?? 0;
    this.blocks.push(block);
  }

  finish(): void {
    this.flush();
    const blocks = this.blocks.splice(0);
    this.interner.resolveNumbers(blocks.map(({ ends }) => ends));
    for (const { ends } of blocks) this.tally(ends);
    this.sink.edgeBlocks(blocks);
  }

  private flush(): void {
    const { sink, weights } = this;
    const ends = this.interner.resolve();
    for (let at = 0; at < ends.length; at += 2) sink.edge(ends[at], ends[at + 1], weights[at >> 1]);
    this.tally(ends);
  }

  private tally(ends: Int32Array): void {
    for (let at = 0; at < ends.length && !this.firstEndsRecur; at++)
      this.firstEndsRecur = ends[at] < 2 && this.edges + (at >> 1) > 0;
    this.edges = requireWithin('edges', this.edges + ends.length / 2, LIMITS.entries);
  }

  /** `end` is the column that has a node, or −1. */
  private addLone(row: RowScanner, end: number): void {
    const { layout, lone, interner, sink } = this;
    const isShort = row.width <= Math.max(layout.source, layout.target);
    const overNumbers = (): boolean => layout.body.slice(1).every(({ cells }) => isNumeral(cells[0]));
    if (isShort && row.line === layout.doubtful?.line && layout.body.length > 1 && overNumbers()) {
      const { message } = rowError(row, 'expected the two ends of an edge (--skip passes over a title)');
      throw new Ambiguity(message, [choice(`Skip line ${row.line}`, { skip: row.line })]);
    }
    if (end >= 0 && FOOTER.test(row.text(end)))
      return sink.note(`Skipped line ${row.line} (${quote(row.text(end))}), which is no edge.`);
    lone.rows++;
    if (isShort && lone.short++ === 0) Object.assign(lone, { line: row.line, cells: row.texts() });
    if (end < 0) return;
    this.flush();
    interner.queue(row, end);
    sink.loneEnd(interner.resolve()[0], end === layout.target);
  }
}

function reportLone({ lone, edges }: EdgeRows, sink: NodeSink): void {
  if (lone.short > edges) {
    throw new InputError(
      `line ${lone.line}: expected the two ends of an edge (see --delimiter), got ${quoteAll(lone.cells)}`,
    );
  }
  if (edges === 0 && lone.rows > 0) throw new InputError('no row has both ends of an edge (see --columns)');
  if (lone.rows > lone.short) {
    sink.note(`Read ${count(lone.rows - lone.short, 'row')} with a missing end as a node without that edge.`);
  }
  if (lone.short === 0) return;
  sink.warn(
    `Read ${count(lone.short, 'row')} with only one end as a node without an edge, first line ${lone.line} (${quoteAll(lone.cells)}); is the file whole?`,
  );
}

export async function readEdgeTable(table: Table, sink: NodeSink, options: ReadOptions): Promise<void> {
  const layout = edgeLayout(table, options, sink);
  if (layout.direction === 'directed') sink.declare('directed');
  sink.undirected = layout.direction === 'undirected';
  claimModes(table, sink);
  const rows = new EdgeRows(layout, sink);
  await table.scan(
    layout.firstLine,
    withoutRepeatedHeader(layout, sink, (row) => rows.add(row)),
    plainShortcut(table, layout, options, (block) => rows.addBlock(block)),
  );
  rows.finish();
  reportLone(rows, sink);
  reviewEdges(layout, rows, sink, options);
}

/** Visits the two ends of each row, as they are spelled. */
export function readPairTable(
  table: Table,
  remarks: Pick<NodeSink, 'note' | 'warn'>,
  options: ReadOptions,
  visit: (source: string, target: string) => void,
): Promise<void> {
  const layout = edgeLayout(table, { ...options, weighted: false }, remarks);
  const { source, target } = layout;
  return table.scan(
    layout.firstLine,
    withoutRepeatedHeader(layout, remarks, (row) => {
      if (row.isEmpty(source) || row.isEmpty(target)) throw rowError(row, 'expected the two ends of an edge');
      checkWidth(row, layout);
      visit(row.text(source), row.text(target));
    }),
  );
}
