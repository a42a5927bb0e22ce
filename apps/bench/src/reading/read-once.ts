// Run as a process of its own, with a reader's name and a path. Prints the numbers of nodes and edges.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { createGunzip } from 'node:zlib';

import { graphFromPairs, type Graph } from '@spabm/graph';
import { readGraph } from '@spabm/io';

/** The plain way to read an edge list: a string for each line and id, and a Map. */
async function readByLines(path: string): Promise<Graph> {
  const file = createReadStream(path);
  const positions = new Map<string, number>();
  const ends: number[] = [];
  for await (const line of createInterface({ input: path.endsWith('.gz') ? file.pipe(createGunzip()) : file })) {
    for (const id of line.split('\t')) ends.push(positions.get(id) ?? positions.set(id, positions.size).size - 1);
  }
  return graphFromPairs([...positions.keys()], ends);
}

const [reader, path] = process.argv.slice(2);
const { ids, edges } = reader === 'baseline' ? await readByLines(path) : (await readGraph(path)).graph;
console.log(ids.length, edges);
