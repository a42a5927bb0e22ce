import { otherThreads } from '#test-threads';
import { graphFromPairs, type Graph } from '@spabm/graph';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IdSet } from '../src/id-set.js';
import { plainParser } from '../src/table/plain-blocks.js';
import { read, refusal } from './support.js';

const NODES = 50_000;
const EDGES = 520_000;
const ends = new Int32Array(2 * EDGES).map((_, at) => (Math.imul(at ^ (at >> 5), 0x9e3779b1) >>> 8) % NODES);
const weightOf = (edge: number) => (1 + (edge % 97)) / 10;
const ids = Array.from({ length: NODES }, (_, node) => String(node));

const bytesOf = ({ adjacency: { offsets, indices }, weights }: Graph) =>
  Buffer.concat(
    [offsets, indices, weights ?? new Float64Array(0)].map(
      (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength),
    ),
  );

describe('a large edge list', () => {
  it.each([false, true])('gives the same bits on threads and past an odd line (weights: %s)', async (weighted) => {
    const lines = Array.from(
      { length: EDGES },
      (_, edge) => `${ends[2 * edge]} ${ends[2 * edge + 1]}${weighted ? ` ${weightOf(edge)}` : ''}\n`,
    );
    lines[400_000] += '# a comment\n';
    const text = lines.join('');
    const weights = weighted ? new Float64Array(EDGES).map((_, edge) => weightOf(edge)) : undefined;
    const expected = bytesOf(graphFromPairs(ids, ends, { weights, weighted: true }));
    const executor = otherThreads();
    const { graph } = await read(text, { executor });
    expect(bytesOf(graph).equals(expected)).toBe(true);
    expect([...executor.tasks]).toEqual([
      'io/plain-blocks',
      'graph/count-entries',
      'graph/place-entries',
      'graph/sort',
      'graph/merge',
    ]);
    await expect(read(`${text}1 2 3 4 5\n`)).rejects.toMatchObject(refusal(new RegExp(`line ${EDGES + 2}:`)));
  });

  it('leaves to the scanner every line that is not plain', () => {
    const parse = (text: string, weighted = false) => plainParser({ delimiter: 44, weighted })(Buffer.from(text));
    expect(parse('0,16777215,-1.5e1\r\n', true)).toEqual({
      lines: 1,
      ends: Int32Array.of(0, 16_777_215),
      weights: Float64Array.of(-15),
    });
    for (const text of ['01,2\n', '1,16777216\n', '1,4294967297\n', '1,\n', '1,2', '1,2,3\n', '1, 2\n', '1,2\r', '\n'])
      expect(parse(text)).toBeUndefined();
    for (const text of ['1,2\n', '1,2,\n', '1,2,NA\n', '1,2,3,4\n', '1,2,1e\n'])
      expect(parse(text, true)).toBeUndefined();
  });
});

it('keeps ids as a Set does, while its table grows', () => {
  const id = fc.oneof(fc.string({ unit: 'binary', maxLength: 3 }), fc.nat(300).map(String));
  fc.assert(
    fc.property(fc.array(id, { maxLength: 400, size: 'max' }), id, (given, other) => {
      const [set, distinct] = [new IdSet(), [...new Set(given)]];
      expect(given.map((each) => set.add(each))).toEqual(given.map((each) => distinct.indexOf(each)));
      expect([set.ids, set.find(other)]).toEqual([distinct, distinct.indexOf(other)]);
    }),
  );
});
