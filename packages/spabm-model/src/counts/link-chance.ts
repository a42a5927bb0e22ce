// The chance of a link at a zero, in a second network like the first. The count model takes the labels as known, but
// they were fitted to these very edges: a node with one link was put with its neighbour, and so shows no link to any
// other community whatever its habits. Where labels rest on so little, further links fall as the degrees alone say.
// The constants were fitted on real networks cut in half, by the benchmark `zeros --real`.
import { degreeOf, type Graph } from '@spabm/graph';

import type { Unfolded } from '../unfolded.js';

/** A label says nothing of a node's further links with this probability, to the power of the node's degree. */
const DOUBT_PER_LINK = 0.3;
/** The further links of a node that shows one or none: it is in the data, so it is rarely as isolated as it looks. */
const LEAST_LINKS = 1.5;
/** Labels are chosen to make links between communities few, so fresh data has this many times more. */
const OPTIMISM = 1.1;

/** From a node and a community of the unfolded network, and the count model's rate of links there, to the chance. */
export type LinkChance = (row: number, other: number, rate: number) => number;

export function prepareLinkChance({ adjacency }: Graph, { graph, partition, partOf }: Unfolded): LinkChance {
  const { k, labels } = partition;
  // With direction, a node's two copies share its further links.
  const least = Math.min(LEAST_LINKS * adjacency.rows, 4 * graph.edges) / labels.length;
  const [links, doubts] = [new Float32Array(labels.length), new Float32Array(labels.length)];
  const [volumes, doubted, ofPart] = [k, k, 4].map((length) => new Float64Array(length));
  for (let row = 0; row < labels.length; row++) {
    links[row] = Math.max(degreeOf(graph.adjacency, row), least);
    doubts[row] = Math.exp(Math.log(DOUBT_PER_LINK) * degreeOf(adjacency, row % adjacency.rows));
    volumes[labels[row]] += links[row];
    doubted[labels[row]] += links[row] * doubts[row];
    ofPart[partOf[labels[row]]] += links[row];
  }
  const [shares, doubtedShares] = [volumes, doubted].map((sums) =>
    sums.map((sum, at) => sum / (ofPart[partOf[at]] || 1)),
  );
  return (row, other, rate) => {
    const stray = links[row] * (doubts[row] * shares[other] + (1 - doubts[row]) * doubtedShares[other]);
    return 1 - Math.exp(-OPTIMISM * rate - stray);
  };
}
