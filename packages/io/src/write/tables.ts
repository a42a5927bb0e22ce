import { inChunks } from '@spabm/core';
import { degreeOf, findEntry, forEachLink, type Graph } from '@spabm/graph';

import { guard } from '../formula.js';
import { isWoven } from '../modes.js';
import { looksMissing } from '../table/missing.js';
import type { Cell, CsvOptions } from '../types.js';
import { edgeTexts } from './edge-texts.js';

/** Any delimiter, blanks at an end, and the start of a comment or of single quotes. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s#%']|^\/\/|\s$/;

function quoted(text: string): string {
  return NEEDS_QUOTES.test(text) || looksMissing(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One cell as `writeCsv` writes it. */
export function csvCell(cell: Cell): string {
  if (typeof cell === 'string') return quoted(guard(cell));
  return cell === null || cell === undefined || Number.isNaN(cell) ? '' : String(cell);
}

function* csvLines(
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
  delimiter: string,
): Generator<string, void> {
  yield `${header.map(csvCell).join(delimiter)}\n`;
  for (const row of rows) yield `${row.map(csvCell).join(delimiter)}\n`;
}

/**
 * A CSV table, in chunks. Text that a spreadsheet would run as a formula gets an apostrophe before it, which the
 * readers of node tables and pairs take off again. Null, undefined and NaN are empty cells.
 */
export function writeCsv(
  header: readonly string[],
  rows: Iterable<readonly Cell[]>,
  { delimiter = ',' }: CsvOptions = {},
): Generator<string, void> {
  return inChunks(csvLines(header, rows, delimiter));
}

/** Whether the edges, as they are written, would by themselves be read as two modes. */
function looksTwoMode(graph: Graph): boolean {
  const { ids, modes, arcs } = graph;
  const { offsets, indices } = graph.adjacency;
  const isTurned = (source: number): boolean => !arcs && modes?.[source] === 1;
  function standsOnBothSides(node: number): boolean {
    const [start, end] = [offsets[node], offsets[node + 1]];
    if (!arcs) return !modes && start < end && indices[start] < node && indices[end - 1] > node;
    return degreeOf(arcs, node) > 0 && indices.subarray(start, end).some((other) => findEntry(arcs, other, node) >= 0);
  }
  if (ids.some((_, node) => standsOnBothSides(node))) return false;
  const ends = new Int32Array(arcs ? 2 * arcs.indices.length : 2 * graph.edges);
  let at = 0;
  forEachLink(graph, (source, target) => {
    ends[at++] = isTurned(source) ? target : source;
    ends[at++] = isTurned(source) ? source : target;
  });
  return isWoven(ids.length, ends);
}

/** KONECT's first line, where the edges alone would not show the modes. It cannot mark arcs from columns to rows. */
function modeLine(graph: Graph): string {
  const { modes, arcs } = graph;
  if (looksTwoMode(graph) === Boolean(modes)) return '';
  if (!modes) return arcs ? '# asym\n' : '# sym\n';
  return arcs && modes.some((mode, node) => mode === 1 && arcs.offsets[node + 1] > arcs.offsets[node]) ? '' : '# bip\n';
}

/**
 * The edges, or the arcs, as tab-separated lines with any weights, in chunks. Nodes without edges are not in it. With
 * two modes the row stands first. Unless the lines are pairs of whole numbers, a header comes first, so that no edge
 * can be taken for one.
 */
export function* writeEdgeList(graph: Graph): Generator<string, void> {
  const isNumbered = graph.ids.every((id) => /^\d+$/.test(id));
  // A row that equals the header would be skipped.
  const names =
    graph.ids.includes('source') && graph.ids.includes('target') ? 'source_id\ttarget_id' : 'source\ttarget';
  const top = modeLine(graph) + (graph.weights ? `${names}\tweight\n` : isNumbered ? '' : `${names}\n`);
  if (top !== '') yield top;
  const ids = isNumbered ? graph.ids : graph.ids.map(quoted);
  yield* inChunks(
    edgeTexts(graph, (source, target, weight) => `${ids[source]}\t${ids[target]}${weight && `\t${weight}`}\n`),
  );
}
