// Tells where an edge table starts and which columns hold what.
import { InputError } from '@spabm/linalg';
import { quote, quoteAll, type Remarker } from '../messages.js';
import { isNumeral, parseNumber } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { TITLE_ROWS, type Row } from './dialect.js';
import {
  commonest,
  countTitleRows,
  filledCells,
  findColumn,
  findNamedRow,
  headsNumbers,
  plainName,
  reportTitle,
  type Table,
} from './table.js';

/** The best names first. Each may be wrapped in `node`, `id` or `name`, as in `FromNodeId`. */
const END_NAMES = [
  ['source', 'target'],
  ['from', 'to'],
  ['src', 'dst|dest|tgt|trg|target'],
  ['source|origin|orig', 'destination|dest|sink'],
  ['sender', 'receiver|recipient'],
  ['ego', 'alter'],
  ['start', 'end'],
  ['head', 'tail'],
  ['parent', 'child'],
  ['citing', 'cited'],
  ['follower', 'followee|followed'],
  ['bait', 'prey'],
  ['pre', 'post'],
  ['quelle|von', 'ziel|nach'],
  ['origen|origem|fuente|source', 'destino|cible'],
].map((pair) => pair.map((words) => new RegExp(`^(?:node|id)?(?:${words})(?:node|vertex)?(?:id|name|label)?$`)));
const WEIGHT_NAMES = [
  /^(?:edge)?weights?$/,
  /^(?:w|wt|value|strength|count|freq|frequency|score|combinedscore|corr?|correlation|gewicht|poids|peso)$/,
];

export interface EdgeLayout {
  readonly firstLine: number;
  readonly source: number;
  readonly target: number;
  /** −1 if there is none. */
  readonly weight: number;
  /** The column that says `Directed`, or −1. */
  readonly type: number;
  /** The most cells that a row may have. */
  readonly width: number;
  /** The fewest cells that a row may have. */
  readonly leastWidth: number;
  /** The first row, if nothing showed whether it is a header. */
  readonly doubtful?: Row;
}

function namedEnds(cells: readonly string[]): [number, number] | undefined {
  const names = cells.map(plainName);
  for (const pair of END_NAMES) {
    const [source, target] = pair.map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (source >= 0 && target >= 0) return [source, target];
  }
  return undefined;
}

/** Two columns named alike but for a last 1 and 2, or A and B. */
function numberedEnds(cells: readonly string[]): [number, number] | undefined {
  const names = cells.map(plainName);
  for (const [source, name] of names.slice(0, 20).entries()) {
    const [, stem, mark] = /^(\p{L}+)([1aiux])$/u.exec(name) ?? [];
    const target = stem ? names.indexOf(stem + '2bjvy'['1aiux'.indexOf(mark)]) : -1;
    if (target >= 0) return [source, target];
  }
  return undefined;
}

function recurs(row: Row, columns: readonly number[], body: readonly Row[]): boolean {
  return body.some(({ cells }) => columns.some((at) => columns.some((other) => cells[at] === row.cells[other])));
}

/** Which of the first rows names a source and a target that are not also nodes, or −1. */
export function findEdgeHeader(rows: readonly Row[]): number {
  for (const [at, row] of rows.slice(0, TITLE_ROWS + 1).entries()) {
    const ends = namedEnds(row.cells);
    const body = rows.slice(at + 1).filter(({ cells }) => cells.join() !== row.cells.join());
    const sure = ends && at === 0 && /^(?:source|from)$/.test(plainName(row.cells[ends[0]]));
    const fits = body.length === 0 || row.width <= commonest(body.map(({ width }) => width)) + 1;
    if (ends && (sure || !recurs(row, ends, body)) && (fits || !ends.some((end) => end >= body[0].width))) return at;
    // Rows that are filled like the next one are data, so no header comes below them.
    if (
      at > 0 &&
      filledCells(row).length > 1 &&
      filledCells(row).length === filledCells(rows[at - 1]).length &&
      row.line === rows[at - 1].line + 1
    )
      break;
  }
  return -1;
}

/** Letters and digits reduced to their kinds, so that `n1` and `n27` look alike. */
function shapeOf(id: string): string {
  return id.replace(/\d+|(?<=[\s_.-])\p{L}$|(?<=\p{Ll})\p{Lu}$/gu, '0');
}

function looksLikeHeader(row: Row, body: readonly Row[]): boolean {
  if (body.length === 0) return false;
  if (row.cells[0] === '' && body.every(({ cells }) => cells[0] !== '')) return true;
  const numbered = numberedEnds(row.cells);
  if (recurs(row, numbered ?? [0, 1], body)) return false;
  const overNumbers = row.cells.map((cell, column) => headsNumbers(cell, column, body));
  if (!row.cells.some(isNumeral) && overNumbers.includes(true)) return true;
  if (!numbered) return WEIGHT_NAMES[0].test(plainName(row.cells[2] ?? ''));
  const shape = shapeOf(row.cells[numbered[0]]);
  return shape.includes('0') && !body.some(({ cells }) => numbered.some((at) => shapeOf(cells[at] ?? '') === shape));
}

/** Whether the second of three columns is the kind of tie, as in `a binds b`: only the outer two share names. */
function isRelation(columns: readonly number[], body: readonly Row[]): boolean {
  const [first, second, third] = columns.slice(0, 3).map((at) => new Set(body.map(({ cells }) => cells[at] ?? '')));
  const shares = (names: Set<string>): boolean => [...names].some((name) => first.has(name));
  return ![...second, ...third].some(isNumeral) && second.size < third.size && shares(third) && !shares(second);
}

function guessEnds(header: readonly string[] | undefined, body: readonly Row[]): [number, number] {
  const named = header && (namedEnds(header) ?? numberedEnds(header));
  if (named) return named;
  const width = Math.max(...body.map(({ cells }) => cells.length), 0);
  let used = Array.from({ length: Math.min(width, 50) }, (_, at) => at).filter((at) =>
    body.some(({ cells }) => cells[at]),
  );
  // pandas and R write the row numbers under an empty name.
  if (header && used.length > 2 && /^(?:|id|index|unnamed0)$/.test(plainName(header[used[0]] ?? ''))) {
    if (new Set(body.map(({ cells }) => cells[used[0]])).size === body.length) used = used.slice(1);
  }
  if (used.length > 2 && isRelation(used, body)) return [used[0], used[2]];
  return used.length >= 2 ? [used[0], used[1]] : [0, 1];
}

function guessWeight(header: readonly string[] | undefined, ends: readonly number[], body: readonly Row[]): number {
  const mostlyNumbers = (column: number): boolean => {
    const cells = body.map((row) => row.cells[column]).filter(Boolean);
    return 2 * cells.filter((cell) => parseNumber(cell) !== undefined || cell.startsWith('{')).length >= cells.length;
  };
  const next = Math.max(...ends) + 1;
  if (!header) return mostlyNumbers(next) ? next : -1;
  const names = header.map((name, column) => (ends.includes(column) ? '' : plainName(name.replace(/\s*[([].*/, ''))));
  for (const pattern of WEIGHT_NAMES) {
    const column = names.findIndex((name) => pattern.test(name));
    if (column >= 0 && (pattern === WEIGHT_NAMES[0] || mostlyNumbers(column))) return column;
  }
  // Columns that a program has numbered say no more than no header does.
  return /^(?:v|x|col|column|var)?\d$/.test(names[next] ?? '') && mostlyNumbers(next) ? next : -1;
}

function givenColumns(columns: readonly string[], header?: readonly string[]): number[] {
  const found = columns.map((column) => findColumn(column, header));
  if (found.length >= 2 && found.length <= 3 && new Set(found).size === found.length) return found;
  throw new InputError(
    `--columns takes a source, a target and perhaps a weight, all different, got ${quoteAll(columns)}`,
  );
}

function locateHeader(table: Table, options: TableOptions): { top: number; headed: boolean } {
  const { rows } = table;
  const named = options.header === false ? -1 : Math.max(findNamedRow(rows, options.columns), findEdgeHeader(rows));
  if (named >= 0) return { top: named, headed: true };
  const top = options.skip === undefined ? countTitleRows(table) : 0;
  return { top, headed: rows.length > 0 && (options.header ?? looksLikeHeader(rows[top], rows.slice(top + 1))) };
}

export function edgeLayout(table: Table, options: TableOptions, remarks: Remarker): EdgeLayout {
  const { top, headed } = locateHeader(table, options);
  const first: Row | undefined = table.rows[top];
  const body = table.rows.slice(headed ? top + 1 : top);
  const usual = commonest(body.map(({ width }) => width));
  // R's write.table gives the column of row numbers no name at all.
  const shifted =
    headed &&
    usual === first.width + 1 &&
    body.every(({ cells }, at) => /^\d+$/.test(cells[0]) && (at === 0 || +cells[0] > +body[at - 1].cells[0]));
  const header = headed ? [...(shifted ? [''] : []), ...first.cells] : undefined;
  const [source, target, givenWeight] = options.columns
    ? givenColumns(options.columns, header)
    : guessEnds(header, body);
  const weight = options.columns ? (givenWeight ?? -1) : guessWeight(header, [source, target], body);

  reportTitle(table.rows.slice(0, top), headed, remarks);
  const others = Math.max(usual, header?.length ?? 0) - (weight >= 0 && weight < usual ? 3 : 2);
  const hasDictionaries = body.some(({ cells }) => cells[weight]?.startsWith('{'));
  if (!options.columns && !hasDictionaries && (others > 0 || (header && !namedEnds(header)))) {
    const name = (column: number): string => (header?.[column] ? quote(header[column]) : `column ${column + 1}`);
    const weighing = weight >= 0 && weight < usual ? `, weighted by ${name(weight)}` : '';
    const text = `Edges join ${name(source)} and ${name(target)}${weighing}; --columns picks others.`;
    const cutNames = table.spaced && !header && weight < 0;
    if (cutNames) remarks.warn(`${text} Names with spaces need quotes.`);
    else
      remarks.note(
        header && !namedEnds(header) ? `Line ${first.line} was read as a header (see --no-header). ${text}` : text,
      );
  }

  const needed = Math.max(source, target) + 1;
  const strict = table.spaced && !options.columns && !hasDictionaries;
  const widest = header ? Math.max(header.length, first.width) : Math.max(usual, weight + 1);
  return {
    firstLine: first ? first.line + (headed ? 1 : 0) : 1,
    source,
    target,
    weight,
    type: header?.findIndex((name) => plainName(name) === 'type') ?? -1,
    width: options.columns || hasDictionaries ? Infinity : widest,
    leastWidth: strict && usual > needed + (weight >= 0 ? 1 : 0) ? usual : needed,
    doubtful: !headed && options.header === undefined && body.length > 2 ? first : undefined,
  };
}
