// The files that a command is given, any one of which may be standard input.
import { statSync } from 'node:fs';
import { readNetwork, readNodeTables, readTable } from '@spabm/analysis';
import type { AnalysisOptions, NamedSource, Network, NodeTables, ReadSettings } from '@spabm/analysis';
import { InputError } from '@spabm/core';
import type { Remarks, Source, TableOptions } from '@spabm/io';

import { showProgress, showStage } from '../terminal/progress.js';
import { say, sayRemarks } from '../terminal/streams.js';

const STANDARD_INPUT = '-';

export interface TableFlags extends Pick<ReadSettings, 'encoding'> {
  readonly nodes?: string;
  readonly truth?: string;
  readonly init?: string;
  readonly pin?: string;
}

function named(path: string): NamedSource {
  if (path !== STANDARD_INPUT) return { name: path, source: path };
  if (process.stdin.isTTY) say('note: Reading from the keyboard; Ctrl-D ends the input.');
  return { name: nameOf(path), source: process.stdin };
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

/** In bytes. A pipe may hold any amount. */
export function inputSize(paths: readonly string[]): number {
  let size = 0;
  for (const path of paths) {
    try {
      const found = statSync(path);
      size += found.isFile() || found.isDirectory() ? found.size : Infinity;
    } catch {
      // Its reader says what is wrong with it.
    }
  }
  return size;
}

/** Reads a graph, and prints the reader's remarks. */
export async function readNetworkFile(path: string, options: Omit<AnalysisOptions, 'name'>): Promise<Network> {
  const { name, source } = named(path);
  showStage('reading');
  const network = await readNetwork(source, { ...options, name, onProgress: showProgress, onRemarks: sayRemarks });
  sayRemarks(network.input);
  return network;
}

/** Reads a table that goes with the graph, and prints the reader's remarks. */
export function readTableFile<Table extends Remarks>(
  read: (source: Source, options: TableOptions) => Promise<Table>,
  path: string,
  { encoding }: TableFlags,
): Promise<Table> {
  return readTable(read, named(path), { encoding, onRemarks: sayRemarks });
}

export function readTableFiles(flags: TableFlags): Promise<NodeTables> {
  const [nodes, truth, init, pin] = [flags.nodes, flags.truth, flags.init, flags.pin].map((path) =>
    path === undefined ? undefined : named(path),
  );
  return readNodeTables({ nodes, truth, init, pin }, { encoding: flags.encoding, onRemarks: sayRemarks });
}
