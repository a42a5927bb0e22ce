import { createReadStream, readFileSync } from 'node:fs';
import { isInputError } from '@spabm/core';
import { paperModel, sampleGraph } from '@spabm/simulate';
import { describe, expect, it } from 'vitest';

import { createModel, hasLink, parseModel, serializeModel, type Model, type ModelSource } from '../src/index.js';
import { labelledGraphs, range } from './graphs.js';
import fc from 'fast-check';

const path = new URL('fixtures/model-v1.json', import.meta.url);
const fixture = readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

const dataOf = (model: Model) => Object.entries(model).filter(([, value]) => typeof value !== 'function');

function inChunks(text: string, size: number) {
  const bytes = new TextEncoder().encode(text);
  return range(Math.ceil(bytes.length / size)).map((at) => bytes.subarray(at * size, (at + 1) * size));
}

/** The message with which `source` is refused. */
async function refusal(source: ModelSource) {
  const error = await parseModel(source).catch((reason: unknown) => reason);
  expect(isInputError(error)).toBe(true);
  return (error as Error).message;
}

const models = labelledGraphs(8, 3).chain(({ graph, partition }) => {
  const exactly = (length: number) => ({ minLength: length, maxLength: length });
  const id = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('"edges": [', '\\', ']', '\ud800', 'labels'));
  const popularity = fc.array(
    fc.double({ min: 0, max: Number.MAX_VALUE, noNaN: true }),
    exactly(graph.ids.length * partition.k),
  );
  return fc
    .tuple(fc.uniqueArray(id, exactly(graph.ids.length)), popularity)
    .map(([ids, values]) =>
      createModel({ ...graph, ids }, { ...partition, popularity: Float64Array.from(values) }, 'x'),
    );
});

describe('a saved model', () => {
  it('of version 1 opens from a stream, and saves again as the same text', async () => {
    const { model, extras } = await parseModel(createReadStream(path));
    expect(extras).toEqual({ communityNames: ['north', null], method: 'paper', seed: 7 });
    expect([model.k, model.estimator, model.graph.edges]).toEqual([2, 'rank-one', 7]);
    expect(model.probability('007', '__proto__')).toBe(0.6050003337060555 * 0.9);
    expect(hasLink(model, 'Zoë', 'a "b", [c]')).toBe(true);
    expect([...serializeModel(model, extras)].join('')).toBe(fixture);
  });

  it('comes back exact to the last bit, whatever the ids and wherever the chunks end', async () => {
    await fc.assert(
      fc.asyncProperty(models, fc.integer({ min: 1, max: 60 }), async (model, size) => {
        const saved = await parseModel(inChunks([...serializeModel(model)].join(''), size));
        expect(dataOf(saved.model)).toEqual(dataOf(model));
      }),
    );
  });

  it('is written in short chunks when it is large', async () => {
    const truth = paperModel({ n: 1000, k: 10, sigma: 0.5, omega: 0.5 });
    const model = createModel(sampleGraph(truth), truth, 'truth');
    const chunks = [...serializeModel(model)];
    expect(chunks.join('').length).toBeGreaterThan(300_000);
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(70_000);
    expect(dataOf((await parseModel(chunks)).model)).toEqual(dataOf(model));
  });

  it('opens after another tool has reordered, indented or added to it', async () => {
    const fields = Object.entries(JSON.parse(fixture)).reverse();
    const text = `\ufeff${JSON.stringify({ note: { edges: ['x'] }, ...Object.fromEntries(fields) }, null, 4)}`;
    const original = dataOf((await parseModel(fixture)).model);
    for (const source of [
      text,
      inChunks(text.replaceAll('\n', '\r\n'), 1),
      text.replace('"labels"', '"\\u006cabels"'),
    ]) {
      expect(dataOf((await parseModel(source)).model)).toEqual(original);
    }
  });

  it('is refused when cut short anywhere', async () => {
    for (const length of range(fixture.trimEnd().length))
      expect(await refusal(fixture.slice(0, length))).toMatch(/empty|cut short/);
  });

  it.each(['3,4,\n]', '3,,4]', '3,4 5]', '3,04]'])('is refused when an array ends in %j', async (ending) => {
    for (const size of [1, 1000]) {
      expect(await refusal(inChunks(fixture.replace('3,4\n]', ending), size))).toContain('not valid JSON');
    }
  });

  it.each<[object, string]>([
    [{ version: 3, labels: [['new']], ids: undefined }, 'format version 3, and this spabm reads up to 2: update spabm'],
    [{ format: undefined }, 'not a saved model'],
    [{ version: '1' }, 'version must be a whole number, got "1"'],
    [{ k: 0 }, 'k must be at least 1, got 0'],
    [{ k: 1e12, extras: {} }, 'k must be a whole number from 1 to 5, got 1000000000000'],
    [{ edges: undefined }, 'the model has no field edges'],
    [{ ids: [1, 2, 3, 4, 5] }, 'each entry of ids must be text, got 1'],
    [{ ids: [...'abcda'] }, 'ids has "a" twice'],
    [{ labels: [0, 0, 0, 1] }, 'labels must have one entry for each of the 5 nodes, got 4'],
    [{ labels: [0, 0, 0, 1, 2] }, 'labels[4] must be a whole number from 0 to 1, got 2'],
    [{ popularity: [1, 2] }, 'popularity must have 5 × 2 entries, got 2'],
    [{ popularity: [1, null] }, 'each entry of popularity must be a number, got null'],
    [{ popularity: [[1, 2]] }, 'each entry of popularity must be a number, got an array'],
    [{ popularity: Array(10).fill(-1) }, 'popularity of node "7" towards community 0 must be finite and non-negative'],
    [{ support: Array(10).fill(257) }, 'support[0] must be a whole number from 0 to 1, got 257'],
    [{ edges: [0, 1.5] }, 'edges[1] must be a whole number from 0 to 4, got 1.5'],
    [{ edges: [0, 1, 2] }, 'edges must hold two ends an edge, got 3 numbers'],
    [{ extras: { seed: 'x' } }, 'extras.seed must be a number, got "x"'],
    [{ extras: { communityNames: ['one'] } }, 'extras.communityNames must have 2 entries'],
  ])('with %j is refused by name', async (change, message) => {
    const text = JSON.stringify({ ...JSON.parse(fixture), ...change });
    for (const size of [1, 1000]) expect(await refusal(inChunks(text, size))).toContain(message);
  });

  it('is told from a file of another kind', async () => {
    expect(await refusal('source,target\na,b\n')).toBe('not a saved model: it is not a JSON object');
  });
});
