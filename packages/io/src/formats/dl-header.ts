// The part of a UCINET DL file above `data:`.
import { InputError } from '@spabm/core';

import { LIMITS, requireWithin } from '../limits.js';
import { quote } from '../messages.js';
import { parseCount } from '../numbers.js';
import { LINE_END } from './lines.js';

const LAYOUTS = new Map(
  Object.entries({
    fullmatrix: 'fullmatrix full fm',
    upperhalf: 'upperhalf upper uh',
    lowerhalf: 'lowerhalf lower lh',
    edgelist1: 'edgelist1 edgelist el1 el',
    edgelist2: 'edgelist2 el2',
    nodelist1: 'nodelist1 nodelist nl1 nl',
    nodelist1b: 'nodelist1b nl1b',
    nodelist2: 'nodelist2 nl2',
  }).flatMap(([layout, names]) => names.split(' ').map((name) => [name, layout] as const)),
);
/** Where a list of labels starts or ends. */
const PHRASE =
  /(?<=^|[\s,])((?:(?:rows?|col|columns?|level|matrix)[ \t]+)?(?:labels?|lab)(?:[\s=]+embedded[ \t]*:?|[ \t]*:)|(?:n[rcm]?|format|diagonal)[ \t]*=)/i;

export interface DlHeader {
  readonly layout: string;
  readonly rows: number;
  readonly columns: number;
  readonly matrices: number;
  readonly diagonal: boolean;
  /** Whether rows and columns are different things. */
  readonly twoMode: boolean;
  /** Whether NR and NC are equal and nothing else tells one mode from two. */
  readonly unclearModes: boolean;
  readonly labels: Record<'row' | 'column' | 'matrix', readonly string[]>;
  readonly embedded: Record<'row' | 'column', boolean>;
}

/** Cuts at blanks and commas, but not within quotes. */
export function splitItems(text: string): string[] {
  return Array.from(
    text.matchAll(/"([^"]*)"|'([^'\r\n]*)'(?=[\s,]|$)|[^\s,]+/g),
    (match) => match[1] ?? match[2] ?? match[0],
  );
}

/** Labels with spaces should be quoted, but often have only commas or line ends between them. */
function splitLabels(text: string, expected: number): string[] {
  const items = splitItems(text);
  const loose = text
    .split(LINE_END)
    .flatMap((line) => line.split(','))
    .map((item) => item.trim())
    .filter(Boolean);
  return items.length > expected && loose.length === expected ? loose : items;
}

export function parseDlHeader(text: string): DlHeader {
  const [start, ...parts] = text.split(PHRASE);
  const lists = { row: '', column: '', matrix: '' };
  const embedded = { row: false, column: false };
  let settings = start;
  for (let at = 0; at < parts.length; at += 2) {
    const phrase = parts[at].toLowerCase();
    const sides = (['row', 'column'] as const).filter(
      (side) => phrase.startsWith('lab') || phrase.startsWith(side.slice(0, 3)),
    );
    if (phrase.includes('embedded')) for (const side of sides) embedded[side] = true;
    if (phrase.endsWith('=') || phrase.includes('embedded')) settings += ` ${phrase} ${parts[at + 1]}`;
    else for (const side of sides.length > 0 ? sides : (['matrix'] as const)) lists[side] = parts[at + 1];
  }

  const setting = (name: string): string | undefined =>
    new RegExp(`\\b${name}[\\s=,]+([^\\s,]+)`, 'i').exec(settings)?.[1].toLowerCase();
  const size = (name: string): number =>
    requireWithin('nodes', parseCount('N', setting(name) ?? setting('n')), LIMITS.nodes);
  const layout = LAYOUTS.get(setting('format') ?? 'fullmatrix');
  if (!layout)
    throw new InputError(
      `the DL format ${quote(setting('format') ?? '')} is not supported; export a full matrix or an edge list`,
    );
  const [rows, columns, matrices] = [size('nr'), size('nc'), parseCount('NM', setting('nm') ?? '1')];
  const labels = {
    row: splitLabels(lists.row, rows),
    column: splitLabels(lists.column, columns),
    matrix: splitLabels(lists.matrix, matrices),
  };
  const rowLabels = new Set(labels.row);
  const otherColumns =
    rowLabels.size > 0 && labels.column.length > 0 && !labels.column.some((label) => rowLabels.has(label));
  const twoMode = layout.endsWith('2') || rows !== columns || otherColumns;
  return {
    layout,
    rows,
    columns,
    matrices,
    diagonal: !/^(?:ab|no)/.test(setting('diag\\w*') ?? ''),
    twoMode,
    unclearModes: !twoMode && setting('n') === undefined && labels.column.length === 0 && !embedded.column,
    labels,
    embedded,
  };
}
