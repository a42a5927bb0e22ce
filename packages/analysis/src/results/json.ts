import type { Analysis } from '../analyse.js';
import { countZeros } from '../figures.js';
import { graphFacts } from '../graph-facts.js';
import type { Network } from '../network.js';

/** What `info --json` prints. */
export function networkJson({ input, classes }: Network): object {
  const { graph, format, attributes, dropped, notes, warnings } = input;
  const facts = { nodes: graph.ids.length, edges: graph.edges, format, ...graphFacts(graph) };
  return { ...facts, classes: classes && new Set(classes.values()).size, attributes, dropped, notes, warnings };
}

/** What `fit --json` prints. Outside scripts rely on every field. */
export function fitJson({ input, result, truth, seed, readSeconds }: Analysis): object {
  const { k, blocks } = result;
  return {
    nodes: result.ids.length,
    edges: input.graph.edges,
    k,
    method: result.method,
    seed,
    seconds: { read: readSeconds, ...result.seconds },
    truth,
    sizes: Array.from(blocks.sizes),
    densities: Array.from({ length: k }, (_, row) => Array.from(blocks.density.subarray(row * k, (row + 1) * k))),
    zeros: countZeros(result),
    selection: result.selection,
    check: result.check,
    weights: result.weights,
    dropped: input.dropped,
    notes: [...input.notes, ...result.notes],
    warnings: [...input.warnings, ...result.warnings],
    communityNames: result.communityNames,
    ids: result.ids,
    labels: Array.from(result.labels),
    confidence: Array.from(result.confidence),
    hasEvidence: Array.from(result.hasEvidence, Boolean),
  };
}
