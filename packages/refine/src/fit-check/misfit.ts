// Whether the model describes a network. The first statistic is the top eigenvalue of the residual, as in Lei's
// goodness-of-fit test for block models (Annals of Statistics 44, 2016). The second counts short cycles.
import { serialExecutor, type Partition, type Task } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { spectrumEnds } from '@spabm/linalg';

import { FIT_CHECK } from '../constants.js';
import { countBlocks, type LinkCounts } from '../network/counts.js';
import { labelRows, shareNetwork } from '../network/network.js';
import { tunedNetwork } from '../network/weights.js';
import type { Misfit, RefineOptions } from '../types.js';
import { triangleRatio } from './cycles.js';
import { noiseOperator, residualOperator } from './residual.js';

/** Below this many edges, handing one of the two eigenvalues to another thread saves nothing. */
const WORTH_A_THREAD = 50_000;

/** The top eigenvalue of the residual, or of its noise. */
export const misfitTask: Task<{ counts: LinkCounts; seed: number }, 'noise' | 'residual', number> = {
  name: 'refine/misfit',
  module: import.meta.url,
  prepare:
    ({ counts, seed }) =>
    (which) => {
      const operator = which === 'noise' ? noiseOperator(counts, seed) : residualOperator(counts);
      return spectrumEnds(operator, { steps: FIT_CHECK.lanczosSteps, seed }).largest;
    },
};

/** Tests the model on a network, given its communities, in time O(edges + n · k). */
export async function measureMisfit(
  graph: Graph,
  partition: Partition,
  { seed = 0, signal, executor = serialExecutor }: Omit<RefineOptions, 'fixed'> = {},
): Promise<Misfit> {
  const rows = labelRows(graph, partition);
  const counts = countBlocks(tunedNetwork(graph, rows), rows);
  const runner = graph.edges > WORTH_A_THREAD ? executor : serialExecutor;
  const network =
    runner.threads > 1 && typeof SharedArrayBuffer === 'function' ? shareNetwork(counts.network) : counts.network;
  const shared = { counts: { ...counts, network }, seed };
  const [byChance, observed] = await runner.map(misfitTask, shared, ['noise', 'residual'], { signal });
  const cycles = triangleRatio(graph, partition, { seed });

  const { structureMargin, standardErrors } = FIT_CHECK;
  const structure = Math.min(observed, byChance) > 1e-4 ? observed / byChance : 1;
  const excess = {
    // The edge of a random matrix's spectrum wavers by about n^-⅔ of itself.
    structure: structure > 1 + structureMargin + standardErrors * network.nodes ** (-2 / 3),
    triangles: cycles.excess,
  };
  const triangles = cycles.ratio > 0 ? cycles.ratio / Math.max(1, cycles.error) : 1;
  return { structure, triangles, excess, fits: !excess.structure && !excess.triangles };
}
