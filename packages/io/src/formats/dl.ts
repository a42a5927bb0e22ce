// UCINET's DL language: full and half matrices, edge lists and node lists, of one mode or two.
import { InputError } from '@spabm/core';

import type { NodeSink } from '../collector.js';
import { count, locate, quote, quoteAll } from '../messages.js';
import { TWO_MODES } from '../modes.js';
import { parseWeight } from '../numbers.js';
import type { ReadOptions, ReaderInput } from '../types.js';
import { parseDlHeader, splitItems, type DlHeader } from './dl-header.js';
import { LINE_END, lineAt } from './lines.js';
import { claimTwoModes, numberedNodes } from './numbered.js';
import { PartChooser } from './parts.js';

/** The rows or the columns. As in UCINET, the case of a label does not matter, unless two differ only by it. */
class Mode {
  readonly labels: string[] = [];
  private readonly exact = new Map<string, number>();
  private readonly folded = new Map<string, number>();

  constructor(
    readonly nodes: Int32Array,
    declared: readonly string[],
  ) {
    if (declared.length > nodes.length)
      throw new InputError(`it has ${count(declared.length, 'label')} for ${count(nodes.length, 'node')}`);
    for (const [at, label] of declared.entries()) this.label(at, label);
  }

  label(at: number, label: string): number {
    this.labels[at] = label;
    this.exact.set(label, at);
    if (!this.folded.has(label.toUpperCase())) this.folded.set(label.toUpperCase(), at);
    return at;
  }

  /** The node of a label or of a number from 1. */
  find(item: string, embedded: boolean): number {
    const { nodes, labels } = this;
    const numbered =
      /^\d+$/.test(item) && Number(item) >= 1 && Number(item) <= nodes.length ? Number(item) - 1 : undefined;
    const named = this.exact.get(item) ?? this.folded.get(item.toUpperCase());
    const added = (): number | undefined =>
      labels.length < nodes.length ? this.label(labels.length, item) : undefined;
    const at = embedded ? (named ?? added()) : (numbered ?? named);
    if (at === undefined)
      throw new InputError(`${quote(item)} is not one of the ${count(nodes.length, 'node')} declared`);
    return nodes[at];
  }
}

interface Data {
  readonly header: DlHeader;
  readonly rows: Mode;
  readonly columns: Mode;
  readonly lines: readonly string[];
  /** The line being read, for messages. */
  at: number;
}

type Edges = Pick<NodeSink, 'edge'>;

/** Reads up to the `!` that ends a matrix. */
function readList(data: Data, sink: Edges): void {
  const { header, rows, columns, lines } = data;
  for (let row = 0; ++data.at < lines.length;) {
    const items = splitItems(lines[data.at]);
    if (items.length === 0) continue;
    if (items[0] === '!') return;
    const source =
      header.layout === 'nodelist1b' ? rows.find(String(++row), false) : rows.find(items[0], header.embedded.row);
    const target = (item: string): number => columns.find(item, header.embedded.column);
    if (header.layout.startsWith('node')) for (const item of items.slice(1)) sink.edge(source, target(item));
    else if (items.length > 3) throw new InputError(`expected two ends and perhaps a weight, got ${quoteAll(items)}`);
    else if (items.length > 1) sink.edge(source, target(items[1]), parseWeight(items[2]));
  }
}

function* itemsOf(data: Data): Generator<string, void> {
  while (data.at + 1 < data.lines.length) yield* splitItems(data.lines[++data.at]);
}

function readMatrix({ header, rows, columns }: Data, items: Iterator<string, void>, sink: Edges): void {
  function take(): string {
    const next = items.next();
    if (next.done) throw new InputError('the data end before the matrix is full');
    return next.value;
  }
  const { layout, embedded, diagonal } = header;
  const targets = embedded.column
    ? columns.nodes.map((_, at) => columns.nodes[columns.label(at, take())])
    : columns.nodes;
  for (let row = 0; row < header.rows; row++) {
    const source = embedded.row ? rows.find(take(), true) : rows.nodes[row];
    const end = layout === 'lowerhalf' ? row + 1 : header.columns;
    for (let column = layout === 'upperhalf' ? row : 0; column < end; column++) {
      const weight = column === row && !diagonal ? 0 : parseWeight(take());
      // UCINET writes a missing value as 1E38.
      if (weight !== 0) sink.edge(source, targets[column], weight >= 1e37 ? NaN : weight);
    }
  }
}

function readData(data: Data, sink: NodeSink, variable?: string): void {
  const { layout, matrices, labels } = data.header;
  const chooser = new PartChooser('matrices', variable);
  const isList = layout.includes('list');
  const items = itemsOf(data);
  // Each matrix takes a line at least, which bounds this loop.
  for (let matrix = 0; matrix < Math.min(matrices, data.lines.length); matrix++) {
    const edges = chooser.takes(labels.matrix[matrix]) ? sink : { edge: () => {} };
    if (isList) readList(data, edges);
    else readMatrix(data, items, edges);
  }
  const extra = items.next();
  if (!extra.done)
    throw new InputError(`${quote(extra.value)} stands after the end of the data that the header declares`);
  data.at = -1;
  chooser.finish(sink);
}

export async function read(input: ReaderInput, sink: NodeSink, options: ReadOptions): Promise<void> {
  const text = await input.text();
  const mark = /\bdata[ \t]*:|^[ \t]*data[ \t]*$/im.exec(text);
  if (!mark) throw new InputError('it has no "data:" line, which a DL file needs');
  const header = parseDlHeader(text.slice(0, mark.index));
  const { twoMode, labels, layout } = header;

  sink.nameBy('label');
  if (header.unclearModes && options.twoMode === undefined) {
    sink.warn(
      'NR equals NC, so rows and columns were read as the same nodes; give --two-mode if they are not.',
      TWO_MODES,
    );
  }
  if (twoMode) claimTwoModes(sink, header.rows, 'its header says');
  else if (layout.endsWith('half')) sink.undirected = true;
  else sink.declare(layout === 'fullmatrix' ? 'matrix' : 'directed');
  const rows = new Mode(
    numberedNodes(sink, header.rows, 1),
    twoMode || labels.row.length > 0 ? labels.row : labels.column,
  );
  const columns = twoMode ? new Mode(numberedNodes(sink, header.columns, header.rows + 1), labels.column) : rows;
  const data = { header, rows, columns, lines: text.slice(mark.index + mark[0].length).split(LINE_END), at: -1 };
  try {
    readData(data, sink, options.variable);
  } catch (error) {
    throw data.at < 0 ? error : locate(error, `line ${lineAt(text, mark.index) + data.at}`);
  }
  if (rows.labels.length + columns.labels.length === 0) return;
  const taken = new Set([...rows.labels, ...columns.labels]);
  for (const [mode, first] of [
    [rows, 1],
    [columns, twoMode ? header.rows + 1 : 1],
  ] as const) {
    // A node that the data never name goes by its number, unless that is another's label.
    const numberOf = (at: number): string =>
      taken.has(String(first + at)) ? `unnamed ${first + at}` : String(first + at);
    mode.nodes.forEach((node, at) => sink.attribute(node, 'label', mode.labels[at] ?? numberOf(at)));
  }
}
