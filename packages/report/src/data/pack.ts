// Packs what the page's script needs into a given number of bytes. The table is served first, then the ties, then the
// links, and each gives up detail until it fits.
import type { FitResult } from '@spabm/fit';
import { gzipSync } from 'fflate';

import type { Classes } from '../classes.js';
import { toBase64 } from '../format.js';
import { listGroupings } from './groupings.js';
import { ownLinks, writeLinks } from './links.js';
import { chooseRows, type Rows } from './rows.js';
import { MAX_ID_LENGTH, tabulateNodes } from './table.js';
import { countPlaces, writeTies } from './ties.js';

const MAX_ROWS = 200_000;
/** What the ids may come to before compression, which bounds the time and the memory that they take. */
const MAX_ID_CHARACTERS = 16_000_000;
/** The most that the table may take of all the room, and the ties of the rest. */
const SHARES = { table: 0.75, ties: 0.8 };
/** Size is not quite proportional to detail, so a new try aims a little low. */
const RETRY_MARGIN = 0.97;

export interface PageData {
  /** In base64: a gzipped `NodeTable` in JSON, the ties, and the links. */
  readonly parts: { readonly table: string; readonly ties: string; readonly links: string };
  readonly rows: number;
  readonly idsShortened: boolean;
}

/** Lowers `detail` until its text fits. Each turn lowers it, so it ends at 0 at the latest. */
function fitInto(maxBytes: number, detail: number, encode: (detail: number) => string): string {
  for (;;) {
    const text = encode(detail);
    if (text.length <= maxBytes || detail === 0) return text;
    detail = Math.floor((detail * RETRY_MARGIN * Math.max(0, maxBytes)) / text.length);
  }
}

function packTable(result: FitResult, classes: Classes | undefined, maxBytes: number): { table: string; rows: Rows } {
  const { ids } = result;
  const characters = ids.reduce((sum, id) => sum + Math.min(id.length, MAX_ID_LENGTH), 1);
  const most = Math.min(ids.length, MAX_ROWS, Math.floor((ids.length * MAX_ID_CHARACTERS) / characters));
  const groupings = listGroupings(result, classes);
  let rows = chooseRows(result, most);
  const table = fitInto(maxBytes, most, (count) => {
    if (count < most) rows = chooseRows(result, count);
    const json = JSON.stringify(tabulateNodes(result, rows, groupings));
    return toBase64(gzipSync(new TextEncoder().encode(json), { level: 1, mtime: 0 }));
  });
  return { table, rows };
}

function packTies(result: FitResult, rows: Rows, maxBytes: number): string {
  const places = countPlaces(result);
  // A guess from the size of a tie, which is larger when it must name its place, spares a large network most tries.
  const rowBytes = Math.max(0, (maxBytes * 3) / 4 / Math.max(1, rows.nodes.length) - 1);
  const limit = 2.15 * places <= rowBytes ? places : Math.floor(rowBytes / 3.2);
  return fitInto(maxBytes, limit, (most) => toBase64(writeTies(result, rows, most)));
}

function packLinks({ model: { graph } }: FitResult, rows: Rows, maxBytes: number): string {
  const own = ownLinks(graph, rows);
  const count = rows.nodes.length;
  // A guess from the size of a link, in base64, spares a large network most tries.
  const linkBytes = (4 / 3) * ((count > 5000 ? 2.3 : 1) + (graph.weights ? 2 : 0) + (graph.arcs ? 2 : 0));
  const limit = own.starts[count] * linkBytes <= maxBytes ? own.most : Math.max(0, maxBytes) / (count * linkBytes + 1);
  return fitInto(maxBytes, Math.floor(limit), (most) => toBase64(writeLinks(graph, rows, own, most)));
}

export function packData(result: FitResult, classes: Classes | undefined, maxBytes: number): PageData {
  const { table, rows } = packTable(result, classes, maxBytes * SHARES.table);
  const ties = packTies(result, rows, (maxBytes - table.length) * SHARES.ties);
  const links = packLinks(result, rows, maxBytes - table.length - ties.length);
  return {
    parts: { table, ties, links },
    rows: rows.nodes.length,
    idsShortened: rows.nodes.some((node) => result.ids[node].length > MAX_ID_LENGTH),
  };
}
