// Results with known labels, so that these tests do not depend on how well anything is fitted.
import type { Partition } from '@spabm/core';
import type { FitResult } from '@spabm/fit';
import { graphFromEdges, type Graph } from '@spabm/graph';
import { directedModel, paperModel, sampleGraph, scaleToDegree, twoModeModel } from '@spabm/simulate';
import { estimateModel, rankOneEstimator, summarizeBlocks } from '@spabm/spabm-model';

export function resultFor(graph: Graph, partition: Partition, overrides: Partial<FitResult> = {}): FitResult {
  const { offsets } = graph.adjacency;
  const { model, zeros } = estimateModel(graph, partition, { estimator: rankOneEstimator, fdr: 0.05 });
  return {
    method: 'known',
    k: partition.k,
    ids: graph.ids,
    labels: partition.labels,
    confidence: Float64Array.from(graph.ids, (_, node) => 1 - ((node * 37) % 50) / 100),
    hasEvidence: Uint8Array.from(graph.ids, (_, node) => Number(offsets[node + 1] > offsets[node])),
    model,
    blocks: summarizeBlocks(graph, partition),
    zeros: { ...zeros, structural: zeros.structural.map((_, at) => at % 2) },
    check: {
      misfit: 1,
      triangles: 1,
      fits: true,
      evidence: { pabm: -100, dcbm: -1334, sbm: -2100 },
      best: 'pabm',
      sentences: ['The model fits.'],
    },
    selection: {
      criterion: 'evidence',
      curve: [0, 1, 2].map((step) => ({ k: partition.k + step, score: -100 - 40 * step })),
      atEdge: false,
    },
    notes: [],
    warnings: [],
    seconds: { weights: 0, fit: 0 },
    ...overrides,
  };
}

export function simulatedResult(n: number, k: number, degree: number, idOf?: (node: number) => string): FitResult {
  const truth = scaleToDegree(paperModel({ n, k, sigma: 0.6, omega: 0.6, seed: 1 }), degree);
  const graph = sampleGraph(truth, { seed: 1 });
  return resultFor(idOf ? { ...graph, ids: graph.ids.map((_, node) => idOf(node)) } : graph, truth);
}

export const KINDS = ['plain', 'weighted', 'two-mode', 'directed', 'weighted and directed'] as const;

export function resultOfKind(kind: (typeof KINDS)[number], n: number, k = 3): FitResult {
  const plain = paperModel({ n, k, sigma: 0.6, omega: 0.6, seed: 1 });
  const wrapped = kind === 'two-mode' ? twoModeModel(plain) : kind.includes('directed') ? directedModel(plain) : plain;
  const truth = scaleToDegree(wrapped, 8);
  const graph = sampleGraph(truth, { seed: 1, counts: kind.includes('weighted') ? 4 : undefined });
  return resultFor(graph, { k, labels: truth.labels });
}

export const MARKUP = '</script></title></text><img src=x onerror=alert(1)>&amp;"\'<!--';

/** Two triangles joined by an edge, and a node with none. Every text that a user can set looks like markup. */
export function awkwardResult(): FitResult {
  const edges = [
    [MARKUP, '007'],
    ['007', '7'],
    ['7', MARKUP],
    ['7', '__proto__'],
    ['__proto__', 'Zoë'],
    ['Zoë', '=1+1'],
    ['=1+1', '__proto__'],
  ] as const;
  const graph = graphFromEdges(edges, ['alone\u0000\uD800']);
  const labels = Int32Array.from(graph.ids, (id) => Number([MARKUP, '007', '7'].includes(id)));
  return resultFor(
    graph,
    { k: 2, labels },
    { communityNames: ['<b>&\u0001', null], warnings: [MARKUP], notes: [MARKUP] },
  );
}
