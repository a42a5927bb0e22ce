import { checkpoint } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { labelConfidence, measureMisfit } from '@spabm/refine';
import { createModel, summarizeBlocks, testZeros } from '@spabm/spabm-model';

import { checkFit } from './check.js';
import { runPlan } from './communities.js';
import { makePlan, withIgnored } from './plan.js';
import { chooseSupport } from './support.js';
import type { FitOptions, FitResult } from './types.js';

/** Finds a network's communities, each node's popularity towards each community, and the structural zeros. */
export async function fit(graph: Graph, options: FitOptions = {}): Promise<FitResult> {
  const started = performance.now();
  const plan = makePlan(graph, options);
  const { estimator, fdr, seed, run, known } = plan;
  const { found, labelling } = await runPlan(graph, plan);
  const partition = { k: found.k, labels: found.labels };
  const begin = async (stage: string): Promise<void> => {
    run.onProgress?.({ stage, done: 0, total: 1 });
    await checkpoint(run.signal);
  };

  await begin('estimating');
  const estimate = estimator.estimate(graph, partition, { fdr, support: chooseSupport(graph, partition, plan) });
  const model = createModel(graph, estimate, estimator.name);
  const zeros = testZeros(graph, partition, { fdr });

  await begin('checking the fit');
  const misfit = labelling.misfit ?? (await measureMisfit(graph, partition, { ...run, seed }));
  const confidence = labelling.confidence ?? labelConfidence(graph, partition);
  const { offsets } = graph.adjacency;
  const result = {
    ...found,
    confidence: confidence.map((value, node) => (known?.fixed?.[node] ? 1 : value)),
    hasEvidence: new Uint8Array(graph.ids.length).map((_, node) => Number(offsets[node + 1] > offsets[node])),
    model,
    blocks: summarizeBlocks(graph, partition),
    zeros,
    check: checkFit(graph, partition, misfit),
    warnings: [...found.warnings, ...(estimate.converged ? [] : [`The estimator ${estimator.name} did not converge.`])],
    seconds: { weights: found.seconds.weights, fit: (performance.now() - started) / 1000 },
  };
  return withIgnored(result, plan);
}
