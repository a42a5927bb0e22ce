import { InputError } from '@spabm/core';
import { readNodeList, readNodeTable, type NodeList, type Remarks, type Source, type TableOptions } from '@spabm/io';

import { say, sayRemarks } from '../terminal/streams.js';
import type { NodeTables, ReadSettings } from './settings.js';

const STANDARD_INPUT = '-';

export interface TableFlags extends Pick<ReadSettings, 'encoding'> {
  readonly nodes?: string;
  readonly truth?: string;
  readonly init?: string;
  readonly pin?: string;
}

export function sourceOf(path: string): Source {
  if (path !== STANDARD_INPUT) return path;
  if (process.stdin.isTTY) say('note: Reading from the keyboard; Ctrl-D ends the input.');
  return process.stdin;
}

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** The files that a command reads, which no output may replace. Throws if two of them are standard input. */
export function inputPaths(paths: readonly (string | undefined)[], flags: TableFlags = {}): string[] {
  const given = [...paths, flags.nodes, flags.truth, flags.init, flags.pin].filter((path) => path !== undefined);
  if (given.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new InputError('only one input can be "-", standard input');
  }
  return given.map((path) => (path === STANDARD_INPUT ? '/dev/stdin' : path));
}

/** Reads a table that goes with the graph, and prints the reader's remarks under the table's name. */
export async function readTable<Table extends Remarks>(
  read: (source: Source, options: TableOptions) => Promise<Table>,
  path: string,
  { encoding }: TableFlags,
): Promise<Table> {
  const name = nameOf(path);
  const table = await read(sourceOf(path), { name, encoding });
  const named = (remark: string): string => `${name}: ${remark}`;
  sayRemarks({ notes: table.notes.map(named), warnings: table.warnings.map(named) });
  return table;
}

export async function readNodeTables(flags: TableFlags): Promise<NodeTables> {
  const tables: NodeTables = {};
  const lists: NodeList[] = flags.nodes ? [await readTable(readNodeList, flags.nodes, flags)] : [];
  for (const role of ['truth', 'init', 'pin'] as const) {
    const path = flags[role];
    if (path === undefined) continue;
    const table = await readTable(readNodeTable, path, flags);
    tables[role] = [...table.classes];
    // Pinning a node that does not exist is a mistake, which adding it would hide.
    if (role !== 'pin') lists.push(table);
  }
  return { ...tables, nodes: lists.flatMap(({ ids }) => ids) };
}
