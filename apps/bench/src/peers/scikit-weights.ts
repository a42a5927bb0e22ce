import type { SparseMatrix } from '@spabm/core';

import { writeGraphFile } from './graph-file.js';
import { peerScript, PYTHON } from './peers.js';
import { runProcess, type ProcessRun } from './process.js';

export interface Penalties {
  readonly l1: number;
  readonly l2: number;
}

/** The paper's choice, from the density ρ. */
export function paperPenalties({ rows, offsets }: SparseMatrix): Penalties {
  const density = offsets[rows] / rows ** 2;
  return { l1: 30 * density, l2: 125 * (1 - density) };
}

/** scikit-learn's weights under the paper's penalties. Once it is done, `seconds` covers the solving alone. */
export function runScikitWeights(
  name: string,
  adjacency: SparseMatrix,
  limit: number,
): ProcessRun & { weights?: SparseMatrix } {
  const { path, nodes } = writeGraphFile(name, { adjacency });
  const { l1, l2 } = paperPenalties(adjacency);
  // -B keeps Python from writing compiled files beside the scripts.
  const run = runProcess([PYTHON, '-B', peerScript('weights.py'), path, ...[nodes, l1, l2].map(String)], { limit });
  if (run.outcome !== 'done') return run;
  const { seconds, offsets, indices, values } = JSON.parse(run.output) as { seconds: number } & Record<
    string,
    number[]
  >;
  const rows = {
    offsets: Int32Array.from(offsets),
    indices: Int32Array.from(indices),
    values: Float64Array.from(values),
  };
  return { ...run, seconds, weights: { rows: nodes, columns: nodes, ...rows } };
}
