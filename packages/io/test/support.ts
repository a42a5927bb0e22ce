import { forEachLink, type Graph } from '@spabm/graph';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { readGraph, type ReadOptions } from '../src/index.js';

export const read = (content: string | Uint8Array, options?: ReadOptions) => readGraph(Buffer.from(content), options);

/** The edges as `a-b`, then the nodes without any, with commas between. */
export function outline({ ids, adjacency: { offsets, indices } }: Graph) {
  const neighbours = (node: number) => [...indices.subarray(offsets[node], offsets[node + 1])];
  const edges = ids.flatMap((id, node) =>
    neighbours(node)
      .filter((other) => other > node)
      .map((other) => `${id}-${ids[other]}`),
  );
  return [...edges, ...ids.filter((_, node) => neighbours(node).length === 0)].join(',');
}

/** The edges as `a-b:2`, or the arcs as `a>b:2`, with a weight other than 1 rounded to four digits. */
export function links(graph: Graph) {
  const texts: string[] = [];
  forEachLink(graph, (source, target, weight) => {
    const pair = [source, target].map((node) => graph.ids[node]).join(graph.arcs ? '>' : '-');
    texts.push(weight === 1 ? pair : `${pair}:${Number(weight.toPrecision(4))}`);
  });
  return texts.join(' ');
}

export const linksOf = async (content: string | Uint8Array, options?: ReadOptions) =>
  links((await read(content, options)).graph);

export const columnsOf = ({ ids, modes }: Graph) => modes && ids.filter((_, node) => modes[node] === 1).join(' ');

export const outlineOf = async (content: string | Uint8Array, options?: ReadOptions) =>
  outline((await read(content, options)).graph);

export const refusal = (message: RegExp) => ({ name: 'InputError', message: expect.stringMatching(message) });

export async function* inPieces(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

const PYTHON = '/usr/bin/python3';

/** For `describe.skipIf`. Says why when the modules are missing. */
export function hasPython(...modules: string[]) {
  const check = `import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ${JSON.stringify(modules)})))`;
  const found = spawnSync(PYTHON, ['-c', check]).status === 0;
  if (!found) console.warn(`Skipping the tests that need ${PYTHON} with ${modules.join(', ')}.`);
  return found;
}

export function runPython(script: string, folder: string) {
  const { status, stdout, stderr } = spawnSync(PYTHON, [fileURLToPath(new URL(script, import.meta.url))], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}
