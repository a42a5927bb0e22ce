// Says what was merged and dropped on the way from the file to the graph.
import type { Graph, PairTally } from '@spabm/graph';

import { choice } from './choices.js';
import type { Collector } from './collector.js';
import { count } from './messages.js';
import type { ReadOptions } from './types.js';
import { NO_WEIGHTS, possiblePairs } from './weights.js';

/** Among fewer nodes than this, those without edges cost nothing and are plain to see. */
const MANY_NODES = 1000;
const DIRECTED = choice('Directed', { directed: true });

const entries = (amount: number): string => count(amount, 'entry', 'entries');

function accountForDirection(
  collector: Collector,
  { modes, arcs }: Graph,
  { pairs, mutual, mirrored }: PairTally,
): void {
  const { dropped, kind } = collector;
  if (arcs) {
    if (pairs > 0 && mutual === pairs && mirrored)
      collector.warn('Every edge runs both ways, so --directed adds nothing.');
    return;
  }
  if (modes && mutual === 0) return;
  if (kind) dropped.directions = kind === 'matrix' && mirrored ? pairs - mutual : pairs;
  const oneSided = kind === 'matrix' && dropped.directions === pairs - mutual;
  const where = oneSided ? ' that the matrix has on one side of its diagonal only' : '';
  if (dropped.directions > 0) {
    collector.note(
      `Dropped the direction of ${count(dropped.directions, 'edge')}${where}; --directed keeps it.`,
      DIRECTED,
    );
  } else if (mutual > 0 && (mutual < pairs || !mirrored)) {
    collector.note(
      `${count(mutual, 'pair is', 'pairs are')} listed both ways; --directed keeps the directions.`,
      DIRECTED,
    );
  }
}

function accountForRepeats(collector: Collector, tally: PairTally, { weighted, directed }: ReadOptions): void {
  const { dropped, kind } = collector;
  const { pairs, mutual, mirrored } = tally;
  const twoWay = directed || kind === 'matrix';
  if (weighted === false) {
    dropped.repeats = tally.entries - pairs - (twoWay ? mutual : 0);
    dropped.weights = collector.entries.filled().weights?.reduce((sum, weight) => sum + Number(weight !== 1), 0) ?? 0;
    return;
  }
  if (mirrored && !twoWay) dropped.repeats = mutual;
  const added = tally.entries - pairs - (twoWay || mirrored ? mutual : 0);
  if (added === 0) return;
  const repeats = count(added, 'repeated entry', 'repeated entries');
  collector.note(`Added ${repeats} to the weights; --no-weights counts each pair once.`, NO_WEIGHTS);
}

function noteDropped(collector: Collector): void {
  const { dropped } = collector;
  const notes: [number, (amount: number) => string][] = [
    [dropped.weights, (n) => `Dropped ${count(n, 'weight')}: every edge counts the same.`],
    [dropped.repeats, (n) => `Dropped ${count(n, 'repeated edge')} (the same pair again, in either direction).`],
    [dropped.selfLoops, (n) => `Dropped ${count(n, 'self-loop')}.`],
    [dropped.zeroWeights, (n) => `Dropped ${entries(n)} of weight zero, which is no edge.`],
    [dropped.missingWeights, (n) => `Dropped ${entries(n)} with a missing weight, which is no edge.`],
    [dropped.negativeWeights, (n) => `Dropped ${entries(n)} of negative weight, which is no edge.`],
    [dropped.weakWeights, (n) => `Dropped ${entries(n)} of too small a weight.`],
  ];
  for (const [amount, describe] of notes) if (amount > 0) collector.note(describe(amount));
}

function warnOfShape(collector: Collector, { ids, edges, modes, adjacency }: Graph, { weighted }: ReadOptions): void {
  const filled = edges / possiblePairs(ids.length, modes);
  if (weighted === false && collector.weighted && ids.length > 2 && filled >= 0.95) {
    const how = filled === 1 ? 'complete' : 'nearly complete';
    collector.warn(`Without its weights the graph is ${how}; keep the strong edges with --threshold or --density.`);
  }
  if (ids.length < MANY_NODES) return;
  let isolated = 0;
  for (let node = 0; node < ids.length; node++) if (adjacency.offsets[node] === adjacency.offsets[node + 1]) isolated++;
  if (isolated < 0.9 * ids.length) return;
  collector.warn(
    `${count(isolated, 'node')} of ${ids.length.toLocaleString('en')} have no edge, yet each takes time and memory; is the declared size right?`,
  );
}

export function account(collector: Collector, graph: Graph, tally: PairTally, options: ReadOptions): void {
  accountForDirection(collector, graph, tally);
  accountForRepeats(collector, tally, options);
  noteDropped(collector);
  warnOfShape(collector, graph, options);
}
