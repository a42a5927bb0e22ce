import { serialExecutor, type Executor } from '@spabm/core';
import { graphFromPairs, type Graph } from '@spabm/graph';
import { describe, expect, it } from 'vitest';
import { plainParser } from '../src/table/plain-blocks.js';
import { read, refusal } from './support.js';

const NODES = 50_000;
const EDGES = 520_000;
const ends = new Int32Array(2 * EDGES).map((_, at) => (Math.imul(at ^ (at >> 5), 0x9e3779b1) >>> 8) % NODES);
const weightOf = (edge: number) => (1 + (edge % 97)) / 10;
const ids = Array.from({ length: NODES }, (_, node) => String(node));

/** Does the items in reverse, and records the tasks. */
function backwards(tasks: Set<string>): Executor {
  return {
    threads: 2,
    async map(task, shared, items) {
      tasks.add(task.name);
      return (await serialExecutor.map(task, shared, items.toReversed())).reverse();
    },
  };
}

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
    const tasks = new Set<string>();
    const { graph } = await read(text, { executor: backwards(tasks) });
    expect([bytesOf(graph).equals(expected), ...tasks]).toEqual([true, 'io/plain-blocks', 'graph/sort-bands']);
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
