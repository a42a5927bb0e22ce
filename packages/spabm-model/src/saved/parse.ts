import { InputError, requireInteger } from '@spabm/core';
import { adjacencyFromPairs, type Graph } from '@spabm/graph';

import { createModel } from '../model.js';
import type { ModelSource, SavedModel } from '../types.js';
import { requireFields } from './fields.js';
import { JsonSplitter } from './json-splitter.js';
import { FORMAT, requireCommunityNames, VERSION } from './serialize.js';

const ARRAYS = ['labels', 'popularity', 'support', 'edges'] as const;
const SLICE = 2 ** 16;
/** What is not in those arrays is mostly ids, and must fit in one string. */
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

type Parts = [name: string, parts: readonly ArrayLike<number>[]];

/** Joins an array's parts. Each entry must be a whole number below `bound`, if there is one. */
function join<Values extends Float64Array | Int32Array | Uint8Array>(
  Type: new (length: number) => Values,
  [name, parts]: Parts,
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

function graphOf(ids: readonly string[], ends: Int32Array): Graph {
  const seen = new Set<string>();
  for (const id of ids) {
    if (seen.has(id)) throw new InputError(`ids has ${JSON.stringify(id)} twice`);
    seen.add(id);
  }
  if (ends.length % 2 !== 0) throw new InputError(`edges must hold two ends an edge, got ${ends.length} numbers`);
  const adjacency = adjacencyFromPairs(ids.length, ends);
  return { ids, adjacency, edges: adjacency.offsets[ids.length] / 2 };
}

/** Reads what `serializeModel` wrote, however it has since been laid out. Anything else throws an `InputError`. */
export async function parseModel(source: ModelSource): Promise<SavedModel> {
  const { remainder, arrays } = await split(source);
  const json = parseRemainder(remainder);
  requireFormat(json);
  const fields = requireFields(json);
  const { k, ids, estimator, extras } = fields;
  requireCommunityNames(extras, k);

  const partsOf = (name: (typeof ARRAYS)[number]): Parts => [name, arrays.get(name) ?? [fields[name]]];
  const labels = join(Int32Array, partsOf('labels'), k);
  const support = join(Uint8Array, partsOf('support'), 2);
  const popularity = join(Float64Array, partsOf('popularity'));
  const graph = graphOf(ids, join(Int32Array, partsOf('edges'), ids.length));
  return { model: createModel(graph, { k, labels, popularity, support }, estimator), extras };
}
