// Whether the model describes a network. The first statistic is the top eigenvalue of the residual, as in Lei's
// goodness-of-fit test for block models (Annals of Statistics 44, 2016). The second counts short cycles.
import { memoryFor, serialExecutor, type Memory, type Partition, type Task } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { spectrumEnds, type Operator } from '@spabm/linalg';

import { FIT_CHECK } from '../constants.js';
import { countBlocks, type Blocks } from '../network/counts.js';
import { labelRows, shareNetwork, unfoldNetwork } from '../network/network.js';
import { tunedNetwork } from '../network/weights.js';
import type { Misfit, RefineOptions } from '../types.js';
import { measureClosure, type Closure } from './cycles.js';
import { noiseOperator, residualOperator } from './residual.js';

/** Below this many edges, handing a statistic to another thread saves nothing. */
const WORTH_A_THREAD = 50_000;

interface Checking {
  readonly counts: Blocks;
  /** The counts without weights. */
  readonly binary: Blocks;
  readonly seed: number;
}

function topEigenvalue(operator: Operator, seed: number): number {
  return spectrumEnds(operator, { steps: FIT_CHECK.lanczosSteps, seed }).largest;
}

const STATISTICS = {
  noise: ({ counts, seed }: Checking): number => topEigenvalue(noiseOperator(counts, seed), seed),
  residual: ({ counts, seed }: Checking): number => topEigenvalue(residualOperator(counts), seed),
  cycles: ({ binary, seed }: Checking): Closure => measureClosure(binary, seed, FIT_CHECK.paths.drawn),
};

export const misfitTask: Task<Checking, keyof typeof STATISTICS, number | Closure> = {
  name: 'refine/misfit',
  module: import.meta.url,
  prepare: (checking) => (statistic) => STATISTICS[statistic](checking),
};

function shareBlocks({ network, k, labels, links, ends, sizes }: Blocks, memory: Memory): Blocks {
  return { network: shareNetwork(network, memory), k, labels, links: memory.share(links), ends, sizes };
}

/** Tests the model on a network, given its communities, in time O(edges + n · k). */
export async function measureMisfit(
  graph: Graph,
  partition: Partition,
  { seed = 0, signal, executor = serialExecutor }: Omit<RefineOptions, 'fixed'> = {},
): Promise<Misfit> {
  const rows = labelRows(graph, partition);
  const runner = graph.edges > WORTH_A_THREAD ? executor : serialExecutor;
  const [counts, binary] = [tunedNetwork(graph, rows), unfoldNetwork(graph).binary].map((network) =>
    shareBlocks(countBlocks(network, rows, executor), memoryFor(runner)),
  );
  const statistics = await runner.map(misfitTask, { counts, binary, seed }, ['noise', 'residual', 'cycles'], {
    signal,
  });
  const [byChance, observed, cycles] = statistics as [number, number, Closure];

  const { structureMargin, standardErrors } = FIT_CHECK;
  const structure = Math.min(observed, byChance) > 1e-4 ? observed / byChance : 1;
  const excess = {
    // The edge of a random matrix's spectrum wavers by about n^-⅔ of itself.
    structure: structure > 1 + structureMargin + standardErrors * counts.network.nodes ** (-2 / 3),
    triangles: cycles.excess,
  };
  const triangles = cycles.ratio > 0 ? cycles.ratio / Math.max(1, cycles.error) : 1;
  return { structure, triangles, excess, fits: !excess.structure && !excess.triangles };
}
