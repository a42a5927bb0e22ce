// Chooses the reader for a file. Each built-in one is loaded only when it is needed.
import { InputError } from '@spabm/core';

import type { NodeSink } from './collector.js';
import { isMetis, isTgf } from './formats/sniff.js';
import type { OpenInput } from './input/open.js';
import { quote } from './messages.js';
import { readOutside } from './outside-reader.js';
import type { ReadOptions } from './types.js';

interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Whether the content shows the format. `start` is the head without its leading comments. */
  matches?(input: OpenInput, start: string): boolean;
  /** `read` may return a closer name for the format. */
  load(): Promise<{ read(input: OpenInput, sink: NodeSink, options: ReadOptions): Promise<unknown> }>;
}

const LEADING_COMMENT =
  /\s*(?:(?:[#%]|\/\/)[^\r\n]*|\/\*[^]*?\*\/|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(?:\[[^]*?\]\s*)?>)/iy;
const TABLE: Format = { name: 'edgelist', extensions: [], load: () => import('./formats/table.js') };

export const isZip = ({ magic }: OpenInput): boolean => ['PK\x03\x04', 'PK\x05\x06'].includes(magic.slice(0, 4));
const startsWith =
  (pattern: RegExp) =>
  (_input: OpenInput, start: string): boolean =>
    pattern.test(start);

const WORKBOOK: Format = { name: 'xlsx', extensions: [], matches: isZip, load: () => import('./formats/xlsx.js') };
const LAYOUTS: readonly Format[] = [
  TABLE,
  { ...TABLE, name: 'matrix' },
  { ...TABLE, name: 'adjlist', extensions: ['.adjlist'] },
];

const FORMATS: readonly Format[] = [
  ...LAYOUTS,
  {
    name: 'npy',
    extensions: ['.npy'],
    matches: ({ magic }) => magic.startsWith('\x93NUMPY'),
    load: () => import('./formats/npy.js'),
  },
  {
    name: 'npz',
    extensions: ['.npz'],
    matches: (input) => isZip(input) && (input.magic.includes('.npy') || input.extension === '.npz'),
    load: () => import('./formats/npz.js'),
  },
  WORKBOOK,
  // Text matrices go by the extension .mat too.
  {
    name: 'mat',
    extensions: [],
    matches: ({ magic, extension }) =>
      /^MATLAB \d\.\d MAT-file|^# Created by Octave/.test(magic) || (extension === '.mat' && magic.includes('\0\0')),
    load: () => import('./formats/mat.js'),
  },
  {
    name: 'mtx',
    extensions: ['.mtx', '.mm'],
    matches: ({ head }) => /^[ \t]*%+[ \t]*matrixmarket[ \t]+matrix/im.test(head),
    load: () => import('./formats/mtx.js'),
  },
  {
    name: 'graphml',
    extensions: ['.graphml'],
    matches: startsWith(/^<(?:\w+:)?graphml[\s>]/i),
    load: () => import('./formats/graphml.js'),
  },
  {
    name: 'gexf',
    extensions: ['.gexf'],
    matches: startsWith(/^<(?:\w+:)?gexf[\s>]/i),
    load: () => import('./formats/gexf.js'),
  },
  {
    name: 'gml',
    extensions: ['.gml'],
    matches: startsWith(/^(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,9}graph\s*\[/i),
    load: () => import('./formats/gml.js'),
  },
  {
    name: 'dot',
    extensions: ['.dot', '.gv'],
    matches: startsWith(/^(?:strict\s+)?(?:di)?graph(?:\s*"[^"]*"|\s+[^\s{]+)?\s*\{/i),
    load: () => import('./formats/dot.js'),
  },
  // So do edge lists by .net, so Pajek goes by its sections alone.
  {
    name: 'pajek',
    extensions: ['.paj'],
    matches: ({ head }) => /^[ \t]*\*[ \t]*(?:vertices|network|arcs|edges)(?:list)?(?![^\s:])/im.test(head),
    load: () => import('./formats/pajek.js'),
  },
  {
    name: 'dl',
    extensions: ['.dl'],
    matches: startsWith(/^dl[\s,:]+(?:n[rcm]?\s*=|n[rc]?\s+\d+\s[^]*\bdata\s*:|(?:format|title)\b)/i),
    load: () => import('./formats/dl.js'),
  },
  {
    name: 'json',
    extensions: ['.json', '.cyjs'],
    matches: startsWith(/^(?:\{\s*["}]|\[\s*[[{\]])/),
    load: () => import('./formats/json.js'),
  },
  {
    name: 'sif',
    extensions: ['.sif'],
    matches: startsWith(/^(?:[^\t\r\n]+\t(?:pp|pd)\t[^\r\n]+\s+|\S+ +(?:pp|pd) +\S[^\r\n]*\s+){2}/),
    load: () => import('./formats/sif.js'),
  },
  { name: 'metis', extensions: ['.metis'], matches: isMetis, load: () => import('./formats/metis.js') },
  { name: 'tgf', extensions: ['.tgf'], matches: isTgf, load: () => import('./formats/tgf.js') },
];

/** The names that `format` takes. */
export const formatNames: readonly string[] = FORMATS.map(({ name }) => name);

/** Files that people may well try, by their first bytes, with what to do. */
const UNSUPPORTED: readonly (readonly [start: string, advice: string])[] = [
  ['\xd0\xcf\x11\xe0', 'it is an old or password-protected Excel workbook; save it as plain xlsx or CSV'],
  ['BZh91AY&SY', 'it is packed with bzip2; unpack it first'],
  ['\xfd7zXZ', 'it is packed with xz; unpack it first'],
  ['\x28\xb5\x2f\xfd', 'it is packed with zstd; unpack it first'],
  ['\x89HDF', 'it is an HDF5 file; save the matrix as npy, npz or MATLAB v7'],
  ['PAR1\x15', 'it is a Parquet file; save the edges as CSV'],
  ['\x80\x04\x95', 'it is a Python pickle; save the graph as GraphML or an edge list'],
  ['\x80\x05\x95', 'it is a Python pickle; save the graph as GraphML or an edge list'],
  ['\x89PNG', 'it is a PNG image, not a network'],
  ['\xff\xd8\xff', 'it is a JPEG image, not a network'],
  ['GIF89a', 'it is a GIF image, not a network'],
  ['SQLite format 3', 'it is an SQLite database; export the edges as CSV'],
  ['7z\xbc\xaf', 'it is packed with 7-Zip; unpack it first'],
  ['Rar!\x1a', 'it is packed with RAR; unpack it first'],
  ['ARROW1\0', 'it is a Feather file; save the edges as CSV'],
  ['X\n\0\0\0', "it is R's own format; save the graph with write_graph(g, file, 'graphml') or write.csv"],
  ['RDX3\n', "it is R's own format; save the graph with write_graph(g, file, 'graphml') or write.csv"],
  ['%PDF-', 'it is a PDF document'],
  ['version https://git-lfs', 'it is a Git LFS pointer; fetch the file itself with git lfs pull'],
  ['nodedef>', 'it is a GDF file; export it as GEXF or GraphML'],
];

export function refuseUnsupported({ magic, head }: OpenInput): void {
  const advice = UNSUPPORTED.find(([start]) => magic.startsWith(start))?.[1];
  if (advice) throw new InputError(advice);
  if (/^\s*<(?:!doctype html|html)/i.test(head)) throw new InputError('it is a web page; download the raw file');
}

function withoutLeadingComments(head: string): string {
  let at = 0;
  for (LEADING_COMMENT.lastIndex = 0; LEADING_COMMENT.test(head);) at = LEADING_COMMENT.lastIndex;
  return head.slice(at).trimStart();
}

function detectFormat(input: OpenInput): Format {
  refuseUnsupported(input);
  const start = withoutLeadingComments(input.head);
  const format =
    FORMATS.find(({ matches }) => matches?.(input, start)) ??
    FORMATS.find(({ extensions }) => extensions.includes(input.extension));
  if (!format && /^\s*<\?xml/.test(input.head)) throw new InputError('it is XML, but neither GraphML nor GEXF');
  return format ?? TABLE;
}

/** Reads the input into the sink with the reader that fits, and returns the format's name. */
export async function readInto(input: OpenInput, sink: NodeSink, options: ReadOptions): Promise<string> {
  const { format: given, readers = [] } = options;
  const outside =
    given === undefined
      ? (readers.find((reader) => reader.detect?.(input.head)) ??
        readers.find((reader) => reader.extensions?.includes(input.extension)))
      : readers.find(({ name }) => name === given);
  if (outside) {
    await readOutside(outside, input, sink, options);
    return outside.name;
  }
  const format = given === undefined ? detectFormat(input) : FORMATS.find(({ name }) => name === given.toLowerCase());
  if (!format) {
    const names = [...formatNames, ...readers.map(({ name }) => name)].join(', ');
    throw new InputError(`unknown format ${quote(String(given))}; --format takes ${names}`);
  }
  // A workbook's sheet may be given any layout of a table.
  const reader = LAYOUTS.includes(format) && isZip(input) ? WORKBOOK : format;
  const layout = given === undefined && format === TABLE ? undefined : format.name;
  const closer = await (await reader.load()).read(input, sink, { ...options, format: layout });
  return typeof closer === 'string' ? closer : reader.name;
}
