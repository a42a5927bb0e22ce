import { closeSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { SparseMatrix } from '@spabm/core';

import { resultsFolder } from '../results.js';

/** A graph as the peers read it: two node numbers a line. */
export interface GraphFile {
  readonly path: string;
  readonly nodes: number;
}

const CHUNK_CHARACTERS = 1 << 20;

/** Writes the text of each node in turn to a file of that name, and returns its path. */
export function writeByNode(name: string, nodes: number, textOf: (node: number) => string): string {
  const path = join(resultsFolder('graphs'), name);
  const draft = `${path}.${process.pid}-${threadId}`;
  const file = openSync(draft, 'w');
  let chunk = '';
  for (let node = 0; node < nodes; node++) {
    chunk += textOf(node);
    if (chunk.length < CHUNK_CHARACTERS && node < nodes - 1) continue;
    writeFileSync(file, chunk);
    chunk = '';
  }
  closeSync(file);
  renameSync(draft, path);
  return path;
}

export function writeGraphFile(name: string, { rows, offsets, indices }: SparseMatrix): GraphFile {
  const path = writeByNode(`${name}.tsv`, rows, (node) => {
    let text = '';
    for (let at = offsets[node]; at < offsets[node + 1]; at++)
      if (indices[at] > node) text += `${node}\t${indices[at]}\n`;
    return text;
  });
  return { path, nodes: rows };
}
