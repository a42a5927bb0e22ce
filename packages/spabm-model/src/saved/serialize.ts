import { inChunks, InputError } from '@spabm/core';
import type { Graph } from '@spabm/graph';

import type { Model, ModelExtras } from '../types.js';
import { NumberWriter } from './number-writer.js';

export const FORMAT = 'spabm-model';
export const VERSION = 2;

export function requireCommunityNames({ communityNames }: ModelExtras, k: number): void {
  if (communityNames === undefined || communityNames.length === k) return;
  throw new InputError(`extras.communityNames must have ${k} entries, one a community, got ${communityNames.length}`);
}

/** A field that is one flat array, written a line for each node. */
function* arrayField(name: string, pieces: Iterable<string>): Generator<string> {
  yield `,\n"${name}": [`;
  yield* pieces;
  yield '\n]';
}

function* idLines(ids: readonly string[]): Generator<string> {
  for (let node = 0; node < ids.length; node++) yield `${node > 0 ? ',' : ''}\n${JSON.stringify(ids[node])}`;
}

/** Each edge once, or each arc: its two ends, or else its weight. */
function edgeLines(writer: NumberWriter, graph: Graph, part: 'ends' | 'weights'): Iterable<string> {
  const { rows, offsets, indices } = graph.arcs ?? graph.adjacency;
  const weights = (graph.arcs ? graph.arcs.values : graph.weights) ?? [];
  return writer.lines(rows, (node) => {
    writer.reserve(2 * (offsets[node + 1] - offsets[node]));
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (!graph.arcs && indices[at] < node) continue;
      if (part === 'ends') writer.add(node);
      writer.add(part === 'ends' ? indices[at] : weights[at]);
    }
  });
}

function* piecesOf(model: Model, { communityNames, method, seed }: ModelExtras): Generator<string> {
  const { graph, k, estimator, receiving, weightUnit } = model;
  const { ids, modes, arcs, weights } = graph;
  const head = {
    format: FORMAT,
    // A plain model stays readable by the releases that know only version 1.
    version: modes || arcs || weights ? VERSION : 1,
    estimator,
    k,
    ...(arcs && { directed: true }),
    ...(weights && { weightUnit }),
    extras: { communityNames, method, seed },
  };
  const fields = Object.entries(head).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
  yield `{\n${fields.join(',\n')}`;
  yield* arrayField('ids', inChunks(idLines(ids)));
  const writer = new NumberWriter();
  const { labels, popularity, support, weightPopularity } = model;
  const tables = {
    ...{ modes, labels, popularity, support, weightPopularity },
    receivingPopularity: receiving?.popularity,
    receivingSupport: receiving?.support,
    receivingWeightPopularity: receiving?.weightPopularity,
  };
  for (const [name, table] of Object.entries(tables)) {
    if (!table) continue;
    const width = table.length / ids.length;
    const lines = writer.lines(ids.length, (node) => {
      writer.reserve(width);
      for (let at = node * width; at < (node + 1) * width; at++) writer.add(table[at]);
    });
    yield* arrayField(name, lines);
  }
  yield* arrayField('edges', edgeLines(writer, graph, 'ends'));
  if (weights) yield* arrayField('weights', edgeLines(writer, graph, 'weights'));
  yield '\n}\n';
}

/** The model and its network as JSON, in chunks, so that no string has to hold it all. `parseModel` reads it back. */
export function serializeModel(model: Model, extras: ModelExtras = {}): Iterable<string> {
  requireCommunityNames(extras, model.k);
  return { [Symbol.iterator]: () => piecesOf(model, extras) };
}
