// Says what was dropped on the way from the file to the graph.
import type { Graph } from '@spabm/graph';
import type { Collector } from './collector.js';
import { count } from './messages.js';
import { distinctPairWeights } from './pairs.js';
import type { ReadOptions } from './types.js';

function countMerged({ entries, dropped, kind, keys }: Collector, edges: number): void {
  dropped.repeats = entries.length - edges;
  if (kind === 'directed') dropped.directions = edges;
  if (kind !== 'matrix') return;
  const cells = distinctPairWeights(entries, keys.length, true).length;
  dropped.repeats = entries.length - cells;
  dropped.directions = 2 * edges - cells;
}

function noteDropped(collector: Collector): void {
  const { dropped, kind } = collector;
  const entries = (amount: number): string => count(amount, 'entry', 'entries');
  const oneSided = kind === 'matrix' ? ' that the matrix has on one side of its diagonal only' : '';
  const notes: [number, (amount: number) => string][] = [
    [dropped.directions, (n) => `Dropped the direction of ${count(n, 'edge')}${oneSided}.`],
    [dropped.weights, (n) => `Dropped ${count(n, 'weight')}: every edge counts the same.`],
    [dropped.repeats, (n) => `Dropped ${count(n, 'repeated edge')} (the same pair again, in either direction).`],
    [dropped.selfLoops, (n) => `Dropped ${count(n, 'self-loop')}.`],
    [dropped.zeroWeights, (n) => `Dropped ${entries(n)} of weight zero, which is no edge.`],
    [dropped.missingWeights, (n) => `Dropped ${entries(n)} with a missing weight, which is no edge.`],
    [dropped.negativeWeights, (n) => `Dropped ${entries(n)} of negative weight.`],
    [dropped.weakWeights, (n) => `Dropped ${entries(n)} of too small a weight.`],
  ];
  for (const [amount, describe] of notes) if (amount > 0) collector.note(describe(amount));
}

function warnOfDoubts(collector: Collector, { ids, edges }: Graph, { threshold, density }: ReadOptions): void {
  const { negativeEdges, weighted } = collector;
  if (negativeEdges > 0 && threshold === undefined) {
    collector.warn(
      `Kept ${count(negativeEdges, 'entry', 'entries')} of negative weight; --threshold 0 keeps only positive ones.`,
    );
  }
  if (!weighted && (threshold ?? density) !== undefined) {
    collector.warn('The file has no weights other than 1 for --threshold or --density to choose by.');
  }
  const filled = edges / ((ids.length * (ids.length - 1)) / 2);
  if (weighted && ids.length > 2 && filled >= 0.95) {
    const how = filled === 1 ? 'complete' : 'nearly complete';
    collector.warn(`Without its weights the graph is ${how}; keep the strong edges with --threshold or --density.`);
  }
}

export function account(collector: Collector, graph: Graph, options: ReadOptions): void {
  countMerged(collector, graph.edges);
  noteDropped(collector);
  warnOfDoubts(collector, graph, options);
}
