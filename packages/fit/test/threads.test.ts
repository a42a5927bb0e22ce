// Networks with enough rows that every pass over them is divided among threads.
import { createHash } from 'node:crypto';
import { otherThreads } from '#test-threads';
import { graphFromPairs } from '@spabm/graph';
import { createRandom } from '@spabm/linalg';
import { clusteringError } from '@spabm/metrics';
import { directedModel, paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';
import { expect, it } from 'vitest';

import { fit, type FitResult } from '../src/index.js';

const simulated = (n: number) => scaleToDegree(paperModel({ n, k: 3, sigma: 0.6, omega: 0.5 }), 12);

/** Three communities of cliques of five, with some isolated nodes. The model allows no such triangles. */
function cliques(n: number) {
  const random = createRandom(1);
  const labels = new Int32Array(n).map((_, node) => Math.floor(node / 5) % 3);
  const ends = [];
  for (let node = 15; node < n; node++) {
    for (let other = node - (node % 5); other < node; other++) ends.push(node, other);
    ends.push(node, (node % 15) + 15 * (1 + random.integer(n / 15 - 1)));
    if (node % 10 === 0) ends.push(node, 15 + random.integer(n - 15));
  }
  return { graph: graphFromPairs(Array.from(labels.keys(), String), Int32Array.from(ends)), labels };
}

function digest(result: FitResult) {
  const hash = createHash('sha1');
  const text = JSON.stringify({ ...result, seconds: 0 }, (_, value) =>
    ArrayBuffer.isView(value) ? void hash.update(value as Uint8Array) : value,
  );
  return hash.update(text).digest('hex');
}

it.each([
  {
    kind: 'a plain network',
    build: (model = simulated(52_000)) => ({ graph: sampleGraph(model), labels: model.labels }),
    tasks: ['refine/count', 'refine/move', 'model/scale', 'model/list-zeros', 'model/sum-blocks', 'graph/narrow'],
  },
  {
    kind: 'weighted arcs',
    build: (model = directedModel(simulated(26_000))) => ({
      graph: sampleGraph(model, { counts: 2 }),
      labels: model.labels,
    }),
    tasks: ['refine/count', 'refine/sweep', 'model/scale', 'model/refit-weights'],
  },
  { kind: 'a network off the model', build: () => cliques(51_000), tasks: ['leiden/place', 'leiden/blend'] },
])('gives the same bits on threads for $kind', async ({ build, tasks }) => {
  const { graph, labels } = build();
  const executor = otherThreads();
  const threaded = await fit(graph, { k: 3, executor });
  expect([...executor.tasks]).toEqual(expect.arrayContaining(tasks));
  expect(clusteringError(labels, threaded.labels)).toBeLessThan(0.1);
  // A copy, since counts are remembered for each graph.
  expect(digest(threaded)).toBe(digest(await fit(build().graph, { k: 3 })));
});
