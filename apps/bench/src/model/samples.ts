import type { BlockModel } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { paperModel, sampleGraph, scaleToDegree } from '@spabm/simulate';

import { showProgress } from '../progress.js';
import { mean } from '../statistics.js';
import type { PaperNetwork } from '../study/types.js';

/** A kind of network: the function from a seed to a true model. */
export type Source = (seed: number) => BlockModel;

export interface Sample {
  readonly truth: BlockModel;
  readonly graph: Graph;
  readonly seed: number;
}

export function paperSources(networks: readonly PaperNetwork[]): Source[] {
  return networks.map((network) => (seed) => {
    const model = paperModel({ ...network, seed });
    return network.degree === undefined ? model : scaleToDegree(model, network.degree);
  });
}

/** Measures `runs` networks from each source, every one with a seed of its own. */
export async function measureSamples<Result>(
  label: string,
  sources: readonly Source[],
  runs: number,
  measure: (sample: Sample) => Promise<Result>,
): Promise<Result[]> {
  const progress = showProgress(label, sources.length * runs);
  const results = [];
  for (let seed = 0; seed < sources.length * runs; seed++) {
    const truth = sources[seed % sources.length](seed);
    results.push(await measure({ truth, graph: sampleGraph(truth, { seed }), seed }));
    progress.step();
  }
  progress.close();
  return results;
}

/** The mean of each column. */
export function columnMeans(rows: readonly (readonly number[])[]): number[] {
  return rows[0].map((_, column) => mean(rows.map((row) => row[column])));
}
