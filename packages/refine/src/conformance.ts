import { serialExecutor as executor, type Partition } from '@spabm/core';
import { runTrials } from '@spabm/core/conformance';
import { sampleGraph, stochasticBlockModel } from '@spabm/simulate';

import type { Refiner } from './types.js';

/** The problems of a refiner; none if it conforms. */
export function checkRefiner(refiner: Refiner): Promise<string[]> {
  const probabilities = [
    [0.8, 0.05],
    [0.05, 0.8],
  ];
  const truth = stochasticBlockModel({ n: 60, probabilities, seed: 1 });
  const graph = sampleGraph(truth, { seed: 1 });
  const spoilt = (): Partition => ({ k: 2, labels: truth.labels.map((label, node) => (node < 4 ? 1 - label : label)) });
  const wrong = ({ labels }: Partition): number => truth.labels.filter((label, node) => label !== labels[node]).length;
  return runTrials(refiner, ['refine'], {
    'puts misplaced nodes right': async () => wrong(await refiner.refine(graph, spoilt(), { executor, seed: 0 })) < 4,
    'leaves its start untouched': async () => {
      const start = spoilt();
      await refiner.refine(graph, start, { executor, seed: 0 });
      return String(start.labels) === String(spoilt().labels);
    },
    'keeps fixed labels': async () => {
      const fixed = new Uint8Array(60).fill(1, 0, 2);
      const { labels } = await refiner.refine(graph, spoilt(), { executor, seed: 0, fixed });
      return labels[0] !== truth.labels[0] && labels[1] !== truth.labels[1];
    },
    'empties no community': async () => {
      const { labels } = await refiner.refine(graph, { k: 3, labels: truth.labels.with(0, 2) }, { executor, seed: 0 });
      return new Set(labels).size === 3;
    },
    'gives the same labels for the same seed': async () => {
      const start = { k: 3, labels: truth.labels.map((_, node) => node % 3) };
      const run = async (): Promise<string> =>
        String((await refiner.refine(graph, start, { executor, seed: 5 })).labels);
      return (await run()) === (await run());
    },
  });
}
