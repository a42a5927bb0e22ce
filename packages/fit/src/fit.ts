import { checkpoint } from '@spabm/core';
import type { Graph } from '@spabm/graph';
import { labelConfidence, measureMisfit } from '@spabm/refine';
import { estimateModel, summarizeBlocks } from '@spabm/spabm-model';

import { checkFit } from './check.js';
import { runPlan } from './communities.js';
import { makePlan, withIgnored } from './plan.js';
import { chooseSupport } from './support.js';
import type { FitOptions, FitResult } from './types.js';

/** Finds a network's communities, each node's popularity towards each community, and the structural zeros. */
export async function fit(network: Graph, options: FitOptions = {}): Promise<FitResult> {
  const started = performance.now();
  const plan = makePlan(network, options);
  const { estimator, fdr, seed, run, known } = plan;
  const { executor } = run;
  const { graph, found, clustering } = await runPlan(network, plan);
  const partition = { k: found.k, labels: found.labels };
  const begin = async (stage: string): Promise<void> => {
    run.onProgress?.({ stage, done: 0, total: 1 });
    await checkpoint(run.signal);
  };

  await begin('estimating');
  const support = chooseSupport(graph, partition, plan);
  const { model, zeros, converged } = estimateModel(graph, partition, { estimator, fdr, support, executor });

  await begin('checking the fit');
  // Under the method's own numbering, the counts that it left behind serve again.
  const misfit = clustering.misfit ?? (await measureMisfit(graph, clustering, { ...run, seed }));
  const confidence = clustering.confidence ?? labelConfidence(graph, clustering);
  const { offsets } = graph.adjacency;
  const result = {
    ...found,
    confidence: confidence.map((value, node) => (known?.fixed?.[node] ? 1 : value)),
    confidenceMeaning: (clustering.confidence && clustering.confidenceMeaning) ?? 'posterior',
    hasEvidence: new Uint8Array(graph.ids.length).map((_, node) => Number(offsets[node + 1] > offsets[node])),
    model,
    blocks: summarizeBlocks(graph, partition, { executor }),
    zeros,
    check: checkFit(graph, clustering, misfit, executor),
    warnings: [...found.warnings, ...(converged ? [] : [`The estimator ${estimator.name} did not converge.`])],
    seconds: { weights: found.seconds.weights, fit: (performance.now() - started) / 1000 },
  };
  return withIgnored(result, plan);
}
