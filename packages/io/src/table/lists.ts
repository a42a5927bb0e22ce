// Tables with a row for each node and then its partners: adjacency lists, and surveys of whom each person names.
import { choice } from '../choices.js';
import type { NodeSink } from '../collector.js';
import { quote } from '../messages.js';
import type { ReadOptions } from '../types.js';
import { findColumn, plainName } from './columns.js';
import { findEdgeHeader, firstLineOf, tellingNames, type Heading } from './edge-header.js';
import { MissingCells } from './missing.js';
import { areDefaultNames, findSeries, namedEnds, NO_END, NODE_KIND, pairedEnds } from './names.js';
import { Profile } from './profile.js';
import { areDistinct, columnOf, type Row } from './sample.js';
import { rowError, type Table } from './table.js';
import { reportTitle } from './title.js';

const LEAST_ROWS = 4;
const MOST_COLUMNS = 200;
/** Between the names in one cell. */
const SEPARATOR = /\s*[;,|]\s*/;
const PARTNER_NAME = /friend|nomin|choice|alter|advi[cs]|partner|contact|neighbou?r|named/;

export interface ListLayout {
  readonly heading: Heading;
  readonly node: number;
  /** Default: all the other columns. */
  readonly partners?: readonly number[];
  /** Whether a cell may hold several names. */
  readonly joined?: boolean;
  /** Whether 0 stands for no one. */
  readonly zeroIsNone?: boolean;
}

const endsInColon = (id: string): boolean => /.:$/.test(id);

/** A first row that names no one else, and that no one names, is a header whatever its words. */
function findHeading(table: Table, options: ReadOptions): Heading {
  const heading = findEdgeHeader(table, options);
  const [first, ...body] = heading.body;
  if (heading.header || options.header === false || body.length < LEAST_ROWS) return heading;
  const below = new Set(body.flatMap(({ cells }) => cells));
  const isWide = body.every(({ cells }) => cells.length <= first.cells.length);
  const isHeader =
    isWide && first.cells.length > 1 && first.cells.every((cell) => /\p{L}{2}/u.test(cell) && !below.has(cell));
  return isHeader && (!table.spaced || NODE_KIND.test(plainName(first.cells[0])))
    ? { ...heading, header: first, body }
    : heading;
}

/** Whether people seldom name themselves, or anyone twice, as the numbers of a matrix or of an edge list would. */
function namesEachOnce(profile: Profile, columns: readonly number[]): boolean {
  const cells = columns.map((column) => profile.column(column).cells);
  const faulty = profile.rows.filter((_, row) => {
    const named = cells.map((column) => column[row]).filter((cell, at) => cell !== '' && (cell !== '0' || at === 0));
    return new Set(named).size < named.length - Number(named[0] === '0' && named.includes('0', 1));
  });
  return faulty.length <= 0.05 * profile.rows.length;
}

/** The columns of a numbered series such as friend1, friend2, …, if it is not the two ends of an edge. */
function seriesOf(header: readonly string[]): number[] {
  const series = findSeries(header);
  if (!series || areDefaultNames(header.filter(Boolean))) return [];
  const stemOf = (name: string): string => plainName(name).replace(/\d+/, '');
  const stem = stemOf(header[series.ends[0]]);
  if (!series.goesOn && !PARTNER_NAME.test(stem)) return [];
  return [...header.keys()].filter((column) => stemOf(header[column]) === stem);
}

function findPartners(profile: Profile, header: readonly string[] | undefined, node: number, width: number): number[] {
  const others = [...Array(width).keys()].filter((column) => column > node && profile.distinct(column) > 0);
  const { kind } = profile.column(node);
  const isAmongNodes = (column: number): boolean =>
    profile.column(column).kind === kind && profile.within(column, node) >= 0.5;
  const series = header ? seriesOf(header).filter((column) => others.includes(column)) : [];
  if (series.length > 1) {
    const [first, second] = series;
    const areNames = profile.column(first).kind === 'text' && profile.common(first, second) > 0;
    return areNames || isAmongNodes(first) ? series : [];
  }
  if (header && kind === 'text') return others.filter(isAmongNodes);
  const asked = others.filter((column) => PARTNER_NAME.test(plainName(header?.[column])) && isAmongNodes(column));
  if (asked.length > 1) return asked;
  if (header && (node > 0 || pairedEnds(header) || !tellingNames(header))) return [];
  // Three numbers in a row are far more often an edge and its weight.
  const isRagged = new Set(profile.rows.map(({ cells }) => cells.length)).size > 2;
  const isWideEnough = kind === 'text' || isRagged || (width > 3 && width !== profile.rows.length);
  const named = new Set(others.flatMap((column) => [...profile.column(column).values]));
  const areVaried = isRagged || others.every((column) => 4 * profile.distinct(column) >= named.size);
  return isWideEnough && areVaried && 2 * named.size >= profile.distinct(node) && others.every(isAmongNodes)
    ? others
    : [];
}

/** The column whose cells each hold several of the nodes, as in `Bob; Cy`. */
function findJoined({ rows }: Profile, node: number, width: number): number | undefined {
  const nodes = new Set(columnOf(rows, node));
  return [...Array(width).keys()].find((column) => {
    const lists = columnOf(rows, column).filter(
      (cell) => SEPARATOR.test(cell) && !nodes.has(cell) && !/^\d+,\d+$/.test(cell),
    );
    const names = lists.flatMap((cell) => cell.split(SEPARATOR));
    return 4 * lists.length >= rows.length && 2 * names.filter((name) => nodes.has(name)).length > names.length;
  });
}

/** The column of the people, which may follow an index or a time. */
function findNodeColumn(header: readonly string[] | undefined): number {
  return Math.max(0, header?.findIndex((name) => name !== '' && !NO_END.test(plainName(name))) ?? 0);
}

const widthOf = (rows: readonly Row[]): number =>
  Math.min(
    MOST_COLUMNS,
    rows.reduce((most, { cells }) => Math.max(most, cells.length), 0),
  );

/** The layout, if each node has one row and the cells after it name other nodes. */
export function findLists(table: Table, options: ReadOptions): ListLayout | undefined {
  const heading = findHeading(table, options);
  const { body } = heading;
  const shifted = heading.header && body.every(({ width }) => width - 1 === heading.header?.width);
  const header = heading.header && [...(shifted ? [''] : []), ...heading.header.cells];
  const start = findNodeColumn(header);
  if (body.length < LEAST_ROWS || (header && namedEnds(header) && widthOf(body) > 2)) return undefined;
  if (!header && columnOf(body, 0).every(endsInColon)) return { heading, node: 0 };
  // Row names under an empty corner, or a name after a serial number.
  for (const node of header ? new Set([start, start + 1, 0]) : [0]) {
    // Below friend1, friend2, …, a person may have answered more than once.
    const mayRepeat = node === start && header !== undefined && seriesOf(header).length > 0;
    if (!mayRepeat && !areDistinct(columnOf(body, node))) continue;
    const isJoined = body.some(({ cells }) => cells.some((cell) => SEPARATOR.test(cell)));
    if (widthOf(body) < 3 && !isJoined) continue;
    const profile = new Profile(table.moreRows(firstLineOf(heading)));
    if (!mayRepeat && profile.distinct(node) < 0.95 * profile.rows.length) continue;
    const width = widthOf(profile.rows);
    const joined = isJoined ? findJoined(profile, node, width) : undefined;
    if (joined !== undefined) return { heading, node, partners: [joined], joined: true };
    const partners = findPartners(profile, header, node, width);
    if (partners.length < 2 || !namesEachOnce(profile, [node, ...partners])) continue;
    const zeroIsNone =
      profile.column(node).kind === 'whole' && !profile.column(node).values.has('0') && header !== undefined;
    return { heading, node, partners: header ? partners : undefined, zeroIsNone };
  }
  return undefined;
}

/** The layout of a table that is known to hold lists. */
export function givenLists(table: Table, options: ReadOptions): ListLayout {
  const found = options.columns ? undefined : findLists(table, options);
  if (found) return found;
  // Any words may be nodes here, so only those of a plain header are taken for one.
  const heading = findEdgeHeader(table, { ...options, skip: options.skip ?? 0 });
  const [node = 0, ...partners] = options.columns?.map((column) => findColumn(column, heading.header?.cells)) ?? [];
  return { heading, node, partners: partners.length > 0 ? partners : undefined };
}

export function reportLists({ heading: { header }, node, partners }: ListLayout, sink: NodeSink): void {
  const edges = choice('Each row is one edge', { format: 'edgelist' });
  const advice = 'if each is one edge, give --format edgelist.';
  if (!header || !partners) return sink.warn(`Each row was read as a node and then its neighbours; ${advice}`, edges);
  const names = partners.length > 1 ? `${partners.length} columns` : 'one column';
  sink.note(`Each row was read as a node in column ${node + 1} and those that it names in ${names}; ${advice}`, edges);
}

export async function readLists(table: Table, layout: ListLayout, sink: NodeSink): Promise<void> {
  const { heading, node, partners, joined, zeroIsNone } = layout;
  const { titles, header, body } = heading;
  const ids = columnOf(body, node);
  const missing = new MissingCells(ids, sink);
  const hasColons = ids.every(endsInColon);
  reportTitle(titles, header !== undefined, sink);
  if (header && !partners)
    sink.note(`Line ${header.line} (${quote(header.cells.join(' '))}) was read as a header; see --no-header.`);
  if (header) {
    sink.declare('directed');
    sink.modeClaim = { kind: 'open' };
  }
  await table.scan(firstLineOf(heading), (row) => {
    if (row.isEmpty(node)) throw rowError(row, `expected a node in column ${node + 1}`);
    const source = sink.node(hasColons ? row.text(node).replace(/:$/, '') : row.text(node));
    for (const column of partners ?? Array(row.count).keys()) {
      if (column === node || missing.has(row, column)) continue;
      for (const name of joined ? row.text(column).split(SEPARATOR) : [row.text(column)]) {
        if (name !== '' && !(zeroIsNone && name === '0')) sink.edge(source, sink.node(name));
      }
    }
  });
}
