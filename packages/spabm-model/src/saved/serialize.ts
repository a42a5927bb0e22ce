import { inChunks, InputError, type SparseMatrix } from '@spabm/core';

import type { Model, ModelExtras } from '../types.js';

export const FORMAT = 'spabm-model';
export const VERSION = 1;

export function requireCommunityNames({ communityNames }: ModelExtras, k: number): void {
  if (communityNames === undefined || communityNames.length === k) return;
  throw new InputError(`extras.communityNames must have ${k} entries, one a community, got ${communityNames.length}`);
}

/** A field that is one flat array, written as `count` lines. A line may be empty. */
function* arrayField(name: string, count: number, line: (index: number) => string): Generator<string> {
  yield `,\n"${name}": [`;
  let separator = '\n';
  for (let index = 0; index < count; index++) {
    const text = line(index);
    if (text === '') continue;
    yield separator + text;
    separator = ',\n';
  }
  yield '\n]';
}

function tableRow(table: ArrayLike<number>, k: number, node: number): string {
  // JavaScript prints the shortest digits that read back as the same double.
  let text = String(table[node * k]);
  for (let other = 1; other < k; other++) text += `,${table[node * k + other]}`;
  return text;
}

function edgesFrom({ offsets, indices }: SparseMatrix, node: number): string {
  let text = '';
  for (let at = offsets[node]; at < offsets[node + 1]; at++) {
    if (indices[at] > node) text += `${text === '' ? '' : ','}${node},${indices[at]}`;
  }
  return text;
}

function* piecesOf(model: Model, { communityNames, method, seed }: ModelExtras): Generator<string> {
  const { graph, k, estimator, labels, popularity, support } = model;
  const nodes = graph.ids.length;
  const head = { format: FORMAT, version: VERSION, estimator, k, extras: { communityNames, method, seed } };
  const fields = Object.entries(head).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  yield `{\n${fields.join(',\n')}`;
  yield* arrayField('ids', nodes, (node) => JSON.stringify(graph.ids[node]));
  yield* arrayField('labels', nodes, (node) => String(labels[node]));
  yield* arrayField('popularity', nodes, (node) => tableRow(popularity, k, node));
  yield* arrayField('support', nodes, (node) => tableRow(support, k, node));
  yield* arrayField('edges', nodes, (node) => edgesFrom(graph.adjacency, node));
  yield '\n}\n';
}

/** The model and its network as JSON, in chunks, so that no string has to hold it all. `parseModel` reads it back. */
export function serializeModel(model: Model, extras: ModelExtras = {}): Iterable<string> {
  requireCommunityNames(extras, model.k);
  return { [Symbol.iterator]: () => inChunks(piecesOf(model, extras)) };
}
