// Tells which columns of an edge table hold what.
import { InputError } from '@spabm/core';

import { quote, quoteAll, type Remarker } from '../messages.js';
import { isNumeral, parseNumber } from '../numbers.js';
import type { TableOptions } from '../types.js';
import { findColumn, plainName } from './columns.js';
import { findEdgeHeader, isWeightName, namedEnds, numberedEnds, type Ends } from './edge-header.js';
import { areDistinct, columnOf, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { reportTitle } from './title.js';

const LIKELY_WEIGHT =
  /^(?:w|wt|value|strength|count|freq|frequency|score|combinedscore|corr?|correlation|gewicht|poids|peso)$/;
const NO_WEIGHT =
  /^(?:|t|ts|time|timestamp|year|month|day|key|index|unnamed0)$|(?:id|date|type|layer|label|class|group)$/;

type Header = readonly string[] | undefined;

interface Columns {
  readonly source: number;
  readonly target: number;
  /** −1 if there is none. */
  readonly weight: number;
}

export interface EdgeLayout extends Columns {
  readonly firstLine: number;
  /** The header, if it has usual names for the ends. */
  readonly header: Header;
  readonly directed: boolean;
  /** The fewest and the most cells that a row may have. */
  readonly leastWidth: number;
  readonly mostWidth: number;
  /** The first row, if nothing showed whether it is a header. */
  readonly doubtful?: Row;
}

/** Whether the second of three columns is the kind of tie, as in `a binds b`: only the outer two share names. */
function isRelation(columns: readonly number[], body: readonly Row[]): boolean {
  const [first, second, third] = columns.slice(0, 3).map((column) => new Set(columnOf(body, column)));
  const shares = (names: Set<string>): boolean => [...names].some((name) => first.has(name));
  return ![...second, ...third].some(isNumeral) && second.size < third.size && shares(third) && !shares(second);
}

function guessEnds(header: Header, body: readonly Row[]): Ends {
  const named = header && (namedEnds(header) ?? numberedEnds(header));
  if (named) return named;
  const used = [...Array(Math.min(usualWidth(body), 50)).keys()].filter((column) =>
    columnOf(body, column).some(Boolean),
  );
  const indexed = header && /^(?:|id|index|unnamed0)$/.test(plainName(header[used[0]]));
  if (indexed && used.length > 2 && areDistinct(columnOf(body, used[0]))) used.shift();
  if (used.length < 2) return [0, 1];
  return [used[0], used.length > 2 && isRelation(used, body) ? used[2] : used[1]];
}

function guessWeight(header: Header, ends: Ends, body: readonly Row[]): number {
  function holdsWeights(column: number): boolean {
    const cells = columnOf(body, column).filter(Boolean);
    return 2 * cells.filter((cell) => parseNumber(cell) !== undefined || cell.startsWith('{')).length >= cells.length;
  }
  const next = Math.max(...ends) + 1;
  if (!header) return holdsWeights(next) ? next : -1;
  const nameOf = (column: number): string => plainName(header[column].replace(/\s*[([].*/, ''));
  const others = [...header.keys()].filter((column) => !ends.includes(column));
  const numeric = others.filter((column) => !NO_WEIGHT.test(nameOf(column)) && holdsWeights(column));
  return (
    others.find((column) => isWeightName(nameOf(column))) ??
    numeric.find((column) => LIKELY_WEIGHT.test(nameOf(column))) ??
    (numeric.length === 1 && header.length === next + 1 && numeric[0] === next ? next : -1)
  );
}

function guessColumns(header: Header, body: readonly Row[]): Columns {
  const ends = guessEnds(header, body);
  if (header && ends.some((end) => isWeightName(header[end]))) {
    throw new InputError(`the header lacks a source or a target column: ${quoteAll(header)} (see --columns)`);
  }
  return { source: ends[0], target: ends[1], weight: guessWeight(header, ends, body) };
}

function givenColumns(columns: readonly string[], header: Header): Columns {
  const found = columns.map((column) => findColumn(column, header));
  const [source, target, weight = -1] = found;
  if (found.length >= 2 && found.length <= 3 && new Set(found).size === found.length) return { source, target, weight };
  throw new InputError(
    `--columns takes a source, a target and perhaps a weight, all different, got ${quoteAll(columns)}`,
  );
}

/** Says which columns were taken, unless that is plain. */
function reportGuess(
  { source, target, weight }: Columns,
  header: Header,
  width: number,
  spaced: boolean,
  remarks: Remarker,
): void {
  const weighted = weight >= 0 && weight < width;
  const guessedHeader = header !== undefined && !namedEnds(header);
  const plainWeight = !header || !weighted || isWeightName(header[weight]);
  if (width <= (weighted ? 3 : 2) && !guessedHeader && plainWeight) return;
  const name = (column: number): string => (header?.[column] ? quote(header[column]) : `column ${column + 1}`);
  const text = `Edges join ${name(source)} and ${name(target)}${weighted ? `, weighted by ${name(weight)}` : ''}; --columns picks others.`;
  if (spaced && !header && !weighted) remarks.warn(`${text} Names with spaces need quotes.`);
  else remarks.note(guessedHeader ? `The first row was read as a header (see --no-header). ${text}` : text);
}

/** Whether the second and third columns have many ids in common and the first has none of them, as in `time i j`. */
function startsWithTime(body: readonly Row[]): boolean {
  const [first, second, third] = [0, 1, 2].map((column) => new Set(columnOf(body, column)));
  const shared = [...third].filter((id) => second.has(id)).length;
  const apart = [...first].every((cell) => isNumeral(cell) && !second.has(cell) && !third.has(cell));
  return apart && shared > 1 && 4 * shared > Math.max(second.size, third.size);
}

/** R's write.table gives the column of row numbers no name at all. A weight without a name must not pass for that. */
function namesOf({ cells, width }: Row, body: readonly Row[]): readonly string[] {
  if (usualWidth(body) !== width + 1) return cells;
  const [numbers, sources, targets] = [0, 1, 2].map((column) => columnOf(body, column));
  const ascending = numbers.every((number, at) => Number(number) > Number(numbers[at - 1] ?? 0));
  const linked = targets.some((target) => sources.includes(target) || !isNumeral(target));
  return ascending && linked ? ['', ...cells] : cells;
}

export function edgeLayout(table: Table, options: TableOptions, remarks: Remarker): EdgeLayout {
  const { top, headed } = findEdgeHeader(table, options);
  const first: Row | undefined = table.rows[top];
  const body = table.rows.slice(headed ? top + 1 : top);
  const header = headed ? namesOf(first, body) : undefined;
  const columns = options.columns ? givenColumns(options.columns, header) : guessColumns(header, body);
  const width = header ? Math.max(header.length, first.width) : usualWidth(body);
  // Rows may have any width when the user picks the columns, and when networkx's dictionaries follow the ends.
  const loose = options.columns !== undefined || columnOf(body, columns.weight).some((cell) => cell.startsWith('{'));
  reportTitle(table.rows.slice(0, top), headed, remarks);
  if (!loose) reportGuess(columns, header, width, table.spaced, remarks);

  if (!loose && !header && startsWithTime(body)) {
    remarks.warn(
      'Columns 2 and 3 share ids that column 1 lacks; if they are the ends of the edges, give --columns 2,3.',
    );
  }

  const needed = Math.max(columns.source, columns.target) + 1;
  // Where blanks separate the cells, a short row among wide ones may be a name without its space.
  const strict = table.spaced && !loose && !header && width > needed + (columns.weight >= 0 ? 1 : 0);
  const types = columnOf(body, header?.findIndex((name) => plainName(name) === 'type') ?? -1);
  return {
    ...columns,
    firstLine: (first?.line ?? 1) + (headed ? 1 : 0),
    header: header && namedEnds(header) ? header : undefined,
    directed: types.some((type) => /^directed$/i.test(type)),
    leastWidth: strict ? width : needed,
    mostWidth: loose ? Infinity : Math.max(width, columns.weight + 1),
    doubtful: !headed && options.header === undefined ? first : undefined,
  };
}
