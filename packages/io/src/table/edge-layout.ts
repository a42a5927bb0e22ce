// Tells which columns of an edge table hold what, and says so where that is not plain.
import { InputError } from '@spabm/core';

import { choice } from '../choices.js';
import { quote, quoteAll, type Remarker } from '../messages.js';
import { isNumeral } from '../numbers.js';
import type { Choice, ReadOptions } from '../types.js';
import { NO_WEIGHTS, warnOfDistances } from '../weights.js';
import { findColumn, plainName } from './columns.js';
import { findEdgeHeader, firstLineOf, tellingNames } from './edge-header.js';
import { judgeEnds, type Verdict } from './ends.js';
import { baseName, isWeightName, LIKELY_WEIGHT, namedEnds, NO_END, pairedEnds } from './names.js';
import { Profile, type Ends } from './profile.js';
import { areDistinct, columnOf, usualWidth, type Row } from './sample.js';
import type { Table } from './table.js';
import { reportTitle } from './title.js';
import { guessWeight, type WeightColumn } from './weight-column.js';

const MOST_COLUMNS = 50;

type Header = readonly string[] | undefined;
type Columns = Verdict & WeightColumn;

export interface EdgeLayout {
  readonly source: number;
  readonly target: number;
  /** −1 if there is none. */
  readonly weight: number;
  readonly firstLine: number;
  readonly header: Header;
  /** The sampled rows of edges. */
  readonly body: readonly Row[];
  /** What Gephi's column Type says. */
  readonly direction?: 'directed' | 'undirected';
  /** The fewest and the most cells that a row with both ends may have. */
  readonly leastWidth: number;
  readonly mostWidth: number;
  /** The first row, if nothing showed whether it is a header. */
  readonly doubtful?: Row;
}

const isLikelyWeight = (name?: string): boolean =>
  isWeightName(baseName(name)) || LIKELY_WEIGHT.some((pattern) => pattern.test(baseName(name)));

/** The columns that are filled, less an index and those whose names say that they are no ends. */
function candidatesOf(header: Header, profile: Profile): number[] {
  const { rows } = profile;
  const width = Math.min(usualWidth(rows), MOST_COLUMNS);
  const used = [...Array(width).keys()].filter((column) => rows.some(({ cells }) => cells[column]));
  if (!header) return used;
  const named = used.filter((column) => !NO_END.test(plainName(header[column])) && !isLikelyWeight(header[column]));
  const candidates = named.length < 2 ? used : named;
  const [first, second, third] = candidates;
  if (third === undefined || !/^(?:|id)$/.test(plainName(header[first]))) return candidates;
  const isNode =
    header[first] !== '' && profile.overlap(first, second) > Math.max(0.5, 2 * profile.overlap(second, third));
  return !isNode && areDistinct(columnOf(rows, first)) ? candidates.slice(1) : candidates;
}

function guessColumns(header: Header, profile: Profile, options: ReadOptions): Columns {
  const named = header && (namedEnds(header) ?? pairedEnds(header));
  const candidates = named ?? candidatesOf(header, profile);
  const verdict = judgeEnds(profile, candidates.length < 2 ? [0, 1] : candidates);
  if (header && verdict.ends.some((end) => isWeightName(header[end]))) {
    throw new InputError(`the header lacks a source or a target column: ${quoteAll(header)} (see --columns)`);
  }
  return { ...verdict, ...guessWeight(profile, tellingNames(header), verdict.ends, options) };
}

function givenColumns(columns: readonly string[], header: Header): Columns {
  const found = columns.map((column) => findColumn(column, header));
  const [source, target, weight = -1] = found;
  if (found.length >= 2 && found.length <= 3 && new Set(found).size === found.length)
    return { ends: [source, target], weight };
  throw new InputError(
    `--columns takes a source, a target and perhaps a weight, all different, got ${quoteAll(columns)} (for a node and its partners, add --format adjlist)`,
  );
}

/** What the guesses are reported against. */
interface Scene {
  readonly header: Header;
  readonly profile: Profile;
  readonly width: number;
  readonly spaced: boolean;
}

const nameOf = (column: number, header: Header): string =>
  header?.[column] ? quote(header[column]) : `column ${column + 1}`;

function describe(ends: Ends, weight: number, { header, width }: Scene): { text: string; choice: Choice } {
  const columns = weight >= 0 && weight < width ? [...ends, weight] : ends;
  const [source, target, weights] = columns.map((column) => nameOf(column, header));
  const text = `Edges join ${source} and ${target}${weights ? `, weighted by ${weights}` : ''}`;
  return { text, choice: choice(text, { columns: columns.map((column) => String(column + 1)) }) };
}

/** Warns where the rows allow another reading, and returns whether it did. */
function warnOfRivals(
  { ends, weight, rival, time }: Columns,
  scene: Scene,
  options: ReadOptions,
  remarks: Remarker,
): boolean {
  const taken = describe(ends, weight, scene);
  if (rival) {
    const other = describe(rival, guessWeight(scene.profile, tellingNames(scene.header), rival, options).weight, scene);
    const [source, target] = rival.map((column) => nameOf(column, scene.header));
    const why = rival[0] < ends[0] || rival[1] < ends[1] ? 'would give an implausible network' : 'look like ends too';
    remarks.warn(
      `${taken.text}; ${source} and ${target} ${why}. ${taken.choice.flags} confirms this, and ${other.choice.flags} takes those.`,
      taken.choice,
      other.choice,
    );
  } else if (time !== undefined) {
    const other = describe(ends, time, scene);
    remarks.warn(
      `${taken.text}, and ${nameOf(time, scene.header)} looks like a time or a layer; if it is a weight, give ${other.choice.flags}.`,
      taken.choice,
      other.choice,
    );
  }
  return rival !== undefined || time !== undefined;
}

/** Warns of columns that hold only zeros and ones where ids or weights were expected. */
function warnOfFlags({ ends, weight }: Columns, scene: Scene, remarks: Remarker): void {
  const { header, profile, width } = scene;
  const isFlag = (column: number): boolean => [...profile.column(column).values].sort().join() === '0,1';
  if (width > 3 && profile.rows.length > 4 && isFlag(ends[1]) && isFlag(ends[1] + 1)) {
    const advice = `The second end, ${nameOf(ends[1], header)}, is only 0 or 1; if the table is a matrix, give --format matrix.`;
    remarks.warn(advice, choice('A matrix', { format: 'matrix' }));
  } else if (header && weight >= 0 && !isLikelyWeight(header[weight]) && isFlag(weight)) {
    const all = describe(ends, -1, scene).choice;
    remarks.warn(`Rows where ${nameOf(weight, header)} is 0 are no edges; ${all.flags} keeps them.`, all);
  }
}

/** Says which columns were taken, unless that is plain. */
function reportGuess({ ends, weight }: Columns, scene: Scene, remarks: Remarker): void {
  const { header, profile, width, spaced } = scene;
  const weighted = weight >= 0 && weight < width;
  const guessedHeader = header !== undefined && !namedEnds(header);
  const plainWeight = !header || !weighted || isWeightName(header[weight]);
  if (width <= (weighted ? 3 : 2) && !guessedHeader && plainWeight) return;
  const text = `${describe(ends, weight, scene).text}; --columns picks others.`;
  const mayBeCut = spaced && !header && !weighted && profile.column(ends[0]).kind === 'text';
  if (mayBeCut) remarks.warn(`${text} Names with spaces need quotes.`);
  else if (!guessedHeader) remarks.note(text, ...(weighted ? [NO_WEIGHTS] : []));
  else
    remarks.note(
      `The first row was read as a header (see --no-header). ${text}`,
      choice('The first row is an edge', { header: false }),
    );
}

/** R's write.table gives the column of row numbers no name at all. A weight without a name must not pass for that. */
function namesOf({ cells, width }: Row, body: readonly Row[]): readonly string[] {
  if (usualWidth(body) !== width + 1) return cells;
  const [numbers, sources, targets] = [0, 1, 2].map((column) => columnOf(body, column));
  const isIndex = areDistinct(numbers) && numbers.every((number) => /^\d+$/.test(number));
  const ascending = numbers.every((number, at) => Number(number) > Number(numbers[at - 1] ?? 0));
  const areNames = !targets.some(isNumeral);
  const linked = areNames || targets.some((target) => sources.includes(target));
  // Rows that were sorted or filtered keep their numbers, in any order.
  return isIndex && linked && (ascending || areNames || width > 2 || body.length > 20) ? ['', ...cells] : cells;
}

function directionOf(header: Header, body: readonly Row[]): EdgeLayout['direction'] {
  const types = columnOf(body, header?.findIndex((name) => plainName(name) === 'type') ?? -1);
  if (types.some((type) => /^directed$/i.test(type))) return 'directed';
  return types.some((type) => /^undirected$/i.test(type)) ? 'undirected' : undefined;
}

export function edgeLayout(table: Table, options: ReadOptions, remarks: Remarker): EdgeLayout {
  const heading = findEdgeHeader(table, options);
  const { titles, subheader, body } = heading;
  const firstLine = firstLineOf(heading);
  const header = heading.header && namesOf(heading.header, body);
  const width = header ? Math.max(header.length, heading.header?.width ?? 0) : usualWidth(body);
  const isPlain = options.columns || width < 3 || (header && namedEnds(header));
  const profile = new Profile(isPlain ? body : table.moreRows(firstLine));
  const columns = options.columns ? givenColumns(options.columns, header) : guessColumns(header, profile, options);
  const { ends, weight, time = -1 } = columns;
  // Rows may have any width when the user picks the columns, and when networkx's dictionaries follow the ends.
  const loose = options.columns !== undefined || columnOf(body, weight).some((cell) => cell.startsWith('{'));

  const scene = { header, profile, width, spaced: table.spaced };
  reportTitle(titles, header !== undefined, remarks);
  if (subheader) remarks.note(`Line ${subheader.line} (${quoteAll(subheader.cells)}) was read as part of the header.`);
  if (!loose && !warnOfRivals(columns, scene, options, remarks)) {
    reportGuess(columns, scene, remarks);
    warnOfFlags(columns, scene, remarks);
  }
  warnOfDistances(header?.[weight], options, remarks);

  const needed = Math.max(...ends) + 1;
  // Where blanks separate the cells, a short row among wide ones may be a name without its space.
  const strict = table.spaced && !loose && !header && width > needed + (Math.max(weight, time) >= 0 ? 1 : 0);
  return {
    source: ends[0],
    target: ends[1],
    weight,
    firstLine,
    header,
    body,
    direction: directionOf(header, body),
    leastWidth: strict ? width : needed,
    mostWidth: loose ? Infinity : Math.max(width, weight + 1),
    doubtful: !header && options.header === undefined ? body[0] : undefined,
  };
}
