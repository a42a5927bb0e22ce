// Outside scripts rely on every field. `jsonText` writes the typed arrays as lists.
import type { Analysis } from '../analyse.js';
import { countZeros, kindOf, meanWeights } from '../figures.js';
import { graphFacts } from '../graph-facts.js';
import { MODE_NAMES } from '../names.js';
import type { Network } from '../network.js';

function named<Name>(codes: Uint8Array, names: readonly Name[]): Name[] {
  const list = new Array<Name>(codes.length);
  for (let at = 0; at < list.length; at++) list[at] = names[codes[at]];
  return list;
}

/** What `info --json` prints. */
export function networkJson({ input, classes }: Network): object {
  const { graph, format, attributes, dropped, notes, warnings } = input;
  const { weight, rows, columns, reciprocity, ...facts } = graphFacts(graph);
  return {
    nodes: graph.ids.length,
    edges: graph.edges,
    format,
    ...facts,
    classes: classes && new Set(classes.values()).size,
    attributes,
    dropped,
    notes,
    warnings,
    ...kindOf(graph),
    weight,
    arcs: graph.arcs?.indices.length,
    reciprocity,
    rows,
    columns,
  };
}

/** What `fit --json` prints. */
export function fitJson({ input, result, truth, truthByLevel, seed, readSeconds }: Analysis): object {
  const { k, blocks } = result;
  const { graph } = result.model;
  const matrix = (values?: Float64Array): Float64Array[] | undefined =>
    values && Array.from({ length: k }, (_, row) => values.subarray(row * k, (row + 1) * k));
  return {
    nodes: result.ids.length,
    edges: input.graph.edges,
    k,
    method: result.method,
    seed,
    seconds: { read: readSeconds, ...result.seconds },
    truth,
    sizes: blocks.sizes,
    densities: matrix(blocks.density),
    zeros: { ...countZeros(result), emptyBlocks: result.zeros.emptyBlocks },
    selection: result.selection,
    check: result.check,
    weights: result.weights,
    dropped: input.dropped,
    notes: [...input.notes, ...result.notes],
    warnings: [...input.warnings, ...result.warnings],
    communityNames: result.communityNames,
    ids: result.ids,
    labels: result.labels,
    confidence: result.confidence,
    hasEvidence: named(result.hasEvidence, [false, true]),
    confidenceMeaning: result.confidenceMeaning ?? 'posterior',
    levels: result.levels?.map(({ k, labels }, level) => ({
      k,
      truth: truthByLevel?.[level],
      labels,
    })),
    ...kindOf(graph),
    weightUnit: result.model.weightUnit,
    meanWeights: matrix(meanWeights(result)),
    arcs: graph.arcs?.indices.length,
    modes: graph.modes && named(graph.modes, MODE_NAMES),
    rowSizes: blocks.rowSizes,
    columnSizes: blocks.columnSizes,
  };
}
