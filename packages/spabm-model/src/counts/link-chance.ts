// The chance of a link at a zero, in a second network like the first. The count model takes the labels as known, but
// they were fitted to these very edges: a node with one link was put with its neighbour, and so shows no link to any
// other community whatever its habits. Where labels rest on so little, further links fall as the degrees alone say.
// The constants were fitted on real networks cut in half, by the benchmark `zeros --real`.
import type { Memory } from '@spabm/core';
import { degreeOf, type Graph } from '@spabm/graph';

import type { Unfolded } from '../unfolded.js';

/** A label says nothing of a node's further links with this probability, to the power of the node's degree. */
const DOUBT_PER_LINK = 0.3;
/** The further links of a node that shows one or none: it is in the data, so it is rarely as isolated as it looks. */
const LEAST_LINKS = 1.5;
/** Labels are chosen to make links between communities few, so fresh data has this many times more. */
const OPTIMISM = 1.1;

/** From this degree on, that probability is below the precision in which it is kept. */
const SURE_DEGREE = 100;

/** How the links that a node's label says nothing of would spread. */
export interface Strays {
  /** For each row of the unfolded network, its further links and the probability that its label says nothing. */
  readonly links: Float32Array;
  readonly doubts: Float32Array;
  /** For each community, its share of all links, and of those that are in doubt. */
  readonly shares: Float64Array;
  readonly doubtedShares: Float64Array;
}

export function measureStrays(
  { adjacency }: Graph,
  { graph, partition, partOf }: Unfolded,
  { allocate }: Memory,
): Strays {
  const { k, labels } = partition;
  // With direction, a node's two copies share its further links.
  const least = Math.min(LEAST_LINKS * adjacency.rows, 4 * graph.edges) / labels.length;
  const doubtAt = new Float32Array(SURE_DEGREE + 1).map((_, degree) => DOUBT_PER_LINK ** degree);
  const links = allocate(Float32Array, labels.length);
  const doubts = allocate(Float32Array, labels.length);
  const [volumes, doubted, ofPart] = [k, k, 4].map((length) => new Float64Array(length));
  for (let row = 0; row < labels.length; row++) {
    links[row] = Math.max(degreeOf(graph.adjacency, row), least);
    doubts[row] = doubtAt[Math.min(degreeOf(adjacency, row % adjacency.rows), SURE_DEGREE)];
    volumes[labels[row]] += links[row];
    doubted[labels[row]] += links[row] * doubts[row];
  }
  volumes.forEach((volume, community) => (ofPart[partOf[community]] += volume));
  const [shares, doubtedShares] = [volumes, doubted].map((sums) =>
    sums.map((sum, at) => sum / (ofPart[partOf[at]] || 1)),
  );
  return { links, doubts, shares, doubtedShares };
}

/** From a row and a community of the unfolded network, and the count model's rate of links there, to the chance. */
export function chanceOfLink(
  { links, doubts, shares, doubtedShares }: Strays,
  row: number,
  other: number,
  rate: number,
): number {
  const stray = links[row] * (doubts[row] * shares[other] + (1 - doubts[row]) * doubtedShares[other]);
  return 1 - Math.exp(-OPTIMISM * rate - stray);
}
