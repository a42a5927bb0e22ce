import { InputError, requireInteger } from '@spabm/core';
import { forEachLink, linksFromPairs, type Graph } from '@spabm/graph';

import { createModel } from '../model.js';
import type { ModelSource, Popularities, SavedModel } from '../types.js';
import { ARRAYS, requireFields, type ArrayName, type Fields } from './fields.js';
import { JsonSplitter } from './json-splitter.js';
import { FORMAT, requireCommunityNames, VERSION } from './serialize.js';

const SLICE = 2 ** 16;
/** What is not in the arrays of numbers is mostly ids, and must fit in one string. */
const MAX_REMAINDER = 2 ** 28;

async function* textOf(source: ModelSource): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of typeof source === 'string' || source instanceof Uint8Array ? [source] : source) {
    for (let at = 0; at < chunk.length; at += SLICE) {
      yield typeof chunk === 'string'
        ? chunk.slice(at, at + SLICE)
        : decoder.decode(chunk.subarray(at, at + SLICE), { stream: true });
    }
  }
}

async function split(source: ModelSource): Promise<JsonSplitter> {
  const splitter = new JsonSplitter(ARRAYS);
  let started = false;
  for await (const text of textOf(source)) {
    if (!started && /^\s*[^\s{]/.test(text)) throw new InputError('not a saved model: it is not a JSON object');
    started ||= text.includes('{');
    splitter.write(text);
    if (splitter.remainder.length > MAX_REMAINDER) {
      throw new InputError(`the model has over ${MAX_REMAINDER} characters outside its arrays of numbers`);
    }
  }
  if (!started) throw new InputError('not a saved model: it is empty');
  return splitter;
}

function parseRemainder(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text.trimStart()) as Record<string, unknown>;
  } catch (cause) {
    throw new InputError('the model is not valid JSON: it is cut short or damaged', { cause });
  }
}

/** Comes before all other checks, since another version may have other fields. */
function requireFormat({ format, version }: Record<string, unknown>): void {
  if (format !== FORMAT) throw new InputError(`not a saved model: its field format is not "${FORMAT}"`);
  if (typeof version !== 'number' || version <= VERSION) return;
  throw new InputError(`the model has format version ${version}, and this spabm reads up to ${VERSION}: update spabm`);
}

/** Returns one of the model's arrays. */
type ArrayReader = <Values extends Numbers>(
  name: ArrayName,
  Type: new (length: number) => Values,
  bound?: number,
) => Values;
type Numbers = Float64Array | Int32Array | Uint8Array;

/** Joins an array's parts. Each entry must be a whole number below `bound`, if there is one. */
function join<Values extends Numbers>(
  Type: new (length: number) => Values,
  name: string,
  parts: readonly ArrayLike<number>[],
  bound?: number,
): Values {
  const values = new Type(parts.reduce((length, part) => length + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at++) {
      const value = (values[filled++] = part[at]);
      if (bound === undefined || (value >>> 0 === value && value < bound)) continue;
      requireInteger(`${name}[${filled - 1}]`, value, 0, bound - 1);
    }
  }
  return values;
}

function graphOf({ ids, directed, arrays }: Fields, read: ArrayReader): Graph {
  const seen = new Set<string>();
  for (const id of ids) {
    if (seen.has(id)) throw new InputError(`ids has ${JSON.stringify(id)} twice`);
    seen.add(id);
  }
  const ends = read('edges', Int32Array, ids.length);
  if (ends.length % 2 !== 0) throw new InputError(`edges must hold two ends an edge, got ${ends.length} numbers`);
  const weights = arrays.includes('weights') ? read('weights', Float64Array) : undefined;
  const graph = { ids, ...linksFromPairs(ids.length, ends, { weights, directed }) };
  if (!arrays.includes('modes')) return graph;

  const modes = read('modes', Uint8Array, 2);
  if (modes.length !== ids.length) throw new InputError(`modes must have ${ids.length} entries, got ${modes.length}`);
  forEachLink(graph, (source, target) => {
    if (modes[source] !== modes[target]) return;
    throw new InputError(`edges joins ${JSON.stringify(ids[source])} and ${JSON.stringify(ids[target])}, of one mode`);
  });
  return { ...graph, modes };
}

/** Reads what `serializeModel` wrote, however it has since been laid out. Anything else throws an `InputError`. */
export async function parseModel(source: ModelSource): Promise<SavedModel> {
  const { remainder, arrays } = await split(source);
  const json = parseRemainder(remainder);
  requireFormat(json);
  const fields = requireFields(json);
  const { k, estimator, extras, weightUnit } = fields;
  requireCommunityNames(extras, k);

  const read: ArrayReader = (name, Type, bound) =>
    join(Type, name, arrays.get(name) ?? [json[name] as number[]], bound);
  const tables = (popularity: ArrayName, support: ArrayName, weighted: ArrayName): Popularities => ({
    popularity: read(popularity, Float64Array),
    support: read(support, Uint8Array, 2),
    weightPopularity: weightUnit ? read(weighted, Float64Array) : undefined,
  });
  const labels = read('labels', Int32Array, k);
  const sending = tables('popularity', 'support', 'weightPopularity');
  const receiving = fields.directed
    ? tables('receivingPopularity', 'receivingSupport', 'receivingWeightPopularity')
    : undefined;
  return {
    model: createModel(graphOf(fields, read), { k, labels, ...sending, receiving, weightUnit }, estimator),
    extras,
  };
}
