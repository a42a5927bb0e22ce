// The confidence of one fit of a real network, beside what it claims to be.
import { subgraph, type Graph } from '@spabm/graph';
import { findCommunities } from '@spabm/fit';
import { createRandom, deriveSeed } from '@spabm/linalg';
import { matchCommunities } from '@spabm/metrics';
import type { JobKind } from '@spabm/queue';

import { importFit } from '../checkout.js';
import { loadNetwork } from '../datasets.js';
import { range } from '../statistics.js';
import { rankingAuc, tallyBands, type Tally } from './calibration.js';

export interface ConfidenceData {
  readonly name: string;
  readonly refits: number;
  readonly checkout?: string;
}

export interface ConfidenceCheck {
  /** Of right against wrong labels. Null if all are right. */
  readonly auc: number | null;
  /** Where confidence is a posterior probability: against the classes. */
  readonly right?: Tally;
  /** Where it is a stability: against the refits. */
  readonly survival?: Tally;
}

const KEPT_EDGES = 0.9;

/** The share of the refits in which each node keeps its label. No seed of theirs is that of the fit. */
async function survival(graph: Graph, k: number, labels: Int32Array, refits: number): Promise<Float64Array> {
  const shares = new Float64Array(labels.length);
  for (let seed = 1; seed <= refits; seed++) {
    const random = createRandom(deriveSeed(seed, graph.edges));
    const refit = await findCommunities(subgraph(graph, { link: () => random.uniform() < KEPT_EDGES }), { k, seed });
    const renamed = matchCommunities(labels, refit.labels);
    labels.forEach((label, node) => (shares[node] += Number(renamed.get(refit.labels[node]) === label) / refits));
  }
  return shares;
}

export const confidenceJob: JobKind = {
  name: 'confidence',
  async run(data): Promise<ConfidenceCheck> {
    const { name, refits, checkout } = data as ConfidenceData;
    const { graph, truth, k } = await loadNetwork(name);
    const { fit } = await importFit(checkout);
    const { labels, confidence, confidenceMeaning, hasEvidence } = await fit(graph, { k, seed: 0 });
    const nodes = range(labels.length).filter((node) => hasEvidence[node] && truth[node] >= 0);
    const renamed = matchCommunities(
      nodes.map((node) => truth[node]),
      nodes.map((node) => labels[node]),
    );
    const isRight = (node: number): boolean => renamed.get(labels[node]) === truth[node];
    const auc = rankingAuc(nodes, confidence, isRight);
    if (checkout) return { auc };
    if (confidenceMeaning !== 'stability')
      return { auc, right: tallyBands(nodes, confidence, (node) => +isRight(node)) };
    const shares = await survival(graph, k, labels, refits);
    return { auc, survival: tallyBands(nodes, confidence, (node) => shares[node]) };
  },
};
