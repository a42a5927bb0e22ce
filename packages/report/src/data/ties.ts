// Each row's ties: its popularity towards a community, with its links there or its zero.
import type { FitResult } from '@spabm/fit';

import { popularitiesOf } from '../model.js';
import { ByteWriter, foldSign } from './bytes.js';
import { keepLargest } from './largest.js';
import type { Rows } from './rows.js';
import { PROVEN, ZERO } from './streams.js';

/** When ties must be left out, a proven zero counts for more than one link and less than two. */
const PROVEN_SCORE = 1.5;
/** Beyond this many, a popularity gets a digit less, and mostly fits a byte. */
const MANY_TIES = 200_000;

/** A place for each community, and in a directed network as many again for what a node receives. */
export function countPlaces({ k, model }: FitResult): number {
  return model.graph.arcs ? 2 * k : k;
}

function tabulateStates(result: FitResult, rows: Rows): Uint32Array {
  const { k, labels, zeros, model } = result;
  const { adjacency, arcs } = model.graph;
  const { offsets, indices } = arcs ?? adjacency;
  const places = countPlaces(result);
  const states = new Uint32Array(rows.nodes.length * places);
  for (let node = 0; node < labels.length; node++) {
    const row = rows.of[node];
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      if (row >= 0) states[row * places + labels[indices[at]]] += 2;
      if (arcs && rows.of[indices[at]] >= 0) states[rows.of[indices[at]] * places + k + labels[node]] += 2;
    }
  }
  for (let at = 0; at < zeros.node.length; at++) {
    const row = rows.of[zeros.node[at]];
    const place = zeros.community[at] + (zeros.receiving?.[at] ? k : 0);
    const percent = Math.round(100 * zeros.linkChance[at]);
    if (row >= 0) states[row * places + place] = 4 * percent + PROVEN * zeros.structural[at] + ZERO;
  }
  return states;
}

function scoreOf(state: number): number {
  if (state & ZERO) return state & PROVEN ? PROVEN_SCORE : 1 / (2 + state);
  return state / 2;
}

/** At most `limit` ties a row: its own community, those that it links to most, and its firmest zeros. */
export function writeTies(result: FitResult, rows: Rows, limit: number): Uint8Array {
  const { k, labels, model } = result;
  const places = countPlaces(result);
  const count = Math.min(limit, places);
  const digits = rows.nodes.length * count > MANY_TIES ? 2 : 3;
  const states = tabulateStates(result, rows);
  const chosen = new Int32Array(places).map((_, place) => place);
  const [popularities, scores, scratch] = [0, 1, 2].map(() => new Float64Array(places));
  const { sending, receiving } = popularitiesOf(model);
  const writer = new ByteWriter();
  writer.integer(count);
  for (let row = 0; row < rows.nodes.length; row++) {
    const node = rows.nodes[row];
    let largest = 0;
    for (let place = 0; place < places; place++) {
      popularities[place] = receiving && place >= k ? receiving[node * k + place - k] : sending[node * k + place];
      largest = Math.max(largest, popularities[place]);
      if (count === places) continue;
      chosen[place] = place;
      scores[place] = place % k === labels[node] ? Infinity : scoreOf(states[row * places + place]);
    }
    keepLargest(chosen, scores, places, count, scratch);
    const exponent = largest > 0 ? Math.max(-20, Math.min(-1, Math.floor(Math.log10(largest))) + 1 - digits) : 0;
    const unitsInOne = 10 ** -exponent;
    writer.integer(foldSign(exponent));
    for (let at = 0; at < count; at++) {
      const place = chosen[at];
      if (count < places) writer.integer(place);
      writer.integer(popularities[place] > 0 ? 1 + Math.round(popularities[place] * unitsInOne) : 0);
      writer.integer(states[row * places + place]);
    }
  }
  return writer.finish();
}
