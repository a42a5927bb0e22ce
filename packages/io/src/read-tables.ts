// Tables that go with a graph: its nodes, their classes, and pairs of them.
import { InputError } from '@spabm/core';

import { isZip, refuseUnsupported } from './detect.js';
import { unguard } from './formula.js';
import { IdSet } from './id-set.js';
import { withInput } from './input/open.js';
import { LIMITS, requireWithin } from './limits.js';
import { warnOfLookalikes } from './lookalikes.js';
import { lineError, quote, quoteAll, RemarkLog } from './messages.js';
import { isNumeral } from './numbers.js';
import { looksMissing } from './table/missing.js';
import { nodeLayout, type NodeLayout } from './table/node-layout.js';
import type { RowScanner } from './table/scanner.js';
import { openTable, rowError, type Table } from './table/table.js';
import type { NodeList, NodeTable, NodeValues, PairList, Remarks, Source, TableOptions } from './types.js';

function withTable<Result>(
  source: Source,
  options: TableOptions,
  sheets: RegExp,
  use: (table: Table, log: RemarkLog) => Promise<Result>,
): Promise<Result & Remarks> {
  const log = new RemarkLog();
  return withInput(source, options, log, async (input) => {
    refuseUnsupported(input);
    const sheet =
      isZip(input) && (await (await import('./formats/workbook.js')).sheetAsText(input, sheets, options, log));
    const table = await openTable(sheet || input.blocks(), sheet ? { ...options, delimiter: 'tab' } : options, log);
    return { ...(await use(table, log)), notes: log.notes, warnings: log.warnings };
  });
}

const NODE_SHEETS = /node|vertices|label|class|truth|communit/i;

/** Whether the lines of a table cut at blanks are really single names with spaces in them. */
function isListOfNames({ rows, spaced }: Table): boolean {
  if (!spaced || rows.every(({ width }) => width === 1)) return false;
  const body = rows.slice(rows.length > 2 ? 1 : 0);
  if (body.every(({ cells }) => isNumeral(cells[0]))) return false;
  const distinct = (column: number): number => new Set(body.map(({ cells }) => cells.at(column))).size;
  if (rows.some(({ width }) => width !== rows[0].width) || distinct(0) < body.length) return true;
  return !body.every(({ cells }) => isNumeral(cells[1])) && 2 * distinct(-1) > body.length + 1;
}

/** R writes an unknown class as NA, and pandas as NaN. Among words without quotes, these could be classes. */
function dropUnknown(
  classes: Map<string, string>,
  marks: ReadonlySet<string>,
  othersQuoted: boolean,
  log: RemarkLog,
): void {
  const others = [...new Set(classes.values())].filter((name) => !marks.has(name));
  if (marks.size === 0 || others.length === 0) return;
  const isSure = othersQuoted || others.every(isNumeral);
  const unknown = [...marks].filter(
    (mark) => isSure || (/^(?:NA|NaN|nan)$|[#<\\/]/.test(mark) && others.some((name) => name.length !== 2)),
  );
  for (const [id, name] of classes) if (unknown.includes(name)) classes.delete(id);
  if (unknown.length === 0) return;
  log[isSure ? 'note' : 'warn'](`The class ${quoteAll(unknown)} was read as not known; in quotes it would be a class.`);
}

/** `visit` gets each row, with the number of distinct nodes so far less one. */
async function readNodes(
  table: Table,
  { firstLine, header, node, value, width }: NodeLayout,
  withClasses: boolean,
  log: RemarkLog,
  visit?: (row: RowScanner, position: number) => void,
): Promise<Omit<NodeTable, keyof Remarks>> {
  const restore = header ? unguard : String;
  let classless = 0;
  let quoted = false;
  const marks = new Set<string>();
  const distinct = new IdSet();
  const { ids } = distinct;
  const classes = new Map<string, string>();
  await table.scan(firstLine, (row) => {
    const id = restore(row.text(node));
    if (id === '') throw rowError(row, `expected a node in column ${node + 1}`);
    if (row.count > width && (withClasses || table.spaced || width === 1)) {
      throw rowError(row, `expected at most ${width} cells as in the other rows (quote names with spaces or commas)`);
    }
    distinct.add(id);
    requireWithin('nodes', ids.length, LIMITS.nodes);
    visit?.(row, ids.length - 1);
    if (withClasses && row.width <= value) classless ||= row.line;
    const name = withClasses ? restore(row.text(value)) : '';
    if (name === '') return;
    if (row.isQuoted(value)) quoted = true;
    else if (looksMissing(name)) marks.add(name);
    const earlier = classes.get(id) ?? name;
    if (earlier !== name)
      throw lineError(row.line, `node ${quote(id)} has two classes, ${quote(earlier)} and ${quote(name)}`);
    classes.set(id, name);
  });
  if (ids.length === 0) throw new InputError('the table has no rows below its header');
  if (withClasses && classes.size === 0)
    throw new InputError(`expected a node and its class in each row, but column ${value + 1} is empty`);
  if (classless > 0) log.warn(`Line ${classless} has no cell for a class; it was read as a node without one.`);
  dropUnknown(classes, marks, quoted, log);
  warnOfLookalikes([...new Set(classes.values())], 'classes', log);
  return { ids, classes };
}

/** Reads the nodes in a table's first column. */
export function readNodeList(source: Source, options: TableOptions = {}): Promise<NodeList> {
  return withTable(source, options, NODE_SHEETS, async (table, log) => {
    const whole = options.delimiter === undefined && !options.columns && isListOfNames(table);
    if (whole) log.note('Each line was read as one name.');
    const names = whole ? table.unsplit() : table;
    const { ids } = await readNodes(names, nodeLayout(names, options, log), false, log);
    return { ids };
  });
}

/** Reads a table of nodes and their classes, such as the `communities.csv` of an earlier fit. */
export function readNodeTable(source: Source, options: TableOptions = {}): Promise<NodeTable> {
  return withTable(source, options, NODE_SHEETS, (table, log) => {
    const layout = nodeLayout(table, options, log);
    const name = layout.header?.[layout.value];
    if (!options.columns && layout.width > 2 && name !== 'community') {
      log[table.spaced && !name ? 'warn' : 'note'](
        `Classes come from ${name ? quote(name) : `column ${layout.value + 1}`} of ${layout.width} columns.`,
      );
    }
    return readNodes(table, layout, true, log);
  });
}

/** Reads a table of nodes, their classes and then numbers, such as the `popularity.csv` of an earlier fit. */
export function readNodeValues(source: Source, options: TableOptions = {}): Promise<NodeValues> {
  return withTable(source, options, NODE_SHEETS, async (table, log) => {
    const layout = nodeLayout(table, options, log);
    const first = Math.max(layout.node, layout.value) + 1;
    const width = layout.header?.length ?? table.rows[table.rows.length - 1].cells.length;
    if (width <= first) throw new InputError('expected a node, its class and then numbers in each row');
    const values: number[][] = [];
    const nodes = await readNodes(table, layout, true, log, (row, position) => {
      const numbers = Array.from({ length: width - first }, (_, at) => row.number(first + at) ?? NaN);
      if (position < values.length) throw rowError(row, 'expected each node once');
      if (!numbers.every(Number.isFinite)) throw rowError(row, `expected numbers in columns ${first + 1} to ${width}`);
      values.push(numbers);
    });
    return { ...nodes, columns: layout.header?.slice(first).map(unguard), values };
  });
}

/** Reads pairs of nodes from a table laid out as an edge list. */
export function readPairs(source: Source, options: TableOptions = {}): Promise<PairList> {
  return withTable(source, options, /pair|edge|link/i, async (table, log) => {
    const [{ findNamedEnds }, { readPairTable }] = await Promise.all([
      import('./table/edge-header.js'),
      import('./table/edges.js'),
    ]);
    const restore = findNamedEnds(table.rows) >= 0 ? unguard : String;
    const pairs: [string, string][] = [];
    await readPairTable(table, log, options, (source, target) => {
      requireWithin('pairs', pairs.push([restore(source), restore(target)]), LIMITS.nodes);
    });
    return { pairs };
  });
}
